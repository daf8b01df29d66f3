# Machine-translated from en.ftl.

navigation-back = 返回
navigation-home = 主屏幕
navigation-recents = 最近任务
