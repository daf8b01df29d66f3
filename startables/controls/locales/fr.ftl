# Machine-translated from en.ftl.

controls-add = Ajouter des commandes
controls-all = Toutes les commandes
controls-arrange = Organiser
controls-close = Fermer
controls-confirm = Confirmer
controls-confirm-title = Confirmer ce changement ?
controls-disabled = Inactif
controls-edit-title = Choix des commandes
controls-empty = Vos lumières et serrures à portée de doigt.
controls-error = État indisponible
controls-failed = Erreur, réessayez
controls-hidden = Déverrouillez pour voir vos commandes.
controls-home = Maison
controls-loading = Chargement…
controls-lock = Verrouiller
controls-mode-auto = Programme
controls-mode-cool = Froid
controls-mode-dry = Sec
controls-mode-eco = Éco
controls-mode-fan_only = Ventiler
controls-mode-heat = Chaud
controls-mode-heat_cool = Auto
controls-mode-off = Arrêt
controls-no-favorites = Choisissez d’abord des commandes.
controls-no-provider = Le fournisseur « { $provider } » n’est pas installé.
controls-no-providers = Aucun fournisseur de commandes n’est installé.
controls-none-offered = Aucune commande n’est proposée.
controls-not-found = Introuvable
controls-off = Arrêt
controls-offer-message = Quiconque tient cet appareil pourra voir vos commandes et utiliser celles qui n’exigent pas de déverrouillage, comme les lumières.
controls-offer-no = Non merci
controls-offer-title = Utiliser les commandes sur l’écran verrouillé ?
controls-offer-yes = Oui
controls-on = Marche
controls-open = Ouvrir
controls-open-app = Ouvrir l’appli
controls-passphrase = Saisissez le mot de passe
controls-passphrase-wrong = Mot de passe incorrect. Réessayez.
controls-pin = Saisissez le code
controls-pin-wrong = Code incorrect. Réessayez.
controls-remove = Retirer
controls-removed = N’est plus disponible
controls-request-confirm = Ajouter
controls-request-decline = Ne pas ajouter
controls-request-message = { $provider } veut ajouter ceci à vos commandes.
controls-chosen = { $count ->
        [0] Aucune choisie
        [one] { $count } choisie
       *[other] { $count } choisies
    }
controls-run = Lancer
controls-title = Commandes
controls-unlock = Déverrouiller
controls-unlocking-edits = Déverrouiller modifie vos commandes favorites
controls-unlocking-shows = Déverrouiller affiche vos commandes
controls-unlocking-starts = Déverrouiller ouvre l’appli d’une commande
controls-unlocking-uses = Déverrouiller actionne la commande { $name }
controls-unlocking-uses-one = Déverrouiller actionne une de vos commandes
controls-earlier = Monter { $name }
controls-later = Descendre { $name }
controls-less = Moins
controls-more = Plus
controls-how-to-add = Pour Home Assistant, lancez « sysui-home-assistant setup ». Le manifeste de tout autre va dans ~/.config/sysui/providers.
controls-on-lock-screen = Commandes sur l’écran verrouillé
