"""What many apps and many networks cost."""

import os
import statistics
import time
from pathlib import Path

from bench.figures import cpu_ms, idle_wake_ups, note
from bench.surroundings import Command, first_frame_ms, install_apps, pid_of, set_up_a_phone
from bus import Bus
from compositors import HostSway
from process import Spawn
from shell import Shell


def test_many_apps(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway = HostSway(spawn, folder)
    extra = set_up_a_phone(spawn, folder, bus, sway, shell)
    apps = {it: {**extra, **install_apps(folder / f"data-{it}", it)} for it in (0, 500, 5000)}
    command: Command = [shell.binary, "--platform", "linux"]
    rounds = [
        {it: first_frame_ms(command, {**os.environ, **shell.env, **apps[it]}) for it in apps}
        for _ in range(31)
    ][1:]
    for count, env in apps.items():
        shell.start(platform="linux", env=env)
        wake_ups = idle_wake_ups(pid_of(shell))
        loaded = cpu_ms(pid_of(shell))
        for _ in range(5):
            sway.pointer.drag(640, 600, 150)
            time.sleep(1)
        first = statistics.median(it[count] for it in rounds)
        cpu = f"{loaded:.0f} ms to boot, {cpu_ms(pid_of(shell)) - loaded:.0f} ms for five flings"
        note(f"{count} apps: first frame {first:.1f} ms, {wake_ups} idle wake-ups; CPU {cpu}")
        shell.stop()


def test_many_networks(spawn: Spawn, folder: Path, shell: Shell) -> None:
    sway = HostSway(spawn, folder)
    shell.start(display="wayland", config="theme.target = 120", env=sway.env)
    shell.run("overlay", "show", "wifi")
    for count in (10, 300):
        shell.run("sim", "networks", str(count - 3))
        before = cpu_ms(pid_of(shell))
        for _ in range(40):
            shell.run("input", "touch", "down", "640", "600")
            for y in (500, 400, 500, 600):
                shell.run("input", "touch", "move", "640", str(y))
                time.sleep(0.04)
            shell.run("input", "touch", "cancel", "640", "600")
        step = (cpu_ms(pid_of(shell)) - before) / 160
        note(f"{count} networks: {step:.1f} ms of CPU for a step of a scroll")
    shell.stop()
