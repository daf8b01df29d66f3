# Machine-translated from en.ftl.

navigation-back = رجوع
navigation-home = الرئيسية
navigation-recents = الأخيرة
