clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $time } { $half ->
        [0] AM
       *[1] PM
    }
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
status-ethernet = Ethernet connected
status-mobile = { $level ->
        [0] Mobile signal no bars
        [1] Mobile signal one bar
        [2] Mobile signal two bars
        [3] Mobile signal three bars
       *[4] Mobile signal four bars
    }
status-mobile-full = Mobile signal full
status-mobile-no-service = No service
status-mobile-emergency = Emergency calls only
status-mobile-carrier-change = Carrier network changing
status-mobile-type = { $description }, { $type }
status-mobile-roaming = { $description }, roaming
status-mobile-roaming-badge = R
status-bluetooth = Bluetooth connected
status-zen = Do Not Disturb
status-alarm = Alarm set
status-cast = Casting
status-hotspot = Hotspot
status-location = Location in use
status-mute = Microphone muted
status-speakerphone = Speakerphone
status-tty = Teletypewriter
status-volume = Ringer on vibrate
status-offline = Offline
clock-12-hour-setting = 12-hour clock
