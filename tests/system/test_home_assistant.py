"""The Home Assistant provider, between the shell and a real Home Assistant."""

import json
import os
import socket
import subprocess
import urllib.request
from pathlib import Path
from typing import Any

import pytest

from process import PATIENCE, Process, Spawn, run, wait_for
from shell import Shell

PORT = 8123
LIGHT = "ha/light.bed_light"


class HomeAssistant:
    def __init__(self, spawn: Spawn, folder: Path) -> None:
        self.spawn = spawn
        self.folder = folder / "ha"
        self.folder.mkdir()
        self.token_file = self.folder / "token"

    def start(self, *tls: Path) -> Process:
        server = Path(__file__).with_name("home_assistant_server.py")
        process = self.spawn(os.environ["HA_PYTHON"], server, self.folder, str(PORT), *tls)
        wait_for(lambda: "ready\n" in process.output() or not process.is_running(), timeout=120)
        assert process.is_running(), process.output()
        return process

    def api(self, path: str, body: object = None) -> Any:
        request = urllib.request.Request(
            f"http://127.0.0.1:{PORT}/api/{path}",
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"Bearer {self.token_file.read_text()}"},
        )
        with urllib.request.urlopen(request, timeout=PATIENCE) as answer:
            return json.load(answer)

    def wait_for(self, entity: str, **wanted: object) -> None:
        """Waits until the entity has this state and these attributes."""
        wait_for(
            lambda: self.api(f"states/{entity}"),
            lambda it: all({**it, **it["attributes"]}.get(key) == wanted[key] for key in wanted),
        )


@pytest.fixture
def ha(spawn: Spawn, folder: Path) -> HomeAssistant:
    return HomeAssistant(spawn, folder)


def boot(shell: Shell, token_file: Path, *more: str, scheme: str = "ws") -> None:
    """Starts the shell with the provider `ha`, and with no favourites."""
    folder = shell.folder / "providers"
    folder.mkdir(exist_ok=True)
    program = shell.binary.with_name("sysui-home-assistant")
    url = f"{scheme}://127.0.0.1:{PORT}"
    command = [str(program), "--url", url, "--token-file", str(token_file), *more]
    (folder / "ha.toml").write_text(f"command = {json.dumps(command)}\n[controls]")
    shell.start(config=f"providers.folders = ['{folder}']\ncontrols.suggestions = 0")


def set_up(shell: Shell, stdin: str, *words: str) -> subprocess.CompletedProcess[str]:
    command = [str(shell.binary.with_name("sysui-home-assistant")), "setup", *words]
    return subprocess.run(
        command, input=stdin, capture_output=True, text=True, env=shell.env, check=False
    )


def wait_on_screen(shell: Shell, **wanted: object) -> Any:
    """Waits until the first control on the screen has these fields, and returns it."""
    model = shell.wait_for("state controls", lambda it: wanted.items() <= it["controls"][0].items())
    return model["controls"][0]


def failure(shell: Shell, *words: str, stdin: str = "") -> str:
    done = shell.attempt("controls", *words, stdin=stdin)
    assert done.returncode == 1, done.stdout
    return done.stderr


