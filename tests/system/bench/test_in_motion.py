"""What a frame costs while a finger moves something, on a phone's screen."""

import statistics
import time
from collections.abc import Callable, Mapping
from itertools import pairwise
from pathlib import Path

from bench.figures import at_least, at_most, cpu_ms, note
from bench.frames import TimingLink
from bench.surroundings import install_apps, pid_of, set_up_a_phone
from bus import Bus
from compositors import HostSway
from process import Spawn, wait_for
from shell import Shell
from wayland import TouchProxy

PIXELS, SCALE = (1080, 2340), 3
WIDTH, HEIGHT = (side // SCALE for side in PIXELS)
SECONDS = 10
Place = tuple[int, int]


def copy_ms() -> float:
    """Goes round 1 GB, because a copy within a cache that others share varies threefold."""
    size, times = 4 * PIXELS[0] * PIXELS[1], []
    pairs = [(bytearray(b"\1" * size), bytearray(b"\2" * size)) for _ in range(2**29 // size)]
    for source, target in pairs * 3:
        began = time.perf_counter()
        target[:] = source
        times.append(time.perf_counter() - began)
    return statistics.median(times) * 1000


class Phone:
    """A shell on Sway, with a finger and a stopwatch."""

    def __init__(
        self, sway: HostSway, shell: Shell, platform: str, env: Mapping[str, str] | None = None
    ) -> None:
        sway.message("output", "*", "resolution", f"{PIXELS[0]}x{PIXELS[1]}", "scale", str(SCALE))
        [output] = sway.message("-t", "get_outputs")
        self.period_ms = 1e6 / output["current_mode"]["refresh"]
        self.shell, self.finger = shell, sway.pointer
        self.finger.size = (WIDTH, HEIGHT)
        proxy = TouchProxy(sway.display.with_name("touch"), sway.display, link=TimingLink)
        env = {**sway.env, **(env or {}), "WAYLAND_DISPLAY": "touch"}
        shell.start(platform=platform, display="wayland", env=env)
        link = proxy.links[-1]
        assert isinstance(link, TimingLink)
        self.link, link.pid = link, pid_of(shell)

    def notify(self, count: int) -> None:
        for number in range(count):
            text = (f"Message {number}", "Shall we meet at the usual place?")
            self.shell.run("sim", "notify", *text, "--urgency", "low", "--app", f"Chat {number}")

    def costs(self, move: Callable[[], None]) -> list[float]:
        """The shell's CPU for each frame that `move` brings about."""
        time.sleep(1.5)
        self.link.cpu_at_frames = {0: cpu_ms(self.link.pid)}
        move()
        return [after - before for before, after in pairwise([*self.link.cpu_at_frames.values()])]

    def measure(self, what: str, goal: float, start: Place, near: Place, far: Place) -> None:
        """A finger comes down at `start`, and then goes to and fro, once a second each way."""

        def to_and_fro() -> None:
            self.finger.move(*start)
            self.finger.press(True)
            began = time.monotonic()
            while (elapsed := time.monotonic() - began) < SECONDS:
                share = 1 - abs(elapsed % 2 - 1)
                x, y = (round(a + (b - a) * share) for a, b in zip(near, far, strict=True))
                self.finger.move(x, y)
                time.sleep(0.008)

        costs = self.costs(to_and_fro)
        self.finger.press(False)
        assert len(costs) > 10 * SECONDS, f"{what}: nothing has moved"
        mean, copy = statistics.mean(costs), copy_ms()
        at_most(goal, mean / copy, f"{what}, copies a frame", f"{mean:.2f} to {copy:.2f} ms")
        quick = 100 * statistics.mean(cost < self.period_ms / 4 for cost in costs)
        how = f"of {len(costs)}, with a period of {self.period_ms:.1f} ms"
        at_least(99, quick, f"{what}, % of frames under a quarter period", how)

    def answer_ms(self, touch: Callable[[], None], pause: float = 0.7) -> float:
        """From the touch to the shade's next buffer."""
        time.sleep(pause)
        self.link.touch_times.clear()
        touch()
        time.sleep(0.3)
        touched = self.link.touch_times[0]
        return (next(at for at in self.link.overlay_commits if at > touched) - touched) * 1000

    def report_answers(self, what: str, times: list[float]) -> None:
        how = (
            f"median {statistics.median(times):.1f} ms, slowest of {len(times)} {max(times):.1f} ms"
        )
        at_most(2, max(times) / self.period_ms, f"{what} to its frame, periods", how)


def test_the_shade(spawn: Spawn, folder: Path, shell: Shell) -> None:
    phone = Phone(HostSway(spawn, folder), shell, "simulated")
    middle = WIDTH // 2
    phone.notify(6)
    phone.measure("the shade slides", 1.5, (middle, 10), (middle, 78), (middle, 702))

    def open_and_close() -> None:
        for _ in range(8):
            phone.finger.drag(middle, 10, 400, steps=15)
            time.sleep(0.6)
            phone.finger.drag(middle, 710, 320, steps=15)
            time.sleep(0.6)

    costs = phone.costs(open_and_close)
    assert not shell.json("state", "overlay")["shown"]
    slow = sum(cost >= phone.period_ms / 4 for cost in costs)
    note(f"8 flings open and shut: {slow} of {len(costs)} frames over a quarter period")

    shell.run("statusbar", "expand-notifications")
    phone.measure("Quick Settings expands", 3, (middle, 40), (middle, 60), (middle, 300))
    shell.run("statusbar", "expand-settings")
    y = shell.place_of("Brightness")[1]
    phone.measure("a slider moves", 3, (40, y), (70, y), (WIDTH - 40, y))
    shell.run("statusbar", "collapse")
    phone.notify(30)
    shell.run("statusbar", "expand-notifications")
    phone.measure("notifications scroll", 3, (middle, 700), (middle, 680), (middle, 80))
    shell.stop()


def test_the_home_screen(spawn: Spawn, folder: Path, bus: Bus, shell: Shell) -> None:
    sway = HostSway(spawn, folder)
    env = {**set_up_a_phone(spawn, folder, bus, sway, shell), **install_apps(folder / "data", 500)}
    phone = Phone(sway, shell, "linux", env)
    x, _ = shell.place_of("App 0")
    phone.measure("apps scroll", 3, (x, 700), (x, 680), (x, 80))
    shell.stop()


def test_touches(spawn: Spawn, folder: Path, shell: Shell) -> None:
    phone = Phone(HostSway(spawn, folder), shell, "simulated")
    finger = phone.finger
    phone.notify(6)
    pulls, presses, taps = [], [], []
    for _ in range(15):
        time.sleep(0.3)
        finger.move(WIDTH // 2, 10)
        finger.press(True)
        pulls.append(phone.answer_ms(lambda: finger.move(WIDTH // 2, 60)))
        assert shell.json("state", "overlay")["shown"] == ["shade"]
        finger.press(False)
        wait_for(lambda: not shell.json("state", "overlay")["shown"])
    phone.report_answers("a pull on the shade", pulls)

    shell.run("statusbar", "expand-notifications")
    finger.move(*shell.place_of("Flashlight"))
    for _ in range(15):
        before = shell.tile("flashlight")
        presses.append(phone.answer_ms(lambda: finger.press(True)))
        taps.append(phone.answer_ms(lambda: finger.press(False), pause=0))
        assert shell.tile("flashlight") != before
    phone.report_answers("a touch on a tile", presses + taps)
    shell.stop()
