# Machine-translated from en.ftl.

keyguard-enter-pin = 输入 PIN 码
keyguard-locked = 已锁定
keyguard-swipe = 上滑解锁
keyguard-swipe-hint = 请笔直上滑，更远更快一些，或点按“解锁”
keyguard-tap-again = 再点按一次
keyguard-unlock = 解锁
keyguard-unlocking-continues = 解锁后将继续上次请求的操作
keyguard-unreadable = 无法读取已保存的 PIN 码
keyguard-wait = 尝试次数过多，请等待 { $seconds } 秒。
keyguard-wrong-pin = PIN 码错误，请重试。
pin-again = 请再次输入新 PIN 码。
pin-cancel = 取消
pin-change = 更改 PIN 码
pin-current = 请输入当前 PIN 码。
pin-differs = 两次输入不一致，请输入新 PIN 码。
pin-new = 请输入 4 至 16 位数字。
pin-remove = 移除 PIN 码
pin-set = 设置 PIN 码
