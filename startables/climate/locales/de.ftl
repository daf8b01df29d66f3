# Machine-translated from en.ftl.

climate-absent = Die Klimaanlage antwortet nicht.
climate-ac = A/C
climate-defrost = Enteisen
climate-degrees = { $celsius }°
climate-driver = Fahrer
climate-passenger = Beifahrer
climate-recirculation = Umluft
climate-cooler = { $seat }: kühler
climate-fan = Gebläse
climate-title = Klima
climate-warmer = { $seat }: wärmer
