"""A bus and daemons that are absent, late, hung, restarted or wrong."""

import json
import time

import mocks
from bus import Bus
from process import Spawn, wait_for
from shell import Shell


def assert_healthy(shell: Shell) -> None:
    assert {(it["state"], it["restarts"]) for it in shell.json("status")} == {("running", 0)}


def test_a_bus_that_is_absent_then_late_then_restarted(absent_bus: Bus, shell: Shell) -> None:
    shell.start(platform="linux")
    assert shell.json("state", "status-bar")["icons"] == []
    assert shell.json("state", "status-bar")["clock"]
    specs = {it["spec"] for it in shell.json("tiles", "list")}
    assert "dnd" in specs
    assert not specs & {"internet", "bt", "airplane", "flashlight", "battery"}
    wait_for(lambda: "waiting for the system bus" in shell.run("status"))

    absent_bus.start()
    mocks.Battery(absent_bus, 40)
    shell.wait_for_icon("battery", level=40)
    assert "waiting for the system bus" not in shell.run("status")

    absent_bus.daemon.kill()
    shell.wait_for_no_icon("battery")
    wait_for(lambda: "the system bus has stopped" in shell.run("notifications", "list"))
    absent_bus.start()
    mocks.Battery(absent_bus, 30)
    shell.wait_for_icon("battery", level=30)
    assert_healthy(shell)


def test_a_hung_bus(bus: Bus, shell: Shell) -> None:
    mocks.Battery(bus)
    bus.daemon.freeze()
    shell.start(platform="linux")
    assert_healthy(shell)
    bus.daemon.thaw()
    shell.wait_for_icon("battery", level=55)


def test_a_hung_daemon_holds_up_only_itself(bus: Bus, shell: Shell) -> None:
    wifi, _ = mocks.Wifi(bus), mocks.Battery(bus)
    wifi.process.freeze()
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55)
    assert "NetworkManager: has not answered yet" in shell.run("dump", "linux")
    wifi.process.thaw()
    shell.wait_for_icon("wifi", ssid="Home")

    wifi.process.freeze()
    assert "NetworkManager does not answer" in shell.attempt("tiles", "click", "internet").stderr
    shell.wait_for_tile("internet", "active")
    wifi.process.thaw()
    shell.wait_for_tile("internet", "inactive")
    assert_healthy(shell)


def test_a_restarted_daemon_and_a_restarted_startable(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus, 70)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=70)
    battery.process.kill()
    shell.wait_for_no_icon("battery")
    battery = mocks.Battery(bus, 20)
    shell.wait_for_icon("battery", level=20)
    shell.run("restart", "linux")
    battery.set_device("Percentage", "d", 19)
    shell.wait_for_icon("battery", level=19)


def test_missing_and_wrongly_typed_properties(bus: Bus, shell: Shell) -> None:
    wifi, modem, battery = mocks.Wifi(bus), mocks.Modem(bus), mocks.Battery(bus)
    wifi.execute(wifi.manager, f"del self.props['{wifi.name}']['PrimaryConnection']")
    wifi.execute(wifi.device, f"del self.props['{wifi.name}.Device.Wireless']['ActiveAccessPoint']")
    shell.start(platform="linux")
    shell.wait_for_icon("wifi", ssid="Home", level=4, validated=True)

    wifi.set_point("Strength", "s", "strong")
    wifi.set_point("Ssid", "u", 7)
    shell.wait_for_icon("wifi", ssid="", level=0)
    modem.set_modem("SignalQuality", "as", 1, "high")
    shell.wait_for_icon("mobile", level=0, exclamation=False)
    for wrong in [("s", "half"), ("d", "nan")]:
        battery.set_device("Percentage", *wrong)
        shell.wait_for_no_icon("battery")
        battery.set_device("Percentage", "d", 1e9)
        shell.wait_for_icon("battery", level=100)

    signal = ("org.freedesktop.DBus.Properties", "PropertiesChanged", "u", 1, "u", 5)
    battery.ask(battery.device, "EmitSignal", "sssav", *signal)
    battery.set_device("Percentage", "d", -3)
    shell.wait_for_icon("battery", level=0)
    assert_healthy(shell)


