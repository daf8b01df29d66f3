"""The volume, against the real PulseAudio and PipeWire, with pactl at the other end."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from process import IN_TREE, Process, Spawn, run, succeeds, wait_for
from shell import Shell


class Pulse:
    """PulseAudio with two outputs, at its usual place. It is not started yet."""

    daemon: Process

    def __init__(self, spawn: Spawn) -> None:
        self.spawn = spawn

    def start(self) -> None:
        options = ("-n", "--exit-idle-time=-1", "--realtime=no", "--use-pid-file=no")
        sinks = (f"--load=module-null-sink sink_name={it}" for it in ("speaker", "headset"))
        self.daemon = self.spawn(
            "pulseaudio", *options, *sinks, "--load=module-native-protocol-unix"
        )
        wait_for(lambda: succeeds("pactl", "set-default-sink", "speaker"))


@pytest.fixture
def pulse(spawn: Spawn, folder: Path, monkeypatch: pytest.MonkeyPatch) -> Pulse:
    (folder / "runtime").mkdir(mode=0o700)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(folder / "runtime"))
    monkeypatch.setenv("HOME", str(folder))
    return Pulse(spawn)


def levels(sink: str = "speaker") -> list[int]:
    return [int(it) for it in re.findall(r"(\d+)%", run("pactl", "get-sink-volume", sink))]


def wait_for_volume(shell: Shell, **fields: object) -> None:
    shell.wait_for("state volume", lambda it: fields.items() <= it.items())


def boot(pulse: Pulse, shell: Shell) -> None:
    pulse.start()
    shell.start(platform="linux", config="volume.dialog_seconds = 60")
    wait_for_volume(shell, level=100, shown=False)


def test_pactl_moves_the_dialog(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    run("pactl", "set-sink-volume", "speaker", "40%")
    wait_for_volume(shell, level=40, muted=False, shown=True)
    run("pactl", "set-sink-mute", "speaker", "1")
    wait_for_volume(shell, level=40, muted=True)
    run("pactl", "set-sink-volume", "speaker", "300%")
    wait_for_volume(shell, level=100)


def test_the_output_is_chosen(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    shell.run("volume", "output", "headset")
    assert run("pactl", "get-default-sink") == "headset"
    outputs = {it["id"]: it["default"] for it in shell.json("volume", "outputs")}
    assert outputs == {"speaker": False, "headset": True}


def test_the_shell_moves_pactl_and_keeps_the_balance(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    run("pactl", "set-sink-volume", "speaker", "80%", "40%")
    wait_for_volume(shell, level=80)
    assert shell.run("volume", "set", "20") == "20"
    assert levels() == [20, 10]
    assert shell.run("volume", "mute") == "20 (muted)"
    assert "yes" in run("pactl", "get-sink-mute", "speaker")
    with ThreadPoolExecutor() as keys:
        list(keys.map(lambda _: shell.run("volume", "up"), range(8)))
    assert levels() == [60, 30]
    assert "no" in run("pactl", "get-sink-mute", "speaker")


def test_it_follows_the_default_output(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    run("pactl", "set-sink-volume", "headset", "30%")
    run("pactl", "set-default-sink", "headset")
    wait_for_volume(shell, level=30)
    shell.run("volume", "down")
    assert (levels("headset"), levels()) == ([25, 25], [100, 100])
    run("pactl", "unload-module", "module-null-sink")
    shell.wait_for("state volume", lambda it: "level" not in it)


def test_the_server_may_be_absent_crash_and_hang(pulse: Pulse, shell: Shell) -> None:
    shell.start(platform="linux")
    for _ in range(2):
        shell.wait_for("state volume", lambda it: "level" not in it)
        assert "no sound output" in shell.attempt("volume", "up").stderr
        pulse.start()
        wait_for_volume(shell, level=100)
        pulse.daemon.freeze()
        assert "does not answer" in shell.attempt("volume", "set", "10").stderr
        shell.wait_for_toast("the sound server does not answer")
        pulse.daemon.thaw()
        shell.run("volume", "set", "35")
        assert levels() == [35, 35]
        pulse.daemon.kill()


def test_a_server_that_stays_away_is_reported(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    pulse.daemon.kill()
    wait_for(lambda: "the sound server has stopped" in shell.run("status"))
    pulse.start()
    wait_for(lambda: "the sound server" not in shell.run("status"))


def test_a_server_that_hangs_at_the_start_is_reported(pulse: Pulse, shell: Shell) -> None:
    pulse.start()
    pulse.daemon.freeze()
    shell.start(platform="linux")
    wait_for(lambda: "the sound server does not answer" in shell.run("status"))
    pulse.daemon.thaw()
    wait_for_volume(shell, level=100)


def test_above_100_the_keys_only_step_down(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    run("pactl", "set-sink-volume", "speaker", "150%")
    wait_for_volume(shell, level=100, boost=50)
    assert shell.run("volume", "down") == "100 (+45)"
    for key in ("up", "mute", "mute"):
        shell.run("volume", key)
    assert levels() == [145, 145]
    assert shell.run("volume", "set", "100") == "100"
    assert levels() == [100, 100]


def test_an_output_with_passthrough_keeps_its_volume(pulse: Pulse, shell: Shell) -> None:
    boot(pulse, shell)
    run("pactl", "load-module", "module-device-restore")
    run("pactl", "set-sink-formats", "0", "pcm; truehd-iec61937; dtshd-iec61937")
    assert "truehd" in run("pactl", "list", "sinks")
    run("pactl", "set-sink-volume", "speaker", "40%")
    wait_for_volume(shell, level=40)


@pytest.mark.usefixtures("pulse")
def test_pipewire(spawn: Spawn, shell: Shell) -> None:
    shell.start(platform="linux")
    for daemon in ("pipewire", "wireplumber", "pipewire-pulse"):
        spawn(IN_TREE, daemon)
        wait_for(lambda: succeeds(IN_TREE, "pw-cli", "info", "0"))
    wait_for(lambda: succeeds("pactl", "load-module", "module-null-sink", "sink_name=speaker"))
    wait_for(
        lambda: (
            succeeds("pactl", "get-default-sink") and run("pactl", "get-default-sink") == "speaker"
        )
    )
    # PipeWire's null output takes no volume until something has played on it.
    spawn("pacat", "/dev/zero")
    wait_for(lambda: run("pactl", "set-sink-volume", "speaker", "40%") or levels() == [40, 40])
    wait_for_volume(shell, level=40, muted=False)
    shell.run("volume", "up")
    wait_for(levels, lambda it: it == [45, 45])
