"""A daemon that goes away, hangs or refuses is said on the screen and in `status`."""

import mocks
from bus import Bus
from shell import Shell


def test_a_daemon_that_goes_away_and_returns(bus: Bus, shell: Shell) -> None:
    battery, wifi, timedated = mocks.Battery(bus), mocks.Wifi(bus), mocks.Timedated(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery")
    # It ends whenever it is idle. Nor is a daemon that was never there a trouble.
    timedated.process.stop()
    battery.process.kill()
    shell.wait_for_troubles("UPower has stopped")
    wifi.set_point("Strength", "y", 40)
    shell.wait_for_icon("wifi", level=2)
    mocks.Battery(bus)
    shell.wait_for_troubles()


def test_a_daemon_that_hangs_at_the_start_or_later(bus: Bus, shell: Shell) -> None:
    wifi = mocks.Wifi(bus)
    wifi.process.freeze()
    shell.start(platform="linux")
    shell.wait_for_troubles("NetworkManager does not answer")
    wifi.process.thaw()
    shell.wait_for_troubles()

    shell.wait_for_tile("internet", "active")
    wifi.process.freeze()
    shell.attempt("tiles", "click", "internet")
    shell.wait_for_toast("NetworkManager does not answer")
    shell.wait_for_troubles("NetworkManager does not answer")
    wifi.process.thaw()
    shell.wait_for_troubles()


def test_a_daemon_that_refuses_to_be_read_is_asked_again(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus)
    battery.execute(battery.device, f"self.hidden = self.props.pop('{battery.name}.Device')")
    shell.start(platform="linux")
    shell.wait_for("notifications list", lambda it: it and "UPower refused" in it[0]["body"])
    battery.execute(battery.device, f"self.props['{battery.name}.Device'] = self.hidden")
    shell.wait_for_icon("battery", level=55)
    shell.wait_for_troubles()
