# Machine-translated from en.ftl.

config-mistake = 配置有误
config-mistake-body =
    { $error }
    将继续使用上一份有效配置。
