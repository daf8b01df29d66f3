# Machine-translated from en.ftl.

network-unlocking-signs-in = Déverrouiller ouvre la page de connexion au réseau
