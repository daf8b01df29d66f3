"""The lock on real compositors: through crashes, new outputs, other lockers and sleep."""

import os
import random
import signal
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

import mocks
from bus import Bus
from compositors import SIZE, Compositor, HostSway, Labwc, Phoc, Sway
from locking import BACKGROUND, PIN, Desk
from mocks import IN_SESSION
from process import IN_TREE, Spawn, wait_for
from shell import Shell

Start = Callable[[Spawn, Path], Compositor]
WEAKER = "the weaker lock"
SURFACE = "#242a32"


def on(*compositors: Start) -> pytest.MarkDecorator:
    return pytest.mark.parametrize("desk", compositors, indirect=True)


@pytest.fixture
def desk(
    request: pytest.FixtureRequest, spawn: Spawn, folder: Path, shell: Shell
) -> Iterator[Desk]:
    start: Start = request.param
    desk = Desk(start(spawn, folder), shell, spawn)
    desk.open_terminal()
    wait_for(desk.shows_app)
    yield desk
    shell.stop()


def lock_with_pin(desk: Desk) -> None:
    desk.start_shell()
    desk.set_pin()
    desk.shell.run("keyguard", "lock")
    assert desk.is_locked()


@on(Sway, Labwc)
@pytest.mark.parametrize("plugs_output", [False, True], ids=["one-output", "plugged"])
def test_the_lock_outlives_the_shell_and_the_next_takes_it_over(
    desk: Desk, plugs_output: bool
) -> None:
    lock_with_pin(desk)
    assert desk.shell.note("keyguard") == ""
    if plugs_output:
        desk.compositor.plug_output()
        desk.open_terminal()
        desk.compositor.wait_for_pixel(SIZE[0] + 5, 400, BACKGROUND)
    desk.assert_sealed()

    desk.shell.kill()
    desk.assert_sealed()
    desk.start_shell()
    assert desk.is_locked()
    desk.assert_sealed()
    desk.type(PIN)
    desk.assert_open()


@on(Sway, Labwc)
def test_an_output_that_is_plugged_in_while_no_shell_runs_shows_nothing(desk: Desk) -> None:
    lock_with_pin(desk)
    desk.shell.stop()
    desk.compositor.plug_output()
    desk.open_terminal()
    desk.assert_sealed()
    desk.start_shell()
    desk.compositor.wait_for_pixel(SIZE[0] + 5, 400, BACKGROUND)
    desk.type(PIN)
    desk.assert_open()


@on(Sway, Labwc)
def test_a_user_with_no_pin_is_not_left_behind_a_dead_shells_lock(desk: Desk) -> None:
    desk.start_shell()
    desk.shell.run("keyguard", "lock")
    desk.shell.kill()
    desk.start_shell()
    wait_for(desk.is_locked)
    desk.compositor.pointer.drag(640, 600, 100)
    desk.assert_open()

    desk.shell.kill()
    desk.start_shell()
    desk.assert_open()


@on(Sway, Labwc, Phoc)
def test_what_works_over_the_lock_screen_is_drawn_and_takes_touches(desk: Desk) -> None:
    lock_with_pin(desk)
    shell, compositor = desk.shell, desk.compositor
    for restarted in ("overlay", "display", "keyguard"):
        shell.run("restart", restarted)
        assert not desk.shows_app()

    shell.run("tiles", "move", "flashlight", "0")
    compositor.pointer.drag(640, 10, 600)
    shell.wait_for("state overlay", lambda it: it["shown"] == ["keyguard", "shade"])
    shell.run("statusbar", "expand-settings")
    compositor.wait_for_pixel(250, 200, SURFACE)
    compositor.pointer.tap(190, 200)
    shell.wait_for_tile("flashlight", "active")
    shell.run("statusbar", "collapse")

    shell.run("volume", "set", "100")
    compositor.wait_for_pixel(600, 676, "#a8c7fa")
    compositor.pointer.tap(560, 676)
    shell.wait_for("volume get", lambda it: it["level"] < 60)
    assert not desk.shows_app()


@on(Sway, Labwc, Phoc)
def test_a_view_that_goes_before_it_has_shown_leaves_the_keys_to_the_app(desk: Desk) -> None:
    desk.start_shell()
    desk.compositor.process.freeze()
    desk.shell.run("overlay", "show", "user-switcher")
    desk.shell.run("overlay", "hide", "user-switcher")
    desk.compositor.process.thaw()
    desk.assert_open()


@on(Sway, Labwc, Phoc)
def test_occlusion_uncovers_the_app_until_it_ends(desk: Desk) -> None:
    lock_with_pin(desk)
    for end in (("overlay", "occlude", "off"), ("keyguard", "lock")):
        desk.shell.run("overlay", "occlude", "on")
        desk.assert_open()
        assert desk.is_locked()
        desk.shell.run(*end)
        desk.shell.wait_for("state keyguard", lambda it: it["locked"] and not it["locking"])
        desk.assert_sealed()
    desk.type(PIN)
    desk.assert_open()


