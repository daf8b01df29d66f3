# Machine-translated from en.ftl.

shade-close = Leiste schließen
shade-open = Leiste öffnen
shade-toggle = Leiste
