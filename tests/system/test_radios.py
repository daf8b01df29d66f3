"""Wi-Fi, modems, Bluetooth and airplane mode, against python-dbusmock."""

from pathlib import Path

import mocks
from bus import Bus
from process import wait_for
from shell import Shell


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

    modem.set_modem("AccessTechnologies", "u", 0xFFFFFFFF)
    shell.wait_for_icon("mobile", type=None)
    modem.set_registration(11)
    shell.wait_for_icon("mobile", level=0)
    modem.set_registration(1)
    shell.wait_for_icon("mobile", level=2)

    modem.set_modem("State", "i", 7)
    shell.wait_for_icon("mobile", level=0, exclamation=True, reason="the SIM is out of service")
    modem.set_modem("Sim", "o", "/")
    shell.wait_for_no_icon("mobile")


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


def test_bluetooth_stays_off_after_a_reboot_in_airplane_mode(bus: Bus, shell: Shell) -> None:
    def reboot(bluez: mocks.Bluetooth) -> mocks.Bluetooth:
        shell.stop()
        bluez.process.stop()
        powered_up = mocks.Bluetooth(bus)
        shell.start(platform="linux")
        return powered_up

    bluez = mocks.Bluetooth(bus)
    shell.start(platform="linux")
    shell.wait_for_tile("bt", "active")
    shell.run("tiles", "click", "airplane")
    bluez = reboot(bluez)
    wait_for(lambda: bluez.is_powered() is False)
    dongle = bluez.add_adapter("hci1")
    wait_for(lambda: bluez.is_powered(dongle) is False)

    # Headphones on a flight are the user's choice, and that lasts too.
    shell.wait_for_tile("bt", "inactive")
    shell.run("tiles", "click", "bt")
    bluez = reboot(bluez)
    shell.wait_for_tile("airplane", "active")
    shell.wait_for_tile("bt", "active")
    assert bluez.is_powered() is True


def test_one_adapters_refusal_does_not_stop_the_other(bus: Bus, shell: Shell) -> None:
    bluez = mocks.Bluetooth(bus)
    second = bluez.add_adapter("hci1")
    bluez.refuse_changes(bluez.adapter, "org.bluez.Adapter1")
    shell.start(platform="linux")
    shell.wait_for_tile("bt", "active")
    assert "not for you" in shell.attempt("tiles", "click", "bt").stderr
    assert [bluez.is_powered(), bluez.is_powered(second)] == [True, False]


def test_a_hard_block_is_explained(bus: Bus, shell: Shell, folder: Path) -> None:
    switch = folder / "class/rfkill/rfkill0"
    switch.mkdir(parents=True)
    for name, value in dict(type="bluetooth", name="hci0", index=0, soft=0, hard=1).items():
        (switch / name).write_text(f"{value}\n")
    bluez = mocks.Bluetooth(bus)
    bluez.set(bluez.adapter, "org.bluez.Adapter1", "Powered", "b", False)
    bluez.refuse_changes(bluez.adapter, "org.bluez.Adapter1")
    shell.start(platform="linux", config=f"[linux]\nsysfs = '{folder}'")
    shell.wait_for_tile("bt", "inactive")
    shell.attempt("tiles", "click", "bt")
    shell.wait_for_toast("a hardware switch keeps Bluetooth off")


def data_switch(network: mocks.Wifi, modem: str) -> list[object]:
    return [network.get(modem, f"{network.name}.Device", it) for it in ("Autoconnect", "State")]


def without_wifi(bus: Bus) -> mocks.Wifi:
    """Then the Internet tile switches mobile data."""
    network = mocks.Wifi(bus)
    network.remove(network.device)
    return network


def test_mobile_data_stays_off_over_a_reboot_and_then_reconnects(bus: Bus, shell: Shell) -> None:
    network, _ = without_wifi(bus), mocks.Modem(bus)
    modem = network.add_modem("wwan0")
    shell.start(platform="linux")
    shell.wait_for_tile("internet", "active")
    shell.wait_for_dump("NetworkManager: running")
    shell.run("tiles", "click", "internet")
    assert data_switch(network, modem) == [False, 30]
    shell.wait_for_icon("mobile", exclamation=True, reason="mobile data is off")

    shell.stop()
    network.process.stop()
    network = without_wifi(bus)
    shell.start(platform="linux")
    modem = network.add_modem("wwan0")
    wait_for(lambda: data_switch(network, modem) == [False, 30])
    shell.wait_for_icon("mobile", reason="mobile data is off")
    shell.run("tiles", "click", "internet")
    assert data_switch(network, modem) == [True, 100]


def test_data_that_is_turned_on_while_it_hangs_up_reconnects(bus: Bus, shell: Shell) -> None:
    network, _ = without_wifi(bus), mocks.Modem(bus)
    modem, device = network.add_modem("wwan0"), f"{network.name}.Device"
    network.set(modem, device, "Autoconnect", "b", False)
    network.set(modem, device, "State", "u", 110)
    shell.start(platform="linux")
    shell.wait_for_icon("mobile", reason="mobile data is off")
    click = bus.spawn(shell.binary, "tiles", "click", "internet", env=shell.env)
    wait_for(lambda: data_switch(network, modem) == [True, 110])
    network.set(modem, device, "State", "u", 30)
    assert click.child.wait() == 0
    assert data_switch(network, modem) == [True, 100]


def test_one_modems_refusal_does_not_stop_the_other(bus: Bus, shell: Shell) -> None:
    network, _ = without_wifi(bus), mocks.Modem(bus)
    first, second = network.add_modem("wwan0"), network.add_modem("wwan1")
    network.refuse_changes(first, f"{network.name}.Device")
    shell.start(platform="linux")
    shell.wait_for_tile("internet", "active")
    shell.wait_for_dump("NetworkManager: running")
    assert "not for you" in shell.attempt("tiles", "click", "internet").stderr
    assert data_switch(network, second) == [False, 30]


def test_under_a_tunnel_only_a_link_that_leads_out_is_a_cable(bus: Bus, shell: Shell) -> None:
    network = mocks.Wifi(bus)
    network.add_connection("docker0", "bridge")
    network.set_manager("PrimaryConnection", "o", network.add_connection("wg0", "wireguard"))
    shell.start(platform="linux")
    shell.wait_for_icon("wifi", ssid="Home", validated=True)
    assert shell.icon("ethernet") is None
    network.add_connection("br0", "bridge", gateway="192.0.2.1")
    shell.wait_for_icon("ethernet")
