"""The fixtures that every system test can use."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path

import pytest

from bus import SYSTEM_SOCKET, Bus
from compositors import Labwc, Sway
from handset import Handset
from notifying import NAME
from process import Process, Spawn
from shell import Shell


def pytest_sessionstart() -> None:
    if "SANDBOX" not in os.environ:
        pytest.exit("these tests start real daemons: run them with tests/system/run", returncode=2)


@pytest.fixture
def folder() -> Iterator[Path]:
    """A scratch folder that every user can enter, with a path short enough for sockets."""
    with tempfile.TemporaryDirectory(dir=os.environ["SANDBOX"]) as path:
        os.chmod(path, 0o755)
        yield Path(path)


@pytest.fixture
def spawn(folder: Path) -> Iterator[Spawn]:
    """Starts programs that end with the test, last first. A failed test shows their logs."""
    started: list[Process] = []

    def stop(process: Process) -> None:
        process.stop()
        print(f"--- {process.child.args!r}\n{process.output()[-2000:]}")

    with ExitStack() as stack:

        def start(*command: str | Path, env: Mapping[str, str] | None = None) -> Process:
            started.append(Process(command, folder / f"{len(started)}.log", env))
            stack.callback(stop, started[-1])
            return started[-1]

        yield start


@pytest.fixture
def shell(folder: Path) -> Iterator[Shell]:
    """A shell that the test starts with `shell.start(...)`."""
    (folder / "shell").mkdir(mode=0o700)
    shell = Shell(folder / "shell")
    yield shell
    shell.stop()


@pytest.fixture
def sway(spawn: Spawn, folder: Path) -> Sway:
    """List it before `shell`, so that the shell ends first."""
    return Sway(spawn, folder)


@pytest.fixture
def absent_bus(spawn: Spawn, folder: Path) -> Bus:
    """The sandbox's system bus, before even its folder exists."""
    shutil.rmtree(SYSTEM_SOCKET.parent, ignore_errors=True)
    return Bus(spawn, folder)


@pytest.fixture
def bus(absent_bus: Bus) -> Bus:
    """The sandbox's system bus, running."""
    absent_bus.start()
    return absent_bus


@pytest.fixture(params=[Sway, Labwc])
def phone(
    request: pytest.FixtureRequest, spawn: Spawn, folder: Path, shell: Shell
) -> Iterator[Handset]:
    yield Handset(request.param(spawn, folder, as_shipped=True), shell)
    shell.stop()


@pytest.fixture
def absent_session(spawn: Spawn, folder: Path, monkeypatch: pytest.MonkeyPatch) -> Bus:
    session = Bus(spawn, folder, folder / "user" / "session")
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", session.address)
    return session


@pytest.fixture
def session(absent_session: Bus, shell: Shell) -> Bus:
    """A session bus on which the shell is the notification server."""
    absent_session.start()
    shell.start(platform="linux")
    absent_session.wait_for_name(NAME)
    return absent_session
