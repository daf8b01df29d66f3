# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $time } { $half ->
        [0] a. m.
       *[1] p. m.
    }
clock-date = { $weekday ->
        [1] lun
        [2] mar
        [3] mié
        [4] jue
        [5] vie
        [6] sáb
       *[7] dom
    }, { $day } { $month ->
        [1] ene
        [2] feb
        [3] mar
        [4] abr
        [5] may
        [6] jun
        [7] jul
        [8] ago
        [9] sept
        [10] oct
        [11] nov
       *[12] dic
    }

status-airplane = Modo avión
status-battery = Batería al { $level } por ciento
status-battery-charging = Batería al { $level } por ciento, cargando
status-battery-percent = { $level } %
status-wifi = { $level ->
        [0] Wi-Fi muy débil
        [1] Wi-Fi una barra
        [2] Wi-Fi dos barras
        [3] Wi-Fi tres barras
       *[4] Wi-Fi señal máxima
    }
status-no-internet = { $description }, sin Internet
status-ethernet = Ethernet conectado
status-mobile = { $level ->
        [0] Señal móvil sin barras
        [1] Señal móvil una barra
        [2] Señal móvil dos barras
        [3] Señal móvil tres barras
       *[4] Señal móvil cuatro barras
    }
status-mobile-full = Señal móvil máxima
status-mobile-no-service = Sin servicio
status-mobile-emergency = Solo emergencias
status-mobile-carrier-change = Cambiando de red móvil
status-mobile-type = { $description }, { $type }
status-mobile-roaming = { $description }, roaming
status-mobile-roaming-badge = R
status-bluetooth = Bluetooth conectado
status-zen = No molestar
status-alarm = Alarma puesta
status-cast = Transmitiendo
status-hotspot = Punto de acceso
status-location = Ubicación en uso
status-mute = Micrófono silenciado
status-speakerphone = Altavoz
status-tty = Teletipo
status-volume = Timbre en vibración
status-offline = Sin conexión
clock-12-hour-setting = Reloj de 12 horas
