# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $time } { $half ->
        [0] AM
       *[1] PM
    }
clock-date = { $weekday ->
        [1] lun.
        [2] mar.
        [3] mer.
        [4] jeu.
        [5] ven.
        [6] sam.
       *[7] dim.
    } { $day } { $month ->
        [1] janv.
        [2] févr.
        [3] mars
        [4] avr.
        [5] mai
        [6] juin
        [7] juil.
        [8] août
        [9] sept.
        [10] oct.
        [11] nov.
       *[12] déc.
    }

status-airplane = Mode avion
status-battery = Batterie à { $level } pour cent
status-battery-charging = Batterie à { $level } pour cent, en charge
status-battery-percent = { $level } %
status-wifi = { $level ->
        [0] Wi-Fi très faible
        [1] Wi-Fi une barre
        [2] Wi-Fi deux barres
        [3] Wi-Fi trois barres
       *[4] Wi-Fi signal maximal
    }
status-no-internet = { $description }, pas d’Internet
status-ethernet = Ethernet connecté
status-mobile = { $level ->
        [0] Signal mobile aucune barre
        [1] Signal mobile une barre
        [2] Signal mobile deux barres
        [3] Signal mobile trois barres
       *[4] Signal mobile quatre barres
    }
status-mobile-full = Signal mobile maximal
status-mobile-no-service = Aucun service
status-mobile-emergency = Urgences uniquement
status-mobile-carrier-change = Changement de réseau mobile
status-mobile-type = { $description }, { $type }
status-mobile-roaming = { $description }, itinérance
status-mobile-roaming-badge = R
status-bluetooth = Bluetooth connecté
status-zen = Ne pas déranger
status-alarm = Alarme réglée
status-cast = Diffusion
status-hotspot = Point d’accès
status-location = Position utilisée
status-mute = Micro coupé
status-speakerphone = Haut-parleur
status-tty = Téléscripteur
status-volume = Mode vibreur
status-offline = Hors ligne
clock-12-hour-setting = Format 12 heures
