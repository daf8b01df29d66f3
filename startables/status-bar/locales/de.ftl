# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $time } { $half ->
        [0] AM
       *[1] PM
    }
clock-date = { $weekday ->
        [1] Mo.
        [2] Di.
        [3] Mi.
        [4] Do.
        [5] Fr.
        [6] Sa.
       *[7] So.
    }, { $day }. { $month ->
        [1] Jan.
        [2] Feb.
        [3] März
        [4] Apr.
        [5] Mai
        [6] Juni
        [7] Juli
        [8] Aug.
        [9] Sept.
        [10] Okt.
        [11] Nov.
       *[12] Dez.
    }

status-airplane = Flugmodus
status-battery = Akku { $level } Prozent
status-battery-charging = Akku { $level } Prozent, lädt
status-battery-percent = { $level } %
status-wifi = { $level ->
        [0] WLAN sehr schwach
        [1] WLAN ein Balken
        [2] WLAN zwei Balken
        [3] WLAN drei Balken
       *[4] WLAN volles Signal
    }
status-no-internet = { $description }, kein Internet
status-ethernet = Ethernet verbunden
status-mobile = { $level ->
        [0] Mobilfunk kein Balken
        [1] Mobilfunk ein Balken
        [2] Mobilfunk zwei Balken
        [3] Mobilfunk drei Balken
       *[4] Mobilfunk vier Balken
    }
status-mobile-full = Mobilfunk volles Signal
status-mobile-no-service = Kein Netz
status-mobile-emergency = Nur Notrufe
status-mobile-carrier-change = Mobilfunknetz wechselt
status-mobile-type = { $description }, { $type }
status-mobile-roaming = { $description }, Roaming
status-mobile-roaming-badge = R
status-bluetooth = Bluetooth verbunden
status-zen = Nicht stören
status-alarm = Wecker gestellt
status-cast = Übertragung
status-hotspot = Hotspot
status-location = Standort wird genutzt
status-mute = Mikrofon stumm
status-speakerphone = Lautsprecher
status-tty = Schreibtelefon
status-volume = Klingelton auf Vibration
status-offline = Offline
clock-12-hour-setting = 12-Stunden-Format
