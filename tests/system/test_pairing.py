"""The kinds of pairing that the guest's adapters cannot ask for, against a mock of BlueZ."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import mocks
from bus import Bus
from shell import Shell

ADDRESS = "11:22:33:44:55:66"


@pytest.mark.parametrize(
    ("request_", "message", "typed", "expected"),
    [
        ("'RequestPinCode', 'o', [path]", "Enter its code", "0042", "0042"),
        ("'RequestPasskey', 'o', [path]", "Enter its code", "0042", "42"),
        ("'RequestAuthorization', 'o', [path]", "Pair with this device?", "", "None"),
        ("'RequestConfirmation', 'ou', [path, 42]", "shows 000042", None, "Rejected"),
        ("'DisplayPasskey', 'ouq', [path, 42, 0]", "Type 000042 on it", None, "None"),
    ],
)
def test_bluez_gets_the_users_answer(
    bus: Bus, shell: Shell, request_: str, message: str, typed: str | None, expected: str
) -> None:
    bluez = mocks.Bluetooth(bus)
    shell.start(platform="linux")
    assert shell.process is not None
    bluez.ask_when_paired(shell.process.child.pid, request_)
    shell.wait_for("bluetooth list", lambda devices: any(it["name"] == "Buds" for it in devices))
    with ThreadPoolExecutor() as pool:
        pairing = pool.submit(shell.attempt, "bluetooth", "pair", ADDRESS)
        shell.wait_for("state dialog", lambda it: it["shown"] and message in it["shown"]["message"])
        shell.run("dialog", "dismiss" if typed is None else "confirm", stdin=f"{typed}\n")
        assert pairing.result().returncode == (typed is None)
    assert expected in str(bluez.get(bluez.headset, "org.bluez.Device1", "Answer"))
