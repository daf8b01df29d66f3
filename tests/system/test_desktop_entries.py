"""The installed apps: their entries, their commands and their icons."""

import os
from collections.abc import Iterator
from pathlib import Path

import pytest
from PIL import Image

from compositors import Sway
from handset import Handset
from process import wait_for
from shell import Shell

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{}</svg>'
FILLED = SQUARE.format('<rect width="9" height="9" fill="{}"/>')


@pytest.fixture
def phone(sway: Sway, shell: Shell) -> Iterator[Handset]:
    yield Handset(sway, shell)
    shell.stop()


def start_alone(phone: Handset, config: str = "", **env: str) -> Path:
    """With none of the system's apps. Returns the data folder that stands in for the system's."""
    system = phone.shell.folder / "system"
    (system / "applications").mkdir(parents=True, exist_ok=True)
    phone.start(config, env={"XDG_DATA_DIRS": str(system), **env})
    return system


def wait_for_apps(phone: Handset, **names: str) -> None:
    phone.shell.wait_for("apps list", lambda apps: {it["id"]: it["name"] for it in apps} == names)


def put(path: Path, content: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content)


def entry(name: str) -> str:
    return f"[Desktop Entry]\nType=Application\nName={name}\nExec=true\n"


def test_which_entries_are_listed_as_they_come_and_go(phone: Handset) -> None:
    late = phone.shell.folder / "bin/late"
    phone.install("quiet", Name="Quiet", Exec="true", NoDisplay="true")
    phone.install("late", Name="Late", Exec="late", TryExec=str(late))
    phone.install("kde", Name="KDE", Exec="true", OnlyShowIn="KDE;")
    phone.install("not", Name="Not", Exec="true", NotShowIn="KDE;sysui;")
    phone.install("ours", Name="Ours", Exec="true", OnlyShowIn="sway;")
    phone.install("link", Name="Link", Type="Link", URL="https://example.org")
    system = start_alone(phone, XDG_CURRENT_DESKTOP="sysui:sway") / "applications"
    wait_for_apps(phone, ours="Ours")

    put(system / "mail.desktop", entry("Mail") + "[Desktop Action new]\nName=Write\n")
    put(system / "vendor/tool.desktop", entry("Tool"))
    put(late, "")
    late.chmod(0o755)
    wait_for_apps(phone, ours="Ours", mail="Mail", late="Late", **{"vendor-tool": "Tool"})

    phone.install("mail", Name="My mail", Exec="true")
    phone.install("vendor-tool", Hidden="true")
    (phone.entries / "ours.desktop").unlink()
    wait_for_apps(phone, mail="My mail", late="Late")
    phone.shell.place_of("My mail")


def test_names_follow_the_users_language(phone: Handset) -> None:
    names = {"de": "Uhr", "de_AT": "Wecker", "sr@latin": "Sat", "zh_TW": "時鐘"}
    phone.install("clock", Name="Clock", Exec="true", **{f"Name[{it}]": names[it] for it in names})
    start_alone(phone)
    for locale, name in [
        ("de-CH", "Uhr"),
        ("de_AT.UTF-8", "Wecker"),
        ("sr-Latn", "Sat"),
        ("zh-Hant", "時鐘"),
        ("fr", "Clock"),
    ]:
        phone.shell.run("settings", "put", "locale", locale)
        wait_for_apps(phone, clock=name)


def test_exec_is_split_by_its_own_rules_and_no_shell_reads_it(phone: Handset) -> None:
    folder = phone.shell.folder / "a folder"
    put(folder / "run me", '#!/bin/sh\nprintf "%s\\n" "$XDG_ACTIVATION_TOKEN" "$@" > t; mv t out')
    (folder / "run me").chmod(0o755)
    words = r'%U "two words" "a \\"quote\\"" "\\$HOME \\\\" $HOME;id `id` * "" 100%% --t=%c %i %f'
    phone.install(
        "odd", Name="O d", Icon="pic", Path=str(folder), Exec=f'"{folder}/run me" {words}'
    )
    start_alone(phone)
    phone.tap("O d")
    wait_for((folder / "out").exists)
    token, *arguments = (folder / "out").read_text().splitlines()
    assert len(token) == 32
    assert arguments == [
        *["two words", 'a "quote"', "$HOME \\", "$HOME;id", "`id`", "*", ""],
        *["100%", "--t=O d", "--icon", "pic"],
    ]


