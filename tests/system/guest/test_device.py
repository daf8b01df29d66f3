"""The package on a real kernel with real daemons.

The tests share one guest, because it takes a minute to set up. Each leaves it as it found it.
"""

import json
import time
from collections.abc import Iterator

import pytest

from guest import Guest
from process import wait_for
from qemu import LONGEST_STEP, WIDTH

ADAPTER = "org.bluez /org/bluez/hci0 org.bluez.Adapter1"
POWERED = f"busctl get-property {ADAPTER} Powered"
SINK_VOLUME = "pactl get-sink-volume @DEFAULT_SINK@"
PIN = "1234"


@pytest.fixture
def with_pin(guest: Guest) -> Iterator[Guest]:
    guest.user(f"echo {PIN} | sysui keyguard set-pin")
    yield guest
    guest.user(f"echo {PIN} | sysui keyguard unlock; echo {PIN} | sysui keyguard clear-pin")


def swipe_up(guest: Guest) -> None:
    guest.user("sleep 1")
    guest.machine.swipe((200, 800), (200, 300))


def test_the_bar_shows_wifi_and_the_battery_and_nothing_is_wrong(guest: Guest) -> None:
    guest.wait_for_bar('"validated":true,"ssid":"Home.*Battery 80')
    guest.wait_for("sysui status", "linux +running[^:;]*\n")
    assert "not working" not in guest.user("sleep 4; sysui notifications list")
    startables = json.loads(guest.user("sysui status --json"))
    assert "note" not in next(it for it in startables if it["name"] == "linux")


def test_apps_by_touch(guest: Guest) -> None:
    # The guest has no GPU.
    guest.user("mkdir -p .config/mpv; echo vo=wlshm > .config/mpv/mpv.conf")
    guest.tap("Foot")
    guest.wait_for("sysui recents list", "active +foot")
    guest.tap("Home")
    guest.tap("mpv Media Player")
    guest.wait_for("sysui recents list", "active +mpv")
    guest.user("sleep 3")
    guest.machine.screenshot("mpv")
    for _ in range(2):
        guest.machine.tap(200, 200)
    guest.wait_for("sysui state windows --json", "top-edge")
    guest.user("sleep 1")
    guest.machine.screenshot("mpv-fullscreen")
    guest.machine.swipe((200, 4), (200, 150))
    guest.wait_for("sysui state windows --json", "navigation-bar")
    guest.machine.screenshot("mpv-with-bars")
    guest.user("sysui recents close 1; sysui recents close 2 || true")
    guest.wait_for("sysui recents list --json", r"^\[\]")


def test_the_portal_has_the_dark_theme(guest: Guest) -> None:
    portal = "org.freedesktop.portal.Desktop /org/freedesktop/portal/desktop"
    read = "org.freedesktop.portal.Settings ReadOne ss org.freedesktop.appearance color-scheme"
    guest.wait_for(f"busctl --user call {portal} {read}", "v u 1")


def test_the_wifi_tile(guest: Guest) -> None:
    guest.user("sysui tiles click internet")
    guest.wait_for("nmcli radio wifi", "disabled")
    guest.user("sysui tiles click internet")
    guest.wait_for_bar("Home")


def test_the_bluetooth_tile(guest: Guest) -> None:
    for powered in ("false", "true"):
        guest.user("sysui tiles click bt")
        guest.wait_for(POWERED, powered)


def test_airplane_mode_outlasts_a_restart_of_bluez(guest: Guest) -> None:
    guest.user("sysui tiles click airplane")
    guest.wait_for("nmcli radio wifi", "disabled")
    guest.wait_for(POWERED, "false")
    assert "Soft blocked: no" not in guest.root("rfkill list bluetooth")
    guest.root("systemctl restart bluetooth; sleep 3")
    guest.wait_for(POWERED, "false")
    guest.wait_for("sysui tiles list", "bt +inactive")
    guest.user("sysui tiles click airplane")
    guest.wait_for(POWERED, "true")
    guest.wait_for_bar("Home")


