# Machine-translated from en.ftl.

toast-failed = لم تنجح العملية
