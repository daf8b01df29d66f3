"""A D-Bus daemon of the test's own."""

import json
from pathlib import Path
from typing import Any

from process import Process, Spawn, run, succeeds, wait_for

SYSTEM_SOCKET = Path("/run/dbus/system_bus_socket")

CONFIG = """<busconfig>
  <listen>{address}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>"""


class Bus:
    """A bus that allows everything and activates nothing. It is not started yet."""

    daemon: Process

    def __init__(self, spawn: Spawn, folder: Path, socket: Path = SYSTEM_SOCKET) -> None:
        self.spawn = spawn
        self.socket = socket
        self.address = f"unix:path={socket}"
        self.config = folder / f"{socket.name}.conf"
        self.config.write_text(CONFIG.format(address=self.address))
        self.busctl = ("busctl", f"--address={self.address}", "--json=short", "--")

    def start(self) -> None:
        self.socket.parent.mkdir(exist_ok=True)
        self.daemon = self.spawn("dbus-daemon", f"--config-file={self.config}", "--nofork")
        self.wait_for_name("org.freedesktop.DBus")

    def wait_for_name(self, name: str) -> None:
        bus = ("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus")
        wait_for(lambda: succeeds(*self.busctl, "call", *bus, "GetNameOwner", "s", name))

    def call(self, name: str, path: str, interface: str, method: str, *args: object) -> Any:
        """Calls a method and returns its first result. `args` are as for busctl: types first."""
        answer = run(*self.busctl, "call", name, path, interface, method, *map(str, args))
        return json.loads(answer)["data"][0] if answer else None

    def get(self, name: str, path: str, interface: str, key: str) -> Any:
        return json.loads(run(*self.busctl, "get-property", name, path, interface, key))["data"]
