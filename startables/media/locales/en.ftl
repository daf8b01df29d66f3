media-next = Next track
media-on-lock-screen = Media on the lock screen
media-other-player = Next player
media-pause = Pause
media-play = Play
media-previous = Previous track
