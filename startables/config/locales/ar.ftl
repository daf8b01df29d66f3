# Machine-translated from en.ftl.

config-mistake = في ملف الإعدادات خطأ
config-mistake-body =
    الخطأ: { $error }
    تبقى آخر إعدادات سليمة سارية.
