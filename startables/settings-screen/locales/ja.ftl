# Machine-translated from en.ftl.

settings-language = 言語
settings-percent = { $value }%
settings-text-size = 文字サイズ
settings-time-zone = タイムゾーン
settings-title = 設定
settings-unlocking = ロック解除で設定を開きます
