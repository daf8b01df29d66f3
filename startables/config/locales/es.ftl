# Machine-translated from en.ftl.

config-mistake = Error en la configuración
config-mistake-body =
    { $error }
    Se mantiene la última configuración válida.
