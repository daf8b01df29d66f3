volume-level = { $level }%
volume-muted = Muted
volume-unavailable = No sound output
