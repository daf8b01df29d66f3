# Machine-translated from en.ftl.

keyguard-enter-pin = Gib deine PIN ein
keyguard-locked = Gesperrt
keyguard-swipe = Zum Entsperren hochwischen
keyguard-swipe-hint = Wische gerade nach oben, weiter und schneller, oder tippe auf Entsperren
keyguard-tap-again = Erneut tippen
keyguard-unlock = Entsperren
keyguard-unlocking-continues = Entsperren setzt die letzte Anfrage fort
keyguard-unreadable = Die gespeicherte PIN ist nicht lesbar
keyguard-wait = Zu viele Versuche. Warte { $seconds ->
        [one] eine Sekunde
       *[other] { $seconds } Sekunden
    }.
keyguard-wrong-pin = Falsche PIN. Versuch es erneut.
pin-again = Gib die neue PIN erneut ein.
pin-cancel = Abbrechen
pin-change = PIN ändern
pin-current = Gib die aktuelle PIN ein.
pin-differs = Nicht identisch. Gib eine neue PIN ein.
pin-new = Gib 4 bis 16 Ziffern ein.
pin-remove = PIN entfernen
pin-set = PIN festlegen
