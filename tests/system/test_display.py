"""The shell on real compositors, and in a window on a real X server."""

import json
from collections.abc import Callable
from pathlib import Path

import pytest
from PIL import Image

from compositors import Compositor, Labwc, Phoc, Sway
from handset import WALLPAPER
from locking import APP, Desk
from process import PATIENCE, Spawn, run, succeeds, wait_for
from shell import Shell
from wayland import TouchProxy

BACKGROUND, SURFACE, ACCENT = "#0e1217", "#242a32", "#a8c7fa"
ONE_TILE = "[tiles]\ndefault = ['flashlight']"
ON_THE_TILE = (250, 200)
"""A bare spot of the first tile at 1280x720, once Quick Settings are fully open."""


@pytest.fixture(params=[Sway, Labwc, Phoc])
def compositor(request: pytest.FixtureRequest, spawn: Spawn, folder: Path) -> Compositor:
    start: Callable[[Spawn, Path], Compositor] = request.param
    return start(spawn, folder)


@pytest.fixture
def on_sway(sway: Sway, shell: Shell) -> Shell:
    """The shell on Sway. Listed after it, so that it ends first."""
    shell.start(display="wayland", config=ONE_TILE, env=sway.env)
    sway.wait_for_pixel(640, 4, BACKGROUND)
    return shell


def top_rows(picture: Path) -> bytes:
    """The status bar's pixels, at scale 1.5."""
    with Image.open(picture) as image:
        return image.convert("RGB").crop((0, 0, image.width, 48)).tobytes()


def wait_for_views(shell: Shell, *views: str) -> None:
    shell.wait_for("state overlay", lambda it: it["shown"] == list(views))


@pytest.mark.parametrize("by_touch", [False, True], ids=["pointer", "touch"])
def test_the_shade_is_dragged_open_and_a_tile_is_tapped(
    compositor: Compositor, shell: Shell, folder: Path, by_touch: bool
) -> None:
    proxy = TouchProxy(folder / "touch", compositor.display) if by_touch else None
    display = {"WAYLAND_DISPLAY": str(folder / "touch")} if by_touch else {}
    shell.start(display="wayland", config=ONE_TILE, env={**compositor.env, **display})
    compositor.wait_for_pixel(640, 4, BACKGROUND)
    compositor.wait_for_pixel(640, 660, WALLPAPER)

    compositor.pointer.drag(640, 10, 600)
    compositor.wait_for_pixel(100, 660, BACKGROUND)
    shell.run("statusbar", "expand-settings")
    compositor.wait_for_pixel(*ON_THE_TILE, SURFACE)
    compositor.pointer.tap(ON_THE_TILE[0] - 60, ON_THE_TILE[1])  # The cursor shows in a screenshot.
    compositor.wait_for_pixel(*ON_THE_TILE, ACCENT)
    assert shell.json("sim", "show")["torch"] is True

    compositor.pointer.drag(640, 660, 40)
    wait_for_views(shell)
    compositor.wait_for_pixel(640, 660, WALLPAPER)
    assert proxy is None or proxy.fingers_sent == 3


def test_each_output_gets_a_bar_at_its_own_scale(sway: Sway, on_sway: Shell) -> None:
    wait_for(lambda: sway.room_for_apps("HEADLESS-1"), lambda it: it == (32, 720 - 32 - 48))
    sway.message("create_output")
    sway.wait_for_pixel(1280 + 640, 4, BACKGROUND)
    wait_for(lambda: sway.room_for_apps("HEADLESS-2"), lambda it: it == (32, 720 - 32))

    sway.message("output", "HEADLESS-1", "scale", "2")
    on_sway.wait_for("state windows", lambda it: it["windows"][0]["frame"]["right"] == 640)
    sway.wait_for_pixel(320, 30, BACKGROUND)
    assert sway.pixel(320, 33) != BACKGROUND
    assert "scale: 2.0" in on_sway.run("dump", "display")


