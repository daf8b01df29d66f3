# Machine-translated from en.ftl.

power-lock = Bloquear
power-menu = Menú de apagado
power-off = Apagar
power-restart = Reiniciar
power-screenshot = Captura
power-screenshot-saved = Captura guardada
