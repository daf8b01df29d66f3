# Machine-translated from en.ftl.

notifications-age-days = { $count } d
notifications-age-hours = { $count } h
notifications-age-minutes = { $count } min
notifications-age-now = ahora
notifications-clear = Borrar todo
notifications-concealed = Desbloquea para ver
notifications-count = { $count ->
        [one] Una notificación
       *[other] { $count } notificaciones
    }
notifications-dismiss = Descartar
notifications-empty = Sin notificaciones
notifications-more = Ver más
notifications-progress = { $percent } %
notifications-put-away = Ocultar
notifications-silence = Silenciar
notifications-silenced = Silenciada
notifications-unlocking-acts = Al desbloquear se abre una notificación de { $name }
notifications-unlocking-silences = Al desbloquear se silencia { $name }
notifications-unlocking-unsilences = Al desbloquear, { $name } vuelve a avisar
notifications-unsilence = Reactivar

notice-battery = Batería
notice-battery-critical = Batería casi agotada
notice-battery-left = Queda un { $level } %
notice-battery-low = Batería baja
notice-battery-saver = Activar el modo ahorro
notice-drive-ejected = Ya puedes extraer { $drive }
notice-drive-inserted = Se ha insertado { $drive }
notice-drive-nameless = Unidad
notice-drive-stuck = No se pudo expulsar { $drive }
notice-drive-unsafe = { $drive } se extrajo sin expulsar
notice-drive-unsafe-body = Expulsa la unidad antes de extraerla o podrías perder archivos.
notice-eject = Expulsar
notice-network = Red
notice-sign-in = Inicia sesión en la red
notice-sign-in-body = Toca para abrir la página de acceso.
notice-storage = Almacenamiento
notice-system = Sistema
notice-trouble = Parte del dispositivo no funciona
notice-use-as-is = Usar la red tal cual
notifications-on-lock-screen = Notificaciones en pantalla de bloqueo
