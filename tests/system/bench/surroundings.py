"""What a measured shell runs in, and how long it takes to appear."""

import re
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

import mocks
from bus import Bus
from compositors import Compositor
from process import Spawn
from shell import Shell

Command = Sequence[str | Path]
RESTART_THE_CLOCK = "begins here"
"""A command whose wrapper takes time prints this just before the real program starts."""


def set_up_a_phone(
    spawn: Spawn, folder: Path, bus: Bus, compositor: Compositor, shell: Shell
) -> dict[str, str]:
    """The services, and a shell that has run before. Returns the variables that a bar needs."""
    for daemon in (mocks.Wifi, mocks.Modem, mocks.Battery, mocks.Bluetooth, mocks.Logind):
        daemon(bus)
    session = Bus(spawn, folder, folder / "session")
    session.start()
    env = {**compositor.env, "DBUS_SESSION_BUS_ADDRESS": session.address, "NO_AT_BRIDGE": "1"}
    shell.start(platform="linux", env=env)
    shell.run("settings", "put", "dark_mode", "1")
    shell.stop()
    return env


def install_apps(data: Path, count: int) -> dict[str, str]:
    """Entries with 40 translations and an icon each. Returns the variable that finds them."""
    entries, icons = data / "applications", data / "icons/hicolor/64x64/apps"
    entries.mkdir(parents=True)
    icons.mkdir(parents=True)
    for app in range(count):
        names = "".join(f"Name[x{it}]=App {app}\nComment[x{it}]=Does a thing\n" for it in range(40))
        keys = f"Type=Application\nName=App {app}\nExec=true %U\nIcon=app-{app}\n{names}"
        (entries / f"app-{app}.desktop").write_text(f"[Desktop Entry]\n{keys}")
        Image.new("RGB", (64, 64), (app % 256, 99, 99)).save(icons / f"app-{app}.png")
    return {"XDG_DATA_DIRS": str(data)}


def pid_of(shell: Shell) -> int:
    assert shell.process is not None
    return shell.process.child.pid


@contextmanager
def running(command: Command, env: Mapping[str, str], log: int) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(
        command, env=env, stdout=subprocess.DEVNULL, stderr=log, text=True, errors="replace"
    ) as process:
        try:
            yield process
            assert process.poll() is None, f"{command} has ended"
        finally:
            process.terminate()
            process.communicate()


def first_frame_ms(command: Command, env: Mapping[str, str]) -> float:
    """From the spawn to the first commit of a buffer to the bar, as WAYLAND_DEBUG shows it."""
    bars, attached = set[str](), set[str]()
    # The compositor and the buses are still busy with the program before.
    time.sleep(0.2)
    began = time.perf_counter()
    with running(command, {**env, "WAYLAND_DEBUG": "1"}, subprocess.PIPE) as process:
        for line in process.stderr or []:
            if line.strip() == RESTART_THE_CLOCK:
                began = time.perf_counter()
            surface = re.search(r"wl_surface[@#](\d+)", line)
            if not surface:
                continue
            if "get_layer_surface" in line and not re.search("sysui-(navigation|home)", line):
                bars.add(surface[1])
            elif ".attach(wl_buffer" in line:
                attached.add(surface[1])
            elif ".commit" in line and surface[1] in bars & attached:
                return (time.perf_counter() - began) * 1000
    raise AssertionError(f"{command[0]} ended without drawing a bar")
