# Machine-translated from en.ftl.

shade-close = 通知パネルを閉じる
shade-open = 通知パネルを開く
shade-toggle = 通知パネル
