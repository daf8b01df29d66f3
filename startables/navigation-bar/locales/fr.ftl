# Machine-translated from en.ftl.

navigation-back = Retour
navigation-home = Accueil
navigation-recents = Récents
