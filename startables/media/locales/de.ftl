# Machine-translated from en.ftl.

media-next = Nächster Titel
media-on-lock-screen = Medien auf dem Sperrbildschirm
media-other-player = Nächster Player
media-pause = Pause
media-play = Abspielen
media-previous = Vorheriger Titel
