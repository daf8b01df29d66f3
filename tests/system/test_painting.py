"""What a compositor shows after many frames must be what one fresh frame looks like."""

import io
from collections.abc import Sequence
from pathlib import Path

import pytest
from PIL import Image, ImageChops

from compositors import Compositor, Labwc, Phoc, Sway
from handset import HEIGHT, Handset
from process import Spawn, wait_for
from shell import Shell

FINGER = 100


def worst_difference(phone: Handset) -> int:
    """The shell's screenshot is painted whole, and with its scrims in it."""
    phone.shell.run("screenshot", "fresh.png")
    fresh = Image.open(phone.shell.folder / "fresh.png").convert("RGB")
    shown = Image.open(io.BytesIO(phone.compositor.client("grim", "-t", "ppm", "-")))
    difference = ImageChops.difference(fresh, shown)
    # The compositor draws a cursor where the finger is.
    difference.paste(0, (FINGER - 8, 0, FINGER + 24, HEIGHT))
    return max(difference.tobytes())


@pytest.mark.parametrize(
    ("kind", "without"), [(Sway, []), (Labwc, []), (Phoc, []), (Sway, ["wp_viewporter"])]
)
def test_a_dragged_shade_looks_as_if_painted_afresh(
    kind: type[Compositor], without: Sequence[str], spawn: Spawn, folder: Path, shell: Shell
) -> None:
    phone = Handset(kind(spawn, folder), shell)
    phone.install("notes", Name="Notes", Exec="true")
    phone.start(without=without)
    phone.wait_for_bars(shown=True)
    phone.pointer.move(FINGER, 10)
    phone.pointer.press(True)
    for y in (25, 60, 300, 700, 890, 400, 410):
        phone.pointer.move(FINGER, y)
        shell.wait_for("state overlay", lambda it: it["shown"] == ["shade"])
        # The compositor rounds once more than the shell where it blends.
        wait_for(lambda: worst_difference(phone), lambda worst: worst <= 2)
    phone.keep_picture("half-pulled-shade")
    phone.pointer.press(False)
    for command in ("statusbar expand-settings", "statusbar collapse", "overlay show power-menu"):
        shell.run(*command.split())
        wait_for(lambda: worst_difference(phone), lambda worst: worst <= 2)
    shell.stop()
