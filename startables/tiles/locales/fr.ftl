# Machine-translated from en.ftl.

editor-listed = Vos tuiles
editor-title = Modifier les tuiles
editor-unlocking-opens = Déverrouiller ouvre l’éditeur de tuiles

network-no-internet = Pas d’Internet
network-sign-in = Maintenir : connexion

state-on = Activé
state-off = Désactivé
state-unavailable = Indisponible

tile-add-confirm = Ajouter
tile-add-decline = Ne pas ajouter
tile-add-message = { $provider } veut ajouter cette tuile aux réglages rapides.
tile-airplane = Mode avion
tile-battery = Économiseur
tile-bluetooth = Bluetooth
tile-bluetooth-devices = { $count ->
        [one] { $count } appareil
       *[other] { $count } appareils
    }
tile-category-accessibility = Accessibilité
tile-category-connectivity = Connectivité
tile-category-display = Écran
tile-category-privacy = Vie privée
tile-category-provided = Des applis
tile-category-unknown = Autres
tile-category-utilities = Outils
tile-dark = Thème sombre
tile-dialog-ok = OK
tile-disabled = Bloqué
tile-disabled-message = L’administrateur de cet appareil a désactivé cette fonction.
tile-dnd = Ne pas déranger
tile-flashlight = Lampe torche
tile-internet = Internet
tile-internet-not-connected = Non connecté
tile-origin = Cette tuile vient de { $provider }.
tile-origin-remove = Retirer la tuile
tile-rotation = Rotation auto
tile-unlocking-holds = Déverrouiller ouvre les réglages de { $name }
tile-unlocking-lets = Déverrouiller laisse { $name } continuer
tile-unlocking-starts = Déverrouiller lance un programme pour { $name }
tile-unlocking-taps = Déverrouiller actionne la tuile { $name }
editor-add = Ajouter { $name }
editor-move = Déplacer { $name }
editor-remove = Retirer { $name }
tiles-brightness = Luminosité
tile-details = Détails de { $name }
