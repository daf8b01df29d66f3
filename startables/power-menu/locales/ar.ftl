# Machine-translated from en.ftl.

power-lock = قفل
power-menu = قائمة الطاقة
power-off = إيقاف التشغيل
power-restart = إعادة التشغيل
power-screenshot = لقطة شاشة
power-screenshot-saved = تم حفظ لقطة الشاشة
