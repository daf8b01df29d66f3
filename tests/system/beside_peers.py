"""Measures the shell beside Waybar and yambar on one headless Sway. Run it with tests/bench.

It prints figures and asserts none, so pytest collects it only when it is named.
"""

import json
import os
import re
import statistics
import subprocess
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from PIL import Image

import mocks
from bus import Bus
from compositors import HostSway, Sway
from process import Spawn
from shell import Shell

RUNS, SETTLE_S, IDLE_S = 15, 3, 10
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
Command = Sequence[str | Path]


@contextmanager
def running(command: Command, env: Mapping[str, str], log: int) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(
        command, env=env, stdout=subprocess.DEVNULL, stderr=log, text=True, errors="replace"
    ) as process:
        try:
            yield process
        finally:
            process.terminate()
            process.communicate()


def first_frame_ms(command: Command, env: Mapping[str, str]) -> float:
    """From the spawn to the first commit of a buffer to the bar, as WAYLAND_DEBUG shows it."""
    bars, attached = set[str](), set[str]()
    began = time.perf_counter()
    with running(command, {**env, "WAYLAND_DEBUG": "1"}, subprocess.PIPE) as process:
        for line in process.stderr or []:
            surface = re.search(r"wl_surface[@#](\d+)", line)
            if not surface:
                continue
            if "get_layer_surface" in line and not re.search("navigation|home", line):
                bars.add(surface[1])
            elif ".attach(wl_buffer" in line:
                attached.add(surface[1])
            elif ".commit" in line and surface[1] in bars & attached:
                return (time.perf_counter() - began) * 1000
    raise AssertionError(f"{command[0]} ended without drawing a bar")


def pss_mib(pid: int) -> float:
    rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
    return int(rollup.split("Pss:")[1].split()[0]) / 1024


def context_switches(pid: int) -> Counter[Path]:
    """By thread, so that one that ends takes nothing away from the others."""
    statuses = Path(f"/proc/{pid}/task").glob("*/status")
    counts = {it: re.findall(r"switches:\s+(\d+)", it.read_text()) for it in statuses}
    return Counter({thread: sum(map(int, both)) for thread, both in counts.items()})


def idle(pid: int) -> tuple[float, int]:
    """The PSS, and the wake-ups of all threads between two minute ticks."""
    time.sleep(SETTLE_S)
    if (second := time.time() % 60) > 59 - IDLE_S or second < 1:
        time.sleep((61.5 - second) % 60)
    before = context_switches(pid)
    time.sleep(IDLE_S)
    return pss_mib(pid), (context_switches(pid) - before).total()


def drag_the_shade(sway: Sway, seconds: float) -> None:
    """Up and down without a pause, with 250 moves a second, and shut at the end.

    It turns before the shade is fully open, where a move changes nothing and no frame is due.
    """
    sway.pointer.move(640, 10)
    sway.pointer.press(True)
    began = time.monotonic()
    while (elapsed := time.monotonic() - began) < seconds:
        sway.pointer.move(640, round(660 - abs(elapsed * 600 % 1200 - 600)))
        time.sleep(0.004)
    sway.pointer.move(640, 10)
    sway.pointer.press(False)


def frames_met(log: str) -> tuple[int, int, float]:
    """How many frames the compositor showed in the drag, how many had a new buffer, and its period.

    A frame callback answers the commit before it. If that commit came too late for the next
    repaint, the callback comes a whole period later, so each longer gap counts its missed periods.
    """
    overlay = re.findall(r"get_layer_surface.*?wl_surface[@#](\d+).*sysui-overlay", log)[-1]
    times, awaited = [], set[str]()
    for line in log[log.rindex("sysui-overlay") :].splitlines():
        if asked := re.search(rf"wl_surface[@#]{overlay}\.frame\(.*?(\d+)\)", line):
            awaited.add(asked[1])
        elif (done := re.search(r"wl_callback[@#](\d+)\.done\((\d+)", line)) and done[1] in awaited:
            awaited.remove(done[1])
            times.append(int(done[2]))
    gaps = [later - earlier for earlier, later in pairwise(times)]
    period = statistics.quantiles(gaps, n=10)[0]
    return sum(max(1, round(gap / period)) for gap in gaps), len(gaps), statistics.mean(gaps)


def use_the_shade(sway: Sway, shell: Shell) -> None:
    drag_the_shade(sway, 3)
    shell.run("statusbar", "expand-settings")
    shell.run("statusbar", "collapse")


def set_up_a_phone(
    spawn: Spawn, folder: Path, bus: Bus, shell: Shell
) -> tuple[Sway, dict[str, str]]:
    """The services, a screen, and a shell that has run before. Also returns a bar's variables."""
    for daemon in (mocks.Wifi, mocks.Modem, mocks.Battery, mocks.Bluetooth, mocks.Logind):
        daemon(bus)
    session = Bus(spawn, folder, folder / "session")
    session.start()
    sway = HostSway(spawn, folder)
    extra = {**sway.env, "DBUS_SESSION_BUS_ADDRESS": session.address, "NO_AT_BRIDGE": "1"}
    shell.start(platform="linux", env=extra)
    shell.run("settings", "put", "dark_mode", "1")
    shell.stop()
    return sway, extra


