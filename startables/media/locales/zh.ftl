# Machine-translated from en.ftl.

media-next = 下一首
media-on-lock-screen = 在锁屏上显示媒体
media-other-player = 下一个播放器
media-pause = 暂停
media-play = 播放
media-previous = 上一首
