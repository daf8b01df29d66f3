"""Each device and its tile, against python-dbusmock."""

from pathlib import Path

import pytest

import mocks
from bus import Bus
from process import wait_for
from shell import Shell

IN_SESSION = {"XDG_SESSION_ID": "c1"}


def wait_for_dump(shell: Shell, text: str) -> None:
    wait_for(lambda: shell.run("dump", "linux"), lambda dump: text in dump)


def test_wifi(bus: Bus, shell: Shell) -> None:
    wifi = mocks.Wifi(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("wifi", ssid="Home", level=4, validated=True)
    for strength, level in [(74, 3), (39, 2), (38, 1), (19, 0)]:
        wifi.set_point("Strength", "y", strength)
        shell.wait_for_icon("wifi", level=level)
    assert "|level|2" in shell.run("dump", "wifi-table")

    wifi.set_manager("Connectivity", "u", 3)
    shell.wait_for_icon("wifi", validated=False)
    shell.wait_for("tiles list", lambda tiles: "No internet" in [it["subtitle"] for it in tiles])

    shell.run("tiles", "click", "internet")
    assert wifi.radios() == [False, True]
    assert shell.icon("wifi") is None
    shell.run("tiles", "click", "internet")
    assert wifi.radios() == [True, True]


def test_modem(bus: Bus, shell: Shell) -> None:
    network, modem = mocks.Wifi(bus), mocks.Modem(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("mobile", level=3, exclamation=False, carrier="TheOperator", type=None)

    active = str(network.get(network.manager, network.name, "PrimaryConnection"))
    network.set(active, f"{network.name}.Connection.Active", "Type", "s", "gsm")
    modem.set_modem("State", "i", 11)
    shell.wait_for_icon("mobile", badge="LTE")
    modem.set_modem("AccessTechnologies", "u", 1 << 14 | 1 << 15)
    modem.set_modem("SignalQuality", "(ub)", 35, True)
    modem.set_registration(5)
    shell.wait_for_icon("mobile", level=2, badge="R 5G")

    modem.set_modem("State", "i", 7)
    shell.wait_for_icon("mobile", level=0, exclamation=True, reason="the SIM is out of service")
    modem.set_modem("Sim", "o", "/")
    shell.wait_for_no_icon("mobile")


def test_without_wifi_the_internet_tile_switches_mobile_data(bus: Bus, shell: Shell) -> None:
    network, _ = mocks.Wifi(bus), mocks.Modem(bus)
    network.remove(network.device)
    modem = network.ask(network.root, "AddEthernetDevice", "ssi", "wwan0", "wwan0", 100)
    device = f"{network.name}.Device"
    network.set(modem, device, "DeviceType", "u", 8)
    network.set(modem, device, "Autoconnect", "b", True)
    disconnect = f"self.Set('{device}', 'State', dbus.UInt32(30))"
    network.ask(modem, "AddMethod", "sssss", device, "Disconnect", "", "", disconnect)
    shell.start(platform="linux")
    shell.wait_for_tile("internet", "active")
    wait_for_dump(shell, "NetworkManager: running")

    shell.run("tiles", "click", "internet")
    assert [network.get(modem, device, it) for it in ("Autoconnect", "State")] == [False, 30]
    shell.wait_for_icon("mobile", exclamation=True, reason="mobile data is off")
    shell.run("tiles", "click", "internet")
    assert network.get(modem, device, "Autoconnect") is True


def test_battery(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55, plugged=False)
    battery.set_device("Percentage", "d", 8.6)
    battery.set_device("State", "u", 1)
    shell.wait_for_icon("battery", level=9, plugged=True)


@pytest.mark.parametrize("daemon", [mocks.Profiles, mocks.OldProfiles])
def test_battery_saver(bus: Bus, shell: Shell, daemon: type[mocks.Mock]) -> None:
    profiles = daemon(bus)
    shell.start(platform="linux")
    shell.wait_for_tile("battery", "inactive")
    shell.run("tiles", "click", "battery")
    assert profiles.get(profiles.root, profiles.name, "ActiveProfile") == "power-saver"
    profiles.set(profiles.root, profiles.name, "ActiveProfile", "s", "performance")
    shell.wait_for_tile("battery", "inactive")


def test_bluetooth(bus: Bus, shell: Shell) -> None:
    bluez = mocks.Bluetooth(bus)
    shell.start(platform="linux")
    shell.wait_for_tile("bt", "active")
    assert shell.icon("bluetooth") is None
    bluez.set(bluez.headset, "org.bluez.Device1", "Connected", "b", True)
    shell.wait_for_icon("bluetooth")
    shell.wait_for("tiles list", lambda tiles: "Buds" in [it["subtitle"] for it in tiles])
    shell.run("tiles", "click", "bt")
    assert bluez.is_powered() is False
    assert shell.icon("bluetooth") is None


def test_airplane_mode_restores_what_was_on_even_after_a_restart(bus: Bus, shell: Shell) -> None:
    wifi, bluez = mocks.Wifi(bus), mocks.Bluetooth(bus)
    wifi.set_manager("WirelessEnabled", "b", False)
    shell.start(platform="linux")
    shell.wait_for_tile("internet", "inactive")
    shell.wait_for_tile("bt", "active")
    shell.run("tiles", "click", "airplane")
    assert [*wifi.radios(), bluez.is_powered()] == [False, False, False]
    assert shell.icon("airplane")

    shell.stop()
    shell.start(platform="linux")
    shell.wait_for_tile("internet", "inactive")
    shell.wait_for_tile("bt", "inactive")
    shell.wait_for_tile("airplane", "active")
    shell.run("tiles", "click", "airplane")
    assert [*wifi.radios(), bluez.is_powered()] == [False, True, True]

    shell.run("tiles", "click", "airplane")
    wifi.set_manager("WwanEnabled", "b", True)
    shell.wait_for_no_icon("airplane")


def add_light(sysfs: Path, name: str) -> Path:
    folder = sysfs / "class" / name
    folder.mkdir(parents=True)
    (folder / "max_brightness").write_text("255\n")
    (folder / "brightness").write_text("0\n")
    return folder / "brightness"


def test_lights_in_sysfs(absent_bus: Bus, shell: Shell, folder: Path) -> None:
    torch, panel = add_light(folder, "leds/white:flash"), add_light(folder, "backlight/panel")
    shell.start(platform="linux", config=f"[linux]\nsysfs = '{folder}'")
    shell.wait_for_tile("flashlight", "inactive")
    shell.run("tiles", "click", "flashlight")
    assert torch.read_text() == "255"
    shell.wait_for_tile("flashlight", "active")
    torch.write_text("0\n")
    shell.wait_for_tile("flashlight", "inactive")
    panel.write_text("129\n")
    wait_for_dump(shell, "backlight: 50")


def test_in_a_session_logind_sets_the_lights(bus: Bus, shell: Shell, folder: Path) -> None:
    logind, torch = mocks.Logind(bus), add_light(folder, "leds/lamp")
    write = (
        f"open(f'{folder}/class/{{args[0]}}/{{args[1]}}/brightness', 'w').write('%d ' % args[2])"
    )
    method = (f"{logind.name}.Session", "SetBrightness", "ssu", "", write)
    logind.ask(logind.session, "AddMethod", "sssss", *method)
    config = f"[linux]\nsysfs = '{folder}'\ntorch = 'lamp'"
    shell.start(platform="linux", config=config, env=IN_SESSION)
    wait_for_dump(shell, "lock_requests: 0")
    shell.run("tiles", "click", "flashlight")
    assert torch.read_text() == "255 ", "the space shows that logind wrote it"


def test_logind_asks_for_the_lock_and_waits_before_sleep(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    other = logind.ask(logind.root, "AddSession", "ssusb", "c2", "seat0", 1001, "other", False)
    shell.start(platform="linux", env=IN_SESSION)
    wait_for_dump(shell, "lock_requests: 0")
    assert [(it[0], it[3]) for it in logind.inhibitors()] == [("sleep", "delay")]

    for session in (other, logind.session):
        bus.call(logind.name, session, f"{logind.name}.Session", "Lock")
    logind.prepare_for_sleep(True)
    wait_for(logind.inhibitors, lambda it: it == [])
    assert "lock_requests: 2" in shell.run("dump", "linux")
    logind.prepare_for_sleep(False)
    wait_for(logind.inhibitors)

    logind.process.kill()
    wait_for_dump(shell, "session: absent")
    wait_for(mocks.Logind(bus).inhibitors)
    wait_for_dump(shell, "lock_requests: 2")


def test_a_launched_program_does_not_inherit_the_services_variables(
    absent_bus: Bus, shell: Shell, folder: Path
) -> None:
    seen = folder / "seen"
    config = f"tiles.settings.dnd = ['sh', '-c', 'echo $KEPT $MALLOC_ARENA_MAX > {seen}']"
    shell.start(platform="linux", config=config, env={"KEPT": "kept", "MALLOC_ARENA_MAX": "1"})
    shell.run("tiles", "long-click", "dnd")
    assert wait_for(lambda: seen.exists() and seen.read_text()) == "kept\n"


def test_proximity(bus: Bus, shell: Shell) -> None:
    sensors = mocks.Sensors(bus)
    claim = f"self.Set('{sensors.name}', 'ProximityNear', True)"
    sensors.ask(sensors.root, "AddMethod", "sssss", sensors.name, "ClaimProximity", "", "", claim)
    sensors.set(sensors.root, sensors.name, "HasProximity", "b", True)
    sensors.set(sensors.root, sensors.name, "ProximityNear", "b", False)
    shell.start(platform="linux")
    wait_for_dump(shell, "proximity: true")


def test_the_clock_is_right_after_a_new_zone_and_a_resume(bus: Bus, shell: Shell) -> None:
    # The faked clock stands at a whole minute, so the next tick is a minute away.
    now = shell.folder / "now"
    now.write_text("2026-03-14 09:30:00")
    faked = {
        "LD_PRELOAD": str(next(Path("/usr/lib").glob("*/faketime/libfaketimeMT.so.1"))),
        "FAKETIME_TIMESTAMP_FILE": str(now),
        "FAKETIME_NO_CACHE": "1",
        "FAKETIME_DONT_FAKE_MONOTONIC": "1",
        "TZ": "UTC",
    }
    logind = mocks.Logind(bus)
    shell.start(platform="linux", env=faked | IN_SESSION)
    wait_for_dump(shell, "lock_requests: 0")
    assert shell.json("state", "status-bar")["clock"] == "09:30"

    timedated = mocks.Timedated(bus)
    timedated.set(timedated.root, timedated.name, "Timezone", "s", "Asia/Tokyo")
    shell.wait_for("state status-bar", lambda it: it["clock"] == "18:30")
    timedated.process.stop()
    wait_for_dump(shell, "timedate1: not running")

    (shell.folder / "later").write_text("2026-03-14 11:45:00")
    (shell.folder / "later").rename(now)
    logind.prepare_for_sleep(False)
    shell.wait_for("state status-bar", lambda it: it["clock"] == "20:45")
