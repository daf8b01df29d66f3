# Machine-translated from en.ftl.

app-field = يتحرك هذا الحقل مع لوحة المفاتيح
app-fullscreen = ملء الشاشة
app-hint = بديل مؤقت لتطبيقك. اسحب من الأعلى لفتح الإعدادات السريعة.
app-launched = كان الجهاز الحقيقي سيشغّل الآن: { $command }
