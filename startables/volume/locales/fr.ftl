# Machine-translated from en.ftl.

volume-level = { $level } %
volume-muted = Muet
volume-unavailable = Aucune sortie audio
volume-mute = Couper le son
volume-news = Volume : { $reading }
volume-title = Volume
volume-outputs = Sortie audio
