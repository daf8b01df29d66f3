# Machine-translated from en.ftl.

editor-listed = Deine Kacheln
editor-title = Kacheln ändern
editor-unlocking-opens = Entsperren öffnet den Kachel-Editor

network-no-internet = Kein Internet
network-sign-in = Halten: anmelden

state-on = An
state-off = Aus
state-unavailable = Nicht verfügbar

tile-add-confirm = Hinzufügen
tile-add-decline = Ablehnen
tile-add-message = { $provider } möchte diese Kachel zu den Schnelleinstellungen hinzufügen.
tile-airplane = Flugmodus
tile-battery = Sparmodus
tile-bluetooth = Bluetooth
tile-bluetooth-devices = { $count ->
        [one] { $count } Gerät
       *[other] { $count } Geräte
    }
tile-category-accessibility = Bedienungshilfen
tile-category-connectivity = Verbindungen
tile-category-display = Display
tile-category-privacy = Datenschutz
tile-category-provided = Von Apps
tile-category-unknown = Sonstige
tile-category-utilities = Werkzeuge
tile-dark = Dunkles Design
tile-dialog-ok = OK
tile-disabled = Blockiert
tile-disabled-message = Der Administrator dieses Geräts hat dies deaktiviert.
tile-dnd = Nicht stören
tile-flashlight = Lampe
tile-internet = Internet
tile-internet-not-connected = Nicht verbunden
tile-origin = Diese Kachel stammt von { $provider }.
tile-origin-remove = Entfernen
tile-rotation = Auto-Drehen
tile-unlocking-holds = Entsperren öffnet die Einstellungen von { $name }
tile-unlocking-lets = Entsperren lässt { $name } fortfahren
tile-unlocking-starts = Entsperren startet ein Programm für { $name }
tile-unlocking-taps = Entsperren betätigt die Kachel { $name }
editor-add = { $name } hinzufügen
editor-move = { $name } verschieben
editor-remove = { $name } entfernen
tiles-brightness = Helligkeit
tile-details = Mehr zu { $name }