def test_airplane_mode_leaves_bluetooth_off_as_it_was_and_unblocked(guest: Guest) -> None:
    guest.user("for tile in bt airplane airplane; do sysui tiles click $tile; done; sleep 4")
    assert "Soft blocked: yes" not in guest.root("rfkill list bluetooth")
    assert guest.user(POWERED) == "b false"
    guest.user("sysui tiles click bt")
    guest.wait_for_bar("Home")


def test_the_battery_saver_tile(guest: Guest) -> None:
    for profile in ("power-saver", "balanced"):
        guest.user("sysui tiles click battery")
        daemon = "net.hadess.PowerProfiles /net/hadess/PowerProfiles net.hadess.PowerProfiles"
        guest.wait_for(f"busctl get-property {daemon} ActiveProfile", profile)


def test_a_connected_bluetooth_device_has_an_icon(guest: Guest) -> None:
    peer = ADAPTER.replace("hci0", "hci1")
    guest.root(f"busctl set-property {peer} Discoverable b true")
    address = guest.root(f"busctl get-property {peer} Address").split('"')[1]
    guest.root(f"systemd-run --unit test-peer l2ping -i hci0 {address}")
    guest.wait_for_bar("bluetooth")
    guest.root("systemctl stop test-peer")


def test_the_bluetooth_tile_lifts_a_soft_block(guest: Guest) -> None:
    guest.root("rfkill block bluetooth")
    guest.wait_for("sysui tiles list", "bt +inactive")
    guest.user("sysui tiles click bt")
    guest.wait_for(POWERED, "true")


def test_a_low_battery_and_then_a_charger(guest: Guest) -> None:
    guest.root("surroundings battery 10")
    guest.wait_for_notice("Battery low")
    guest.root("surroundings battery 55 plugged")
    guest.wait_for_bar("55 percent, charging")
    guest.root("surroundings battery 80")


def test_a_captive_portal(guest: Guest) -> None:
    for portal, verdict in [("on", "portal"), ("off", "validated")]:
        guest.root(f"surroundings portal {portal}; nmcli networking connectivity check")
        guest.wait_for("sysui network status", verdict)


def test_touches_open_the_shade_and_set_the_brightness(guest: Guest) -> None:
    guest.machine.swipe((200, 10), (200, 600))
    guest.wait_for("sysui state overlay", "shade")
    guest.user("sysui statusbar expand-settings; sleep 1")
    guest.machine.swipe((380, 120), (200, 120))
    guest.wait_for("cat /sys/class/backlight/acpi_video0/actual_brightness", "^[45].$")
    guest.machine.screenshot("quick-settings")
    guest.user("sysui statusbar collapse")


def test_the_volume_and_its_key(guest: Guest) -> None:
    guest.user("sysui volume set 25")
    guest.wait_for(SINK_VOLUME, " 25%")
    guest.user("pactl set-sink-volume @DEFAULT_SINK@ 60%")
    guest.wait_for("sysui volume get", "60")
    guest.machine.press("volumeup")
    guest.wait_for(SINK_VOLUME, " 65%")


def test_the_volume_returns_after_pipewire_restarts(guest: Guest) -> None:
    guest.user("systemctl --user restart pipewire pipewire-pulse wireplumber")
    guest.wait_for("sysui volume set 30", "^30")


def test_a_stick_is_ejected_and_another_torn_out(guest: Guest) -> None:
    def plug_in_and_mount() -> None:
        guest.machine.plug_stick()
        guest.wait_for_notice("inserted")
        guest.user("udisksctl mount -b /dev/sd?")

    plug_in_and_mount()
    notice = guest.user("sysui notifications list | awk '/inserted/ { print $1 }'")
    guest.user(f"sysui notifications invoke {notice} eject")
    guest.wait_for_notice("safe to remove")
    assert "vfat" not in guest.root("cat /proc/mounts")
    guest.machine.pull_stick()
    guest.user("sleep 2")

    plug_in_and_mount()
    guest.machine.pull_stick()
    guest.wait_for_notice("unsafely")


