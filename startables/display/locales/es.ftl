# Machine-translated from en.ftl.

app-field = Este campo se mueve con el teclado
app-fullscreen = Pantalla completa
app-hint = Aquí iría tu app. Desliza desde arriba para ver los ajustes rápidos.
app-launched = Un dispositivo real ejecutaría ahora: { $command }
