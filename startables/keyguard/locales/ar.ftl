# Machine-translated from en.ftl.

keyguard-enter-pin = أدخل رمز PIN
keyguard-locked = مقفل
keyguard-swipe = اسحب لأعلى لفتح القفل
keyguard-swipe-hint = اسحب لأعلى مباشرةً، أبعد وأسرع، أو انقر «فتح القفل»
keyguard-tap-again = انقر مرة أخرى
keyguard-unlock = فتح القفل
keyguard-unlocking-continues = فتح القفل يتابع آخر إجراء مطلوب
keyguard-unreadable = تعذّرت قراءة رمز PIN المحفوظ
keyguard-wait = محاولات كثيرة جدًا. انتظر { $seconds ->
        [one] ثانية واحدة
        [two] ثانيتين
        [few] { $seconds } ثوانٍ
       *[other] { $seconds } ثانية
    }.
keyguard-wrong-pin = رمز PIN خاطئ. أعد المحاولة.
pin-again = أدخل رمز PIN الجديد مرة أخرى.
pin-cancel = إلغاء
pin-change = تغيير رمز PIN
pin-current = أدخل رمز PIN الحالي.
pin-differs = الرمزان مختلفان. أدخل رمز PIN جديدًا.
pin-new = أدخل من 4 إلى 16 رقمًا.
pin-remove = إزالة رمز PIN
pin-set = تعيين رمز PIN
