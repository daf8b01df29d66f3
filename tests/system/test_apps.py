"""Living with real apps: home, Recents, Back, fullscreen and the keyboard."""

import time
from pathlib import Path

from handset import BACKGROUND, FOOT, HEIGHT, NAVIGATION_BAR, WALLPAPER, WIDTH, Handset
from process import IN_TREE, Spawn, wait_for

MIDDLE = (WIDTH // 2, HEIGHT // 2)
WVKBD = 250


def install_typist(phone: Handset) -> Path:
    """An app that writes each key to the file that this returns. Its window says it is foot."""
    typed = phone.shell.folder / "typed"
    phone.install("typist", Name="Typist", Exec=f'foot sh -c "stty -icanon -echo; cat > {typed}"')
    return typed


def test_a_day_by_touch(phone: Handset) -> None:
    # foot's own entry starts the user's shell.
    typed, login_shell = phone.shell.folder / "typed", phone.shell.folder / "login"
    login_shell.write_text(f"#!/bin/sh\nstty -icanon\nexec cat > {typed}\n")
    login_shell.chmod(0o755)
    phone.start(env={"SHELL": str(login_shell)})
    pixel = phone.compositor.wait_for_pixel
    phone.shell.place_of("Foot")
    phone.keep_picture("1-home")

    phone.tap("Foot")
    phone.wait_for_windows("foot")
    pixel(*MIDDLE, FOOT)
    phone.tap("Home")
    pixel(*MIDDLE, WALLPAPER)
    phone.wait_for_windows("foot", at_home=True)

    phone.tap("mpv Media Player")
    phone.wait_for_windows("mpv", "foot")
    pixel(10, 200, "#000000")
    assert not phone.compositor.shows(FOOT)
    phone.keep_picture("2-mpv")
    for _ in range(2):
        phone.pointer.tap(WIDTH // 2, 200)
        time.sleep(0.05)
    phone.wait_for_bars(False)
    wait_for(phone.labels, lambda labels: "Recents" not in labels)
    phone.keep_picture("3-fullscreen")

    # They come from either edge, and leave again by themselves.
    phone.pointer.drag(WIDTH // 2, 3, 120, steps=10)
    phone.wait_for_bars(True)
    phone.keep_picture("4-bars")
    phone.wait_for_bars(False)
    phone.pointer.drag(WIDTH // 2, HEIGHT - 3, HEIGHT - 120, steps=10)
    phone.tap("Recents")
    phone.shell.place_of("Foot")
    phone.keep_picture("5-recents")
    phone.tap("Foot")
    phone.wait_for_windows("foot", "mpv")
    pixel(*MIDDLE, FOOT)
    phone.wait_for_bars(True)

    phone.tap("Keyboard")
    phone.wait_for_keyboard(WVKBD + NAVIGATION_BAR)
    phone.keep_picture("6-keyboard")
    # The bar stays at the edge, and the app ends above the keys.
    assert phone.compositor.pixel(2, HEIGHT - 2) == BACKGROUND
    pixel(WIDTH // 2, HEIGHT - WVKBD - NAVIGATION_BAR - 4, FOOT)
    space_bar = (WIDTH // 2, HEIGHT - NAVIGATION_BAR - 20)
    phone.pointer.tap(*space_bar)
    wait_for(typed.read_text, " ".__eq__)

    phone.tap("Recents")
    x, y = phone.shell.place_of("Foot")
    phone.keep_picture("7-recents-with-keyboard")
    time.sleep(0.2)
    phone.pointer.swipe((x - 100, y), (x + 150, y))
    phone.wait_for_windows("mpv")

    # The video is as it was left.
    phone.tap("mpv Media Player")
    phone.wait_for_bars(False)


def test_back_puts_the_keyboard_away_and_then_reaches_the_app(phone: Handset) -> None:
    typed = install_typist(phone)
    phone.start()
    phone.tap("Typist")
    wait_for(typed.exists)
    phone.tap("Back")
    wait_for(typed.read_text, "\x1b".__eq__)

    phone.shell.run("keyboard", "show")
    phone.tap("Back")
    phone.wait_for_keyboard(0)
    phone.tap("Back")
    wait_for(typed.read_text, "\x1b\x1b".__eq__)


def test_a_running_app_is_raised_and_gets_the_keys_back_from_home(phone: Handset) -> None:
    typed = install_typist(phone)
    phone.start()
    phone.shell.run("apps", "launch", "typist")
    phone.shell.run("apps", "launch", "typist")
    phone.wait_for_windows("foot")
    [typist] = phone.windows()
    # Its window is the typist's, though it says foot.
    phone.shell.run("apps", "launch", "foot")
    phone.wait_for_windows("foot", "foot")

    phone.tap("Home")
    phone.shell.place_of("Typist")
    time.sleep(0.2)
    phone.compositor.client("wtype", "-s", "400", "typi", "-k", "Return")
    wait_for(phone.windows, lambda windows: windows[0] == typist and len(windows) == 2)
    phone.compositor.wait_for_pixel(*MIDDLE, FOOT)
    phone.compositor.client("wtype", "-s", "400", "mine")
    wait_for(typed.read_text, "mine".__eq__)


def test_an_app_outlives_the_shell_and_its_keyboard_does_not(phone: Handset) -> None:
    phone.start()
    phone.tap("Foot")
    phone.wait_for_windows("foot")
    phone.shell.run("keyboard", "show")
    phone.shell.kill()
    phone.compositor.wait_for_pixel(WIDTH // 2, HEIGHT - 100, FOOT)

    phone.start()
    phone.shell.run("apps", "launch", "foot")
    phone.wait_for_windows("foot")
    assert not phone.shell.json("state", "apps")["starting"]


def test_home_comes_over_a_fullscreen_app_and_so_does_the_shade(phone: Handset) -> None:
    phone.install("wall", Name="Wall", Exec="foot --fullscreen")
    phone.start()
    phone.tap("Wall")
    phone.compositor.wait_for_pixel(2, 2, FOOT)
    wait_for(phone.labels, lambda labels: "Home" not in labels)
    time.sleep(0.2)
    phone.pointer.drag(WIDTH // 2, 3, 120, steps=10)
    phone.wait_for_bars(True)
    phone.pointer.drag(WIDTH // 2, 10, 600)
    phone.shell.wait_for("state overlay", lambda it: it["shown"] == ["shade"])
    phone.tap("Home")
    phone.shell.place_of("Wall")
    wait_for(lambda: not phone.compositor.shows(FOOT))
    phone.tap("Wall")
    phone.compositor.wait_for_pixel(2, 2, FOOT)


def test_a_keyboard_of_another_program_is_measured_but_not_under_the_lock(
    phone: Handset, spawn: Spawn
) -> None:
    phone.start()
    keyboard = spawn(IN_TREE, "wvkbd-mobintl", "-H", "300", env=phone.compositor.env)
    phone.wait_for_keyboard(300 + NAVIGATION_BAR)
    phone.shell.run("statusbar", "expand-settings")
    assert phone.shell.json("ui", "check") == {"problems": []}
    phone.keep_picture("8-shade-with-keyboard")
    [shade] = (
        it for it in phone.shell.json("state", "windows")["windows"] if it["name"] == "overlay"
    )
    assert shade["frame"]["bottom"] == HEIGHT - 300 - NAVIGATION_BAR

    phone.shell.run("keyguard", "lock")
    phone.wait_for_keyboard(0)
    phone.shell.run("keyguard", "unlock")
    phone.wait_for_keyboard(300 + NAVIGATION_BAR)
    keyboard.stop()
    phone.wait_for_keyboard(0)


def test_nothing_of_the_apps_shows_or_acts_while_locked(phone: Handset) -> None:
    phone.install("odd", Name="Odd", Exec='foot --title "<b>sec\u202eret</b>" sleep 100')
    phone.start()
    phone.tap("Odd")
    phone.wait_for_windows("foot")
    [window] = phone.windows()
    assert r"<b>sec\u{202e}ret</b>" in phone.shell.run("recents", "list")
    phone.tap("Recents")
    phone.shell.run("keyguard", "set-pin", stdin="2580")
    phone.shell.run("keyguard", "lock")

    assert phone.windows() == []
    assert "locked" in phone.shell.attempt("recents", "close", str(window["id"])).stderr
    assert phone.shell.json("apps", "launch", "foot")["awaits_unlock"]
    assert "ret<" not in phone.shell.run("dump") + str(phone.labels())
    assert not phone.compositor.shows(FOOT)
    phone.shell.run("keyguard", "unlock", stdin="2580")
    phone.wait_for_windows("foot", "foot")


def test_a_missing_protocol_costs_only_its_part(phone: Handset) -> None:
    protocols = {
        "zwlr_foreign_toplevel_manager_v1": "no Recents",
        "xdg_activation_v1": "no activation token",
        "zwp_virtual_keyboard_manager_v1": "Back does not reach apps",
        "zwlr_output_manager_v1": "does not rotate",
    }
    phone.start(without=list(protocols))
    assert all(cost in phone.shell.note("display") for cost in protocols.values())
    assert "Recents" not in phone.labels()
    for command in ("recents list", "screen rotate 90"):
        assert "sysui status" in phone.shell.attempt(*command.split()).stderr

    phone.tap("Foot")
    for color in (FOOT, WALLPAPER, FOOT):
        phone.compositor.wait_for_pixel(*MIDDLE, color)
        phone.tap("Home")
