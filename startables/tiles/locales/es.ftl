# Machine-translated from en.ftl.

editor-listed = Tus botones
editor-title = Editar botones
editor-unlocking-opens = Al desbloquear se abre el editor de botones

network-no-internet = Sin Internet
network-sign-in = Mantén para acceder

state-on = Activado
state-off = Desactivado
state-unavailable = No disponible

tile-add-confirm = Añadir botón
tile-add-decline = No añadir
tile-add-message = { $provider } quiere añadir este botón a los ajustes rápidos.
tile-airplane = Modo avión
tile-battery = Modo ahorro
tile-bluetooth = Bluetooth
tile-bluetooth-devices = { $count ->
        [one] { $count } dispositivo
       *[other] { $count } dispositivos
    }
tile-category-accessibility = Accesibilidad
tile-category-connectivity = Conectividad
tile-category-display = Pantalla
tile-category-privacy = Privacidad
tile-category-provided = De apps
tile-category-unknown = Otros
tile-category-utilities = Utilidades
tile-dark = Tema oscuro
tile-dialog-ok = Aceptar
tile-disabled = Bloqueado
tile-disabled-message = El administrador de este dispositivo lo ha desactivado.
tile-dnd = No molestar
tile-flashlight = Linterna
tile-internet = Internet
tile-internet-not-connected = Sin conexión
tile-origin = Este botón es de { $provider }.
tile-origin-remove = Quitar botón
tile-rotation = Giro auto.
tile-unlocking-holds = Al desbloquear se abren los ajustes de { $name }
tile-unlocking-lets = Al desbloquear, { $name } puede continuar
tile-unlocking-starts = Al desbloquear se inicia un programa para { $name }
tile-unlocking-taps = Al desbloquear se pulsa el botón { $name }
editor-add = Añadir { $name }
editor-move = Mover { $name }
editor-remove = Quitar { $name }
tiles-brightness = Brillo
tile-details = Más de { $name }
