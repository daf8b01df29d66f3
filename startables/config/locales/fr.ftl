# Machine-translated from en.ftl.

config-mistake = Erreur de configuration
config-mistake-body =
    { $error }
    La dernière configuration valide reste active.
