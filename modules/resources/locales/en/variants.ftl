## The car

climate-absent = The climate control is not answering.
climate-ac = A/C
climate-defrost = Defrost
climate-degrees = { $celsius }°
climate-driver = Driver
climate-passenger = Passenger
climate-recirculation = Recirculate
legal-accept = I understand
legal-text =
    Using this screen while you drive takes your eyes off the road. Use it only when that is safe, and as the law allows.

    The rear camera does not show everything behind the vehicle. Always check your mirrors and look around before you reverse.
legal-title = Drive safely
rear-view-no-picture = The rear camera has no picture.
rear-view-warning = Check your surroundings

## The config

config-mistake = The config has a mistake
config-mistake-body =
    { $error }
    The last good config stays in force.
