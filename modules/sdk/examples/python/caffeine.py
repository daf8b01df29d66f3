"""A tile that makes and deletes a flag file, which an idle script can look for.

Copy this file and caffeine.toml to ~/.config/sysui/providers.
"""

import json
import os
import sys
from pathlib import Path

# The shell ends a provider that it does not need, so the state lives outside the process.
FLAG = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "caffeine"


def send(**message: object) -> None:
    print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)


def show() -> None:
    state = "active" if FLAG.exists() else "inactive"
    send(method="tiles/update", params={"tile": "awake", "state": state})


def toggle() -> None:
    if FLAG.exists():
        FLAG.unlink()
    else:
        FLAG.parent.mkdir(parents=True, exist_ok=True)
        FLAG.touch()


def handle(method: str) -> object:
    if method == "initialize":
        return {"version": 1}
    if method == "tiles/click":
        toggle()
    if method in ("tiles/click", "tiles/start_listening"):
        show()
    return None


for line in sys.stdin:
    request = json.loads(line)
    if "method" in request and "id" in request:
        send(id=request["id"], result=handle(request["method"]))
