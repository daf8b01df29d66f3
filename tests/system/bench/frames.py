"""Times a shell's frames from outside, by the messages that it trades with the compositor."""

import struct
import time
from collections.abc import Sequence

from bench.figures import cpu_ms
from wayland import Link, Message

CREATE_SURFACE = 0
DESTROY, ATTACH, FRAME, COMMIT = 0, 1, 3, 6


class TimingLink(Link):
    """Set `pid` before the frames that count."""

    def __init__(self, hidden: Sequence[str]) -> None:
        super().__init__(hidden)
        self.pid = 0
        self.cpu_at_frames: dict[int, float] = {}
        """What the shell had used by each frame of the output that showed a new buffer."""
        self.touch_times: list[float] = []
        self.overlay_commits: list[float] = []
        """When the overlay window, which has the shade, was given a new buffer."""
        self.compositor, self.overlay = 0, 0
        self.surfaces, self.attached, self.callbacks = set[int](), set[int](), set[int]()

    def _request(self, message: Message) -> bytes:
        target, opcode, arguments = message
        new_id = struct.unpack("I", arguments[-4:])[0] if arguments else 0
        if opcode == 0 and arguments[8:].startswith(b"wl_compositor\0"):
            self.compositor = new_id
        elif (target, opcode) == (self.compositor, CREATE_SURFACE):
            self.surfaces.add(new_id)
        elif b"sysui-overlay\0" in arguments:  # get_layer_surface
            self.overlay = struct.unpack_from("I", arguments, 4)[0]
        elif target in self.surfaces and opcode == ATTACH:
            self.attached.add(target)
        elif target in self.attached and opcode == FRAME:
            self.callbacks.add(new_id)
        elif target in self.attached and opcode == COMMIT:
            self.attached.remove(target)
            if target == self.overlay:
                self.overlay_commits.append(time.perf_counter())
        elif target in self.surfaces and opcode == DESTROY:
            self.surfaces.remove(target)
        return super()._request(message)

    def _event(self, message: Message) -> bytes:
        target, _, arguments = message
        if target in self.callbacks:
            self.callbacks.remove(target)
            if self.pid:
                # The shell has not heard of this frame yet, so it has not begun the next.
                self.cpu_at_frames.setdefault(struct.unpack("I", arguments)[0], cpu_ms(self.pid))
        passed_on = super()._event(message)
        if target in self.touches and passed_on:
            self.touch_times.append(time.perf_counter())
        return passed_on
