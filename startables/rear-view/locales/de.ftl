# Machine-translated from en.ftl.

rear-view-no-picture = Die Rückfahrkamera hat kein Bild.
rear-view-warning = Achte auf die Umgebung
