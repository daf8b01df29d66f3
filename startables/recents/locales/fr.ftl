# Machine-translated from en.ftl.

recents-close = Fermer { $name }
recents-empty = Aucune appli ouverte.
recents-still-open = L’appli est encore ouverte. Elle attend peut-être une réponse.
recents-title = Applis récentes
