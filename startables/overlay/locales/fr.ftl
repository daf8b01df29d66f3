# Machine-translated from en.ftl.

overlay-broken = Écran en panne. Balayez vers le haut pour déverrouiller.
