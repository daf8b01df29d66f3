# Machine-translated from en.ftl.

wallet-barcode = رمز للمسح
wallet-cards = البطاقات
wallet-passes = التذاكر
wallet-error = تعذّر تحميل بطاقاتك.
wallet-loading = جارٍ جلب بطاقاتك…
wallet-no-cards = لا بطاقات بعد
wallet-retry = إعادة المحاولة
wallet-tile-open = انقر للفتح
wallet-tile-updating = جارٍ التحديث
wallet-title = المحفظة
wallet-unavailable = لم يتم إعداد محفظة.
wallet-unlocking-pays = فتح القفل يجري محاكاة لعملية دفع
wallet-unlocking-shows = فتح القفل ينقلك إلى المحفظة
wallet-unlocking-starts = فتح القفل يشغّل تطبيق المحفظة
wallet-settings = الإعدادات
wallet-on-lock-screen = المحفظة على شاشة القفل
wallet-barcode-too-large = هذا الرمز أكبر من الشاشة
