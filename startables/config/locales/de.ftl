# Machine-translated from en.ftl.

config-mistake = Fehler in der Konfiguration
config-mistake-body =
    { $error }
    Die letzte gültige Konfiguration bleibt aktiv.
