# Machine-translated from en.ftl.

climate-absent = El climatizador no responde.
climate-ac = A/C
climate-defrost = Desempañar
climate-degrees = { $celsius }°
climate-driver = Conductor
climate-passenger = Pasajero
climate-recirculation = Recircular
climate-cooler = { $seat }: más frío
climate-fan = Ventilador
climate-title = Clima
climate-warmer = { $seat }: más calor
