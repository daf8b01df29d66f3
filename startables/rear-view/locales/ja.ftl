# Machine-translated from en.ftl.

rear-view-no-picture = リアカメラの映像がありません。
rear-view-warning = 周囲を確認してください
