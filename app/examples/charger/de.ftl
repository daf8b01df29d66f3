charger-offline = Keine Verbindung. Bitte warten.
charger-online = Verbunden
charger-code = Gutscheincode
charger-wrong-code = Dieser Gutschein gilt nicht
charger-stop = Laden beenden
