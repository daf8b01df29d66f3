# Machine-translated from en.ftl.

config-mistake = 設定ファイルに誤りがあります
config-mistake-body =
    { $error }
    直前の正しい設定を引き続き使用します。
