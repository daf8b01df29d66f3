# Machine-translated from en.ftl.

legal-accept = 我已了解
legal-text =
    驾驶时使用此屏幕会使视线离开路面。请仅在安全且法律允许的情况下使用。

    后视摄像头无法显示车辆后方的全部情况。倒车前请务必查看后视镜并观察四周。
legal-title = 请安全驾驶
