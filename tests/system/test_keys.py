"""A real keyboard's keys, as Sway sends them."""

from compositors import Sway
from process import Spawn, wait_for
from shell import Shell


def press(sway: Sway, *keys: str) -> None:
    # The pause lets the compositor give the new keyboard its focus.
    sway.client("wtype", "-s", "400", *keys)


def test_a_held_key_repeats(sway: Sway, shell: Shell, spawn: Spawn) -> None:
    shell.start(display="wayland", env=sway.env)
    shell.run("statusbar", "expand-settings")

    def tab() -> list[str]:
        press(sway, "-k", "Tab")
        return [it["label"] for it in shell.json("ui", "tree")["nodes"] if it["focused"]]

    wait_for(tab, lambda focused: focused == ["Brightness"])
    spawn("wtype", "-s", "400", "-P", "Right", "-s", "60000", env=sway.env)
    shell.wait_for("sim show", lambda it: it["backlight"] == 100)


def test_a_dead_key_and_the_next_make_one_letter(sway: Sway, shell: Shell) -> None:
    shell.start(display="wayland", env=sway.env)
    shell.run("controls", "off", "home/alarm")
    shell.wait_for("state dialog", lambda it: it["shown"])
    accented = ("sesam", "-k", "dead_acute", "e")
    press(sway, *accented, "-k", "Return")
    shell.wait_for("state dialog", lambda it: "Wrong" in str(it["shown"]))
    press(sway, *accented, "-k", "BackSpace", "e", "-k", "Return")
    shell.wait_for("controls get home/alarm", lambda it: not it["checked"])
