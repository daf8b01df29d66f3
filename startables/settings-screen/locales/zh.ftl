# Machine-translated from en.ftl.

settings-language = 语言
settings-percent = { $value }%
settings-text-size = 字体大小
settings-time-zone = 时区
settings-title = 设置
settings-unlocking = 解锁后将打开设置
