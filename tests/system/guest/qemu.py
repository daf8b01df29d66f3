"""The emulated machine: its screen, keys, USB port and power. Run alone, it boots and saves it."""

import base64
import contextlib
import itertools
import json
import os
import socket
import time
from pathlib import Path
from typing import Any

from process import IN_TREE, Process, wait_for

WIDTH, HEIGHT = 416, 896
LONGEST_STEP = 600.0
"""Seconds of the host's time. Emulation is slow, and slower still on a busy host."""

KERNEL_OPTIONS = (
    "root=/dev/vda rw quiet panic=-1 console=ttyS0 mitigations=off net.ifnames=0"
    " acpi_backlight=video cryptomgr.notests"
)


def hardware(folder: Path) -> list[str]:
    """QEMU's options. With -icount the guest's clock counts instructions, so that a slow host
    sets off no time-out in it. The tree sees the cache as /mnt."""
    return f"""
        -accel tcg -machine q35,sata=off,smbus=off,i8042=off -cpu Nehalem -smp 1 -m 1024
        -icount shift=0,sleep=on -rtc clock=vm -nodefaults -no-reboot -nic none -display none
        -kernel /mnt/image/kernel -initrd /mnt/image/initrd -acpitable file=/mnt/image/hardware.aml
        -device VGA,addr=2,xres={WIDTH},yres={HEIGHT}
        -device virtio-multitouch-pci -device virtio-keyboard-pci -device qemu-xhci
        -audiodev none,id=sound -device intel-hda -device hda-output,audiodev=sound
        -virtfs local,path={folder},mount_tag=share,security_model=none,readonly=on
        -serial stdio -qmp unix:{folder}/monitor,server=on,wait=off
        -device virtio-serial -chardev socket,id=agent,path={folder}/agent,server=on,wait=off
        -device virtserialport,chardev=agent,name=org.qemu.guest_agent.0
    """.split()


class Channel:
    """QEMU's monitor, or the agent in the guest, which speaks the same JSON."""

    def __init__(self, path: Path) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        wait_for(lambda: self.socket.connect_ex(str(path)) == 0)
        self.socket.settimeout(LONGEST_STEP)
        self.lines = self.socket.makefile()

    def ask(self, command: str, arguments: dict[str, Any] | None = None) -> Any:
        mark = os.urandom(4).hex()
        request = {"execute": command, "arguments": arguments or {}, "id": mark}
        self.socket.sendall(json.dumps(request).encode() + b"\n")
        for line in self.lines:
            if mark in line:
                answer = json.loads(line)
                assert "return" in answer, f"{command}: {answer['error']['desc']}"
                return answer["return"]
        raise ConnectionError("the guest has ended")


