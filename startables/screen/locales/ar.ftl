# Machine-translated from en.ftl.

screen-always-on = العرض الدائم
screen-timeout = مهلة الشاشة
screen-timeout-after = { $value ->
    [0] أبدًا
    [15000] 15 ثانية
    [30000] 30 ثانية
    [60000] دقيقة واحدة
    [120000] دقيقتان
    [300000] 5 دقائق
    [600000] 10 دقائق
    [1800000] 30 دقيقة
   *[other] { $value } مللي ثانية
}
