"""Notifications as real programs write them."""

import colorsys
import io
import re
import shutil
from pathlib import Path

from PIL import Image

from bus import Bus
from handset import Handset
from notifying import NAME, SERVER, listed, monitor, send
from process import run, wait_for
from shell import Shell

RED_JPEG = Path(__file__).parents[1] / "support/pictures/red.jpg"
TAGS = [
    "private-synchronous",
    "synchronous",
    "x-canonical-private-synchronous",
    "x-dunst-stack-tag",
    "x-lomiri-private-synchronous",
]


def square(color: str) -> str:
    shape = f'<path d="M0 0h9v9H0z" fill="{color}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{shape}</svg>'


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def colors_on_screen(shell: Shell) -> set[tuple[int, ...]]:
    shell.run("screenshot", "screen.png")
    with Image.open(io.BytesIO((shell.folder / "screen.png").read_bytes())) as image:
        pixels = image.convert("RGB").tobytes()
    return set(zip(pixels[0::3], pixels[1::3], pixels[2::3], strict=True))


def test_a_volume_script_leaves_one_card_with_a_bar(session: Bus, shell: Shell) -> None:
    hints = "-h string:x-canonical-private-synchronous:vol -h int:value:$((n / 5))"
    run("sh", "-ec", f'for n in $(seq 200); do notify-send {hints} "Volume $((n / 5))"; done')
    assert listed(shell, "Volume 40")["progress"] == 40
    assert len(shell.json("notifications", "list")) == 1
    shell.wait_for("ui tree", lambda tree: "40%" in [node["label"] for node in tree["nodes"]])


def test_each_capability_is_one_that_it_has(session: Bus, shell: Shell) -> None:
    """The other tests show actions, a body and icons."""
    announced = session.call(*SERVER, "GetCapabilities")
    assert announced == ["actions", "body", "icon-static", "persistence", *TAGS]
    for tag in TAGS:
        assert len({send("-h", f"string:{tag}:{tag}", summary) for summary in "AB"}) == 1
    send("-h", "boolean:transient:true", "-t", "0", "Kept")
    run("notify-send", "--wait", "--transient", "Passing")
    assert [it["summary"] for it in shell.json("notifications", "list")] == ["Kept", *"BBBBB"]


def test_an_id_from_before_a_restart_replaces_nobody_else(session: Bus, shell: Shell) -> None:
    old = send("-a", "Player", "Track 1")
    shell.kill()
    shell.start(platform="linux")
    session.wait_for_name(NAME)
    assert send("-a", "Mail", "A letter") > old
    send("-a", "Player", "-r", str(old), "Track 2")
    listed(shell, "Track 2")
    listed(shell, "A letter")


def test_pictures_are_found_as_the_specifications_say(absent_session: Bus, shell: Shell) -> None:
    data = Path(shell.env["XDG_DATA_HOME"])
    index = "[Icon Theme]\nInherits=Parent\nDirectories=a/b/c\n[a/b/c]\nSize=48\nType=Scalable"
    write(data / "icons/Own/index.theme", index)
    write(data / "icons/Own/a/b/c/deep.svg", square("#ff00ff"))
    write(shell.folder / ".icons/Parent/scalable/apps/inherited.svg", square("#00ff00"))
    write(data / "icons/hicolor/scalable/apps/inherited.svg", square("#123456"))
    write(data / "icons/hicolor/scalable/apps/org.example.Chat.svg", square("#00ffff"))
    write(data / "icons/hicolor/symbolic/apps/plain-symbolic.svg", square("#654321"))
    entry = "[Desktop Entry]\nType=Application\nName=Chatter\nExec=x\nIcon=org.example.Chat"
    write(data / "applications/org.example.Chat.desktop", entry)
    shutil.copy(RED_JPEG, shell.folder / "no-extension")
    absent_session.start()
    shell.start(platform="linux", config="apps.icon_theme = 'Own'")
    absent_session.wait_for_name(NAME)
    shell.wait_for("apps list", lambda apps: "Chatter" in [app["name"] for app in apps])

    send("-a", "A", "-i", "deep", "Deep")
    send("-a", "B", "-i", "inherited", "Inherited")
    send("-a", "C", "-i", "plain", "Symbolic")
    send("-a", "D", "-h", f"string:image-path:{shell.folder}/no-extension", "Photo")
    hint = (1, "desktop-entry", "s", "org.example.Chat")
    absent_session.call(*SERVER, "Notify", "susssasa{sv}i", "", 0, "", "Flatpak", "", 0, *hint, -1)
    expected = {"app": "Chatter", "channel": "org.example.Chat"}
    assert expected.items() <= listed(shell, "Flatpak").items()
    assert listed(shell, "Photo")["image_size"] == [64, 48]
    shell.run("statusbar", "expand-notifications")
    colors = colors_on_screen(shell)
    assert {(255, 0, 255), (0, 255, 0), (0, 255, 255)} <= colors
    assert not {(0x12, 0x34, 0x56), (0x65, 0x43, 0x21)} & colors


def test_a_huge_or_broken_picture_is_left_out(session: Bus, shell: Shell, folder: Path) -> None:
    Image.new("RGB", (3000, 16)).save(folder / "huge", "JPEG")
    (folder / "cut").write_bytes(RED_JPEG.read_bytes()[:200])
    write(folder / "greedy", square("none").replace("<path", f'<image href="{RED_JPEG}"/><path'))
    write(folder / "long", square("red").replace("<path", "<g/>" * 30_000 + "<path"))
    for name in ("huge", "cut", "greedy", "long"):
        send("-h", f"string:image-path:{folder / name}", name)
        assert listed(shell, name)["image_size"] is None


def test_an_emoji_has_its_colours(session: Bus, shell: Shell) -> None:
    def shows_yellow() -> bool:
        shades = (colorsys.rgb_to_hsv(*color) for color in colors_on_screen(shell))
        return any(0.1 < hue < 0.18 and saturation > 0.6 for hue, saturation, _ in shades)

    assert not shows_yellow()
    send("-u", "critical", "Hello \N{GRINNING FACE}")
    wait_for(shows_yellow)


def test_a_tap_sends_an_activation_token_first(absent_session: Bus, phone: Handset) -> None:
    absent_session.start()
    phone.start()
    absent_session.wait_for_name(NAME)
    signals = monitor(absent_session)
    absent_session.spawn("notify-send", "-u", "critical", "-A", "default=Open", "A letter")
    phone.tap("A letter")
    seen = wait_for(signals.output, lambda text: "NotificationClosed" in text)
    expected = ["ActivationToken", "ActionInvoked", "NotificationClosed"]
    assert re.findall(rf"interface={NAME}; member=(\w+)", seen) == expected
    assert re.search(r'ActivationToken\s+uint32 \d+\s+string "\w{8,}"', seen), seen
