# Machine-translated from en.ftl.

editor-listed = مربّعاتك
editor-title = تعديل المربّعات
editor-unlocking-opens = فتح القفل يعرض محرّر المربّعات
network-no-internet = لا إنترنت
network-sign-in = اضغط مطولًا للدخول
state-on = مفعّل
state-off = متوقف
state-unavailable = غير متاح
tile-add-confirm = إضافة المربّع
tile-add-decline = عدم الإضافة
tile-add-message = يريد { $provider } إضافة هذا المربّع إلى الإعدادات السريعة.
tile-airplane = وضع الطيران
tile-battery = توفير البطارية
tile-bluetooth = البلوتوث
tile-bluetooth-devices = { $count ->
    [one] جهاز واحد
    [two] جهازان
    [few] { $count } أجهزة
    [many] { $count } جهازًا
   *[other] { $count } جهاز
}
tile-category-accessibility = تسهيل الاستخدام
tile-category-connectivity = الاتصال
tile-category-display = الشاشة
tile-category-privacy = الخصوصية
tile-category-provided = من التطبيقات
tile-category-unknown = أخرى
tile-category-utilities = الأدوات
tile-dark = المظهر الداكن
tile-dialog-ok = حسنًا
tile-disabled = محظور
tile-disabled-message = أوقف مسؤول هذا الجهاز هذه الميزة.
tile-dnd = عدم الإزعاج
tile-flashlight = المصباح
tile-internet = الإنترنت
tile-internet-not-connected = غير متصل
tile-origin = هذا المربّع من { $provider }.
tile-origin-remove = إزالة المربّع
tile-rotation = تدوير تلقائي
tile-unlocking-holds = فتح القفل يعرض إعدادات { $name }
tile-unlocking-lets = فتح القفل يسمح بمتابعة { $name }
tile-unlocking-starts = فتح القفل يشغّل برنامجًا من أجل { $name }
tile-unlocking-taps = فتح القفل ينقر المربّع { $name }
editor-add = إضافة { $name }
editor-move = نقل { $name }
editor-remove = إزالة { $name }
tiles-brightness = السطوع
tile-details = تفاصيل { $name }
