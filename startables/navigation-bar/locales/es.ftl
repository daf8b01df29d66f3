# Machine-translated from en.ftl.

navigation-back = Atrás
navigation-home = Inicio
navigation-recents = Recientes
