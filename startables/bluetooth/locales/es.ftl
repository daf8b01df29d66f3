# Machine-translated from en.ftl.

bluetooth-absent = Este dispositivo no tiene Bluetooth.
bluetooth-cancel = Cancelar
bluetooth-compare = Vincúlalo solo si muestra { $code }.
bluetooth-connected = Conectado
bluetooth-enter = Escribe su código.
bluetooth-forget = Olvidar
bluetooth-forget-name = Olvidar { $name }
bluetooth-forget-question = Habrá que volver a vincularlo.
bluetooth-off = Activa Bluetooth para ver dispositivos.
bluetooth-pair = Vincular
bluetooth-paired = Vinculado
bluetooth-permit = ¿Vincular este dispositivo?
bluetooth-searching = Buscando dispositivos…
bluetooth-switch = Usar Bluetooth
bluetooth-title = Bluetooth
bluetooth-type = Escribe { $code } en él y pulsa Intro.
bluetooth-unlocking = Al desbloquear se modifica un dispositivo Bluetooth
bluetooth-working = Un momento…
