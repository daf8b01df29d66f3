"""The first frame and the idle shell, beside two bars and a whole phone shell."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Mapping
from pathlib import Path

from bench.figures import at_most, context_switches, idle_wake_ups, mib, note
from bench.surroundings import (
    RESTART_THE_CLOCK,
    Command,
    first_frame_ms,
    pid_of,
    running,
    set_up_a_phone,
)
from bus import Bus
from compositors import HostSway, Phoc, Sway
from mocks import Battery
from process import IN_TREE, Spawn
from shell import Shell

WAYBAR = {
    "layer": "top",
    "height": 32,
    "modules-left": ["clock"],
    "modules-right": ["network", "battery"],
}
YAMBAR = """bar:
  height: 32
  location: top
  background: 000000ff
  font: DejaVu Sans:pixelsize=16
  left: [{clock: {time-format: "%H:%M", content: [{string: {text: "{time}"}}]}}]
  right: [{network: {name: lo, content: [{string: {text: "{name} {state}"}}]}}]
"""


def first_frames(
    commands: Mapping[str, Command], env: Mapping[str, str], runs: int
) -> dict[str, float]:
    """The medians of runs in turn, after one to warm up."""
    rounds = [{it: first_frame_ms(commands[it], env) for it in commands} for _ in range(runs + 1)]
    return {name: statistics.median(it[name] for it in rounds[1:]) for name in commands}


def compare(goal: float, what: str, figures: Mapping[str, float], peer: str, unit: str) -> None:
    ours, theirs = figures["sysui"], figures[peer]
    at_most(goal, ours / theirs, f"{what}, of {peer}'s", f"{ours:.1f} to {theirs:.1f} {unit}")


def test_beside_bars(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway = HostSway(spawn, folder)
    env = {**os.environ, **shell.env, **set_up_a_phone(spawn, folder, bus, sway, shell)}
    (folder / "waybar.json").write_text(json.dumps(WAYBAR))
    (folder / "waybar.css").write_text("* { font-size: 16px }")
    (folder / "yambar.yml").write_text(YAMBAR)
    bars: dict[str, Command] = {
        "yambar": ["yambar", "-c", folder / "yambar.yml"],
        "Waybar": ["waybar", "-c", folder / "waybar.json", "-s", folder / "waybar.css"],
        "sysui": [shell.binary, "--platform", "linux"],
    }
    first = first_frames(bars, env, runs=25)
    compare(0.75, "first frame", first, "yambar", "ms")

    anonymous, pss, wake_ups = {}, {}, {}
    for name, command in bars.items():
        with running(command, env, subprocess.DEVNULL) as process:
            wake_ups[name] = idle_wake_ups(process.pid)
            anonymous[name], pss[name] = mib(process.pid, "Anonymous"), mib(process.pid, "Pss")
            if name == "sysui":
                sway.pointer.drag(640, 10, 700)
                shell.wait_for("state overlay", lambda it: "shade" in it["shown"])
                shell.run("statusbar", "expand-settings")
                time.sleep(1)
                shell.run("statusbar", "collapse")
                shell.wait_for("state overlay", lambda it: not it["shown"])
                time.sleep(5)
                after = {**anonymous, "sysui": mib(process.pid, "Anonymous")}
    compare(0.5, "idle anonymous memory", anonymous, "Waybar", "MiB")
    compare(0.5, "the same 5 s after the shade", after, "Waybar", "MiB")
    compare(0.7, "idle PSS", pss, "Waybar", "MiB")
    at_most(0, wake_ups["sysui"], "idle wake-ups in 10 s")
    for name in ("yambar", "Waybar"):
        memory = f"{anonymous[name]:.1f} MiB anonymous, {pss[name]:.1f} MiB PSS"
        note(f"{name}: first frame {first[name]:.1f} ms, {memory}, {wake_ups[name]} wake-ups")


def test_beside_phosh(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    env = {
        **os.environ,
        **shell.env,
        **set_up_a_phone(spawn, folder, bus, Phoc(spawn, folder), shell),
    }
    start = f"echo {RESTART_THE_CLOCK} >&2; exec /usr/libexec/phosh --unlocked"
    shells: dict[str, Command] = {
        "Phosh": ["env", f"TREE={os.environ['SYSUI_CACHE']}/phosh", IN_TREE, "sh", "-c", start],
        "sysui": [shell.binary, "--platform", "linux"],
    }
    compare(0.1, "first frame", first_frames(shells, env, runs=7), "Phosh", "ms")
    anonymous = {}
    for name, command in shells.items():
        with running(command, env, subprocess.DEVNULL) as process:
            time.sleep(5)
            anonymous[name] = mib(process.pid, "Anonymous")
    compare(0.3, "idle anonymous memory", anonymous, "Phosh", "MiB")


def test_with_the_screen_off(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    Battery(bus)
    sway = Sway(spawn, folder)
    shell.start(platform="linux", env={**sway.env, "WAYLAND_DEBUG": "client"})
    assert shell.process is not None
    shell.run("screen", "off")
    time.sleep(3)
    before, log = context_switches(pid_of(shell)), shell.process.output()
    time.sleep(65)
    wake_ups = (context_switches(pid_of(shell)) - before).total()
    frames = shell.process.output().removeprefix(log).count(".attach(")
    shell.process.log.write_text("")
    shell.stop()
    at_most(0, wake_ups + frames, "wake-ups and frames in 65 s with the screen off")
