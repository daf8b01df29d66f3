settings-language = Language
settings-percent = { $value }%
settings-text-size = Text size
settings-time-zone = Time zone
settings-title = Settings
settings-unlocking = Unlocking opens the settings
