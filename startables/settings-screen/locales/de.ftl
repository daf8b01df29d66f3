# Machine-translated from en.ftl.

settings-language = Sprache
settings-percent = { $value } %
settings-text-size = Textgröße
settings-time-zone = Zeitzone
settings-title = Einstellungen
settings-unlocking = Entsperren öffnet die Einstellungen
