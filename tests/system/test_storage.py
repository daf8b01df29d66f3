"""The notices about removable drives, against a mock of UDisks2."""

import sys

import pytest

from bus import Bus
from mocks import Mock
from shell import Shell

NAME = "org.freedesktop.UDisks2"
ROOT = "/org/freedesktop/UDisks2"
DRIVE = f"{ROOT}/drives/stick"
BLOCK = f"{ROOT}/block_devices/sdb1"


class Disks(Mock):
    name = NAME
    root = ROOT

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        self.process = bus.spawn(
            sys.executable, "-m", "dbusmock", "--system", "-m", NAME, ROOT, NAME
        )
        bus.wait_for_name(NAME)

    def insert(self, unmount: str = "") -> None:
        """Adds a drive with one mounted file system. `unmount` is the code of that method."""
        self.execute(
            ROOT,
            f"self.AddObject({DRIVE!r}, '{NAME}.Drive', {{'Removable': True,"
            " 'Ejectable': True}, [('Eject', 'a{sv}', '', '')])\n"
            f"self.AddObject({BLOCK!r}, '{NAME}.Block', {{'IdLabel': 'Photos',"
            f" 'Drive': dbus.ObjectPath({DRIVE!r})}}, [])\n"
            f"block = objects[{BLOCK!r}]\n"
            f"block.props['{NAME}.Filesystem'] = {{'MountPoints':"
            " dbus.Array([dbus.ByteArray(b'/media/a')], signature='ay')}\n"
            f"block.AddMethod('{NAME}.Filesystem', 'Unmount', 'a{{sv}}', '', {unmount!r})\n"
            f"self.object_manager_emit_added({DRIVE!r})\n"
            f"self.object_manager_emit_added({BLOCK!r})",
        )

    def add_partition(self, name: str, mount_point: str, inside: str | None = None) -> str:
        """Adds a mounted file system to the drive, or to the encrypted volume at `inside`."""
        path = f"{ROOT}/block_devices/{name}"
        self.execute(
            ROOT,
            f"self.AddObject({path!r}, '{NAME}.Block',"
            f" {{'Drive': dbus.ObjectPath({'/' if inside else DRIVE!r}),"
            f" 'CryptoBackingDevice': dbus.ObjectPath({inside or '/'!r})}}, [])\n"
            f"objects[{path!r}].props['{NAME}.Filesystem'] = {{'MountPoints': dbus.Array("
            f"[dbus.ByteArray({mount_point.encode() + bytes(1)!r})], signature='ay')}}\n"
            f"objects[{path!r}].AddMethod('{NAME}.Filesystem', 'Unmount', 'a{{sv}}', '', '')\n"
            f"self.object_manager_emit_added({path!r})",
        )
        return path

    def pull_out(self) -> None:
        for path in (BLOCK, DRIVE):
            self.execute(ROOT, f"objects[{path!r}].remove_from_connection()")
            self.remove(path)


@pytest.fixture
def disks(bus: Bus, shell: Shell) -> Disks:
    disks = Disks(bus)
    shell.start(platform="linux")
    return disks


def wait_for_notices(shell: Shell, *summaries: str) -> str:
    """Returns the id of the first."""
    listed = shell.wait_for(
        "notifications list", lambda it: tuple(n["summary"] for n in it) == summaries
    )
    return str(listed[0]["id"]) if listed else ""


def test_eject_unmounts_and_ejects(disks: Disks, shell: Shell) -> None:
    disks.insert()
    shell.run("notifications", "invoke", wait_for_notices(shell, "Photos inserted"), "eject")
    assert disks.ask(BLOCK, "GetMethodCalls", "s", "Unmount") != "[]"
    assert disks.ask(DRIVE, "GetMethodCalls", "s", "Eject") != "[]"
    wait_for_notices(shell, "Photos is safe to remove")


def test_a_busy_drive_is_not_ejected(disks: Disks, shell: Shell) -> None:
    disks.insert(unmount="raise dbus.DBusException('target is busy', name='test.Busy')")
    other = disks.add_partition("sdb2", "/media/b")
    number = wait_for_notices(shell, "Photos inserted")
    assert "target is busy" in shell.attempt("notifications", "invoke", number, "eject").stderr
    assert disks.ask(DRIVE, "GetMethodCalls", "s", "Eject") == "[]"
    assert disks.ask(other, "GetMethodCalls", "s", "Unmount") != "[]"


@pytest.mark.parametrize(
    ("mount_point", "inside"), [("/", None), ("/boot/firmware", None), ("/", BLOCK)]
)
def test_the_card_that_the_system_runs_from_is_not_offered(
    disks: Disks, shell: Shell, mount_point: str, inside: str | None
) -> None:
    disks.insert()
    wait_for_notices(shell, "Photos inserted")
    disks.add_partition("sdb2", mount_point, inside)
    wait_for_notices(shell)


def test_only_a_mounted_drive_is_removed_unsafely(disks: Disks, shell: Shell) -> None:
    disks.insert()
    wait_for_notices(shell, "Photos inserted")
    disks.pull_out()
    wait_for_notices(shell, "Photos removed unsafely")
    disks.insert()
    wait_for_notices(shell, "Photos inserted")
    disks.set(BLOCK, f"{NAME}.Filesystem", "MountPoints", "aay", 0)
    disks.pull_out()
    wait_for_notices(shell)


def test_a_fixed_disk_or_a_crashed_daemon_is_no_drive_torn_out(disks: Disks, shell: Shell) -> None:
    disks.insert()
    wait_for_notices(shell, "Photos inserted")
    disks.set(DRIVE, f"{NAME}.Drive", "Removable", "b", False)
    wait_for_notices(shell)
    disks.set(DRIVE, f"{NAME}.Drive", "Removable", "b", True)
    wait_for_notices(shell, "Photos inserted")
    disks.process.kill()
    shell.wait_for_troubles("UDisks2 has stopped")
