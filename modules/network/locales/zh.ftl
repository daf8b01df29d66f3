# Machine-translated from en.ftl.

network-unlocking-signs-in = 解锁后将打开网络登录页面
