# Machine-translated from en.ftl.

wifi-absent = 此设备没有 Wi-Fi。
wifi-cancel = 取消
wifi-connected = 已连接
wifi-disconnect = 断开连接
wifi-forget = 忘记
wifi-forget-name = 忘记{ $name }
wifi-forget-question = 再次连接时需重新输入密码。
wifi-hidden = 隐藏的网络
wifi-hidden-name = 网络名称
wifi-join = 连接
wifi-joining = 正在连接…
wifi-mobile-data = 移动数据
wifi-next = 下一步
wifi-none = 正在搜索网络…
wifi-off = 开启 Wi-Fi 即可查看网络。
wifi-passphrase = 请输入密码。
wifi-passphrase-if-any = 如有密码，请输入。
wifi-saved = 已保存
wifi-switch = Wi-Fi
wifi-title = 互联网
wifi-unlocking = 解锁后将更改网络
wifi-wrong = 密码错误
