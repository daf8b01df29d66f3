"""The battery, the lights, the sensor and the clock, against python-dbusmock."""

from pathlib import Path

import pytest

import mocks
from bus import Bus
from mocks import IN_SESSION
from process import wait_for
from shell import Shell


def test_battery(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55, plugged=False)
    battery.set_device("Percentage", "d", 8.6)
    battery.set_device("State", "u", 1)
    shell.wait_for_icon("battery", level=9, plugged=True)


def test_each_of_upowers_states(bus: Bus, shell: Shell) -> None:
    battery = mocks.Battery(bus)
    shell.start(platform="linux")
    # Unknown, which is 0, keeps what came before.
    states = [(1, True), (0, True), (2, False), (0, False), (4, True), (3, False), (5, True)]
    for level, (state, plugged) in enumerate([*states, (6, False)], start=60):
        battery.set_device("State", "u", state)
        battery.set_device("Percentage", "d", level)
        shell.wait_for_icon("battery", level=level, plugged=plugged)


def test_an_unknown_reading_is_no_alarm(bus: Bus, shell: Shell) -> None:
    battery, profiles = mocks.Battery(bus), mocks.Profiles(bus)
    shell.start(platform="linux")
    shell.wait_for_icon("battery", level=55)
    battery.set_device("State", "u", 0)
    battery.set_device("Percentage", "d", 0)
    # The bus keeps the order, so by now the shell has had the reading.
    profiles.set(profiles.root, profiles.name, "ActiveProfile", "s", "power-saver")
    shell.wait_for_tile("battery", "active")
    assert shell.json("state", "status-bar")["icons"][0]["level"] == 55
    assert shell.json("notifications", "list") == []


@pytest.mark.parametrize("daemon", [mocks.Profiles, mocks.OldProfiles])
def test_battery_saver(bus: Bus, shell: Shell, daemon: type[mocks.Mock]) -> None:
    profiles = daemon(bus)
    shell.start(platform="linux")
    shell.wait_for_tile("battery", "inactive")
    shell.run("tiles", "click", "battery")
    assert profiles.get(profiles.root, profiles.name, "ActiveProfile") == "power-saver"
    profiles.set(profiles.root, profiles.name, "ActiveProfile", "s", "performance")
    shell.wait_for_tile("battery", "inactive")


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
    shell.wait_for_dump("backlight: 50")


def test_in_a_session_logind_sets_the_lights(bus: Bus, shell: Shell, folder: Path) -> None:
    logind, torch = mocks.Logind(bus), add_light(folder, "leds/lamp")
    write = (
        f"open(f'{folder}/class/{{args[0]}}/{{args[1]}}/brightness', 'w').write('%d ' % args[2])"
    )
    logind.add_method(logind.session, f"{logind.name}.Session.SetBrightness", write, "ssu")
    config = f"[linux]\nsysfs = '{folder}'\ntorch = 'lamp'"
    shell.start(platform="linux", config=config, env=IN_SESSION)
    shell.wait_for_dump(logind.session)
    shell.run("tiles", "click", "flashlight")
    assert torch.read_text() == "255 ", "the space shows that logind wrote it"


def test_a_launched_program_does_not_inherit_the_services_variables(
    absent_bus: Bus, shell: Shell, folder: Path
) -> None:
    seen = folder / "seen"
    config = f"tiles.settings.dnd = ['sh', '-c', 'echo $KEPT $MALLOC_ARENA_MAX > {seen}']"
    shell.start(platform="linux", config=config, env={"KEPT": "kept", "MALLOC_ARENA_MAX": "1"})
    shell.run("tiles", "long-click", "dnd")
    assert wait_for(lambda: seen.exists() and seen.read_text()) == "kept\n"


def test_proximity_is_claimed_until_that_works(bus: Bus, shell: Shell) -> None:
    sensors = mocks.Sensors(bus)
    claim = mocks.REFUSE_TWICE + f"self.Set('{sensors.name}', 'ProximityNear', True)"
    sensors.add_method(sensors.root, f"{sensors.name}.ClaimProximity", claim)
    sensors.set(sensors.root, sensors.name, "HasProximity", "b", True)
    sensors.set(sensors.root, sensors.name, "ProximityNear", "b", False)
    shell.start(platform="linux")
    shell.wait_for_dump("proximity: true")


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
    shell.wait_for_dump(logind.session)
    assert shell.json("state", "status-bar")["clock"] == "09:30"

    timedated = mocks.Timedated(bus)
    timedated.set(timedated.root, timedated.name, "Timezone", "s", "Asia/Tokyo")
    shell.wait_for("state status-bar", lambda it: it["clock"] == "18:30")
    timedated.process.stop()
    shell.wait_for_dump("timedate1: not running")

    (shell.folder / "later").write_text("2026-03-14 11:45:00")
    (shell.folder / "later").rename(now)
    logind.prepare_for_sleep(False)
    shell.wait_for("state status-bar", lambda it: it["clock"] == "20:45")
