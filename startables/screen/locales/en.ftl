screen-always-on = Always-on display
screen-timeout = Screen timeout
screen-timeout-after = { $value ->
    [0] Never
    [15000] 15 seconds
    [30000] 30 seconds
    [60000] 1 minute
    [120000] 2 minutes
    [300000] 5 minutes
    [600000] 10 minutes
    [1800000] 30 minutes
   *[other] { $value } ms
}
