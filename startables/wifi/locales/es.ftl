# Machine-translated from en.ftl.

wifi-absent = Este dispositivo no tiene Wi-Fi.
wifi-cancel = Cancelar
wifi-connected = Conectado
wifi-disconnect = Desconectar
wifi-forget = Olvidar
wifi-forget-name = Olvidar { $name }
wifi-forget-question = Hará falta su contraseña de nuevo.
wifi-hidden = Red oculta
wifi-hidden-name = Nombre de la red
wifi-join = Conectar
wifi-joining = Conectando…
wifi-mobile-data = Datos móviles
wifi-next = Siguiente
wifi-none = Buscando redes…
wifi-off = Activa el Wi-Fi para ver redes.
wifi-passphrase = Escribe la contraseña.
wifi-passphrase-if-any = Escribe la contraseña, si tiene.
wifi-saved = Guardada
wifi-switch = Wi-Fi
wifi-title = Internet
wifi-unlocking = Al desbloquear se cambia la red
wifi-wrong = Contraseña incorrecta