def test_beside_peers(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway, extra = set_up_a_phone(spawn, folder, bus, shell)
    (folder / "waybar.json").write_text(json.dumps(WAYBAR))
    (folder / "waybar.css").write_text("* { font-size: 16px }")
    (folder / "yambar.yml").write_text(YAMBAR)
    env = {**os.environ, **shell.env, **extra}
    bars: dict[str, Command] = {
        "sysui": [shell.binary, "--platform", "linux"],
        "yambar": ["yambar", "-c", folder / "yambar.yml"],
        "waybar": ["waybar", "-c", folder / "waybar.json", "-s", folder / "waybar.css"],
    }

    rounds = [{it: first_frame_ms(bars[it], env) for it in bars} for _ in range(RUNS + 1)][1:]
    first = {name: statistics.median(it[name] for it in rounds) for name in bars}
    memory = {}
    for name, command in bars.items():
        with running(command, env, subprocess.DEVNULL) as process:
            memory[name], wake_ups = idle(process.pid)
            print(
                f"\n{name}: first frame {first[name]:.1f} ms, idle {memory[name]:.1f} MiB,", end=""
            )
            print(f" {wake_ups} wake-ups in {IDLE_S} s", end="")
            if name == "sysui":
                use_the_shade(sway, shell)
                memory["after"], _ = idle(process.pid)
    print(f"\nfirst frame: {first['sysui'] / first['yambar']:.2f} of yambar,", end=" ")
    print(f"{first['sysui'] / first['waybar']:.2f} of Waybar")
    print(f"idle memory: {memory['sysui'] / memory['waybar']:.2f} of Waybar;", end=" ")
    after = memory["after"]
    print(f"after the shade {after:.1f} MiB, {after / memory['sysui']:.2f} of idle")

    shell.start(platform="linux", env={**extra, "WAYLAND_DEBUG": "client"})
    sway.wait_for_pixel(640, 4, "#0e1217")
    drag_the_shade(sway, 20)
    assert shell.process is not None
    shown, met, mean = frames_met(shell.process.output())
    shell.process.log.write_text("")
    shell.stop()
    print(f"shade drag: {met} of {shown} frames, {met / shown:.1%}; one every {mean:.1f} ms")


def install_apps(data: Path, count: int) -> dict[str, str]:
    """Entries with 40 translations and an icon each. Returns the variable that finds them."""
    entries, icons = data / "applications", data / "icons/hicolor/64x64/apps"
    entries.mkdir(parents=True)
    icons.mkdir(parents=True)
    for app in range(count):
        names = "".join(f"Name[x{it}]=App {app}\nComment[x{it}]=Does a thing\n" for it in range(40))
        keys = f"Type=Application\nName=App {app}\nExec=true %U\nIcon=app-{app}\n{names}"
        (entries / f"app-{app}.desktop").write_text(f"[Desktop Entry]\n{keys}")
        Image.new("RGB", (64, 64), (app % 256, 99, 99)).save(icons / f"app-{app}.png")
    return {"XDG_DATA_DIRS": str(data)}


def cpu_ms(pid: int) -> float:
    """Of all its threads, those that have ended too."""
    return time.clock_gettime(~pid << 3 | 2) * 1000


def test_many_apps(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway, extra = set_up_a_phone(spawn, folder, bus, shell)
    apps = {it: {**extra, **install_apps(folder / f"data-{it}", it)} for it in (0, 500, 5000)}
    command: Command = [shell.binary, "--platform", "linux"]
    rounds = [
        {it: first_frame_ms(command, {**os.environ, **shell.env, **apps[it]}) for it in apps}
        for _ in range(2 * RUNS + 1)
    ][1:]
    for count, env in apps.items():
        shell.start(platform="linux", env=env)
        assert shell.process is not None
        pid = shell.process.child.pid
        memory, wake_ups = idle(pid)
        loaded = cpu_ms(pid)
        for _ in range(5):
            sway.pointer.drag(640, 600, 150)
            time.sleep(1)
        first = statistics.median(it[count] for it in rounds)
        print(f"\napps: {count}: first frame {first:.1f} ms, boot {loaded:.0f} ms of CPU,", end=" ")
        print(f"five flings {cpu_ms(pid) - loaded:.0f} ms, {memory:.1f} MiB, {wake_ups} wake-ups")
        shell.stop()


def test_many_networks(spawn: Spawn, folder: Path, shell: Shell) -> None:
    sway = HostSway(spawn, folder)
    shell.start(display="wayland", config="theme.target = 120", env=sway.env)
    assert shell.process is not None
    pid = shell.process.child.pid
    shell.run("overlay", "show", "wifi")
    for count in (10, 300):
        shell.run("sim", "networks", str(count - 3))
        before = cpu_ms(pid)
        for _ in range(40):
            shell.run("input", "touch", "down", "640", "600")
            for y in (500, 400, 500, 600):
                shell.run("input", "touch", "move", "640", str(y))
                time.sleep(0.04)
            shell.run("input", "touch", "cancel", "640", "600")
        print(f"\nnetworks: {count}: {(cpu_ms(pid) - before) / 160:.1f} ms of CPU a step")
    shell.stop()


def test_with_the_screen_off(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    mocks.Battery(bus)
    sway = Sway(spawn, folder)
    shell.start(platform="linux", env={**sway.env, "WAYLAND_DEBUG": "client"})
    assert shell.process is not None
    shell.run("screen", "off")
    time.sleep(SETTLE_S)
    before, log = context_switches(shell.process.child.pid), shell.process.output()
    time.sleep(65)
    wake_ups = (context_switches(shell.process.child.pid) - before).total()
    frames = shell.process.output().removeprefix(log).count(".attach(")
    shell.process.log.write_text("")
    shell.stop()
    print(f"\nscreen off: {wake_ups} wake-ups and {frames} frames in 65 s")
