# Machine-translated from en.ftl.

shade-close = إغلاق لوحة الإشعارات
shade-open = فتح لوحة الإشعارات
shade-toggle = لوحة الإشعارات
