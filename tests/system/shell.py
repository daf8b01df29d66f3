"""The built shell, driven through its command line."""

import json
import os
import subprocess
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from process import PATIENCE, Process, wait_for


class Shell:
    """A shell with a socket, a state folder, a config and a home of its own."""

    def __init__(self, folder: Path) -> None:
        self.binary = Path(os.environ["SYSUI_BINARY"])
        self.launcher: tuple[str | Path, ...] = ()
        self.folder = folder
        self.config = folder / "config.toml"
        self.env = {
            "HOME": str(folder),
            "LC_ALL": "C.UTF-8",
            "SYSUI_SOCKET": str(folder / "socket"),
            "SYSUI_STATE_DIR": str(folder / "state"),
            **{f"XDG_{it}_HOME": str(folder / it.lower()) for it in ("CONFIG", "DATA", "STATE")},
        }
        self.process: Process | None = None

    def start(
        self,
        *args: str,
        platform: str = "simulated",
        display: str | None = None,
        config: str = "",
        env: Mapping[str, str] | None = None,
    ) -> None:
        """Boots the shell, and returns once nothing is still starting. The state folder is kept."""
        assert self.process is None, "the shell is already running"
        self.config.write_text(config)
        options = ["--platform", platform, "--config", str(self.config)]
        # Left to itself the shell finds no display in the sandbox, unless `env` names one.
        options += ["--display", display] if display else []
        command = [*self.launcher, self.binary, "run", *options, *args]
        self.process = Process(command, self.folder / "log", {**self.env, **(env or {})})
        wait_for(self._has_booted)

    def _has_booted(self) -> bool:
        assert self.process is not None
        assert self.process.is_running(), f"the shell ended:\n{self.process.output()}"
        status = self.attempt("status", "--json")
        return status.returncode == 0 and all(
            it["state"] not in ("waiting", "starting") for it in json.loads(status.stdout)
        )

    def stop(self) -> None:
        """Ends the shell, which must have lived until now and must end cleanly."""
        process, self.process = self.process, None
        if process is not None:
            code = process.stop()
            print(process.output())
            assert code == 0, f"the shell ended with {code}"
            assert "panicked" not in process.output()

    def kill(self) -> None:
        """Makes it crash."""
        process, self.process = self.process, None
        assert process is not None
        assert process.is_running(), f"the shell ended:\n{process.output()}"
        process.kill()

    def note(self, startable: str) -> str:
        """What `status` remarks on a startable."""
        return str(
            next(it for it in self.json("status") if it["name"] == startable).get("note", "")
        )

    def attempt(self, *words: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
        """Sends a command that may fail."""
        return subprocess.run(
            [self.binary, *words],
            input=stdin,
            capture_output=True,
            text=True,
            env={**os.environ, **self.env},
            cwd=self.folder,
            timeout=PATIENCE,
            check=False,
        )

    def run(self, *words: str, stdin: str = "") -> str:
        """Sends a command that must succeed, and returns its answer."""
        done = self.attempt(*words, stdin=stdin)
        assert done.returncode == 0, f"sysui {' '.join(words)}: {done.stderr}"
        return done.stdout.rstrip("\n")

    def json(self, *words: str) -> Any:
        return json.loads(self.run("--json", *words))

    def wait_for(self, command: str, accept: Callable[[Any], object]) -> Any:
        """Repeats a command, such as "state status-bar", until `accept` likes its JSON."""
        return wait_for(lambda: self.json(*command.split()), accept)

    def place_of(self, label: str) -> tuple[int, int]:
        """The middle of the control whose label is this, or is this and then a comma."""

        def find() -> Any:
            nodes = self.json("ui", "tree")["nodes"]
            controls = (node for node in nodes if node["role"] != "text")
            return next((it for it in controls if it["label"].split(",")[0] == label), None)

        box = wait_for(find)["bounds"]
        return int(box["x"] + box["width"] / 2), int(box["y"] + box["height"] / 2)

    def icon(self, slot: str) -> dict[str, Any] | None:
        """The first visible status icon of a slot."""
        icons = self.json("state", "status-bar")["icons"]
        return next((icon for icon in icons if icon["slot"] == slot), None)

    def wait_for_icon(self, slot: str, **fields: object) -> None:
        """Waits until the slot shows an icon that has these fields."""
        wait_for(lambda: self.icon(slot), lambda it: it and fields.items() <= it.items())

    def wait_for_no_icon(self, slot: str) -> None:
        wait_for(lambda: self.icon(slot), lambda it: it is None)

    def tile(self, spec: str) -> dict[str, Any] | None:
        return next((tile for tile in self.json("tiles", "list") if tile["spec"] == spec), None)

    def wait_for_tile(self, spec: str, state: str | None) -> None:
        """Waits until the tile is in this state, or for `None` until it is hidden."""
        wait_for(lambda: self.tile(spec), lambda it: (it and it["state"]) == state)

    def wait_for_dump(self, text: str) -> None:
        wait_for(lambda: self.run("dump", "linux"), lambda dump: text in dump)

    def wait_for_toast(self, reason: str) -> None:
        self.wait_for("state toast", lambda it: reason in (it["reason"] or ""))

    def wait_for_troubles(self, *sentences: str) -> None:
        """Waits until the shade and `status` tell of these troubles and no others."""
        self.wait_for("notifications list", lambda it: tuple(n["body"] for n in it) == sentences)
        assert self.note("linux") == "; ".join(sentences)
