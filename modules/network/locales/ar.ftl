# Machine-translated from en.ftl.

network-unlocking-signs-in = فتح القفل يعرض صفحة تسجيل الدخول إلى الشبكة
