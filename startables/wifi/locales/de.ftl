# Machine-translated from en.ftl.

wifi-absent = Dieses Gerät hat kein WLAN.
wifi-cancel = Abbrechen
wifi-connected = Verbunden
wifi-disconnect = Trennen
wifi-forget = Entfernen
wifi-forget-name = { $name } entfernen
wifi-forget-question = Das Passwort wird dann erneut benötigt.
wifi-hidden = Verborgenes Netz
wifi-hidden-name = Netzwerkname
wifi-join = Verbinden
wifi-joining = Verbinden…
wifi-mobile-data = Mobile Daten
wifi-next = Weiter
wifi-none = Suche nach Netzwerken…
wifi-off = Schalte WLAN ein, um Netzwerke zu sehen.
wifi-passphrase = Gib das Passwort ein.
wifi-passphrase-if-any = Gib das Passwort ein, falls es eins gibt.
wifi-saved = Gespeichert
wifi-switch = WLAN
wifi-title = Internet
wifi-unlocking = Entsperren ändert das Netzwerk
wifi-wrong = Falsches Passwort
