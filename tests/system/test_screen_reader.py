"""The shell on Sway, read and worked through the real AT-SPI."""

import json
import shutil
from pathlib import Path
from typing import Any

import pytest

from bus import Bus
from compositors import Sway
from process import IN_TREE, Spawn, run, wait_for
from shell import Shell

STATUS = ("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Status")


class Reader:
    """A session with the accessibility bus, where no reader has been switched on yet."""

    def __init__(self, spawn: Spawn, folder: Path) -> None:
        self.session = Bus(spawn, folder, folder / "user" / "session")
        self.session.start()
        self.env = {"DBUS_SESSION_BUS_ADDRESS": self.session.address}
        own = {"XDG_RUNTIME_DIR": str(folder / "user"), "GSETTINGS_BACKEND": "memory"}
        spawn(IN_TREE, "/usr/libexec/at-spi-bus-launcher", env={**self.env, **own})
        self.session.wait_for_name(STATUS[0])
        script = shutil.copy(Path(__file__).parent / "screen_reader.py", folder)
        bus = f"DBUS_SESSION_BUS_ADDRESS={self.session.address}"
        self.command: tuple[str | Path, ...] = (IN_TREE, "env", bus, "python3", script)

    def switch_on(self) -> None:
        run(*self.session.busctl, "set-property", *STATUS, "ScreenReaderEnabled", "b", "true")

    def nodes(self) -> Any:
        return json.loads(run(*self.command, "read"))

    def wait_for(self, name: str, **fields: object) -> None:
        wanted = {"name": name, **fields}.items()
        wait_for(self.nodes, lambda nodes: any(wanted <= it.items() for it in nodes))


@pytest.fixture
def reader(spawn: Spawn, folder: Path) -> Reader:
    return Reader(spawn, folder)


@pytest.fixture
def on_sway(reader: Reader, sway: Sway, shell: Shell) -> Shell:
    shell.start(display="wayland", env={**sway.env, **reader.env})
    return shell


def test_the_open_shade_is_read_and_worked(reader: Reader, on_sway: Shell) -> None:
    reader.switch_on()
    reader.wait_for("Open the shade")
    run(*reader.command, "press", "Open the shade")
    reader.wait_for("Flashlight", role="toggle button", on=False)
    run(*reader.command, "press", "Flashlight")
    reader.wait_for("Flashlight", on=True)
    assert on_sway.json("sim", "show")["torch"] is True

    on_sway.run("statusbar", "expand-settings")
    reader.wait_for("Brightness", role="slider")
    run(*reader.command, "set", "Brightness", "30")
    on_sway.wait_for("sim show", lambda it: it["backlight"] == 30)


def test_news_and_the_focus_are_spoken(reader: Reader, on_sway: Shell, spawn: Spawn) -> None:
    reader.switch_on()
    reader.wait_for("Open the shade")
    listener = spawn(*reader.command, "listen")
    wait_for(listener.output, lambda it: "listening" in it)

    def wait_for_line(start: str, part: str) -> None:
        wait_for(
            lambda: listener.output().splitlines(),
            lambda lines: any(it.startswith(start) and part in it for it in lines),
        )

    on_sway.run("sim", "notify", "The kettle is hot")
    wait_for_line("said", "The kettle is hot")
    on_sway.run("volume", "up")
    wait_for_line("said", str(on_sway.json("volume", "get")["level"]))
    on_sway.run("overlay", "show", "user-switcher")
    on_sway.run("input", "key", "tab")
    wait_for_line("focus", "Owner")


def test_the_lock_screen_hides_from_a_reader_too(reader: Reader, on_sway: Shell) -> None:
    reader.switch_on()
    on_sway.run("keyguard", "set-pin", stdin="2580")
    on_sway.run("keyguard", "lock")
    on_sway.run("sim", "notify", "Your code", "424242")
    on_sway.run("overlay", "show", "bouncer")
    on_sway.run("input", "text", "258")
    reader.wait_for("Erase")
    told = str(reader.nodes())
    assert "424242" not in told
    assert "258" not in told


def test_with_no_reader_nothing_is_started(reader: Reader, on_sway: Shell) -> None:
    def threads() -> int:
        assert on_sway.process is not None
        tasks = Path(f"/proc/{on_sway.process.child.pid}/task")
        return sum("tokio" not in it.read_text() for it in tasks.glob("*/comm"))

    on_sway.run("statusbar", "expand-settings")
    assert reader.nodes() == []
    without = threads()
    reader.switch_on()
    reader.wait_for("Flashlight")
    assert threads() > without
