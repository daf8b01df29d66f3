# Machine-translated from en.ftl.

volume-level = { $level }%
volume-muted = 已静音
volume-unavailable = 无声音输出设备
volume-mute = 静音
volume-news = 音量：{ $reading }
volume-title = 音量
volume-outputs = 声音输出
