# Machine-translated from en.ftl.

volume-level = { $level }%
volume-muted = 消音
volume-unavailable = 音声の出力先がありません
volume-mute = 消音
volume-news = 音量：{ $reading }
volume-title = 音量
volume-outputs = 音声の出力先
