# Machine-translated from en.ftl.

wallet-barcode = Código para escanear
wallet-cards = Tarjetas
wallet-passes = Pases
wallet-error = No se pudieron cargar tus tarjetas.
wallet-loading = Cargando tus tarjetas…
wallet-no-cards = Aún sin tarjetas
wallet-retry = Reintentar
wallet-tile-open = Toca para abrir
wallet-tile-updating = Actualizando
wallet-title = Cartera
wallet-unavailable = No hay cartera configurada.
wallet-unlocking-pays = Al desbloquear se hace un pago simulado
wallet-unlocking-shows = Al desbloquear se abre la cartera
wallet-unlocking-starts = Al desbloquear se abre la app de la cartera
wallet-settings = Ajustes
wallet-on-lock-screen = Cartera en pantalla de bloqueo
wallet-barcode-too-large = Este código es demasiado grande para la pantalla
