# Machine-translated from en.ftl.

recents-close = { $name }を閉じる
recents-empty = 開いているアプリはありません。
recents-still-open = アプリはまだ開いています。応答を待っている可能性があります。
recents-title = 最近使ったアプリ
