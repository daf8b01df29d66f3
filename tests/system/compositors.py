"""Real compositors with no screen, and what can be seen on them."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from process import IN_TREE, PATIENCE, Spawn, succeeds, wait_for
from wayland import Pointer

PACKAGING = Path(__file__).parents[2] / "packaging"
SIZE = (1280, 720)
AS_NOBODY = ("setpriv", "--reuid", "nobody", "--regid", "nogroup", "--clear-groups")
"""Sway refuses to run as root."""


class Compositor:
    """Outputs of wlroots' default size. `env` points a client at it."""

    def __init__(self, spawn: Spawn, folder: Path, *command: str | Path, outputs: int = 1) -> None:
        runtime = folder / "compositor"
        runtime.mkdir(mode=0o700)
        shutil.chown(runtime, "nobody")
        self.control = runtime / "control"
        headless = {
            "HOME": str(runtime),
            "SWAYSOCK": str(self.control),
            "XDG_RUNTIME_DIR": str(runtime),
            "WLR_BACKENDS": "headless",
            "WLR_HEADLESS_OUTPUTS": str(outputs),
            "WLR_LIBINPUT_NO_DEVICES": "1",
            "WLR_RENDERER": "pixman",
        }
        self.process = spawn(*command, env=headless)
        [self.display] = wait_for(lambda: list(runtime.glob("wayland-?")))
        self.env = {"XDG_RUNTIME_DIR": str(runtime), "WAYLAND_DISPLAY": self.display.name}
        wait_for(lambda: succeeds("env", f"WAYLAND_DISPLAY={self.display}", "grim", "/dev/null"))
        self.pointer = Pointer(self.display, SIZE)

    def client(self, *command: str | Path) -> bytes:
        env = {**os.environ, **self.env}
        done = subprocess.run(command, env=env, capture_output=True, timeout=PATIENCE, check=True)
        return done.stdout

    def pixel(self, x: int, y: int) -> str:
        """The colour at a place in the layout of all outputs, such as "#0e1217"."""
        return "#" + self.client("grim", "-t", "ppm", "-g", f"{x},{y} 1x1", "-")[-3:].hex()

    def shows(self, color: str) -> bool:
        """Whether any output has a few pixels of this colour in a row."""
        return bytes.fromhex(color[1:]) * 3 in self.client("grim", "-t", "ppm", "-")

    def is_powered_off(self) -> bool:
        """An output that is off has no picture."""
        return not succeeds(
            "env", f"WAYLAND_DISPLAY={self.display}", "timeout", "2", "grim", "/dev/null"
        )

    def set_outputs(self, *words: str) -> str:
        return self.client(IN_TREE, "wlr-randr", *words).decode()

    def plug_output(self) -> None:
        """Adds an output to the right of the first."""
        raise NotImplementedError

    def wait_for_pixel(self, x: int, y: int, color: str) -> None:
        wait_for(lambda: self.pixel(x, y), lambda seen: seen == color)


class Sway(Compositor):
    """Debian 13's Sway."""

    launcher: tuple[str | Path, ...] = (IN_TREE, *AS_NOBODY)

    def __init__(self, spawn: Spawn, folder: Path, *, as_shipped: bool = False) -> None:
        config = folder / "sway.conf"
        resolution = f"output * resolution {SIZE[0]}x{SIZE[1]}"
        shipped = (PACKAGING / "session.conf").read_text() if as_shipped else ""
        config.write_text(f"{resolution}\nxwayland disable\nswaybg_command -\n{shipped}")
        super().__init__(spawn, folder, *self.launcher, "sway", "-c", config)

    def message(self, *words: str) -> Any:
        return json.loads(self.client("swaymsg", "-s", self.control, *words))

    def plug_output(self) -> None:
        self.message("create_output")
        self.message("focus", "output", "HEADLESS-2")

    def room_for_apps(self, output: str) -> tuple[int, int]:
        """The top and the height of what the bars' exclusive zones leave."""
        workspaces = self.message("-t", "get_workspaces")
        rect = next(it["rect"] for it in workspaces if it["output"] == output)
        return rect["y"], rect["height"]


class HostSway(Sway):
    """This machine's own Sway. On Debian 12 that is 1.7, which has no session lock."""

    launcher = AS_NOBODY


class Labwc(Compositor):
    """It has a second output, switched off, because it has no command that makes one."""

    def __init__(self, spawn: Spawn, folder: Path, *, as_shipped: bool = False) -> None:
        config = folder / "labwc"
        config.mkdir()
        if as_shipped:
            shutil.copy(PACKAGING / "labwc/rc.xml", config)
        # It cannot do without Xwayland's sockets, which go in /tmp.
        private_tmp = 'mount -t tmpfs tmpfs /tmp && mkdir -m 1777 /tmp/.X11-unix && exec "$@"'
        command = ("sh", "-c", private_tmp, "sh", *AS_NOBODY, "labwc", "-C", config)
        super().__init__(spawn, folder, IN_TREE, *command, outputs=2)
        self.set_outputs(
            "--output", "HEADLESS-2", "--off", "--output", "HEADLESS-1", "--pos", "0,0"
        )

    def plug_output(self) -> None:
        self.set_outputs("--output", "HEADLESS-2", "--on", "--pos", f"{SIZE[0]},0")
        # New windows open on the output that has the pointer.
        self.pointer.move(SIZE[0] - 10, SIZE[1] // 2)


class Phoc(Compositor):
    """Phosh's compositor, which has no session lock."""

    def __init__(self, spawn: Spawn, folder: Path) -> None:
        config = folder / "phoc.ini"
        config.write_text("[core]\nxwayland=false\n[output:HEADLESS-1]\nscale=1\n")
        super().__init__(spawn, folder, IN_TREE, *AS_NOBODY, "phoc", "-C", config)
