# Machine-translated from en.ftl.

shade-close = 收起通知栏
shade-open = 展开通知栏
shade-toggle = 通知栏