def test_a_value_that_is_announced_but_not_sent_is_fetched(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55)
    interface = f"{battery.name}.Device"
    battery.execute(
        battery.device,
        f"self.props['{interface}']['Percentage'] = 12.0\n"
        "self.EmitSignal(dbus.PROPERTIES_IFACE, 'PropertiesChanged', 'sa{sv}as',"
        f" ['{interface}', {{}}, ['Percentage']])",
    )
    shell.wait_for_icon("battery", level=12)


def test_an_ssid_stays_text(bus: Bus, shell: Shell) -> None:
    wifi = mocks.Wifi(bus)
    ssid = b"\xff<b>{$x}</b>\x1b[2J\x00\n"
    wifi.set_point("Ssid", "ay", len(ssid), *ssid)
    shell.start(platform="linux")
    shell.wait_for_icon("wifi", ssid=ssid.decode(errors="replace"))
    for command in ("tiles list", "state status-bar", "dump linux", "dump wifi-table"):
        shown = shell.run(*command.split())
        assert "<b>{$x}</b>" in shown
        assert not {"\x1b", "\x00"} & set(shown)


def test_hardware_that_is_removed_in_use(bus: Bus, shell: Shell) -> None:
    wifi, modem = mocks.Wifi(bus), mocks.Modem(bus)
    battery, bluez = mocks.Battery(bus), mocks.Bluetooth(bus)
    shell.start(platform="linux")
    shell.wait_for("state status-bar", lambda it: len(it["icons"]) == 3)
    shell.wait_for_tile("bt", "active")

    modem.remove(modem.modem)
    battery.set_device("IsPresent", "b", False)
    wifi.remove(wifi.device)
    bluez.remove(bluez.adapter)
    shell.wait_for("state status-bar", lambda it: it["icons"] == [])
    for spec in ("internet", "bt", "airplane"):
        shell.wait_for_tile(spec, None)
    assert_healthy(shell)


def test_a_refused_toggle_leaves_the_true_state(bus: Bus, shell: Shell) -> None:
    wifi, bluez = mocks.Wifi(bus), mocks.Bluetooth(bus)
    bluez.refuse_changes(bluez.adapter, "org.bluez.Adapter1")
    shell.start(platform="linux")
    shell.wait_for_tile("bt", "active")
    shell.wait_for_tile("internet", "active")
    for spec, state in [("bt", "active"), ("airplane", "inactive")]:
        click = shell.attempt("tiles", "click", spec)
        assert click.returncode == 1
        assert "BlueZ refused: not for you" in click.stderr
        shell.wait_for_toast("BlueZ refused: not for you")
        shell.wait_for_tile(spec, state)
    assert wifi.radios() == [True, True], "airplane mode undoes its half"


def test_200_changes_a_second_are_coalesced(bus: Bus, shell: Shell, spawn: Spawn) -> None:
    battery = mocks.Battery(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55)
    watcher = spawn(shell.binary, "watch", "status-bar", env=shell.env)
    wait_for(watcher.output)

    began = time.monotonic()
    battery.execute(
        battery.device,
        "for step in range(401):\n"
        "    level = 100.0 if step == 400 else float(step % 97)\n"
        f"    self.Set('{battery.name}.Device', 'Percentage', level)\n"
        "    time.sleep(0.005)",
    )
    lines = wait_for(watcher.output, lambda it: '"level":100' in it and it[-1] == "\n").splitlines()
    assert json.loads(lines[-1])["icons"][0]["level"] == 100
    # At most ten a second, however long the flood took, plus the first line and a clock tick.
    assert 2 < len(lines) <= 10 * (time.monotonic() - began) + 3
