# Machine-translated from en.ftl.

back = Zurück
cancel = Abbrechen
close = Schließen
keys-enter = Eingabe
keys-erase = Löschen
keys-more = Mehr Tasten
keys-shift = Umschalt
keys-space = Leertaste
not-while-driving = Nicht während der Fahrt
go-back = Zurück
