# Machine-translated from en.ftl.

keyguard-enter-pin = Saisissez votre code
keyguard-locked = Verrouillé
keyguard-swipe = Balayez vers le haut pour ouvrir
keyguard-swipe-hint = Balayez droit vers le haut, plus loin et plus vite, ou touchez Déverrouiller
keyguard-tap-again = Touchez encore
keyguard-unlock = Déverrouiller
keyguard-unlocking-continues = Déverrouiller poursuit la dernière demande
keyguard-unreadable = Le code enregistré est illisible
keyguard-wait = Trop d’essais. Attendez { $seconds ->
        [one] { $seconds } seconde
       *[other] { $seconds } secondes
    }.
keyguard-wrong-pin = Code incorrect. Réessayez.
pin-again = Confirmez le nouveau code.
pin-cancel = Annuler
pin-change = Changer le code
pin-current = Saisissez le code actuel.
pin-differs = Codes différents. Saisissez un nouveau code.
pin-new = Saisissez 4 à 16 chiffres.
pin-remove = Retirer le code
pin-set = Créer un code
