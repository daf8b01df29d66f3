# Machine-translated from en.ftl.

power-lock = 锁定
power-menu = 电源菜单
power-off = 关机
power-restart = 重启
power-screenshot = 截屏
power-screenshot-saved = 截屏已保存
