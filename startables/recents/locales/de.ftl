# Machine-translated from en.ftl.

recents-close = { $name } schließen
recents-empty = Keine App geöffnet.
recents-still-open = Die App ist noch offen. Vielleicht wartet sie auf eine Antwort.
recents-title = Letzte Apps
