climate-absent = The climate control is not answering.
climate-ac = A/C
climate-defrost = Defrost
climate-degrees = { $celsius }°
climate-driver = Driver
climate-passenger = Passenger
climate-recirculation = Recirculate
