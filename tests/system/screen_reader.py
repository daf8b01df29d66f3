"""A small screen reader, on the library that Orca uses. It runs in the Debian 13 tree.

read          prints the role, name and state of each node, as JSON
press NAME    does a node's first action
set NAME N    sets a slider
listen        prints each announcement and each move of the focus
"""

import json
import sys
from collections.abc import Iterator
from typing import Any

import pyatspi  # type: ignore[import-not-found]


def below(node: Any) -> Iterator[Any]:
    for child in node:
        yield child
        yield from below(child)


def named(name: str) -> Any:
    return next(it for it in below(pyatspi.Registry.getDesktop(0)) if it.name == name)


def describe(node: Any) -> dict[str, object]:
    states = node.getState()
    is_on = states.contains(pyatspi.STATE_CHECKED) or states.contains(pyatspi.STATE_PRESSED)
    return {"role": node.getRoleName(), "name": node.name, "on": is_on}


def on_announcement(event: Any) -> None:
    print(f"said: {event.any_data}", flush=True)


def on_focus(event: Any) -> None:
    if event.detail1:
        print(f"focus: {event.source.name}", flush=True)


match sys.argv[1:]:
    case ["read"]:
        print(json.dumps([describe(it) for it in below(pyatspi.Registry.getDesktop(0))]))
    case ["press", name]:
        named(name).queryAction().doAction(0)
    case ["set", name, value]:
        named(name).queryValue().currentValue = float(value)
    case ["listen"]:
        pyatspi.Registry.registerEventListener(on_announcement, "object:announcement")
        pyatspi.Registry.registerEventListener(on_focus, "object:state-changed:focused")
        print("listening", flush=True)
        pyatspi.Registry.start()
    case _:
        sys.exit(__doc__)
