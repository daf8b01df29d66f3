"""The real NetworkManager on a cable to a router of our own, and real UPower and ModemManager."""

import sys
from collections.abc import Iterator
from pathlib import Path

import pytest

from bus import Bus
from process import Process, Spawn, run, wait_for
from shell import Shell

ROUTER = "192.0.2.1"
CHECK_URL = f"http://{ROUTER}:8080/check"
SECURE_URL = f"https://{ROUTER}:8443/check"

CONFIG = """[main]
plugins=keyfile
dns=none
rc-manager=unmanaged
systemd-resolved=false
hostname-mode=none
auth-polkit=false
no-auto-default=*
[keyfile]
path={folder}/connections
[logging]
audit=false
[device]
carrier-wait-timeout=0
[connectivity]
uri={check_url}
"""

PROFILE = f"""[connection]
id=wired
uuid=5f0c6a0e-3b1d-4c55-9a51-0d6f1c2b7a10
type=ethernet
interface-name=eth0
[ipv4]
method=manual
address1=192.0.2.2/24,{ROUTER}
[ipv6]
method=disabled
"""


def isolated(spawn: Spawn, hidden: list[str], *command: str) -> Process:
    """Starts a daemon that finds the `hidden` folders empty."""
    mounts = "".join(f"mount -t tmpfs tmpfs {it}; " for it in hidden)
    return spawn("unshare", "--mount", "sh", "-ec", f'{mounts}exec "$@"', "sh", *command)


class Network:
    daemon: Process

    def __init__(self, bus: Bus, folder: Path) -> None:
        self.bus = bus
        self.folder = folder
        profile = folder / "connections" / "wired.nmconnection"
        profile.parent.mkdir()
        profile.touch(mode=0o600)
        profile.write_text(PROFILE)
        self.serve(8080)

    def serve(self, port: int, *certificate: Path) -> None:
        self.answer("full", port)
        server = (sys.executable, Path(__file__).with_name("check_server.py"))
        in_router = ("ip", "netns", "exec", "router")
        mode = self.folder / f"mode-{port}"
        self.bus.spawn(*in_router, *server, ROUTER, str(port), mode, *certificate)
        wait_for(lambda: run(*in_router, "ss", "-Hltn"), lambda it: f":{port}" in it)

    def answer(self, mode: str, port: int = 8080) -> None:
        (self.folder / "next-mode").write_text(mode)
        (self.folder / "next-mode").rename(self.folder / f"mode-{port}")

    def start(self, check_url: str = CHECK_URL) -> None:
        config = self.folder / "NetworkManager.conf"
        config.write_text(CONFIG.format(folder=self.folder, check_url=check_url))
        hidden = ["/etc/NetworkManager", "/var/lib/NetworkManager"]
        command = ("NetworkManager", "--debug", f"--config={config}")
        self.daemon = isolated(self.bus.spawn, hidden, *command)


@pytest.fixture
def network(bus: Bus, folder: Path) -> Iterator[Network]:
    links = run("ip", "-brief", "link", "show", "up").splitlines()
    assert [it.split()[0] for it in links] == ["lo"], "NetworkManager would see foreign links"
    run("ip", "netns", "add", "router")
    run("ip", "link", "add", "eth0", "type", "veth", "peer", "name", "lan0", "netns", "router")
    try:
        run("ip", "-n", "router", "addr", "add", f"{ROUTER}/24", "dev", "lan0")
        run("ip", "-n", "router", "link", "set", "lan0", "up")
        yield Network(bus, folder)
    finally:
        run("ip", "link", "delete", "eth0")
        run("ip", "netns", "delete", "router")


def wait_for_verdict(shell: Shell, verdict: str) -> None:
    shell.wait_for("network status", lambda it: it and it["verdict"] == verdict)


