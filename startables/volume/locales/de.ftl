# Machine-translated from en.ftl.

volume-level = { $level } %
volume-muted = Stumm
volume-unavailable = Keine Tonausgabe
volume-mute = Ton aus
volume-news = Lautstärke: { $reading }
volume-title = Lautstärke
volume-outputs = Tonausgabe
