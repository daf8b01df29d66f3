"""python-dbusmock's stand-ins for the daemons whose hardware a test cannot have."""

import sys

from bus import Bus
from process import Process, succeeds

MOCK = "org.freedesktop.DBus.Mock"
PROPERTIES = "org.freedesktop.DBus.Properties"
IN_SESSION = {"XDG_SESSION_ID": "c1"}
"""The environment of a shell in the session that `Logind` has."""
REFUSE_TWICE = (
    "self.calls = getattr(self, 'calls', 0) + 1\n"
    "if self.calls <= 2: raise dbus.DBusException('not yet', name='test.Busy')\n"
)
"""Code to begin a mock's method with."""


class Mock:
    """One template, running on the bus."""

    template: str
    name: str
    root: str
    process: Process

    def __init__(self, bus: Bus) -> None:
        self.bus = bus
        source = (
            ["--template", self.template] if self.template else [self.name, self.root, self.name]
        )
        self.process = bus.spawn(sys.executable, "-m", "dbusmock", "--system", *source)
        bus.wait_for_name(self.name)

    def ask(self, path: str, method: str, *args: object) -> str:
        """Calls one of the mock's set-up methods."""
        return str(self.bus.call(self.name, path, MOCK, method, *args))

    def get(self, path: str, interface: str, key: str) -> object:
        return self.bus.get(self.name, path, interface, key)

    def set(self, path: str, interface: str, key: str, *value: object) -> None:
        """Sets a property, even a new one, and signals that. `value` starts with its type."""
        add = ("call", self.name, path, MOCK, "AddProperty", "ssv", interface, key)
        succeeds(*self.bus.busctl, *add, *map(str, value))
        self.bus.call(self.name, path, PROPERTIES, "Set", "ssv", interface, key, *value)

    def execute(self, path: str, code: str) -> None:
        """Runs Python inside the mock, where `self` is the object."""
        self.add_method(path, "test.Script.Execute", code)
        self.bus.call(self.name, path, "test.Script", "Execute")

    def add_method(self, path: str, name: str, code: str, takes: str = "", gives: str = "") -> None:
        """Adds or replaces the method `name`, which is an interface, a dot and a member."""
        self.ask(path, "AddMethod", "sssss", *name.rsplit(".", 1), takes, gives, code)

    def refuse_changes(self, path: str, interface: str) -> None:
        self.execute(
            path,
            "class Refusing(dict):\n"
            "    def __setitem__(self, key, value):\n"
            "        raise dbus.DBusException('not for you', name='test.NotAuthorized')\n"
            f"self.props[{interface!r}] = Refusing(self.props[{interface!r}])",
        )

    def remove(self, path: str) -> None:
        self.execute(
            self.root,
            f"gone = list(objects.pop({path!r}).props)\n"
            "self.EmitSignal('org.freedesktop.DBus.ObjectManager', 'InterfacesRemoved', 'oas',"
            f" [dbus.ObjectPath({path!r}), gone])",
        )


