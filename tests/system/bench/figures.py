"""Reads what a process has used, and writes the rows that tests/bench prints."""

import os
import re
import time
from collections import Counter
from pathlib import Path


def note(text: str) -> None:
    """A figure that has no goal."""
    _write("", text)


def at_most(goal: float, figure: float, what: str, how: str = "") -> None:
    _write("met" if figure <= goal else "MISSED", f"{what}: {figure:.2f} (at most {goal}) {how}")


def at_least(goal: float, figure: float, what: str, how: str = "") -> None:
    _write("met" if figure >= goal else "MISSED", f"{what}: {figure:.1f} (at least {goal}) {how}")


def _write(verdict: str, text: str) -> None:
    with Path(os.environ["BENCH_ROWS"]).open("a") as rows:
        print(f"{verdict:7}{text}".rstrip(), file=rows)


def cpu_ms(pid: int) -> float:
    """Of all its threads, those that have ended too."""
    return time.clock_gettime(~pid << 3 | 2) * 1000


def mib(pid: int, kind: str) -> float:
    """`kind` is "Pss" or "Anonymous"."""
    rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
    return int(rollup.split(f"\n{kind}:")[1].split()[0]) / 1024


def context_switches(pid: int) -> Counter[Path]:
    """By thread, so that one that ends takes nothing away from the others."""
    statuses = Path(f"/proc/{pid}/task").glob("*/status")
    counts = {it: re.findall(r"switches:\s+(\d+)", it.read_text()) for it in statuses}
    return Counter({thread: sum(map(int, both)) for thread, both in counts.items()})


def idle_wake_ups(pid: int) -> int:
    """Lets it settle, and counts the wake-ups of all threads in 10 s between two minute ticks."""
    time.sleep(3)
    if (second := time.time() % 60) > 49 or second < 1:
        time.sleep((61.5 - second) % 60)
    before = context_switches(pid)
    time.sleep(10)
    return (context_switches(pid) - before).total()
