"""A shell on a compositor, with a terminal behind it that the lock must hide and keep deaf."""

from collections.abc import Mapping

from compositors import Compositor
from process import IN_TREE, Spawn, wait_for
from shell import Shell

PIN = "2580"
APP, BACKGROUND = "#ff00ff", "#0e1217"


class Desk:
    def __init__(self, compositor: Compositor, shell: Shell, spawn: Spawn) -> None:
        self.compositor = compositor
        self.shell = shell
        self.spawn = spawn
        self.typed = shell.folder / "typed"
        self.typed.touch()
        self.terminals = 0

    def start_shell(
        self, *args: str, platform: str = "simulated", env: Mapping[str, str] | None = None
    ) -> None:
        env = {**self.compositor.env, **(env or {})}
        self.shell.start(*args, display="wayland", platform=platform, env=env)

    def open_terminal(self) -> None:
        """It is all of one bright colour, and writes each key that it gets to a file."""
        self.terminals += 1
        ready = self.shell.folder / f"terminal-{self.terminals}"
        script = f"stty -icanon -echo; touch {ready}; cat >> {self.typed}"
        color = f"--override=colors.background={APP[1:]}"
        self.spawn(IN_TREE, "foot", color, "sh", "-c", script, env=self.compositor.env)
        wait_for(ready.exists)

    def type(self, text: str) -> None:
        # The pause lets the compositor give the new keyboard its focus.
        self.compositor.client("wtype", "-s", "400", text, "-k", "Return")

    def set_pin(self) -> None:
        self.shell.run("keyguard", "set-pin", stdin=PIN)

    def shows_app(self) -> bool:
        return self.compositor.shows(APP)

    def is_locked(self) -> bool:
        return bool(self.shell.json("state", "keyguard")["locked"])

    def assert_sealed(self) -> None:
        """Nothing of an app shows. That it got no key is known only at `assert_open`."""
        assert not self.shows_app()
        self.type("leak")
        self.compositor.client("wtype", "-s", "400", "-k", "Escape")
        assert not self.shows_app()

    def assert_open(self) -> None:
        """The app shows, and gets its first keys since the last call."""
        wait_for(self.shows_app)
        self.compositor.pointer.tap(400, 360)
        self.type("open")
        assert wait_for(self.typed.read_text, lambda it: it.endswith("open\n")) == "open\n"
        self.typed.write_text("")