def test_each_domain_is_listed_and_can_be_used(shell: Shell, ha: HomeAssistant) -> None:
    ha.start()
    boot(shell, ha.token_file)
    listed = {it["id"]: it for it in shell.json("controls", "list", "ha")}
    zones = [listed[f"light.{it}"]["zone"] for it in ("bed_light", "kitchen_lights")]
    assert (zones, listed["light.bed_light"]["structure"]) == (["Bedroom", "Kitchen"], "Cottage")
    states = {id: shell.json("controls", "get", f"ha/{id}") for id in listed}
    assert [it for it in states.values() if it["status"] != "ok"] == []
    assert states["sensor.outside_temperature"]["status_text"] == "16 °C"
    assert states["sensor.outside_humidity"]["status_text"] == "54.00 %"

    steps: list[tuple[str, str, dict[str, object]]] = [
        ("on", "light.bed_light", {"state": "on"}),
        ("set 40", "light.bed_light", {"brightness": 102}),
        (
            "set 3000",
            "light.bed_light:color_temp",
            {"color_temp_kelvin": pytest.approx(3000, abs=10)},
        ),
        ("set 120", "light.bed_light:hue", {"hs_color": [120, 100]}),
        ("set 40", "light.bed_light:saturation", {"hs_color": [120, 40]}),
        ("toggle", "light.bed_light", {"state": "off"}),
        ("set 23.4", "climate.hvac", {"temperature": 23.5}),
        ("mode heat", "climate.hvac", {"state": "heat"}),
        ("mode dry", "climate.hvac", {"state": "dry"}),
        ("mode fan_only", "climate.hvac", {"state": "fan_only"}),
        ("set 20", "climate.ecobee:low", {"target_temp_low": 20, "target_temp_high": 24}),
        ("set 50", "cover.living_room_window:tilt", {"current_tilt_position": 50}),
        ("toggle", "media_player.walkman", {"state": "paused"}),
        ("set 30", "media_player.walkman", {"volume_level": 0.3}),
        ("run", "media_player.walkman:next", {"media_track": 2}),
        ("off", "media_player.walkman:power", {"state": "off"}),
        ("tap", "media_player.walkman", {"state": "playing"}),
        ("off", "switch.decorative_lights", {"state": "off"}),
        ("set 70", "fan.living_room_fan", {"percentage": 66}),
        ("set 30", "cover.hall_window", {"current_position": 30}),
        ("run", "scene.evening", {}),
        ("set 42", "input_number.level", {"state": "40.0"}),
        ("tap", "input_select.mood", {"state": "lively"}),
    ]
    for command, entity, wanted in steps:
        verb, *value = command.split()
        shell.run("controls", verb, f"ha/{entity}", *value)
        ha.wait_for(entity.split(":")[0], **wanted)
    ha.wait_for("input_boolean.porch", state="on")
    shell.run("controls", "run", "ha/script.leave")
    ha.wait_for("input_boolean.porch", state="off")
    assert "has only these modes" in failure(shell, "mode", "ha/climate.hvac", "eco")
    assert "was not found" in failure(shell, "on", "ha/light.nowhere")

    assert shell.json("controls", "on", "ha/lock.kitchen_door")["challenge"] == "pin"
    assert "wrong" in failure(shell, "answer", stdin="12\n")
    shell.run("controls", "answer", stdin="1234\n")
    ha.wait_for("lock.kitchen_door", state="locked")


def test_locks_and_garage_doors_wait_for_the_unlock(shell: Shell, ha: HomeAssistant) -> None:
    ha.start()
    boot(shell, ha.token_file)
    shell.run("settings", "put", "lockscreen_allow_trivial_controls", "1")
    shell.run("keyguard", "set-pin", stdin="2580\n")
    shell.run("keyguard", "lock")
    assert shell.json("controls", "off", "ha/lock.front_door")["awaits_unlock"]
    assert shell.json("controls", "on", "ha/cover.garage_door")["awaits_unlock"]
    shell.run("controls", "on", LIGHT)
    ha.wait_for("light.bed_light", state="on")
    assert ha.api("states/cover.garage_door")["state"] == "closed"
    shell.run("keyguard", "unlock", stdin="2580\n")
    ha.wait_for("cover.garage_door", state="open")
    assert ha.api("states/lock.front_door")["state"] == "locked"


def test_changes_arrive_before_and_after_a_restart(shell: Shell, ha: HomeAssistant) -> None:
    server = ha.start()
    boot(shell, ha.token_file)
    shell.run("controls", "add", LIGHT)
    shell.run("overlay", "show", "controls")
    wait_on_screen(shell, status="ok", checked=False)
    ha.api("services/light/turn_on", {"entity_id": "light.bed_light", "brightness_pct": 60})
    wait_on_screen(shell, checked=True, status_text="60%")

    server.stop()
    assert "Home Assistant" in wait_on_screen(shell, status="error")["error"]
    assert "has an error" in failure(shell, "on", LIGHT)
    ha.start()
    wait_on_screen(shell, status="ok", title="Bed Light")
    shell.run("controls", "set", LIGHT, "20")
    wait_on_screen(shell, status_text="20%")
    shell.run("overlay", "hide", "controls")
    shell.wait_for("providers list", lambda rows: all(it["state"] == "unbound" for it in rows))


def test_a_wrong_token_is_survived_and_no_token_is_logged(
    shell: Shell, ha: HomeAssistant, folder: Path
) -> None:
    ha.start()
    token_file, right = folder / "token", ha.token_file.read_text()
    boot(shell, token_file)
    assert "the token file cannot be read" in failure(shell, "list", "ha")
    token_file.write_text(f"\ufeff{right}\r\n")
    shell.run("controls", "add", LIGHT)
    token_file.write_text("not-the-token")
    shell.run("overlay", "show", "controls")
    wait_on_screen(shell, error="Home Assistant refused the token", title="Bed Light")
    assert "refused the token" in failure(shell, "list", "ha")
    assert {it["provider"] for it in shell.json("controls", "list")} == {"home"}
    token_file.write_text(right)
    wait_on_screen(shell, status="ok")

    assert shell.process is not None
    logs = shell.run("dump", "provider-ha-log")
    assert "refused the token" in logs
    for text in (logs, shell.run("dump"), shell.process.output()):
        assert "not-the-token" not in text
        assert right not in text


