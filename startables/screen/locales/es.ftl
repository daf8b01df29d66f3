# Machine-translated from en.ftl.

screen-always-on = Pantalla siempre activa
screen-timeout = Apagar pantalla tras
screen-timeout-after = { $value ->
        [0] Nunca
        [15000] 15 segundos
        [30000] 30 segundos
        [60000] 1 minuto
        [120000] 2 minutos
        [300000] 5 minutos
        [600000] 10 minutos
        [1800000] 30 minutos
       *[other] { $value } ms
    }
