# Machine-translated from en.ftl.

rear-view-no-picture = 后视摄像头无画面。
rear-view-warning = 请注意观察四周