def test_a_fractional_scale_is_drawn_pixel_for_pixel(sway: Sway, on_sway: Shell) -> None:
    sway.message("output", "HEADLESS-1", "resolution", "1200x720", "scale", "1.5")
    on_sway.wait_for("state windows", lambda it: it["windows"][0]["frame"]["right"] == 800)
    on_sway.run("demo", "clock", "hhmm=1200")
    on_sway.run("screenshot", "own.png")
    own = top_rows(on_sway.folder / "own.png")

    def on_screen() -> bytes:
        sway.client("grim", on_sway.folder / "seen.png")
        return top_rows(on_sway.folder / "seen.png")

    assert len(set(own)) > 50, "the bar has smooth text"
    wait_for(lambda: on_screen() == own)


def test_the_navigation_bar_stays_beside_the_shade_over_a_fullscreen_app(
    sway: Sway, on_sway: Shell, spawn: Spawn
) -> None:
    Desk(sway, on_sway, spawn).open_terminal()
    wait_for(lambda: sway.shows(APP))
    sway.message("fullscreen", "enable")
    sway.wait_for_pixel(20, 700, APP)
    on_sway.run("statusbar", "expand-settings")
    sway.wait_for_pixel(20, 700, BACKGROUND)
    on_sway.run("statusbar", "collapse")
    sway.wait_for_pixel(20, 700, APP)


def test_ui_check_fails_with_its_findings_as_json(shell: Shell) -> None:
    shell.start(display="none", config="[theme.dark]\ntext = '#20242a'")
    done = shell.attempt("--json", "ui", "check")
    assert done.returncode == 1
    assert {it["kind"] for it in json.loads(done.stdout)["problems"]} == {"low-contrast"}
    assert "low-contrast" in shell.attempt("ui", "check").stderr


def test_a_frame_is_drawn_only_for_a_change(sway: Sway, shell: Shell) -> None:
    shell.start(display="wayland", env={**sway.env, "WAYLAND_DEBUG": "client"})
    shell.run("demo", "clock", "hhmm=1200")

    def frames_after(*command: str) -> int:
        shell.run(*command)
        shell.run("screenshot", "at-rest.png")
        sway.pixel(0, 0)
        assert shell.process is not None
        return shell.process.output().count(".attach(")

    frames_after("status")
    before = frames_after("status")
    assert frames_after("tiles", "click", "flashlight") == before
    assert frames_after("demo", "clock", "hhmm=1201") == before + 1


def test_a_lost_compositor_ends_the_shell_with_a_message(sway: Sway, on_sway: Shell) -> None:
    process, on_sway.process = on_sway.process, None
    assert process is not None
    sway.process.kill()
    assert process.child.wait(PATIENCE) == 1
    assert "error: lost the Wayland compositor" in process.output()


def test_a_desktop_window_opens_on_wayland_too(sway: Sway, shell: Shell) -> None:
    shell.start(env=sway.env)
    wait_for(lambda: "'name': 'sysui'" in str(sway.message("-t", "get_tree")))
    sway.wait_for_pixel(640, 40, BACKGROUND)


def test_a_mouse_pulls_the_shade_down_in_a_desktop_window(spawn: Spawn, shell: Shell) -> None:
    spawn("Xvfb", ":7", "-screen", "0", "1280x1024x24", "-nolock", "-nolisten", "unix")
    xdotool = ("env", "DISPLAY=:7", "xdotool")
    wait_for(lambda: succeeds(*xdotool, "getmouselocation"))
    shell.start(config=ONE_TILE, env={"DISPLAY": ":7"})
    run(*xdotool, "search", "--sync", "--onlyvisible", "--name", "sysui")

    run(*xdotool, "mousemove", "200", "10", "mousedown", "1")
    for y in range(50, 850, 50):
        run(*xdotool, "mousemove", "200", str(y))
    run(*xdotool, "mouseup", "1")
    wait_for_views(shell, "shade")
    shell.run("screenshot", "at-rest.png")
    run(*xdotool, "mousemove", "100", "130", "click", "1")
    shell.wait_for_tile("flashlight", "active")
