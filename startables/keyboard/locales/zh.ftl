# Machine-translated from en.ftl.

navigation-keyboard = 键盘
