# Machine-translated from en.ftl.

bluetooth-absent = Cet appareil n’a pas de Bluetooth.
bluetooth-cancel = Annuler
bluetooth-compare = Associer seulement s’il affiche { $code }.
bluetooth-connected = Connecté
bluetooth-enter = Saisissez son code.
bluetooth-forget = Oublier
bluetooth-forget-name = Oublier { $name }
bluetooth-forget-question = Il faudra l’associer à nouveau.
bluetooth-off = Activez le Bluetooth pour voir les appareils.
bluetooth-pair = Associer
bluetooth-paired = Associé
bluetooth-permit = Associer cet appareil ?
bluetooth-searching = Recherche d’appareils…
bluetooth-switch = Utiliser le Bluetooth
bluetooth-title = Bluetooth
bluetooth-type = Tapez-y { $code }, puis Entrée.
bluetooth-unlocking = Déverrouiller modifie un appareil Bluetooth
bluetooth-working = Un instant…
