# Machine-translated from en.ftl.

navigation-keyboard = Clavier
