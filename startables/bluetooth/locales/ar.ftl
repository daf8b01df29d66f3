# Machine-translated from en.ftl.

bluetooth-absent = لا يدعم هذا الجهاز البلوتوث.
bluetooth-cancel = إلغاء
bluetooth-compare = لا تقرنه إلا إذا عرض { $code }.
bluetooth-connected = متصل
bluetooth-enter = أدخل رمزه.
bluetooth-forget = نسيان
bluetooth-forget-name = نسيان { $name }
bluetooth-forget-question = سيلزم إقرانه من جديد.
bluetooth-off = فعّل البلوتوث لعرض الأجهزة.
bluetooth-pair = إقران
bluetooth-paired = مقترن
bluetooth-permit = هل تريد الاقتران بهذا الجهاز؟
bluetooth-searching = جارٍ البحث عن أجهزة…
bluetooth-switch = استخدام البلوتوث
bluetooth-title = البلوتوث
bluetooth-type = اكتب { $code } عليه، ثم اضغط مفتاح الإدخال.
bluetooth-unlocking = فتح القفل يغيّر جهاز بلوتوث
bluetooth-working = لحظة…
