# Machine-translated from en.ftl.

app-field = 此输入框随键盘移动
app-fullscreen = 全屏
app-hint = 这是应用的占位界面。从顶部下拉可打开快捷设置。
app-launched = 真实设备此时会运行：{ $command }
