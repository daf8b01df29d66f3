# Machine-translated from en.ftl.

power-lock = Sperren
power-menu = Ein/Aus-Menü
power-off = Ausschalten
power-restart = Neustart
power-screenshot = Screenshot
power-screenshot-saved = Screenshot gespeichert
