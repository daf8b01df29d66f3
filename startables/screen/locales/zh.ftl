# Machine-translated from en.ftl.

screen-always-on = 息屏显示
screen-timeout = 自动息屏
screen-timeout-after = { $value ->
    [0] 永不
    [15000] 15 秒
    [30000] 30 秒
    [60000] 1 分钟
    [120000] 2 分钟
    [300000] 5 分钟
    [600000] 10 分钟
    [1800000] 30 分钟
   *[other] { $value } 毫秒
}
