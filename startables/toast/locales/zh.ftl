# Machine-translated from en.ftl.

toast-failed = 操作失败
