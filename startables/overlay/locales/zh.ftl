# Machine-translated from en.ftl.

overlay-broken = 此界面出现故障。请上滑解锁。
