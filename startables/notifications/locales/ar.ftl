# Machine-translated from en.ftl.

notifications-age-days = { $count ->
    [one] يوم
    [two] يومان
    [few] { $count } أيام
    [many] { $count } يومًا
   *[other] { $count } يوم
}
notifications-age-hours = { $count } س
notifications-age-minutes = { $count } د
notifications-age-now = الآن
notifications-clear = مسح الكل
notifications-concealed = افتح القفل للعرض
notifications-count = { $count ->
    [zero] لا إشعارات
    [one] إشعار واحد
    [two] إشعاران
    [few] { $count } إشعارات
    [many] { $count } إشعارًا
   *[other] { $count } إشعار
}
notifications-dismiss = تجاهل
notifications-empty = لا إشعارات
notifications-more = عرض المزيد
notifications-progress = { $percent }%
notifications-put-away = إخفاء
notifications-silence = كتم
notifications-silenced = مكتوم
notifications-unlocking-acts = فتح القفل يعرض إشعارًا من { $name }
notifications-unlocking-silences = فتح القفل يكتم { $name }
notifications-unlocking-unsilences = فتح القفل يعيد تنبيهات { $name }
notifications-unsilence = إلغاء الكتم
notice-battery = البطارية
notice-battery-critical = البطارية توشك على النفاد
notice-battery-left = المتبقي { $level }%
notice-battery-low = البطارية منخفضة
notice-battery-saver = تفعيل توفير البطارية
notice-drive-ejected = يمكن نزع { $drive } بأمان
notice-drive-inserted = تم إدخال { $drive }
notice-drive-nameless = وحدة تخزين
notice-drive-stuck = تعذّر إخراج { $drive }
notice-drive-unsafe = تم نزع { $drive } بطريقة غير آمنة
notice-drive-unsafe-body = اختر «إخراج» قبل نزع وحدة التخزين، وإلا فقد تضيع ملفات.
notice-eject = إخراج
notice-network = الشبكة
notice-sign-in = تسجيل الدخول إلى الشبكة
notice-sign-in-body = انقر لفتح صفحة تسجيل الدخول.
notice-storage = التخزين
notice-system = النظام
notice-trouble = جزء من الجهاز لا يعمل
notice-use-as-is = استخدام الشبكة كما هي
notifications-on-lock-screen = الإشعارات على شاشة القفل
