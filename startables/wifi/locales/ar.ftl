# Machine-translated from en.ftl.

wifi-absent = لا يدعم هذا الجهاز Wi-Fi.
wifi-cancel = إلغاء
wifi-connected = متصل
wifi-disconnect = قطع الاتصال
wifi-forget = نسيان
wifi-forget-name = نسيان { $name }
wifi-forget-question = سيلزم إدخال كلمة مرورها من جديد.
wifi-hidden = شبكة مخفية
wifi-hidden-name = اسم الشبكة
wifi-join = اتصال
wifi-joining = جارٍ الاتصال…
wifi-mobile-data = بيانات الجوّال
wifi-next = التالي
wifi-none = جارٍ البحث عن شبكات…
wifi-off = فعّل Wi-Fi لعرض الشبكات.
wifi-passphrase = أدخل كلمة المرور.
wifi-passphrase-if-any = أدخل كلمة المرور، إن وُجدت.
wifi-saved = محفوظة
wifi-switch = شبكة Wi-Fi
wifi-title = الإنترنت
wifi-unlocking = فتح القفل يغيّر الشبكة
wifi-wrong = كلمة المرور خاطئة
