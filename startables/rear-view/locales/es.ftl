# Machine-translated from en.ftl.

rear-view-no-picture = La cámara trasera no da imagen.
rear-view-warning = Mira a tu alrededor
