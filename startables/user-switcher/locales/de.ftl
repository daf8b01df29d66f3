# Machine-translated from en.ftl.

users-add = Neuer Nutzer
users-hint = Der Eigentümer kann einen Nutzer gedrückt halten, um ihn zu entfernen.
users-new-name = Nutzer { $number }
users-remove = Entfernen
users-remove-message = Einstellungen, Kacheln und PIN des Nutzers werden gelöscht.
users-remove-title = { $name } entfernen?
users-title = Nutzer wechseln
users-unlocking-adds = Entsperren fügt einen Nutzer ohne PIN hinzu
users-unlocking-removes = Entsperren fragt, ob { $name } entfernt werden soll
users-unlocking-switches = Entsperren wechselt zu { $name } (ohne PIN)
