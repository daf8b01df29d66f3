# Machine-translated from en.ftl.

navigation-keyboard = لوحة المفاتيح
