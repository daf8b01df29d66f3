power-lock = Lock
power-menu = Power menu
power-off = Power off
power-restart = Restart
power-screenshot = Screenshot
power-screenshot-saved = Screenshot saved