def test_the_clock_follows_a_step_and_a_new_zone(guest: Guest) -> None:
    guest.root("date -s '2030-03-04 05:06'")
    guest.wait_for_bar("5:06.*Mar 4")
    guest.root("timedatectl set-timezone Asia/Tokyo")
    guest.wait_for_bar("14:0")


def test_a_refusal_by_polkit_is_shown(guest: Guest) -> None:
    rule = "/etc/polkit-1/rules.d/00-test.rules"
    deny = 'polkit.addRule(function(action) { if (/wifi$/.test(action.id)) return "no"; });'
    guest.root(f"echo '{deny}' > {rule}; sleep 3")
    try:
        guest.wait_for("sysui tiles click internet; sysui state toast", "reason.*refused")
        guest.machine.screenshot("refusal")
        guest.wait_for("nmcli radio wifi", "enabled")
    finally:
        guest.root(f"rm {rule}")


def test_a_daemon_that_stops_is_reported_until_it_returns(guest: Guest) -> None:
    guest.root("systemctl stop upower")
    guest.wait_for("sysui status", "UPower has stopped")
    guest.wait_for_notice("not working")
    guest.user("sysui statusbar expand-notifications; sleep 1")
    guest.machine.screenshot("trouble")
    guest.user("sysui statusbar collapse")
    guest.root("systemctl start upower")
    guest.wait_for_bar("Battery 80")
    assert "UPower" not in guest.user("sysui status; sysui notifications list")


def test_loginctl_locks_and_a_swipe_unlocks(guest: Guest) -> None:
    guest.user("loginctl lock-session")
    guest.wait_for_lock(True)
    guest.wait_for("loginctl show-session self -p LockedHint", "yes")
    swipe_up(guest)
    guest.wait_for_lock(False)


