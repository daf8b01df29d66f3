"""What the Debian package holds. The guest's tests install it and use it."""

import gzip
import subprocess
from pathlib import Path

from process import run
from shell import Shell

MAKE = Path(__file__).parents[2] / "packaging/deb"


def test_the_package_has_all_that_a_device_needs(shell: Shell, folder: Path) -> None:
    make = ("env", f"CARGO_TARGET_DIR={folder}", MAKE, shell.binary.parent)
    package = subprocess.run(make, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()
    assert "libc6" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, folder / "root")
    usr = folder / "root/usr"

    assert "no mistakes" in run("env", f"HOME={folder}", usr / "bin/sysui", "check")
    assert "--token-file" in run(usr / "bin/sysui-home-assistant", "--help")
    assert b"keyguard" in gzip.decompress((usr / "share/man/man1/sysui.1.gz").read_bytes())
    for file, part in [
        ("lib/systemd/user/sysui.service", "ExecStart=sysui run"),
        ("lib/systemd/system/sysui-session@.service", "/usr/share/sysui/session.conf"),
        ("share/wayland-sessions/sysui.desktop", "/usr/share/sysui/session.conf"),
        ("share/sysui/session.conf", "include /usr/share/sysui/sway.conf"),
        ("share/sysui/sway.conf", "restart sysui"),
        ("share/bash-completion/completions/sysui", "keyguard"),
        ("share/zsh/vendor-completions/_sysui", "keyguard"),
        ("share/fish/vendor_completions.d/sysui.fish", "keyguard"),
        ("share/doc/sysui/examples/home-assistant.toml", "sysui-home-assistant"),
        ("share/doc/sysui/copyright", "SIL OPEN FONT LICENSE"),
        ("share/doc/sysui/copyright", "Lucide"),
    ]:
        assert part in (usr / file).read_text(), file
