"""A pass's barcode on the screen, read by a real scanner."""

import json
import sys

import pytest

from process import run
from shell import Shell

PROVIDER = """
import json, sys
pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptV"
pixel += "AAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg=="
send = lambda **message: print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)
for request in map(json.loads, sys.stdin):
    if request["method"] == "wallet/get_cards":
        cards = [
            {"id": str(at), "image": pixel, "description": "Pass", "command": "x", "barcode": code}
            for at, code in enumerate(json.loads(sys.argv[1]))
        ][: request["params"]["max_cards"]]
        send(method="wallet/cards", params={**request["params"], "cards": cards})
    if "id" in request:
        send(id=request["id"], result={"version": 1})
"""
CODES = [
    ("qr", "Zürich, 2026-12-24, " + "seat 41 " * 30, None),
    ("code128", "Ticket #12", None),
    ("code128", "12345678901234567890", None),
    ("ean13", "400638133393", "4006381333931"),
]
TURNED = ("code128", "Too long to lie across the screen: it stands up", None)


@pytest.mark.parametrize(
    ("display", "shown"),
    [
        ("width = 412, height = 892, scale = 2.625", [*CODES, TURNED]),
        ("width = 800, height = 480", CODES),
    ],
)
def test_a_scanner_reads_each_format_off_the_screen(
    shell: Shell, display: str, shown: list[tuple[str, str, str | None]]
) -> None:
    codes = json.dumps([{"format": name, "data": data} for name, data, _ in shown])
    manifest = shell.folder / "config/sysui/providers/passes.toml"
    manifest.parent.mkdir(parents=True)
    command = json.dumps([sys.executable, "-c", PROVIDER, codes])
    manifest.write_text(f"command = {command}\nwallet.commands.x = ['x']")
    shell.start(config=f"display = {{ {display} }}")
    shell.run("wallet", "use", "passes")
    for at, (_, data, read) in enumerate(shown):
        shell.run("wallet", "select", str(at))
        shell.run("wallet", "press", "card")
        shell.run("screenshot", "code.png")
        scan = ("zbarimg", "--quiet", "--raw", "--nodbus", "--oneshot", "-Sqrcode.binary")
        assert run(*scan, shell.folder / "code.png").strip() == (read or data).strip()
