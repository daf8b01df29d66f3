"""What a new owner does, by touch alone. It ends with the power off, so no other test follows."""

from guest import Guest
from process import wait_for
from qemu import LONGEST_STEP

PEER = "org.bluez /org/bluez/hci1 org.bluez.Adapter1"
PROFILES = "nmcli --get-values NAME,TYPE connection show"


def open_from_the_shade(guest: Guest, label: str) -> None:
    guest.tap("Home")
    for _ in range(2):
        guest.user("sleep 2")
        guest.machine.swipe((200, 10), (200, 600))
    guest.tap(label)


def test_wifi(guest: Guest) -> None:
    open_from_the_shade(guest, "More of Internet")
    guest.tap("Forget Home")
    guest.tap("Forget")
    guest.wait_for("sysui wifi list --json", '"Home"[^}]*"known":false')
    assert "wireless" not in guest.root(PROFILES)

    guest.tap("Home")
    guest.type("wrongpass")
    guest.wait_for("sysui state dialog", "Wrong passphrase")
    guest.machine.screenshot("wrong-passphrase")
    assert "wireless" not in guest.root(PROFILES)
    guest.type("password")
    guest.wait_for("sysui wifi list --json", '"Home"[^}]*"known":true,"connected":true')
    guest.wait_for("sysui dump linux", "saved networks: 1")
    guest.root(
        "until grep -q psk=password /etc/NetworkManager/system-connections/*; do sleep 1; done"
    )
    guest.machine.screenshot("wifi")
    assert "wrongpass" not in guest.root("journalctl --no-pager") + guest.user("sysui dump buffers")
    guest.user("sysui statusbar collapse")


def test_a_wrong_passphrase_returns_to_the_network_that_worked(guest: Guest) -> None:
    before = guest.root("nmcli --get-values UUID connection show --active")
    refusal = guest.user("echo wrongpass | sysui wifi connect --hidden Home 2>&1 || true")
    assert "wrong passphrase" in refusal
    guest.wait_for("sysui wifi list", "Home.*connected")
    assert guest.root("nmcli --get-values UUID connection show --active") == before
    assert guest.root(PROFILES).count("wireless") == 1


def test_wpa3(guest: Guest) -> None:
    guest.user("sysui wifi forget Home")
    guest.root("sed -i 's/WPA-PSK/SAE\\nieee80211w=2/' /etc/hostapd/test.conf")
    guest.root("systemctl restart test-hostapd")
    guest.wait_for("nmcli --get-values SECURITY device wifi list --rescan yes", "^WPA3")
    refusal = guest.user("echo wrongpass | sysui wifi connect Home 2>&1 || true")
    assert "wrong passphrase" in refusal
    assert "wireless" not in guest.root(PROFILES)
    guest.wait_for("nmcli --get-values SECURITY device wifi list --rescan yes", "^WPA3")
    guest.user("echo password | sysui wifi connect Home")
    assert "key-mgmt=sae" in guest.root("cat /etc/NetworkManager/system-connections/*")


def test_bluetooth(guest: Guest) -> None:
    guest.root(
        f"busctl set-property {PEER} Alias s Peer; busctl set-property {PEER} Discoverable b true"
    )
    open_from_the_shade(guest, "More of Bluetooth")
    guest.tap("Peer")
    guest.wait_for("sysui state dialog", "shows [0-9]{6}")
    assert "paired" not in guest.user("sleep 1; sysui bluetooth list")
    guest.machine.screenshot("pairing")
    guest.tap("Pair")
    guest.wait_for("sysui bluetooth list", "Peer +paired")
    guest.tap("Forget Peer")
    guest.tap("Forget")
    guest.wait_for("sysui bluetooth list | grep -c paired", "^0")
    guest.user("sysui statusbar collapse")


def test_the_time_zone_and_a_pin(guest: Guest) -> None:
    open_from_the_shade(guest, "Settings")
    for label in ("Time zone", "Europe", "Berlin"):
        guest.tap(label)
    guest.wait_for("timedatectl", "Europe/Berlin")
    guest.tap("Set a PIN")
    for _ in range(2):
        guest.type("2580")
    guest.wait_for("sysui state keyguard --json", '"secure":true')


def test_the_screen_goes_off_and_the_power_key_wakes_it(guest: Guest) -> None:
    guest.tap("Screen timeout")
    guest.tap("15 seconds")
    guest.wait_for("cat /sys/class/drm/card0-*/dpms", "Off")
    guest.wait_for_lock(True)
    guest.user("sysui settings put screen_off_timeout 0")
    guest.machine.press("power")
    guest.wait_for("cat /sys/class/drm/card0-*/dpms", "On")
    guest.user("sleep 1")
    guest.machine.screenshot("awake")
    guest.machine.swipe((200, 800), (200, 300))
    guest.type("2580")
    guest.wait_for_lock(False)

    guest.machine.press("power")
    guest.wait_for("cat /sys/class/drm/card0-*/dpms", "Off")
    guest.machine.tap(200, 400)
    guest.wait_for("cat /sys/class/drm/card0-*/dpms", "On")
    guest.user("echo 2580 | sysui keyguard unlock")


def test_a_screenshot_and_power_off(device: Guest) -> None:
    for choice in ("Screenshot", "Power off"):
        open_from_the_shade(device, "Power menu")
        device.machine.screenshot("power-menu")
        device.tap(choice)
        if choice == "Screenshot":
            device.wait_for("head -c 4 Pictures/Screenshots/*", "PNG")
    wait_for(lambda: not device.machine.process.is_running(), timeout=LONGEST_STEP)
