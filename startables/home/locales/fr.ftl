# Machine-translated from en.ftl.

home-close-search = Fermer la recherche
home-did-not-start = { $name } n’a pas démarré : { $reason }
home-no-apps = Aucune appli. Elles apparaîtront ici une fois installées.
home-no-match = Aucune appli trouvée.
home-search = Chercher une appli
home-unlocking-opens = Déverrouiller ouvre { $name }
