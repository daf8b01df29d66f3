"""The rotation, and the dark theme, as they reach the compositor and the apps."""

import shutil
from pathlib import Path

import pytest

import mocks
from bus import Bus
from compositors import PACKAGING, Compositor, Labwc, Sway
from process import IN_TREE, Spawn, wait_for
from shell import Shell

PORTAL = "org.freedesktop.portal.Desktop"
SETTINGS = (PORTAL, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.Settings")


def transforms(compositor: Compositor) -> list[str]:
    """Of the outputs that are on."""
    lines = compositor.set_outputs().splitlines()
    return [line.split()[1] for line in lines if "Transform" in line]


@pytest.mark.parametrize("kind", [Sway, Labwc])
def test_the_output_follows_the_accelerometer_while_that_is_wanted(
    kind: type[Sway | Labwc], spawn: Spawn, folder: Path, bus: Bus, shell: Shell
) -> None:
    compositor = kind(spawn, folder)
    sensors = mocks.Sensors(bus)
    where = (sensors.root, sensors.name)
    for method, claimed in (("Claim", True), ("Release", False)):
        code = f"self.Set('{sensors.name}', 'Claimed', {claimed})"
        sensors.add_method(sensors.root, f"{sensors.name}.{method}Accelerometer", code)
    sensors.set(*where, "Claimed", "b", False)
    sensors.set(*where, "HasAccelerometer", "b", True)
    sensors.set(*where, "AccelerometerOrientation", "s", "left-up")
    shell.start(platform="linux", env=compositor.env)
    shell.wait_for_dump("orientation: 90")
    assert transforms(compositor) == ["normal"]
    assert not sensors.get(*where, "Claimed")

    shell.run("tiles", "click", "rotation")
    wait_for(lambda: sensors.get(*where, "Claimed"))
    shell.wait_for("state screen", lambda it: it["rotation"] == 90)
    assert transforms(compositor) == ["90"]
    shell.wait_for("state windows", lambda it: it["screen"]["right"] == 720)
    compositor.wait_for_pixel(700, 1270, "#0e1217")
    sensors.set(*where, "AccelerometerOrientation", "s", "right-up")
    wait_for(lambda: transforms(compositor), ["270"].__eq__)

    shell.run("tiles", "click", "rotation")
    wait_for(lambda: not sensors.get(*where, "Claimed"))
    shell.run("screen", "rotate", "180")
    assert transforms(compositor) == ["180"]
    shell.stop()


def test_apps_get_the_dark_theme_from_the_real_portal(
    spawn: Spawn, folder: Path, shell: Shell
) -> None:
    session = Bus(spawn, folder, folder / "session")
    session.start()
    env = {"DBUS_SESSION_BUS_ADDRESS": session.address}
    (portals := folder / "portals").mkdir()
    for name in ("sysui.portal", "sysui-portals.conf"):
        shutil.copy(PACKAGING / name, portals)
    # The portal may well be up before the shell.
    desktop = {"XDG_DESKTOP_PORTAL_DIR": str(portals), "XDG_CURRENT_DESKTOP": "sysui:sway"}
    spawn(IN_TREE, "/usr/libexec/xdg-desktop-portal", env={**env, **desktop, "HOME": str(folder)})
    session.wait_for_name(PORTAL)
    app = spawn(IN_TREE, "gdbus", "monitor", "--session", "--dest", PORTAL, env=env)
    wait_for(lambda: "is owned by" in app.output())

    shell.start(platform="linux", env=env)
    for scheme in (1, 2):
        wait_for(app.output, lambda heard: f"'color-scheme', <uint32 {scheme}>" in heard)  # noqa: B023
        key = ("org.freedesktop.appearance", "color-scheme")
        assert session.call(*SETTINGS, "ReadOne", "ss", *key)["data"] == scheme
        everything = session.call(*SETTINGS, "ReadAll", "as", 1, "org.freedesktop.*")
        assert everything[key[0]][key[1]]["data"] == scheme
        shell.run("tiles", "click", "dark")
