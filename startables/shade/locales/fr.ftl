# Machine-translated from en.ftl.

shade-close = Fermer le volet
shade-open = Ouvrir le volet
shade-toggle = Volet
