# Machine-translated from en.ftl.

volume-level = { $level } %
volume-muted = Mudo
volume-unavailable = Sin salida de audio
volume-mute = Silenciar
volume-news = Volumen: { $reading }
volume-title = Volumen
volume-outputs = Salida de audio