def test_an_app_that_does_not_start_says_why(phone: Handset) -> None:
    phone.install("gone", Name="Gone", Exec="no-such-program")
    phone.install("dies", Name="Dies", Exec='sh -c "exit 3"')
    phone.install("lost", Name="Lost", Exec="true", Path="/no/such/folder")
    phone.install("text", Name="Text", Exec="top", Terminal="true")
    start_alone(phone, "apps.terminal = ['no-terminal', '-e']")
    for name, reason in [
        ("Gone", "cannot start `no-such-program`: No such file"),
        ("Dies", "it ended with exit status: 3"),
        ("Lost", "cannot start `true`: there is no folder /no/such/folder"),
        ("Text", "cannot start `no-terminal`"),
    ]:
        phone.tap(name)
        phone.shell.wait_for_toast(f"{name} did not start: {reason}")
    assert phone.shell.attempt("apps", "launch", "gone").returncode == 1


def test_a_broken_entry_costs_only_itself(phone: Handset) -> None:
    phone.install("unclosed", Name="Unclosed", Exec='echo "x')
    phone.install("nameless", Exec="true")
    phone.install("huge", Name="Huge", Exec="true", Comment="x" * 2_000_000)
    (phone.entries / "binary.desktop").write_bytes(bytes(range(256)))
    (phone.entries / "dangling.desktop").symlink_to("nowhere")
    (phone.entries / "loop").symlink_to("loop")
    os.mkfifo(phone.entries / "pipe.desktop")
    odd = entry("Bell\a") + "Name[fr]=\xe9t\xe9\n"
    (phone.entries / "old.desktop").write_bytes(odd.replace("\n", "\r\n").encode("latin-1"))
    start_alone(phone)
    wait_for_apps(phone, old="Bell ")
    assert "broken desktop entries: 6" in phone.shell.note("installed-apps")
    dump = phone.shell.run("dump", "installed-apps")
    assert "unclosed.desktop: a quote in Exec is not closed" in dump


def test_icons_come_from_themes_and_a_broken_one_costs_only_itself(phone: Handset) -> None:
    data = phone.entries.parent
    icons, secret = data / "icons", data / "secret.svg"
    put(secret, FILLED.format("#ff0001"))
    put(icons / "Mine/index.theme", "[Icon Theme]\nInherits=Parent,Mine\n")
    put(icons / "Parent/apps/64/inherited.svg", FILLED.format("#00ff01"))
    put(icons / "hicolor/scalable/apps/inherited.svg", FILLED.format("#ff0001"))
    put(icons / "hicolor/scalable/apps/org.x.Own.svg", FILLED.format("#00ff02"))
    put(data / "pixmaps/cut.png", "\x89PNG")
    put(data / "pixmaps/deep.svg", SQUARE.format("<g>" * 19_000 + "</g>" * 19_000))
    put(data / "pixmaps/nosy.svg", SQUARE.format(f'<image href="{secret}" width="9" height="9"/>'))
    vast = 'width="1e6" height="1e6"'
    pattern = (
        f'<pattern id="p" {vast} patternUnits="userSpaceOnUse">{FILLED.format("red")}</pattern>'
    )
    put(data / "pixmaps/tiled.svg", SQUARE.format(f'{pattern}<circle r="9" fill="url(#p)"/>'))
    flood = f'<filter id="f" {vast} filterUnits="userSpaceOnUse"><feFlood/></filter>'
    put(data / "pixmaps/flood.svg", SQUARE.format(f'{flood}<circle r="9" filter="url(#f)"/>'))
    entity = f'<!DOCTYPE svg [<!ENTITY a "{"x" * 1_000_000}">]>'
    put(data / "pixmaps/swollen.svg", entity + SQUARE.format("&a;" * 100_000))
    os.mkfifo(data / "pipe.png")
    for side, color in [(16, "#ff0001"), (64, "#00ff03"), (512, "#ff0001")]:
        (folder := icons / f"hicolor/{side}x{side}/apps").mkdir(parents=True)
        Image.new("RGB", (side, side), color).save(folder / "sized.png")
    Image.new("RGB", (5, 5), "#00ff04").save(data / "pixmaps/plain.png")
    broken = ["cut", "deep", "nosy", "tiled", "flood", "swollen", "missing", str(data / "pipe.png")]
    for at, icon in enumerate([*broken, "inherited", "org.x.Own", "sized", "plain.png"]):
        phone.install(
            f"app-{at}", Name=f"{at} has a name of very many words", Exec="true", Icon=icon
        )

    start_alone(phone, "apps.icon_theme = 'Mine'")
    wait_for(lambda: all(phone.compositor.shows(f"#00ff0{it}") for it in range(1, 5)))
    assert not phone.compositor.shows("#ff0001")
    assert phone.shell.json("ui", "check") == {"problems": []}
    phone.keep_picture("9-icons")
