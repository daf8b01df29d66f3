# Machine-translated from en.ftl.

legal-accept = J’ai compris
legal-text =
    Utiliser cet écran en conduisant détourne vos yeux de la route. Ne l’utilisez que si c’est sans danger et permis par la loi.

    La caméra de recul ne montre pas tout derrière le véhicule. Regardez toujours dans vos rétroviseurs et autour de vous avant de reculer.
legal-title = Roulez prudemment
