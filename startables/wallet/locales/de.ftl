# Machine-translated from en.ftl.

wallet-barcode = Code zum Scannen
wallet-cards = Karten
wallet-passes = Tickets
wallet-error = Deine Karten konnten nicht geladen werden.
wallet-loading = Karten werden geladen…
wallet-no-cards = Noch keine Karten
wallet-retry = Wiederholen
wallet-tile-open = Zum Öffnen tippen
wallet-tile-updating = Lädt…
wallet-title = Wallet
wallet-unavailable = Kein Wallet eingerichtet.
wallet-unlocking-pays = Entsperren löst eine simulierte Zahlung aus
wallet-unlocking-shows = Entsperren führt zum Wallet
wallet-unlocking-starts = Entsperren öffnet die Wallet-App
wallet-settings = Einstellungen
wallet-on-lock-screen = Wallet auf dem Sperrbildschirm
wallet-barcode-too-large = Dieser Code ist zu groß für den Bildschirm
