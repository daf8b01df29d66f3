"""The notification server, with the real notify-send on a session bus of the test's own."""

import struct
import sys
import time
import zlib
from pathlib import Path
from typing import Any

from bus import Bus
from notifying import NAME, SERVER, listed, monitor, send
from process import succeeds, wait_for
from shell import Shell


def wait_for_note(shell: Shell, part: str | None) -> None:
    def note() -> Any:
        return next(it for it in shell.json("status") if it["name"] == "notifications").get("note")

    wait_for(note, lambda it: it is None if part is None else part in (it or ""))


def png(side: int) -> bytes:
    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT" + zlib.compress(bytes((side + 1) * side)))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND")


def test_notify_send_posts_and_replaces(session: Bus, shell: Shell) -> None:
    number = send("-a", "Mail", "-u", "critical", "Hello", "<b>Tom & <i>Jerry")
    expected = {"id": number, "body": "Tom & Jerry", "channel": "Mail", "urgency": "critical"}
    assert expected.items() <= listed(shell, "Hello").items()
    assert send("--replace-id", str(number), "Again") == number
    listed(shell, "Again")
    assert len(shell.json("state", "notifications")["notifications"]) == 1


def test_an_action_reaches_notify_send(session: Bus, shell: Shell) -> None:
    sender = session.spawn("notify-send", "-A", "yes=Yes", "-A", "no=No", "Sure?")
    shell.run("notifications", "invoke", str(listed(shell, "Sure?")["id"]), "no")
    wait_for(lambda: not sender.is_running())
    assert sender.output().split() == ["no"]
    assert shell.json("notifications", "list") == []


def test_each_end_is_signalled_with_its_reason(session: Bus, shell: Shell) -> None:
    signals = monitor(session)
    ids = [send("--wait", "--expire-time=50", "Brief"), send("Dismissed"), send("Withdrawn")]
    shell.run("notifications", "dismiss", str(ids[1]))
    session.call(*SERVER, "CloseNotification", "u", ids[2])
    expected = [str(it) for reason, number in enumerate(ids, 1) for it in (number, reason)]
    wait_for(
        lambda: [it.split()[1] for it in signals.output().splitlines() if "uint32" in it],
        lambda it: it == expected,
    )
    assert not succeeds(*session.busctl, "call", *SERVER, "CloseNotification", "u", str(ids[2]))


def test_an_image_is_scaled_or_dropped(session: Bus, shell: Shell, folder: Path) -> None:
    (folder / "a b.png").write_bytes(png(400))
    (folder / "huge.png").write_bytes(png(5000))
    (folder / "cut.png").write_bytes(png(400)[:50])
    for name, size in [
        ("a%20b.png", [192, 192]),
        ("huge.png", None),
        ("cut.png", None),
        ("", None),
    ]:
        send("-h", f"string:image-path:file://{folder}/{name}", f"file {name}")
        assert listed(shell, f"file {name}")["image_size"] == size

    for case, (shape, length, size) in enumerate(
        [
            ((2, 2, 8, True, 8, 4), 16, [2, 2]),
            ((2, 2, 8, False, 8, 3), 14, [2, 2]),
            ((2, 2, 8, True, 8, 4), 15, None),
            ((2, 2, 8, True, 8, 4), 17, None),
            ((2, 2, 0, True, 8, 4), 0, None),
            ((2, 2, 8, True, 8, 3), 16, None),
            ((-2, 2, -8, True, 8, 4), 16, None),
            ((2**31 - 1, 2**31 - 1, 2**31 - 1, True, 8, 4), 16, None),
        ]
    ):
        odd = ("urgency", "s", "high", "x", "a{sv}", 1, "k", "as", 1, "v")
        hints = (3, *odd, "image-data", "(iiibiiay)", *shape, length, *[7] * length)
        session.call(*SERVER, "Notify", "susssasa{sv}i", "", 0, "", case, "", 1, "lone", *hints, -1)
        assert listed(shell, str(case))["image_size"] == size, shape
    assert not succeeds(*session.busctl, "call", *SERVER, "Notify", "s", "too few")


def test_a_huge_body_is_cut_and_a_flood_is_refused(session: Bus, shell: Shell) -> None:
    send("Long", "x" * 100_000)
    assert len(listed(shell, "Long")["body"]) == 2000
    flood = (
        "import dbus\n"
        f"server = dbus.Interface(dbus.SessionBus().get_object(*{SERVER[:2]}), {NAME!r})\n"
        "while True: server.Notify('spam', 0, '', 'Spam', '', [], {}, -1)"
    )
    sender = session.spawn(sys.executable, "-c", flood)
    wait_for(lambda: "LimitsExceeded" in sender.output())
    send("Another program")
    listed(shell, "Another program")


def test_another_server_is_reported_and_succeeded(absent_session: Bus, shell: Shell) -> None:
    absent_session.start()
    template = ("--session", "--template", "notification_daemon")
    other = absent_session.spawn(sys.executable, "-m", "dbusmock", *template)
    absent_session.wait_for_name(NAME)
    shell.start(platform="linux")
    wait_for_note(shell, "another notification server")
    assert {it["state"] for it in shell.json("status")} == {"running"}
    other.stop()
    wait_for_note(shell, None)
    send("Mine now")
    listed(shell, "Mine now")


def test_the_bus_may_come_late_and_either_may_restart(absent_session: Bus, shell: Shell) -> None:
    shell.start(platform="linux")
    for summary in ["Late", "Restarted"]:
        wait_for_note(shell, "waiting for the session bus")
        absent_session.start()
        wait_for_note(shell, None)
        shell.run("restart", "notifications")
        wait_for(lambda: succeeds("notify-send", "Ready?"))
        send(summary)
        listed(shell, summary)
        absent_session.daemon.stop()


def test_waiting_for_absent_servers_wakes_nothing(absent_bus: Bus, shell: Shell) -> None:
    shell.start(platform="linux")
    assert shell.process is not None
    threads = Path(f"/proc/{shell.process.child.pid}/task")

    def stays_asleep() -> bool:
        before = [it.read_text() for it in threads.glob("*/schedstat")]
        time.sleep(3)
        return bool(before) and before == [it.read_text() for it in threads.glob("*/schedstat")]

    wait_for(stays_asleep)


def test_the_simulated_platform_leaves_the_bus_alone(absent_session: Bus, shell: Shell) -> None:
    absent_session.start()
    shell.start()
    assert not succeeds("notify-send", "Hello")


def test_a_call_is_answered_while_the_device_is_locked(session: Bus, shell: Shell) -> None:
    shell.run("keyguard", "set-pin", stdin="2580")
    shell.run("keyguard", "lock")
    call = ("--category=call.incoming", "--urgency=critical", "--action=answer=Answer", "Ada")
    caller = session.spawn("notify-send", *call)
    shell.run("notifications", "invoke", str(listed(shell, "Ada")["id"]), "answer")
    wait_for(caller.output, lambda it: "answer" in it)
    assert shell.json("state", "keyguard")["locked"]
