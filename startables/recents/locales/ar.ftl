# Machine-translated from en.ftl.

recents-close = إغلاق { $name }
recents-empty = لا تطبيقات مفتوحة.
recents-still-open = ما زال التطبيق مفتوحًا. ربما ينتظر ردًا.
recents-title = التطبيقات الأخيرة
