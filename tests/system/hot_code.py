"""Lists the code that a shell runs to boot and to show its shade. Run it with tests/hot-code.

It rewrites a file of the repository, so pytest collects it only when it is named.
"""

import os
import re
import subprocess
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from beside_peers import running, set_up_a_phone, use_the_shade
from bus import Bus
from process import Spawn, run, wait_for
from shell import Shell

LIST = Path(__file__).parents[2] / "app" / "hot-code.txt"
HEADER = "# Prefixes of the functions that build.rs groups. tests/hot-code writes this file.\n"
LINE_COST = 200
"""How many bytes of cold code may come along to save one line of the list."""


class Function(NamedTuple):
    name: str
    size: int
    has_run: bool


def functions(binary: Path, trace: str) -> list[Function]:
    """Sorted, and without the hashes in their names, which differ from build to build."""
    called = set(re.findall(r"^fn=([^'\n]+)", trace, re.MULTILINE))
    symbols = re.findall(r"^(\w+) (\w+) [tT] (\S+)$", run("nm", "-S", binary), re.MULTILINE)
    # The tracer runs one thread at a time, so it sees no wait for a lock.
    called |= {name for _, _, name in symbols if re.match(r"_ZN\d+parking_lot", name)}
    # Functions with the same code share an address, and the trace has only one of their names.
    reached = {address for address, _, name in symbols if name in called}
    return sorted(
        Function(re.sub(r"(?<=17h)[0-9a-f]{16}E.*", "", name), int(size, 16), address in reached)
        for address, size, name in symbols
    )


def cover(group: list[Function]) -> tuple[int, list[str]]:
    """The cheapest prefixes that match every function that has run, after their cost."""
    if not any(it.has_run for it in group):
        return 0, []
    prefix = os.path.commonprefix([it.name for it in group])  # noqa: RUF071 (not paths)
    whole = LINE_COST + sum(it.size for it in group if not it.has_run), [prefix]
    if any(it.name == prefix and it.has_run for it in group):
        return whole
    parts = [cover(list(part)) for _, part in groupby(group, lambda it: it.name[: len(prefix) + 1])]
    return min(whole, (sum(cost for cost, _ in parts), [it for _, some in parts for it in some]))


def test_hot_code(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway, extra = set_up_a_phone(spawn, folder, bus, shell)
    trace = folder / "trace"
    tracer = ["valgrind", "--tool=callgrind", "--demangle=no", "--compress-strings=no"]
    command = [*tracer, f"--callgrind-out-file={trace}", str(shell.binary), "--platform", "linux"]
    with running(command, {**os.environ, **shell.env, **extra}, subprocess.DEVNULL):
        wait_for(lambda: shell.attempt("status").returncode == 0, timeout=120)
        shell.wait_for("state status-bar", lambda it: len(it["icons"]) >= 3)
        sway.wait_for_pixel(640, 4, "#0e1217")
        use_the_shade(sway, shell)
    _, prefixes = cover(functions(shell.binary, trace.read_text()))
    assert prefixes, "the binary has no symbols"
    LIST.write_text(HEADER + "".join(f"{it}\n" for it in prefixes))
