"""Sending notifications as programs do, and watching what comes back."""

from pathlib import Path
from typing import Any

from bus import Bus
from process import Process, run, wait_for
from shell import Shell

NAME = "org.freedesktop.Notifications"
SERVER = (NAME, "/org/freedesktop/Notifications", NAME)


def send(*args: str | Path) -> int:
    return int(run("notify-send", "--print-id", *args))


def listed(shell: Shell, summary: str) -> Any:
    """Waits for the notification with this summary."""
    found = shell.wait_for(
        "notifications list", lambda it: any(n["summary"] == summary for n in it)
    )
    return next(it for it in found if it["summary"] == summary)


def monitor(session: Bus) -> Process:
    process = session.spawn("dbus-monitor", "--session", f"type='signal',interface='{NAME}'")
    wait_for(lambda: "NameLost" in process.output())
    return process
