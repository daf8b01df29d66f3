# Machine-translated from en.ftl.

app-field = Dieses Feld folgt der Tastatur
app-fullscreen = Vollbild
app-hint = Ein Platzhalter für deine App. Wische von oben nach unten für die Schnelleinstellungen.
app-launched = Ein echtes Gerät würde jetzt ausführen: { $command }
