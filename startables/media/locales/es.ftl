# Machine-translated from en.ftl.

media-next = Pista siguiente
media-on-lock-screen = Multimedia en pantalla de bloqueo
media-other-player = Otro reproductor
media-pause = Pausar
media-play = Reproducir
media-previous = Pista anterior
