# Machine-translated from en.ftl.

overlay-broken = Esta pantalla ha fallado. Desliza arriba para desbloquear.
