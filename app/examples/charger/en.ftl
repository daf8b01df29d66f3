charger-offline = No connection. Please wait.
charger-online = Connected
charger-code = Voucher code
charger-wrong-code = That voucher is not valid
charger-energy = { NUMBER($kwh, minimumFractionDigits: 1) } kWh
charger-stop = Stop charging
