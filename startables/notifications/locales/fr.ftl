# Machine-translated from en.ftl.

notifications-age-days = { $count } j
notifications-age-hours = { $count } h
notifications-age-minutes = { $count } min
notifications-age-now = à l’instant
notifications-clear = Tout effacer
notifications-concealed = Déverrouillez pour voir
notifications-count = { $count ->
        [one] { $count } notification
       *[other] { $count } notifications
    }
notifications-dismiss = Ignorer
notifications-empty = Aucune notification
notifications-more = Voir plus
notifications-progress = { $percent } %
notifications-put-away = Masquer
notifications-silence = Sourdine
notifications-silenced = En sourdine
notifications-unlocking-acts = Déverrouiller ouvre une notification de { $name }
notifications-unlocking-silences = Déverrouiller met { $name } en sourdine
notifications-unlocking-unsilences = Déverrouiller réactive les alertes de { $name }
notifications-unsilence = Réactiver

notice-battery = Batterie
notice-battery-critical = Batterie presque vide
notice-battery-left = Il reste { $level } %
notice-battery-low = Batterie faible
notice-battery-saver = Activer l’économiseur
notice-drive-ejected = Vous pouvez retirer { $drive }
notice-drive-inserted = { $drive } inséré
notice-drive-nameless = Disque
notice-drive-stuck = Impossible d’éjecter { $drive }
notice-drive-unsafe = { $drive } retiré sans éjection
notice-drive-unsafe-body = Éjectez un disque avant de le retirer, ou vous risquez de perdre des fichiers.
notice-eject = Éjecter
notice-network = Réseau
notice-sign-in = Se connecter au réseau
notice-sign-in-body = Touchez pour ouvrir la page de connexion.
notice-storage = Stockage
notice-system = Système
notice-trouble = Une partie de l’appareil ne fonctionne pas
notice-use-as-is = Utiliser tel quel
notifications-on-lock-screen = Notifications sur l’écran verrouillé
