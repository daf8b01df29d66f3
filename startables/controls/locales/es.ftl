# Machine-translated from en.ftl.

controls-add = Añadir controles
controls-all = Todos los controles
controls-arrange = Ordenar
controls-close = Cerrar
controls-confirm = Confirmar
controls-confirm-title = ¿Confirmar este cambio?
controls-disabled = Inactivo
controls-edit-title = Elegir controles
controls-empty = Ten tus luces y cerraduras a un toque.
controls-error = Estado no disponible
controls-failed = Error, reinténtalo
controls-hidden = Desbloquea para ver tus controles.
controls-home = Casa
controls-loading = Cargando…
controls-lock = Bloquear
controls-mode-auto = Horario
controls-mode-cool = Frío
controls-mode-dry = Seco
controls-mode-eco = Eco
controls-mode-fan_only = Ventilar
controls-mode-heat = Calor
controls-mode-heat_cool = Auto
controls-mode-off = Apagado
controls-no-favorites = Elige primero algún control.
controls-no-provider = El proveedor «{ $provider }» no está instalado.
controls-no-providers = No hay ningún proveedor de controles instalado.
controls-none-offered = No hay controles para elegir.
controls-not-found = No encontrado
controls-off = Apagado
controls-offer-message = Quien tenga este dispositivo podrá ver tus controles y usar los que no requieren desbloqueo, como las luces.
controls-offer-no = No, gracias
controls-offer-title = ¿Usar controles en la pantalla de bloqueo?
controls-offer-yes = Sí
controls-on = Encendido
controls-open = Abrir
controls-open-app = Abrir app
controls-passphrase = Escribe la contraseña
controls-passphrase-wrong = Contraseña incorrecta. Reinténtalo.
controls-pin = Escribe el PIN
controls-pin-wrong = PIN incorrecto. Reinténtalo.
controls-remove = Quitar
controls-removed = Ya no está disponible
controls-request-confirm = Añadir control
controls-request-decline = No añadir
controls-request-message = { $provider } quiere añadir esto a tus controles.
controls-chosen = { $count ->
        [0] Ninguno elegido
        [one] { $count } elegido
       *[other] { $count } elegidos
    }
controls-run = Iniciar
controls-title = Controles
controls-unlock = Desbloquear
controls-unlocking-edits = Al desbloquear se cambian tus controles favoritos
controls-unlocking-shows = Al desbloquear se muestran tus controles
controls-unlocking-starts = Al desbloquear se abre la app de un control
controls-unlocking-uses = Al desbloquear se acciona el control { $name }
controls-unlocking-uses-one = Al desbloquear se acciona uno de tus controles
controls-earlier = Subir { $name }
controls-later = Bajar { $name }
controls-less = Menos
controls-more = Más
controls-how-to-add = Para Home Assistant, ejecuta «sysui-home-assistant setup». El manifiesto de cualquier otro va en ~/.config/sysui/providers.
controls-on-lock-screen = Controles en pantalla de bloqueo
