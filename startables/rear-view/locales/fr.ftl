# Machine-translated from en.ftl.

rear-view-no-picture = La caméra de recul n’a pas d’image.
rear-view-warning = Regardez autour de vous
