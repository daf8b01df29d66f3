# Machine-translated from en.ftl.

toast-failed = 操作に失敗しました
