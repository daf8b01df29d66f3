"""Media, sound outputs and the screen's timeout, with real players and a real compositor."""

import time
from pathlib import Path

import pytest
from PIL import Image

from bus import Bus
from compositors import Sway
from handset import FOOT, WIDTH, Handset
from process import IN_TREE, Process, Spawn, run, succeeds, wait_for
from shell import Shell

VIDEO = "av://lavfi:color=0x008000:size=64x64:rate=5"


@pytest.fixture
def session(spawn: Spawn, folder: Path) -> dict[str, str]:
    bus = Bus(spawn, folder, folder / "session")
    bus.start()
    return {"DBUS_SESSION_BUS_ADDRESS": bus.address}


def mpv(spawn: Spawn, env: dict[str, str], title: str, *args: str | Path) -> Process:
    return spawn(IN_TREE, "mpv", "--really-quiet", f"--force-media-title={title}", *args, env=env)


def wait_for_players(shell: Shell, **playing: bool) -> None:
    shell.wait_for("media list", lambda it: {p["title"]: p["playing"] for p in it} == playing)


def wait_for_power(shell: Shell, power: str) -> None:
    shell.wait_for("state screen", lambda it: it["power"] == power)


def test_mpv_is_paused_and_moved_to_another_sink(
    session: dict[str, str], sway: Sway, spawn: Spawn, folder: Path, shell: Shell
) -> None:
    phone = Handset(sway, shell)
    env = {**session, **sway.env, "HOME": str(folder)}
    for daemon in ("pipewire", "wireplumber", "pipewire-pulse"):
        spawn(IN_TREE, daemon, env=env)
        wait_for((sway.display.parent / "pipewire-0").exists)
    pactl = ("pactl", f"--server={sway.display.parent}/pulse/native")
    wait_for(lambda: succeeds(*pactl, "info"))
    for sink in ("speaker", "headset"):
        names = (f"sink_name={sink}", f"sink_properties=device.description={sink.title()}")
        run(*pactl, "load-module", "module-null-sink", *names)
    wait_for(lambda: succeeds(*pactl, "set-default-sink", "speaker"))
    Image.new("RGB", (600, 600), "#ffffff").save(folder / "cover.jpg")
    (song := folder / "song.wav").write_bytes(bytes(8_000_000))
    player = mpv(
        spawn, env, "Song", "--vid=no", "--ao=pipewire", "--demuxer=rawaudio", "--loop", song
    )
    phone.start("volume.dialog_seconds = 30", env=session)
    wait_for_players(shell, Song=True)

    phone.pointer.drag(WIDTH // 2, 10, 700)
    phone.tap("Pause")
    wait_for_players(shell, Song=False)
    wait_for(lambda: sway.shows("#ffffff"))
    phone.keep_picture("media")
    shell.run("media", "play")
    shell.run("keyguard", "lock")
    phone.tap("Pause")
    wait_for_players(shell, Song=False)
    phone.keep_picture("media-locked")
    phone.tap("Play")

    shell.run("volume", "down")
    phone.tap("Sound output")
    phone.shell.place_of("Headset")
    phone.keep_picture("outputs")
    phone.tap("Headset")
    shell.wait_for(
        "volume outputs", lambda it: [o["id"] for o in it if o["default"]] == ["headset"]
    )
    [headset] = (
        it.split()[0]
        for it in run(*pactl, "list", "short", "sinks").splitlines()
        if "headset" in it
    )
    wait_for(lambda: run(*pactl, "list", "short", "sink-inputs").split()[1:2], [headset].__eq__)
    player.stop()
    wait_for_players(shell)
    shell.stop()


def test_a_player_that_hangs_costs_only_its_card(
    session: dict[str, str], spawn: Spawn, shell: Shell
) -> None:
    shell.start(platform="linux", env=session)
    stuck = mpv(spawn, session, "Stuck", "--vo=null", VIDEO)
    wait_for_players(shell, Stuck=True)
    mpv(spawn, session, "Fine", "--vo=null", VIDEO)
    wait_for_players(shell, Stuck=True, Fine=True)
    stuck.freeze()
    assert "mpv does not answer" in shell.attempt("media", "pause", "mpv").stderr
    shell.run("media", "pause")
    wait_for_players(shell, Stuck=True, Fine=False)
    shell.stop()
    shell.start(platform="linux", env=session)
    wait_for_players(shell, Fine=False)


def test_a_playing_video_keeps_the_screen_on(
    session: dict[str, str], phone: Handset, spawn: Spawn
) -> None:
    shell = phone.shell
    phone.start(env=session)
    mpv(spawn, {**session, **phone.compositor.env}, "Film", "--vo=wlshm", VIDEO)
    phone.wait_for_windows("mpv")
    shell.run("settings", "put", "screen_off_timeout", "1500")
    time.sleep(3)
    assert shell.json("state", "screen")["power"] == "on"
    shell.run("media", "pause")
    wait_for_power(shell, "off")
    shell.wait_for("state keyguard", lambda it: it["locked"])


def test_the_output_goes_off_and_the_touch_that_wakes_it_does_nothing_else(phone: Handset) -> None:
    shell = phone.shell
    phone.start("idle.lock_without_pin = false")
    foot = phone.shell.place_of("Foot")
    shell.run("settings", "put", "screen_off_timeout", "1500")
    wait_for_power(shell, "off")
    shell.run("settings", "put", "screen_off_timeout", "0")
    wait_for(phone.compositor.is_powered_off)
    phone.pointer.tap(*foot)
    wait_for(lambda: not phone.compositor.is_powered_off())
    phone.tap("Search apps")
    phone.shell.place_of("Close search")
    assert not phone.windows()
    assert not shell.json("state", "apps")["starting"]
    assert not phone.compositor.shows(FOOT)

    # A shell that has crashed in the dark does not leave the next one there.
    shell.run("screen", "off")
    wait_for(phone.compositor.is_powered_off)
    shell.kill()
    phone.start()
    wait_for(lambda: not phone.compositor.is_powered_off())
