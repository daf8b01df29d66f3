# Machine-translated from en.ftl.

settings-language = اللغة
settings-percent = { $value }%
settings-text-size = حجم النص
settings-time-zone = المنطقة الزمنية
settings-title = الإعدادات
settings-unlocking = فتح القفل يعرض الإعدادات
