# Machine-translated from en.ftl.

back = Retour
cancel = Annuler
close = Fermer
keys-enter = Entrée
keys-erase = Effacer
keys-more = Autres touches
keys-shift = Maj
keys-space = Espace
not-while-driving = Pas en conduisant
go-back = Revenir
