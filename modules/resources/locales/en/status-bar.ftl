## The status bar

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-date = { $weekday ->
        [1] Mon
        [2] Tue
        [3] Wed
        [4] Thu
        [5] Fri
        [6] Sat
       *[7] Sun
    }, { $month ->
        [1] Jan
        [2] Feb
        [3] Mar
        [4] Apr
        [5] May
        [6] Jun
        [7] Jul
        [8] Aug
        [9] Sep
        [10] Oct
        [11] Nov
       *[12] Dec
    } { $day }
status-airplane = Airplane mode
status-battery = Battery { $level } percent
status-battery-charging = Battery { $level } percent, charging
status-battery-percent = { $level }%
status-wifi = { $level ->
        [0] Wi-Fi very weak
        [1] Wi-Fi one bar
        [2] Wi-Fi two bars
        [3] Wi-Fi three bars
       *[4] Wi-Fi signal full
    }
status-no-internet = { $description }, no internet