class Wifi(Mock):
    """NetworkManager, connected to the Wi-Fi network Home at 82%."""

    template = "networkmanager"
    name = "org.freedesktop.NetworkManager"
    root = "/org/freedesktop"
    manager = "/org/freedesktop/NetworkManager"

    def __init__(self, bus: Bus) -> None:
        super().__init__(bus)
        self.device = self.ask(self.root, "AddWiFiDevice", "ssi", "wlan0", "wlan0", 100)
        radio = ("02:00:00:00:00:01", 2, 2412, 54000, 82, 256)
        self.point = self.ask(
            self.root, "AddAccessPoint", "ssssuuuyu", self.device, "ap0", "Home", *radio
        )
        profile = self.ask(
            self.root, "AddWiFiConnection", "ssss", self.device, "h", "Home", "wpa-psk"
        )
        active = self.ask(
            self.root, "AddActiveConnection", "assssu", 1, self.device, profile, self.point, "h", 2
        )
        self.set(self.device, f"{self.name}.Device.Wireless", "ActiveAccessPoint", "o", self.point)
        self.set_manager("PrimaryConnection", "o", active)
        self.set_manager("WwanEnabled", "b", True)

    def set_manager(self, key: str, *value: object) -> None:
        self.set(self.manager, self.name, key, *value)

    def set_point(self, key: str, *value: object) -> None:
        self.set(self.point, f"{self.name}.AccessPoint", key, *value)

    def add_modem(self, name: str, state: int = 100) -> str:
        """Adds a modem's data device, which is connected unless `state` says otherwise."""
        path = self.ask(self.root, "AddEthernetDevice", "ssi", name, name, state)
        device = f"{self.name}.Device"
        become = f"objects[str(%s)].Set('{device}', 'State', dbus.UInt32(%d))"
        self.add_method(path, f"{device}.Disconnect", become % ("self.path", 30))
        activate = become % ("args[1]", 100) + "; ret = args[1]"
        self.add_method(self.manager, f"{self.name}.ActivateConnection", activate, "ooo", "o")
        self.set(path, device, "Autoconnect", "b", True)
        self.set(path, device, "DeviceType", "u", 8)
        return path

    def add_connection(self, name: str, kind: str, gateway: str = "") -> str:
        """Adds an active connection of a type such as `bridge`."""
        path, addresses = f"{self.manager}/ActiveConnection/{name}", f"{self.manager}/IP4/{name}"
        active = {"Id": name, "Type": kind}
        self.execute(
            self.root,
            f"self.AddObject({addresses!r}, '{self.name}.IP4Config',"
            f" {{'Gateway': {gateway!r}}}, [])\n"
            f"self.AddObject({path!r}, '{self.name}.Connection.Active', dict({active},"
            f" State=dbus.UInt32(2), Ip4Config=dbus.ObjectPath({addresses!r})), [])\n"
            f"self.object_manager_emit_added({addresses!r})\n"
            f"self.object_manager_emit_added({path!r})",
        )
        return path

    def radios(self) -> list[object]:
        return [self.get(self.manager, self.name, it) for it in ("WirelessEnabled", "WwanEnabled")]


class Modem(Mock):
    """ModemManager, registered on LTE at 70%."""

    template = "modemmanager"
    name = "org.freedesktop.ModemManager1"
    root = "/org/freedesktop/ModemManager1"

    def __init__(self, bus: Bus) -> None:
        super().__init__(bus)
        self.modem = self.ask(self.root, "AddSimpleModem")
        self.set_modem("State", "i", 8)

    def set_modem(self, key: str, *value: object) -> None:
        self.set(self.modem, f"{self.name}.Modem", key, *value)

    def set_registration(self, state: int) -> None:
        self.set(self.modem, f"{self.name}.Modem.Modem3gpp", "RegistrationState", "u", state)


class Battery(Mock):
    """UPower, discharging."""

    template = "upower"
    name = "org.freedesktop.UPower"
    root = "/org/freedesktop/UPower"
    device = "/org/freedesktop/UPower/devices/DisplayDevice"

    def __init__(self, bus: Bus, percent: int = 55) -> None:
        super().__init__(bus)
        values = (2, 2, percent, 27.5, 50, 8, 12000, 0, True, "battery", 1)
        self.ask(self.root, "SetupDisplayDevice", "uuddddxxbsu", *values)
        # The template's set-up sends no signal.
        self.set_device("IsPresent", "b", True)
        self.set_device("Percentage", "d", percent)

    def set_device(self, key: str, *value: object) -> None:
        self.set(self.device, f"{self.name}.Device", key, *value)


