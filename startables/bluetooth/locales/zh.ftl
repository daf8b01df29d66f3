# Machine-translated from en.ftl.

bluetooth-absent = 此设备没有蓝牙。
bluetooth-cancel = 取消
bluetooth-compare = 仅在对方显示 { $code } 时配对。
bluetooth-connected = 已连接
bluetooth-enter = 请输入该设备的配对码。
bluetooth-forget = 取消配对
bluetooth-forget-name = 与{ $name }取消配对
bluetooth-forget-question = 再次使用时需重新配对。
bluetooth-off = 开启蓝牙即可查看设备。
bluetooth-pair = 配对
bluetooth-paired = 已配对
bluetooth-permit = 与此设备配对？
bluetooth-searching = 正在搜索设备…
bluetooth-switch = 使用蓝牙
bluetooth-title = 蓝牙
bluetooth-type = 在该设备上输入 { $code }，然后按回车键。
bluetooth-unlocking = 解锁后将更改蓝牙设备
bluetooth-working = 请稍候…
