# Machine-translated from en.ftl.

wifi-absent = Cet appareil n’a pas de Wi-Fi.
wifi-cancel = Annuler
wifi-connected = Connecté
wifi-disconnect = Déconnecter
wifi-forget = Oublier
wifi-forget-name = Oublier { $name }
wifi-forget-question = Il faudra ressaisir son mot de passe.
wifi-hidden = Réseau masqué
wifi-hidden-name = Nom du réseau
wifi-join = Rejoindre
wifi-joining = Connexion…
wifi-mobile-data = Données mobiles
wifi-next = Suivant
wifi-none = Recherche de réseaux…
wifi-off = Activez le Wi-Fi pour voir les réseaux.
wifi-passphrase = Saisissez le mot de passe.
wifi-passphrase-if-any = Saisissez le mot de passe, s’il y en a un.
wifi-saved = Enregistré
wifi-switch = Wi-Fi
wifi-title = Internet
wifi-unlocking = Déverrouiller modifie le réseau
wifi-wrong = Mot de passe incorrect