@pytest.mark.parametrize("is_authority", ["FALSE", "TRUE"])
def test_wss_needs_a_trusted_certificate(
    shell: Shell, ha: HomeAssistant, folder: Path, is_authority: str
) -> None:
    for name in ("own", "other"):
        run(
            *("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={name}"),
            *("-addext", "subjectAltName=IP:127.0.0.1", "-config", "/dev/null"),
            *("-addext", f"basicConstraints=CA:{is_authority}"),
            *("-keyout", folder / f"{name}.key", "-out", folder / f"{name}.pem"),
        )
    ha.start(folder / "own.pem", folder / "own.key")
    trusted = folder / "other.pem"
    boot(shell, ha.token_file, "--ca-file", str(trusted), scheme="wss")
    assert "invalid peer certificate" in failure(shell, "list", "ha")
    trusted.write_text((folder / "own.pem").read_text())
    wait_for(lambda: shell.attempt("controls", "on", LIGHT).returncode == 0)
    assert shell.json("controls", "get", LIGHT)["checked"]
    misnamed = set_up(shell, "token", f"https://localhost:{PORT}", "--ca-file", str(trusted))
    assert "not valid for name" in misnamed.stderr


def test_setting_it_up_needs_no_editor(shell: Shell, ha: HomeAssistant) -> None:
    ha.start()
    shell.start()
    providers = shell.folder / "config/sysui/providers"
    address = f"http://127.0.0.1:{PORT}/"
    assert "refused the token" in set_up(shell, "wrong", address).stderr
    assert "cannot be reached" in set_up(shell, "any", "http://127.0.0.1:1").stderr
    assert not providers.exists()
    assert set_up(shell, f"{address}\n{ha.token_file.read_text()}\n").returncode == 0
    assert (providers / "home-assistant.token").stat().st_mode & 0o077 == 0
    wait_for(
        lambda: shell.attempt("controls", "on", "home-assistant/light.bed_light").returncode == 0
    )
    ha.wait_for("light.bed_light", state="on")
    findings = shell.json("providers", "test", "home-assistant", "--act", "light.bed_light")
    assert (findings["errors"], findings["warnings"]) == ([], [])


def test_a_device_offers_only_what_it_supports(shell: Shell, ha: HomeAssistant) -> None:
    ha.start()
    # Since 2024.8 a fan says whether it can be switched. Before that, each could be.
    says_so = int(ha.api("config")["version"].split(".")[0]) > 2024
    for entity, state, attributes in [
        ("fan.speed_only", "off", {"supported_features": 1, "percentage": 0}),
        ("cover.position_only", "open", {"supported_features": 4, "current_position": 50}),
        ("cover.opens_only", "open", {"supported_features": 1}),
    ]:
        ha.api(f"states/{entity}", {"state": state, "attributes": attributes})
    boot(shell, ha.token_file)

    def offers(entity: str) -> tuple[bool, bool]:
        state = shell.json("controls", "get", f"ha/{entity}")
        return state["checked"] is not None, state["range"] is not None

    assert offers("fan.speed_only") == (not says_so, True)
    assert offers("cover.position_only") == (False, True)
    assert offers("cover.opens_only") == (False, False)


def test_suggestions_mix_the_domains(shell: Shell, ha: HomeAssistant) -> None:
    ha.start()
    boot(shell, ha.token_file)
    shell.stop()
    shell.start(config=f"providers.folders = ['{shell.folder / 'providers'}']")
    favorites = [it["id"] for it in shell.json("controls", "favorites") if it["provider"] == "ha"]
    domains = [it.split(".")[0] for it in favorites]
    assert domains == ["light", "climate", "lock", "cover", "switch", "fan"]


def test_a_server_that_is_something_else_is_named_as_unreachable(
    shell: Shell, folder: Path
) -> None:
    (folder / "token").write_text("a-token")
    with socket.create_server(("127.0.0.1", PORT)) as server:
        server.settimeout(PATIENCE)
        boot(shell, folder / "token")
        shell.run("controls", "edit")
        with server.accept()[0] as client:
            client.recv(4096)
            client.sendall(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
            model = shell.wait_for("state controls-picker", lambda it: not it["loading"])
    assert "cannot be reached: HTTP error: 404" in model["rows"][0]["error"]
