# Machine-translated from en.ftl.

power-lock = Verrouiller
power-menu = Menu d’arrêt
power-off = Éteindre
power-restart = Redémarrer
power-screenshot = Capture
power-screenshot-saved = Capture enregistrée
