"""A phone on a real compositor with its shipped config, Debian 13's apps, and one finger."""

import os
import shutil
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from compositors import Compositor
from process import IN_TREE, wait_for
from shell import Shell
from wayland import TouchProxy

WIDTH, HEIGHT = 412, 892
NAVIGATION_BAR = 48
BACKGROUND, WALLPAPER, FOOT = "#0e1217", "#191f27", "#ff00ff"


class Handset:
    def __init__(self, compositor: Compositor, shell: Shell) -> None:
        self.compositor = compositor
        self.pointer = compositor.pointer
        self.shell = shell
        self.entries = Path(shell.env["XDG_DATA_HOME"]) / "applications"
        self.entries.mkdir(parents=True)
        compositor.set_outputs("--output", "HEADLESS-1", "--custom-mode", f"{WIDTH}x{HEIGHT}")
        self.pointer.size = (WIDTH, HEIGHT)
        # In the tree, the shell finds and starts that system's apps.
        shell.launcher = (IN_TREE,)
        shell.binary = Path(shutil.copy(shell.binary, shell.folder))
        self._configure("foot/foot.ini", f"[colors]\nbackground={FOOT[1:]}\n")
        self._configure("mpv/mpv.conf", "vo=wlshm\nao=null\n")

    def _configure(self, name: str, text: str) -> None:
        path = Path(self.shell.env["XDG_CONFIG_HOME"]) / name
        path.parent.mkdir(parents=True)
        path.write_text(text)

    def start(
        self, config: str = "", without: Sequence[str] = (), env: Mapping[str, str] | None = None
    ) -> None:
        """`without` names protocols that the compositor is to seem not to have."""
        socket = self.compositor.display.with_name("touch")
        if not socket.exists():
            TouchProxy(socket, self.compositor.display, without)
        env = {**self.compositor.env, "WAYLAND_DISPLAY": socket.name, **(env or {})}
        self.shell.start(platform="linux", display="wayland", config=config, env=env)

    def install(self, name: str, **keys: str) -> None:
        lines = [f"{key}={value}" for key, value in {"Type": "Application", **keys}.items()]
        (self.entries / f"{name}.desktop").write_text("\n".join(["[Desktop Entry]", *lines]))

    def labels(self) -> list[str]:
        return [node["label"] for node in self.shell.json("ui", "tree")["nodes"]]

    def tap(self, label: str) -> None:
        place = self.shell.place_of(label)
        # The tree is a frame or two ahead of the screen.
        time.sleep(0.2)
        self.pointer.tap(*place)

    def windows(self) -> list[dict[str, Any]]:
        return list(self.shell.json("recents", "list"))

    def wait_for_windows(self, *app_ids: str, at_home: bool = False) -> None:
        """The most recent first. The user is in that one, unless they are at home."""
        expected = [(it, at == 0 and not at_home) for at, it in enumerate(app_ids)]
        wait_for(lambda: [(it["app_id"], it["active"]) for it in self.windows()], expected.__eq__)

    def wait_for_bars(self, shown: bool) -> None:
        """Until both are on the screen, or neither is."""
        corners = ((2, 2), (2, HEIGHT - 2))
        wait_for(
            lambda: [self.compositor.pixel(*corner) == BACKGROUND for corner in corners],
            lambda seen: seen == [shown, shown],
        )

    def wait_for_keyboard(self, reach: int) -> None:
        """Until the `ime` inset of a window that fills the screen is this."""
        self.shell.wait_for(
            "insets get home",
            lambda rows: (
                next(it for it in rows if it["type"] == "ime")["insets"]["bottom"] == reach
            ),
        )

    def keep_picture(self, name: str) -> None:
        """Saves the screen in the folder `SHOTS`, if that is set."""
        if folder := os.environ.get("SHOTS"):
            time.sleep(0.5)
            kind = type(self.compositor).__name__.lower()
            Path(folder, f"{kind}-{name}.png").write_bytes(self.compositor.client("grim", "-"))
