# Machine-translated from en.ftl.

overlay-broken = Diese Ansicht ist ausgefallen. Zum Entsperren hochwischen.
