"""Just enough of Wayland's wire format to move a pointer, and to pass it off as a finger."""

import os
import select
import socket
import struct
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path

BTN_LEFT = 0x110
Message = tuple[int, int, bytes]
"""The object, the opcode and the arguments."""


def pack(target: int, opcode: int, arguments: bytes = b"") -> bytes:
    return struct.pack("II", target, (8 + len(arguments)) << 16 | opcode) + arguments


def unpack(buffer: bytearray) -> list[Message]:
    """Takes the whole messages off the front of the buffer."""
    messages = []
    while len(buffer) >= 8:
        target, word = struct.unpack_from("II", buffer)
        if len(buffer) < word >> 16:
            break
        messages.append((target, word & 0xFFFF, bytes(buffer[8 : word >> 16])))
        del buffer[: word >> 16]
    return messages


def connect(path: Path) -> socket.socket:
    connection = socket.socket(socket.AF_UNIX)
    connection.connect(str(path))
    return connection


class Pointer:
    """A virtual pointer. A headless seat has one only while some client holds it."""

    DISPLAY, REGISTRY, CALLBACK, MANAGER, POINTER = 1, 2, 3, 4, 5

    def __init__(self, display: Path, size: tuple[int, int]) -> None:
        self.connection = connect(display)
        self.size = size
        self.connection.sendall(pack(self.DISPLAY, 1, struct.pack("I", self.REGISTRY)))
        announcement = next(it for _, _, it in self._sync() if b"virtual_pointer_manager" in it)
        bind = announcement[:-4] + struct.pack("II", 1, self.MANAGER)
        create = struct.pack("II", 0, self.POINTER)
        self.connection.sendall(pack(self.REGISTRY, 0, bind) + pack(self.MANAGER, 0, create))
        self._sync()

    def _sync(self) -> list[Message]:
        self.connection.sendall(pack(self.DISPLAY, 0, struct.pack("I", self.CALLBACK)))
        buffer, messages = bytearray(), list[Message]()
        while not any(target == self.CALLBACK for target, _, _ in messages):
            received = self.connection.recv(65536)
            assert received, "the compositor has hung up"
            buffer += received
            messages += unpack(buffer)
        return messages

    def _send(self, opcode: int, *numbers: int) -> None:
        now = int(time.monotonic() * 1000) & 0xFFFFFFFF
        event = pack(self.POINTER, opcode, struct.pack(f"{len(numbers) + 1}I", now, *numbers))
        self.connection.sendall(event + pack(self.POINTER, 4))
        self._sync()

    def move(self, x: int, y: int) -> None:
        self._send(1, x, y, *self.size)

    def press(self, down: bool) -> None:
        self._send(2, BTN_LEFT, down)

    def tap(self, x: int, y: int) -> None:
        self.drag(x, y, y, steps=0)

    def drag(self, x: int, top: int, bottom: int, steps: int = 30) -> None:
        self.swipe((x, top), (x, bottom), steps)

    def swipe(self, start: tuple[int, int], end: tuple[int, int], steps: int = 30) -> None:
        self.move(*start)
        self.press(True)
        for step in range(1, steps + 1):
            time.sleep(0.01)
            self.move(*(a + (b - a) * step // steps for a, b in zip(start, end, strict=True)))
        self.press(False)


class TouchProxy:
    """Stands between clients and the compositor, and shows them a touch screen for its pointer.

    There is no virtual touch device, so drags with the left button become one finger.
    The clients do not see the `hidden` protocols.
    """

    def __init__(
        self,
        path: Path,
        display: Path,
        hidden: Sequence[str] = (),
        link: "type[Link] | None" = None,
    ) -> None:
        self.new_link = link or Link
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(str(path))
        self.listener.listen()
        self.links: list[Link] = []
        threading.Thread(target=self._accept, args=[display, hidden], daemon=True).start()

    @property
    def fingers_sent(self) -> int:
        return sum(link.fingers_sent for link in self.links)

    def _accept(self, display: Path, hidden: Sequence[str]) -> None:
        while True:
            client = self.listener.accept()[0]
            self.links.append(self.new_link(hidden))
            serve = self.links[-1].serve
            threading.Thread(target=serve, args=[client, display], daemon=True).start()


class Link:
    """One client of a `TouchProxy`."""

    def __init__(self, hidden: Sequence[str]) -> None:
        self.hidden = [name.encode() + b"\0" for name in hidden]
        self.seats, self.touches = set[int](), set[int]()
        self.surface, self.position, self.is_down = 0, b"", False
        self.fingers_sent = 0

    def serve(self, client: socket.socket, display: Path) -> None:
        with client, connect(display) as server:
            routes: dict[socket.socket, tuple[socket.socket, Callable[[Message], bytes]]]
            routes = {client: (server, self._request), server: (client, self._event)}
            buffers = {end: bytearray() for end in routes}
            waiting_fds = {end: list[int]() for end in routes}
            while True:
                for source in select.select(list(routes), [], [])[0]:
                    sink, translate = routes[source]
                    try:
                        data, fds, _, _ = socket.recv_fds(source, 65536, 28)
                        if not data:
                            return
                        buffers[source] += data
                        waiting_fds[source] += fds
                        if out := b"".join(map(translate, unpack(buffers[source]))):
                            socket.send_fds(sink, [out], waiting_fds[source])
                            while waiting_fds[source]:
                                os.close(waiting_fds[source].pop())
                    except ConnectionError:
                        return

    def _request(self, message: Message) -> bytes:
        target, opcode, arguments = message
        if opcode == 0 and arguments[4:16] == b"\x08\0\0\0wl_seat\0":
            self.seats.add(struct.unpack("I", arguments[-4:])[0])
        elif target in self.seats and opcode == 2:  # get_touch becomes get_pointer
            self.touches.add(struct.unpack("I", arguments)[0])
            opcode = 0
        elif target in self.touches:  # release
            opcode = 1
        return pack(target, opcode, arguments)

    def _event(self, message: Message) -> bytes:
        target, opcode, arguments = message
        if target in self.seats and opcode == 0:  # capabilities
            pointer, keyboard = arguments[0] & 1, arguments[0] & 2
            return pack(target, 0, struct.pack("I", pointer << 2 | keyboard))
        if opcode == 0 and any(arguments[8:].startswith(name) for name in self.hidden):  # global
            return b""
        if target not in self.touches:
            return pack(target, opcode, arguments)
        finger, frame = struct.pack("i", 0), pack(target, 3)
        if opcode == 0:  # enter
            self.surface, self.position = struct.unpack_from("I", arguments, 4)[0], arguments[8:]
        elif opcode == 2:  # motion
            self.position = arguments[4:]
            if self.is_down:
                return pack(target, 2, arguments[:4] + finger + self.position) + frame
        elif opcode == 3:  # button
            self.is_down = arguments[12] == 1
            self.fingers_sent += self.is_down
            down = arguments[:8] + struct.pack("I", self.surface) + finger + self.position
            up = arguments[:8] + finger
            return (pack(target, 0, down) if self.is_down else pack(target, 1, up)) + frame
        return b""
