# Machine-translated from en.ftl.

climate-absent = La climatisation ne répond pas.
climate-ac = A/C
climate-defrost = Dégivrage
climate-degrees = { $celsius }°
climate-driver = Conducteur
climate-passenger = Passager
climate-recirculation = Recyclage
climate-cooler = { $seat } : plus frais
climate-fan = Ventilation
climate-title = Clim
climate-warmer = { $seat } : plus chaud
