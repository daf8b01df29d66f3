"""usage: scripted.py [MISTAKE]

A provider of one control and one card, which is right unless it is told what to get wrong.
"""

import json
import sys
from typing import Any

MISTAKE = sys.argv[1] if len(sys.argv) > 1 else None
PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg=="
)


def send(**message: object) -> None:
    print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)


def control(name: str) -> dict[str, Any]:
    value = 140 if MISTAKE == "range" else 40
    template = {"type": "range", "min": 0, "max": 100, "value": value, "step": 1}
    status = "ok" if name == "lamp" else "not_found"
    return {"id": name, "status": "fine" if MISTAKE == "status" else status, "template": template}


def handle(method: str, params: dict[str, Any]) -> object:
    stream = {"stream": params.get("stream")}
    if method in ("controls/load_all", "controls/subscribe"):
        controls = [control(name) for name in params.get("ids", ["lamp"])]
        send(method="controls/next", params={**stream, "controls": controls})
    if method.startswith("controls/load") and MISTAKE != "endless":
        send(method="controls/end", params=stream)
    if method == "controls/perform":
        with open("acted", "w") as file:
            file.write(params["id"])
        return True if MISTAKE == "result" else "ok"
    if method == "wallet/get_cards":
        card = {"id": "a", "image": PIXEL, "description": "A", "command": "show"}
        cards = [card, {**card, "id": "b"}] if MISTAKE == "too-many" else [card]
        send(method="wallet/cards", params={"request": params["request"], "cards": cards})
    return {"version": 1} if method == "initialize" else None


for line in sys.stdin:
    request = json.loads(line)
    if "id" in request and not (MISTAKE == "deaf" and request["method"] == "ping"):
        send(id=request["id"], result=handle(request["method"], request["params"]))
