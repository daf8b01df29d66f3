# Machine-translated from en.ftl.

screen-always-on = Always-on-Display
screen-timeout = Display aus nach
screen-timeout-after = { $value ->
        [0] Nie
        [15000] 15 Sekunden
        [30000] 30 Sekunden
        [60000] 1 Minute
        [120000] 2 Minuten
        [300000] 5 Minuten
        [600000] 10 Minuten
        [1800000] 30 Minuten
       *[other] { $value } ms
    }
