# Machine-translated from en.ftl.

app-field = Ce champ suit le clavier
app-fullscreen = Plein écran
app-hint = Ceci tient lieu d’appli. Balayez depuis le haut pour les réglages rapides.
app-launched = Un vrai appareil lancerait : { $command }
