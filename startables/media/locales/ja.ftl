# Machine-translated from en.ftl.

media-next = 次の曲
media-on-lock-screen = ロック画面にメディアを表示
media-other-player = 次のプレーヤー
media-pause = 一時停止
media-play = 再生
media-previous = 前の曲