def test_the_first_frame_after_waking_is_the_lock_screen(with_pin: Guest) -> None:
    """It is the only test that sleeps, because the guest wakes from a second sleep by itself."""
    guest, machine = with_pin, with_pin.machine
    app, shell = bytes.fromhex("ff00ff") * 3, bytes.fromhex("0e1217") * 3
    guest.user("swaymsg exec -- foot --override=colors.background=ff00ff sleep infinity")
    wait_for(lambda: app in machine.frame(), timeout=LONGEST_STEP)
    timer = "--on-active=2 --timer-property=AccuracySec=10ms"
    guest.user(f"systemd-run --user {timer} systemctl suspend")
    machine.wake()
    frames = [machine.frame()]
    end = time.monotonic() + 20
    while time.monotonic() < end:
        if (frame := machine.frame()) != frames[-1]:
            frames.append(frame)
    guest.wait_for_lock(True)
    assert not any(app in frame for frame in frames)
    # Before it come only the firmware's and the kernel's blank screens. The clock above may tick.
    first = next(frame for frame in frames if shell in frame)
    lower_part = slice(-WIDTH * 3 * 120, None)
    assert first[lower_part] == machine.frame()[lower_part]
    assert len(set(first[lower_part])) > 20, "it has the words 'Swipe up to unlock'"
    guest.wait_for("systemd-inhibit --list", "sysui +sleep")
    guest.wait_for_bar("Home.*Battery 80")

    guest.user("systemctl --user kill --kill-whom=main --signal=KILL sysui")
    assert app not in machine.frame()
    guest.user("sleep 1")
    guest.wait_for_shell()
    assert app not in machine.frame()
    swipe_up(guest)
    guest.wait_for("sysui ui tree", "Erase")
    nodes = json.loads(guest.user("sysui --json ui tree"))["nodes"]
    for label in [*"1234", "Enter"]:
        key = next(it["bounds"] for it in nodes if it["label"] == label)
        guest.user("sleep 0.5")
        machine.tap(key["x"] + key["width"] // 2, key["y"] + key["height"] // 2)
    guest.wait_for_lock(False)
    wait_for(lambda: app in machine.frame(), timeout=LONGEST_STEP)
    guest.user("swaymsg '[app_id=foot]' kill")


def test_the_volume_key_works_while_locked(with_pin: Guest) -> None:
    with_pin.user("sysui volume set 40; sysui keyguard lock")
    with_pin.machine.press("volumeup")
    with_pin.wait_for(SINK_VOLUME, " 45%")


def test_a_restarted_shell_is_locked(with_pin: Guest) -> None:
    with_pin.user("systemctl --user restart sysui")
    with_pin.wait_for_lock(True)
    with_pin.wait_for_bar("Battery")


def test_sleep_is_held_back_after_a_slow_polkit(guest: Guest) -> None:
    guest.root(
        "polkit=$(systemctl show -P MainPID polkit); kill -STOP $polkit\n"
        "systemctl --user -M user@ restart sysui; sleep 5; kill -CONT $polkit"
    )
    guest.wait_for("systemd-inhibit --list", "sysui +sleep")


def test_the_shell_outlives_a_provider_that_is_killed_for_memory(guest: Guest) -> None:
    main_process = "systemctl --user show -P MainPID sysui"
    before = guest.user(main_process)
    group = "/sys/fs/cgroup" + guest.user("systemctl --user show -P ControlGroup sysui")
    # A program in the unit's control group, as a provider is, that grows without end.
    hog = (
        f"echo $$ > {group}/cgroup.procs; echo 1000 > /proc/self/oom_score_adj; exec tail /dev/zero"
    )
    guest.root(f"echo 200M > {group}/memory.max; sh -c '{hog}' || true; sleep 2")
    assert "oom_kill 1" in guest.root(f"echo max > {group}/memory.max; cat {group}/memory.events")
    assert guest.user(main_process) == before


def test_a_second_login_does_not_take_the_shells_session(guest: Guest) -> None:
    session = guest.user("loginctl show-session self -P Id")
    remote = "-p User=user -p PAMName=login -p Environment=XDG_SESSION_TYPE=tty"
    guest.root(f"systemd-run --unit test-login {remote} sleep 600")
    guest.user("systemctl --user unset-environment XDG_SESSION_ID; systemctl --user restart sysui")
    guest.wait_for("sysui dump linux", "login1/session/")
    guest.root(f"loginctl lock-session {session}; systemctl stop test-login")
    guest.wait_for_lock(True)
    guest.user("sysui keyguard unlock < /dev/null")


def test_the_shell_ends_with_sway_and_returns_with_it(guest: Guest) -> None:
    # Another login would keep the user's units running too.
    guest.root("loginctl enable-linger user; systemctl stop sysui-session@user; sleep 10")
    show = "systemctl --user -M user@ show sysui -P"
    assert int(guest.root(f"{show} NRestarts")) < 3
    assert guest.root(f"{show} ActiveState") == "inactive"
    guest.root("systemctl start sysui-session@user")
    guest.wait_for_shell()

    before = guest.root(f"{show} MainPID")
    guest.user("swaymsg exit || true")
    guest.root(f"until [[ ! $({show} MainPID) =~ ^(0|{before})$ ]] && pidof sway; do sleep 2; done")
    guest.wait_for_shell()
    guest.root("loginctl disable-linger user")


def test_the_power_key_locks_and_does_not_power_off(guest: Guest) -> None:
    guest.wait_for("systemd-inhibit --list", "sysui +handle-power-key")
    guest.machine.press("power")
    guest.wait_for_lock(True)
    assert guest.root("sleep 3; systemctl is-system-running") == "running"
    guest.user("sysui screen on; sysui keyguard unlock < /dev/null")


def test_a_reboot_ends_in_the_shell_and_keeps_airplane_mode(guest: Guest) -> None:
    guest.wait_for("sysui tiles list", "bt +active")
    guest.user("sysui tiles click airplane")
    guest.reboot()
    guest.wait_for_bar("airplane")
    guest.wait_for("sysui tiles list", "bt +inactive")
    assert guest.user(f"sleep 5; nmcli radio wifi; {POWERED}") == "disabled\nb false"
    guest.user("sysui tiles click airplane")
    guest.wait_for(POWERED, "true")
    guest.wait_for("nmcli radio wifi", "enabled")
