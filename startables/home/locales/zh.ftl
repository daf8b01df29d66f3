# Machine-translated from en.ftl.

home-close-search = 关闭搜索
home-did-not-start = { $name }未能启动：{ $reason }
home-no-apps = 暂无应用。安装后会显示在这里。
home-no-match = 没有匹配的应用。
home-search = 搜索应用
home-unlocking-opens = 解锁后将打开{ $name }
