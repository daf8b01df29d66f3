# Machine-translated from en.ftl.

settings-language = Idioma
settings-percent = { $value } %
settings-text-size = Tamaño de texto
settings-time-zone = Zona horaria
settings-title = Ajustes
settings-unlocking = Al desbloquear se abren los ajustes
