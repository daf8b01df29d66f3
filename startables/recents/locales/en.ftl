recents-close = Close { $name }
recents-empty = No app is open.
recents-still-open = The app is still open. It may be waiting for an answer.
recents-title = Recent apps