class Bluetooth(Mock):
    """BlueZ, powered, with a headset in range."""

    template = "bluez5"
    name = "org.bluez"
    root = "/"

    def __init__(self, bus: Bus) -> None:
        super().__init__(bus)
        mock = (self.name, self.root, "org.bluez.Mock")
        self.adapter = self.add_adapter("hci0")
        self.headset: str = bus.call(*mock, "AddDevice", "sss", "hci0", "11:22:33:44:55:66", "Buds")

    def add_adapter(self, name: str) -> str:
        mock = (self.name, self.root, "org.bluez.Mock")
        return str(self.bus.call(*mock, "AddAdapter", "ss", name, "panel"))

    def ask_when_paired(self, agent_pid: int, request: str) -> None:
        """Has the headset put a request to the agent: its method, types and arguments, as Python.

        The answer becomes the headset's property `Answer`.
        """
        device = "org.bluez.Device1"
        self.set(self.headset, device, "Answer", "s", "")
        self.add_method(self.headset, f"{device}.CancelPairing", "")
        self.add_method(
            self.headset,
            f"{device}.Pair",
            "import time\n"
            "bus, path = self.connection, self.path\n"
            "daemon = bus.get_object('org.freedesktop.DBus', '/org/freedesktop/DBus')\n"
            "for name in bus.list_names():\n"
            f"    if name[0] == ':' and daemon.GetConnectionUnixProcessID(name) == {agent_pid}:\n"
            "        agent = name\n"
            "try:\n"
            "    answer = bus.call_blocking(\n"
            f"        agent, '/sysui/agent', 'org.bluez.Agent1', {request})\n"
            "except dbus.DBusException as error:\n"
            "    answer = error.get_dbus_name()\n"
            f"self.Set('{device}', 'Answer', str(answer))\n"
            "time.sleep(1)\n"
            f"self.Set('{device}', 'Paired', True)",
        )

    def is_powered(self, adapter: str | None = None) -> object:
        return self.get(adapter or self.adapter, "org.bluez.Adapter1", "Powered")


class Logind(Mock):
    """logind, with the session c1."""

    template = "logind"
    name = "org.freedesktop.login1"
    root = "/org/freedesktop/login1"

    def __init__(self, bus: Bus) -> None:
        super().__init__(bus)
        self.session = self.ask(self.root, "AddSession", "ssusb", "c1", "seat0", 1000, "user", True)
        self.announce("c1", self.session)

    def announce(self, name: str, path: str) -> None:
        signal = (f"{self.name}.Manager", "SessionNew", "so", 2, "s", name, "o", path)
        self.ask(self.root, "EmitSignal", "sssav", *signal)

    def log_in(self, name: str, kind: str, seat: str) -> str:
        """Adds a session of the user that the tests run as."""
        path = self.ask(self.root, "AddSession", "ssusb", name, "seat0", 0, "root", True)
        self.set(path, f"{self.name}.Session", "Type", "s", kind)
        self.set(path, f"{self.name}.Session", "Seat", "(so)", seat, "/")
        self.announce(name, path)
        return path

    def prepare_for_sleep(self, start: bool) -> None:
        signal = (f"{self.name}.Manager", "PrepareForSleep", "b", 1, "b", start)
        self.ask(self.root, "EmitSignal", "sssav", *signal)

    def inhibitors(self) -> list[list[object]]:
        return list(self.bus.call(self.name, self.root, f"{self.name}.Manager", "ListInhibitors"))


class Timedated(Mock):
    template = "timedated"
    name = "org.freedesktop.timedate1"
    root = "/org/freedesktop/timedate1"


class Profiles(Mock):
    template = "upower_power_profiles_daemon"
    name = "org.freedesktop.UPower.PowerProfiles"
    root = "/org/freedesktop/UPower/PowerProfiles"


class OldProfiles(Mock):
    template = "power_profiles_daemon"
    name = "net.hadess.PowerProfiles"
    root = "/net/hadess/PowerProfiles"


class Sensors(Mock):
    """iio-sensor-proxy, with no properties yet."""

    template = ""
    name = "net.hadess.SensorProxy"
    root = "/net/hadess/SensorProxy"