class Machine:
    """The guest can mount `folder`, read-only, under the tag `share`."""

    def __init__(self, folder: Path, disk_options: str, *options: str) -> None:
        self.folder = folder
        disk = f"file=/mnt/image/disk.img,format=raw,if=virtio,{disk_options}"
        options += ("-drive", disk, "-append", KERNEL_OPTIONS)
        command: list[str | Path] = [IN_TREE, "qemu-system-x86_64", *hardware(folder), *options]
        self.process = Process(command, folder / "console.log")
        self.monitor = Channel(folder / "monitor")
        self.monitor.ask("qmp_capabilities")
        self.agent = Channel(folder / "agent")
        self.sticks = itertools.count()

    @classmethod
    def resume(cls, folder: Path) -> "Machine":
        """The machine as it was saved. No change to it is kept."""
        machine = cls(folder, "snapshot=on", "-incoming", "file:/mnt/image/memory")
        machine.wait_until("paused")
        machine.monitor.ask("cont")
        return machine

    def save(self) -> None:
        self.monitor.ask("migrate-set-parameters", {"max-bandwidth": 1 << 33})
        self.monitor.ask("stop")
        self.monitor.ask("migrate", {"uri": "file:/mnt/image/memory"})
        self.wait_until("postmigrate")
        with contextlib.suppress(ConnectionError):
            self.monitor.ask("quit")
        self.process.child.wait()

    def wait_until(self, status: str) -> None:
        wait_for(lambda: self.monitor.ask("query-status")["status"], status.__eq__, LONGEST_STEP)

    def execute(self, *command: str) -> tuple[int, str]:
        """Runs a program as root, and returns its exit code and all that it printed."""
        env = ["PATH=/usr/local/bin:/usr/sbin:/usr/bin", "LC_ALL=C.UTF-8"]
        job = {"path": "/usr/bin/timeout", "arg": ["300", *command], "env": env}
        started = self.agent.ask("guest-exec", {**job, "capture-output": "merged"})
        pause = 0.2
        while not (status := self.agent.ask("guest-exec-status", started))["exited"]:
            # The guest logs each question, at some cost.
            pause = min(pause * 1.3, 3)
            time.sleep(pause)
        output = base64.b64decode(status.get("out-data", "")).decode(errors="replace")
        return status.get("exitcode", 1), output

    def tap(self, x: int, y: int) -> None:
        self.swipe((x, y), (x, y), steps=0)

    def swipe(self, start: tuple[int, int], end: tuple[int, int], steps: int = 12) -> None:
        self._touch("begin", *start)
        for step in range(1, steps + 1):
            x, y = (a + (b - a) * step // steps for a, b in zip(start, end, strict=True))
            self._touch("update", x, y)
        self._touch("end", *end)

    def _touch(self, phase: str, x: int, y: int) -> None:
        def event(kind: str, axis: str = "x", value: int = 0) -> dict[str, Any]:
            finger = {"slot": 0, "tracking-id": -1 if phase == "end" else 1}
            return {"type": "mtt", "data": {"type": kind, "axis": axis, "value": value, **finger}}

        events = [event(phase)]
        if phase != "end":
            events.append({"type": "btn", "data": {"button": "touch", "down": True}})
            events.append(event("data", "x", x * 0x7FFF // WIDTH))
            events.append(event("data", "y", y * 0x7FFF // HEIGHT))
        self.monitor.ask("input-send-event", {"events": events})
        time.sleep(0.02)

    def press(self, key: str) -> None:
        """A key by QEMU's name for it, such as `volumeup` or `power`."""
        self.monitor.ask("send-key", {"keys": [{"type": "qcode", "data": key}]})

    def plug_stick(self) -> None:
        name = f"stick{next(self.sticks)}"
        file = {"driver": "file", "filename": "/mnt/image/stick.img", "locking": "off"}
        self.monitor.ask("blockdev-add", {"node-name": name, **file})
        stick = {"driver": "usb-storage", "id": "stick", "drive": name, "removable": True}
        self.monitor.ask("device_add", stick)

    def pull_stick(self) -> None:
        self.monitor.ask("device_del", {"id": "stick"})

    def wake(self) -> None:
        """Waits for the guest to sleep, and wakes it."""
        self.wait_until("suspended")
        self.monitor.ask("system_wakeup")

    def frame(self) -> bytes:
        """What the display shows now, as rows of RGB. It may have another size while it wakes."""
        self.monitor.ask("screendump", {"filename": str(self.folder / "frame.ppm")})
        return (self.folder / "frame.ppm").read_bytes().split(b"\n", 3)[3]

    def screenshot(self, name: str) -> Path:
        """Saves what the display shows in the cache's folder `shots`."""
        shots = Path(os.environ["SYSUI_CACHE"]) / "shots"
        shots.mkdir(exist_ok=True)
        self.monitor.ask("screendump", {"filename": f"/mnt/shots/{name}.png", "format": "png"})
        return shots / f"{name}.png"


if __name__ == "__main__":
    fresh = Machine(Path(os.environ["SANDBOX"]), "cache=unsafe")
    # What is sent before the agent has opened its port waits for it.
    wait_for(lambda: fresh.execute("surroundings", "settle")[0] == 0, timeout=3 * LONGEST_STEP)
    fresh.save()