def test_full_portal_limited_and_unplugged(network: Network, shell: Shell) -> None:
    network.start()
    opened = shell.folder / "opened"
    shell.start(
        platform="linux",
        config=f"[network]\nbrowser = ['sh', '-c', 'printf %s \"$0\" > {opened}']",
    )
    shell.wait_for("network status", lambda it: it and "check reached" in it["reason"])
    shell.wait_for_icon("ethernet", validated=True)
    assert shell.icon("wifi") is None
    assert shell.tile("internet") is None

    network.answer("portal")
    assert shell.json("network", "recheck")["verdict"] == "portal"
    shell.wait_for_icon("ethernet", validated=False)
    assert "because the platform's connectivity check met a captive portal" in shell.run("dump")
    shell.run("tiles", "long-click", "internet")
    wait_for(lambda: opened.exists() and opened.read_text() == CHECK_URL)

    network.answer("drop")
    assert shell.json("network", "recheck")["verdict"] == "failed"
    assert "did not reach the internet" in shell.run("dump", "status-bar")

    network.answer("full")
    assert shell.json("network", "recheck")["verdict"] == "validated"
    shell.wait_for_icon("ethernet", validated=True)

    run("ip", "-n", "router", "link", "set", "lan0", "down")
    shell.wait_for_no_icon("ethernet")
    assert shell.run("network", "status") == "offline"
    run("ip", "-n", "router", "link", "set", "lan0", "up")
    shell.wait_for_icon("ethernet", validated=True)


def test_a_late_and_a_restarted_network_manager(network: Network, shell: Shell) -> None:
    shell.start(platform="linux")
    assert shell.icon("ethernet") is None
    network.start()
    shell.wait_for_icon("ethernet", validated=True)

    network.daemon.kill()
    shell.wait_for_no_icon("ethernet")
    network.answer("portal")
    network.start()
    wait_for_verdict(shell, "portal")
    shell.wait_for_icon("ethernet", validated=False)


def test_avoiding_a_portal_disconnects(network: Network, shell: Shell) -> None:
    network.answer("portal")
    network.start()
    shell.start(platform="linux")
    wait_for_verdict(shell, "portal")
    shell.run("settings", "put", "captive_portal_mode", "2")
    shell.wait_for_no_icon("ethernet")
    wait_for(lambda: run("nmcli", "-g", "GENERAL.STATE", "device", "show", "eth0")[:3] == "30 ")


def test_with_no_check_and_no_probe_a_network_is_validated(network: Network, shell: Shell) -> None:
    network.answer("portal")
    network.start(check_url="")
    shell.start(platform="linux")
    shell.wait_for_icon("ethernet", validated=True)
    assert "nothing checks the network" in shell.run("network", "recheck")


@pytest.mark.parametrize("trusted", [True, False])
def test_our_own_probes(network: Network, shell: Shell, folder: Path, trusted: bool) -> None:
    def certificate(name: str) -> Path:
        pem = folder / f"{name}.pem"
        key = ("-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes")
        extensions = (
            "-addext",
            f"subjectAltName=IP:{ROUTER}",
            "-addext",
            "basicConstraints=CA:FALSE",
        )
        files = ("-keyout", pem, "-out", pem)
        run("openssl", "req", "-x509", "-subj", f"/CN={name}", *key, *extensions, *files)
        return pem

    served = certificate("router")
    network.serve(8443, served)
    network.start(check_url="")
    shell.start(
        platform="linux",
        config=f"[network]\nhttp_url = '{CHECK_URL}'\nhttps_url = '{SECURE_URL}'",
        env={"SSL_CERT_FILE": str(served if trusted else certificate("other"))},
    )
    wait_for_verdict(shell, "validated" if trusted else "partial")
    expected = f"{SECURE_URL} answered 204" if trusted else "invalid peer certificate"
    assert expected in shell.json("network", "status")["reason"]

    network.answer("drop", 8443)
    network.answer("portal")
    assert shell.json("network", "recheck")["sign_in_url"] == f"http://{ROUTER}:8080/login"
    shell.wait_for_icon("ethernet", validated=False)


def test_upower_and_modem_manager_without_hardware(bus: Bus, shell: Shell) -> None:
    isolated(bus.spawn, ["/sys", "/var/lib/upower"], "/usr/libexec/upowerd")
    isolated(bus.spawn, ["/sys"], "ModemManager", "--debug", "--no-auto-scan", "--test-no-qrtr")
    shell.start(platform="linux")
    running = [f"org.freedesktop.{it}: running" for it in ("UPower", "ModemManager1")]
    wait_for(lambda: shell.run("dump", "linux"), lambda dump: all(it in dump for it in running))
    assert shell.json("state", "status-bar")["icons"] == []
