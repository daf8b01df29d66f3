# Machine-translated from en.ftl.

legal-accept = Entendido
legal-text =
    Usar esta pantalla al conducir aparta tu vista de la carretera. Úsala solo cuando sea seguro y la ley lo permita.

    La cámara trasera no muestra todo lo que hay detrás del vehículo. Mira siempre los retrovisores y a tu alrededor antes de dar marcha atrás.
legal-title = Conduce con cuidado
