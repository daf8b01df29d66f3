# Machine-translated from en.ftl.

wallet-barcode = Code à scanner
wallet-cards = Cartes
wallet-passes = Pass
wallet-error = Impossible de charger vos cartes.
wallet-loading = Chargement des cartes…
wallet-no-cards = Aucune carte
wallet-retry = Réessayer
wallet-tile-open = Toucher pour ouvrir
wallet-tile-updating = Mise à jour
wallet-title = Portefeuille
wallet-unavailable = Aucun portefeuille configuré.
wallet-unlocking-pays = Déverrouiller effectue un paiement simulé
wallet-unlocking-shows = Déverrouiller ouvre le portefeuille
wallet-unlocking-starts = Déverrouiller ouvre l’appli du portefeuille
wallet-settings = Réglages
wallet-on-lock-screen = Portefeuille sur l’écran verrouillé
wallet-barcode-too-large = Ce code est trop grand pour l’écran
