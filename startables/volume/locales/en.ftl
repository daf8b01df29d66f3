volume-level = { $level }%
volume-muted = Muted
volume-unavailable = No sound output
volume-mute = Mute
volume-news = Volume: { $reading }
volume-title = Volume
volume-outputs = Sound output
