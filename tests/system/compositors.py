"""A real Sway with no screen, and what can be seen on it."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from process import PATIENCE, Spawn, succeeds, wait_for
from wayland import Pointer

SIZE = (1280, 720)


class Sway:
    """One output of 1280x720. `env` points a client at it."""

    def __init__(self, spawn: Spawn, folder: Path) -> None:
        runtime = folder / "sway"
        runtime.mkdir(mode=0o700)
        shutil.chown(runtime, "nobody")
        config = folder / "sway.conf"
        resolution = f"output * resolution {SIZE[0]}x{SIZE[1]}"
        config.write_text(f"{resolution}\nxwayland disable\nswaybg_command -\n")
        self.control = runtime / "control"
        self.display = runtime / "wayland-1"
        self.env = {"XDG_RUNTIME_DIR": str(runtime), "WAYLAND_DISPLAY": self.display.name}
        headless = {
            "HOME": str(runtime),
            "SWAYSOCK": str(self.control),
            "XDG_RUNTIME_DIR": str(runtime),
            "WLR_BACKENDS": "headless",
            "WLR_LIBINPUT_NO_DEVICES": "1",
            "WLR_RENDERER": "pixman",
        }
        # Sway refuses to run as root.
        as_nobody = ("setpriv", "--reuid", "nobody", "--regid", "nogroup", "--clear-groups")
        self.process = spawn(*as_nobody, "sway", "-c", config, env=headless)
        wait_for(lambda: succeeds("swaymsg", "-s", self.control, "-t", "get_outputs"))
        self.pointer = Pointer(self.display, SIZE)

    def client(self, *command: str | Path) -> bytes:
        env = {**os.environ, **self.env}
        done = subprocess.run(command, env=env, capture_output=True, timeout=PATIENCE, check=True)
        return done.stdout

    def message(self, *words: str) -> Any:
        return json.loads(self.client("swaymsg", "-s", self.control, *words))

    def room_for_apps(self, output: str) -> tuple[int, int]:
        """The top and the height of what the bars' exclusive zones leave."""
        workspaces = self.message("-t", "get_workspaces")
        rect = next(it["rect"] for it in workspaces if it["output"] == output)
        return rect["y"], rect["height"]

    def pixel(self, x: int, y: int) -> str:
        """The colour at a place in the layout of all outputs, such as "#0e1217"."""
        return "#" + self.client("grim", "-t", "ppm", "-g", f"{x},{y} 1x1", "-")[-3:].hex()

    def wait_for_pixel(self, x: int, y: int, color: str) -> None:
        wait_for(lambda: self.pixel(x, y), lambda seen: seen == color)
