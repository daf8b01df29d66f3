# Machine-translated from en.ftl.

recents-close = 关闭{ $name }
recents-empty = 没有打开的应用。
recents-still-open = 应用仍未关闭，可能正在等待回应。
recents-title = 最近使用的应用
