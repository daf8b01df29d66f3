# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $time } { $half ->
        [0] ص
       *[1] م
    }
clock-date = { $weekday ->
        [1] الاثنين
        [2] الثلاثاء
        [3] الأربعاء
        [4] الخميس
        [5] الجمعة
        [6] السبت
       *[7] الأحد
    }، { $day } { $month ->
        [1] يناير
        [2] فبراير
        [3] مارس
        [4] أبريل
        [5] مايو
        [6] يونيو
        [7] يوليو
        [8] أغسطس
        [9] سبتمبر
        [10] أكتوبر
        [11] نوفمبر
       *[12] ديسمبر
    }
status-airplane = وضع الطيران
status-battery = البطارية { $level } بالمئة
status-battery-charging = البطارية { $level } بالمئة، جارٍ الشحن
status-battery-percent = { $level }%
status-wifi = { $level ->
    [0] إشارة Wi-Fi ضعيفة جدًا
    [1] إشارة Wi-Fi شريط واحد
    [2] إشارة Wi-Fi شريطان
    [3] إشارة Wi-Fi ثلاثة أشرطة
   *[4] إشارة Wi-Fi كاملة
}
status-no-internet = { $description }، لا إنترنت
status-ethernet = الإيثرنت متصل
status-mobile = { $level ->
    [0] إشارة الجوّال بلا أشرطة
    [1] إشارة الجوّال شريط واحد
    [2] إشارة الجوّال شريطان
    [3] إشارة الجوّال ثلاثة أشرطة
   *[4] إشارة الجوّال أربعة أشرطة
}
status-mobile-full = إشارة الجوّال كاملة
status-mobile-no-service = لا خدمة
status-mobile-emergency = مكالمات الطوارئ فقط
status-mobile-carrier-change = جارٍ تغيير شبكة المشغّل
status-mobile-type = { $description }، { $type }
status-mobile-roaming = { $description }، تجوال
status-mobile-roaming-badge = R
status-bluetooth = البلوتوث متصل
status-zen = عدم الإزعاج
status-alarm = المنبّه مضبوط
status-cast = جارٍ البث
status-hotspot = نقطة اتصال
status-location = الموقع قيد الاستخدام
status-mute = الميكروفون مكتوم
status-speakerphone = مكبّر الصوت
status-tty = الهاتف النصي
status-volume = الرنين على الاهتزاز
status-offline = غير متصل
clock-12-hour-setting = نظام 12 ساعة
