# Machine-translated from en.ftl.

notifications-age-days = { $count } T.
notifications-age-hours = { $count } Std.
notifications-age-minutes = { $count } Min.
notifications-age-now = jetzt
notifications-clear = Alle löschen
notifications-concealed = Zum Lesen entsperren
notifications-count = { $count ->
        [one] Eine Mitteilung
       *[other] { $count } Mitteilungen
    }
notifications-dismiss = Verwerfen
notifications-empty = Keine Mitteilungen
notifications-more = Mehr zeigen
notifications-progress = { $percent } %
notifications-put-away = Ausblenden
notifications-silence = Stumm
notifications-silenced = Stummgestellt
notifications-unlocking-acts = Entsperren öffnet eine Mitteilung von { $name }
notifications-unlocking-silences = Entsperren stellt { $name } stumm
notifications-unlocking-unsilences = Entsperren hebt die Stummschaltung von { $name } auf
notifications-unsilence = Ton an

notice-battery = Akku
notice-battery-critical = Akku fast leer
notice-battery-left = Noch { $level } %
notice-battery-low = Akku schwach
notice-battery-saver = Sparmodus einschalten
notice-drive-ejected = { $drive } kann entfernt werden
notice-drive-inserted = { $drive } angeschlossen
notice-drive-nameless = Laufwerk
notice-drive-stuck = { $drive } ließ sich nicht auswerfen
notice-drive-unsafe = { $drive } unsicher entfernt
notice-drive-unsafe-body = Wirf Laufwerke vor dem Entfernen aus, sonst können Dateien verloren gehen.
notice-eject = Auswerfen
notice-network = Netzwerk
notice-sign-in = Im Netzwerk anmelden
notice-sign-in-body = Tippen öffnet die Anmeldeseite.
notice-storage = Speicher
notice-system = System
notice-trouble = Ein Teil des Geräts funktioniert nicht
notice-use-as-is = Netz trotzdem nutzen
notifications-on-lock-screen = Mitteilungen auf dem Sperrbildschirm
