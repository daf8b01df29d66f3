# Machine-translated from en.ftl.

network-unlocking-signs-in = Al desbloquear se abre la página de acceso a la red
