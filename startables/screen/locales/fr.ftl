# Machine-translated from en.ftl.

screen-always-on = Écran toujours allumé
screen-timeout = Délai de veille
screen-timeout-after = { $value ->
        [0] Jamais
        [15000] 15 secondes
        [30000] 30 secondes
        [60000] 1 minute
        [120000] 2 minutes
        [300000] 5 minutes
        [600000] 10 minutes
        [1800000] 30 minutes
       *[other] { $value } ms
    }
