"""Programs that run for the length of a test, and waiting for what they do."""

import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

IN_TREE = Path(__file__).parent / "debian/enter"
"""Put before a command, it runs Debian 13's program in place of this machine's."""

PATIENCE = 20.0
"""Seconds after which something counts as never happening. No test measures speed with it."""


def wait_for(
    read: Callable[[], T], accept: Callable[[T], object] = bool, timeout: float = PATIENCE
) -> T:
    """Calls `read` until `accept` likes the value, and returns that value."""
    deadline = time.monotonic() + timeout
    while not accept(value := read()):
        assert time.monotonic() < deadline, f"still {value!r} after {timeout} s"
        time.sleep(0.02)
    return value


def run(*command: str | Path) -> str:
    """Runs a program that must succeed, and returns what it printed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, check=False)
    assert done.returncode == 0, f"{command} failed: {done.stderr}"
    return done.stdout.strip()


def succeeds(*command: str | Path) -> bool:
    done = subprocess.run(command, capture_output=True, timeout=PATIENCE, check=False)
    return done.returncode == 0


class Process:
    """A background program whose output goes to `log`. `env` adds to the test's environment."""

    def __init__(
        self, command: Sequence[str | Path], log: Path, env: Mapping[str, str] | None = None
    ) -> None:
        self.log = log
        with log.open("ab") as output:
            self.child = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env={**os.environ, **(env or {})},
            )

    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def is_running(self) -> bool:
        return self.child.poll() is None

    def freeze(self) -> None:
        """Makes it hang."""
        self.child.send_signal(signal.SIGSTOP)

    def thaw(self) -> None:
        self.child.send_signal(signal.SIGCONT)

    def kill(self) -> None:
        """Makes it crash."""
        self.child.kill()
        self.child.wait()

    def stop(self) -> int:
        """Asks it to end, and returns its exit code."""
        self.child.terminate()
        self.thaw()
        try:
            return self.child.wait(PATIENCE)
        finally:
            self.kill()


Spawn = Callable[..., Process]
"""The fixture `spawn`: `spawn(*command, env=None)`."""