@on(Sway, Labwc)
def test_another_locker_is_waited_out(desk: Desk) -> None:
    desk.start_shell()
    desk.set_pin()
    other = desk.spawn(IN_TREE, "swaylock", "--color", "00ff00", env=desk.compositor.env)
    desk.compositor.wait_for_pixel(5, 400, "#00ff00")
    desk.shell.run("keyguard", "lock")
    assert desk.is_locked()
    assert "another program holds the session lock" in desk.shell.note("keyguard")
    desk.shell.run("keyguard", "unlock", stdin=PIN)
    desk.shell.run("keyguard", "lock")
    assert desk.compositor.pixel(5, 400) == "#00ff00"

    other.child.send_signal(signal.SIGUSR1)  # Unlocks it.
    while desk.shell.note("keyguard"):
        assert not desk.shows_app()
    desk.shell.kill()
    desk.assert_sealed()
    desk.start_shell()
    desk.type(PIN)
    desk.assert_open()


@on(HostSway, Phoc)
def test_with_no_session_lock_status_says_so_and_no_key_reaches_an_app(desk: Desk) -> None:
    lock_with_pin(desk)
    assert WEAKER in desk.shell.note("keyguard")
    if isinstance(desk.compositor, Sway):
        desk.compositor.plug_output()
        desk.compositor.wait_for_pixel(SIZE[0] + 5, 400, BACKGROUND)
    desk.open_terminal()
    desk.assert_sealed()
    desk.type(PIN)
    desk.assert_open()


@on(Sway)
def test_ctrl_u_clears_the_pad(desk: Desk) -> None:
    lock_with_pin(desk)
    control_u = ("-M", "ctrl", "u", "-m", "ctrl")
    desk.compositor.client("wtype", "-s", "400", "99", *control_u, PIN, "-k", "Return")
    desk.assert_open()


@on(Sway, Phoc)
def test_nothing_is_reported_and_sleep_waits_until_the_compositor_confirms(
    desk: Desk, bus: Bus
) -> None:
    logind = mocks.Logind(bus)
    desk.start_shell(platform="linux", env=IN_SESSION)
    wait_for(logind.inhibitors)
    desk.compositor.process.freeze()
    logind.prepare_for_sleep(True)
    desk.shell.wait_for("state keyguard", lambda it: it["locking"])
    time.sleep(2)
    assert logind.inhibitors()
    assert not desk.is_locked()

    desk.compositor.process.thaw()
    wait_for(logind.inhibitors, lambda it: it == [])
    assert not desk.shows_app()
    assert desk.is_locked()


@on(Sway)
def test_a_lock_that_the_compositor_does_not_confirm_is_an_error_and_stands(desk: Desk) -> None:
    desk.start_shell()
    desk.compositor.process.freeze()
    assert "has not confirmed" in desk.shell.attempt("keyguard", "lock").stderr
    # Neither request has been answered yet.
    desk.shell.run("keyguard", "unlock")
    desk.shell.run("sim", "sleep")
    desk.compositor.process.thaw()
    wait_for(desk.is_locked)
    assert not desk.shows_app()
    desk.shell.run("keyguard", "unlock")
    desk.assert_open()


@on(Sway, Labwc)
def test_no_kill_shows_the_app_once_the_lock_is_confirmed(desk: Desk, bus: Bus) -> None:
    """ROUNDS and SEED choose how many kills, and when."""
    rounds = int(os.environ.get("ROUNDS", "12"))
    chance = random.Random(os.environ.get("SEED", "1"))
    logind = mocks.Logind(bus)
    shell = desk.shell

    def lock_by_command() -> Callable[[], bool]:
        command = desk.spawn(shell.binary, "keyguard", "lock", env=shell.env)
        return lambda: command.child.poll() == 0

    def lock_by_sleep() -> Callable[[], bool]:
        logind.prepare_for_sleep(True)
        return lambda: not logind.inhibitors()

    def lock_by_session() -> Callable[[], bool]:
        bus.call(logind.name, logind.session, f"{logind.name}.Session", "Lock")
        return desk.is_locked

    desk.start_shell(platform="linux", env=IN_SESSION)
    desk.set_pin()
    confirmed_kills = 0
    for number in range(rounds):
        wait_for(logind.inhibitors)
        shell.wait_for_dump(logind.session)
        wait_for(desk.shows_app)
        is_confirmed = chance.choice([lock_by_command, lock_by_sleep, lock_by_session])()
        # Some kills come before the confirmation, however fast this machine is, and some after.
        if number % 3 == 0:
            wait_for(is_confirmed)
        time.sleep(chance.uniform(0, 0.4) ** 2)
        was_confirmed = is_confirmed()
        shell.kill()
        confirmed_kills += was_confirmed
        assert not (was_confirmed and desk.shows_app())

        wait_for(logind.inhibitors, lambda it: it == [])
        desk.start_shell(platform="linux", env=IN_SESSION)
        wait_for(desk.is_locked)
        assert not desk.shows_app()
        shell.run("keyguard", "unlock", stdin=PIN)
    print(f"{rounds} kills, {confirmed_kills} of them after the lock was confirmed")
