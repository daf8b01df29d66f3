# Machine-translated from en.ftl.

settings-language = Langue
settings-percent = { $value } %
settings-text-size = Taille du texte
settings-time-zone = Fuseau horaire
settings-title = Réglages
settings-unlocking = Déverrouiller ouvre les réglages
