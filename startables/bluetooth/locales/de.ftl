# Machine-translated from en.ftl.

bluetooth-absent = Dieses Gerät hat kein Bluetooth.
bluetooth-cancel = Abbrechen
bluetooth-compare = Nur koppeln, wenn es { $code } anzeigt.
bluetooth-connected = Verbunden
bluetooth-enter = Gib seinen Code ein.
bluetooth-forget = Entfernen
bluetooth-forget-name = { $name } entfernen
bluetooth-forget-question = Es muss dann neu gekoppelt werden.
bluetooth-off = Schalte Bluetooth ein, um Geräte zu sehen.
bluetooth-pair = Koppeln
bluetooth-paired = Gekoppelt
bluetooth-permit = Mit diesem Gerät koppeln?
bluetooth-searching = Suche nach Geräten…
bluetooth-switch = Bluetooth nutzen
bluetooth-title = Bluetooth
bluetooth-type = Tippe dort { $code } ein, dann die Eingabetaste.
bluetooth-unlocking = Entsperren ändert ein Bluetooth-Gerät
bluetooth-working = Einen Moment…
