# Machine-translated from en.ftl.

media-next = Titre suivant
media-on-lock-screen = Médias sur l’écran verrouillé
media-other-player = Lecteur suivant
media-pause = Pause
media-play = Lire
media-previous = Titre précédent
