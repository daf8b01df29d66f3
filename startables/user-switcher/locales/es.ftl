# Machine-translated from en.ftl.

users-add = Añadir usuario
users-hint = El propietario puede mantener pulsado un usuario para quitarlo.
users-new-name = Usuario { $number }
users-remove = Quitar
users-remove-message = Se borrarán sus ajustes, botones y PIN.
users-remove-title = ¿Quitar a { $name }?
users-title = Cambiar usuario
users-unlocking-adds = Al desbloquear se añade un usuario sin PIN
users-unlocking-removes = Al desbloquear se pregunta si quitar a { $name }
users-unlocking-switches = Al desbloquear se cambia a { $name }, que no tiene PIN
