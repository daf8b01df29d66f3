# Machine-translated from en.ftl.

screen-always-on = 常時表示
screen-timeout = 画面の自動消灯
screen-timeout-after = { $value ->
    [0] なし
    [15000] 15秒
    [30000] 30秒
    [60000] 1分
    [120000] 2分
    [300000] 5分
    [600000] 10分
    [1800000] 30分
   *[other] { $value }ミリ秒
}
