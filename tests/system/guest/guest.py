"""A Debian device with the package on it, used as its owner would."""

import json
import os
import shlex
import shutil
from pathlib import Path

from qemu import Machine

IN_SESSION = """
    # Then logind and polkit see what they would for a terminal on the screen.
    echo $$ | tee /sys/fs/cgroup/user.slice/*/session-*.scope/cgroup.procs &> /dev/null
    export HOME=/home/user XDG_RUNTIME_DIR=/run/user/1000 SWAYSOCK=$(echo /run/user/1000/sway-ipc.*)
    cd && exec setpriv --reuid user --regid user --init-groups bash -ec "$0"
"""

# The guest's clock falls behind the host's, so the waiting is done in the guest.
POLL = """
    for pause in 0 0.3 0.3 0.5 1 2 3 5 8 10; do
        sleep $pause
        output=$({{ {command}; }} 2>&1 || true)
        [[ $output =~ $pattern ]] && exit
    done
    echo "$output"
    exit 1
"""


class Guest:
    """`user` is in no special group, and is logged in at the screen."""

    def __init__(self, folder: Path) -> None:
        self.machine = Machine.resume(folder)

    def install(self) -> None:
        """Does what docs/device.md says."""
        shutil.copy(os.environ["SYSUI_PACKAGE"], self.machine.folder / "sysui.deb")
        # The driver of the shared folder does not survive sleep.
        self.root("mount -t 9p -o ro,msize=512000 share /mnt; cp /mnt/sysui.deb /tmp; umount /mnt")
        self.root("rmmod 9p 9pnet_virtio")
        self.root("apt-get install --yes --no-install-recommends /tmp/sysui.deb")
        self.root("systemctl enable sysui-session@user")
        # Quicker than the reboot, which has a test of its own.
        self.root("systemctl start graphical.target")
        self.wait_for_shell()
        self.user("sysui settings put screen_off_timeout 0")

    def reboot(self) -> None:
        monitor = self.machine.monitor
        monitor.ask("set-action", {"reboot": "reset"})
        self.root("systemd-run --on-active=3 --timer-property=AccuracySec=10ms systemctl reboot")
        next(line for line in monitor.lines if '"RESET"' in line)
        self.wait_for_shell()

    def root(self, script: str) -> str:
        return self._succeed("bash", "-ec", script)

    def user(self, script: str) -> str:
        return self._succeed("bash", "-c", IN_SESSION, script)

    def _succeed(self, *command: str) -> str:
        code, output = self.machine.execute(*command)
        assert code == 0, f"{command[-1]}\nended with {code}:\n{output}"
        return output.strip()

    def wait_for(self, command: str, pattern: str) -> None:
        """Repeats the user's command until what it prints matches a regular expression."""
        self.user(f"pattern={shlex.quote(pattern)}" + POLL.format(command=command))

    def tap(self, label: str) -> None:
        """Puts a finger on the middle of the control with this label, once it is there."""
        self.wait_for("sysui ui tree --json", f'"label":"{label}"')
        self.machine.tap(*self._places()[label])

    def _places(self) -> dict[str, tuple[int, int]]:
        """The middle of each control. Of two with one label, the first."""
        nodes = json.loads(self.user("sleep 1; sysui ui tree --json"))["nodes"]
        boxes = {it["label"]: it["bounds"] for it in reversed(nodes) if it["role"] != "text"}
        return {
            label: (int(box["x"] + box["width"] / 2), int(box["y"] + box["height"] / 2))
            for label, box in boxes.items()
        }

    def type(self, text: str) -> None:
        """Taps each character, and then Enter."""
        self.wait_for("sysui ui tree --json", '"label":"Enter"')
        places = self._places()
        for key in [*text, "Enter"]:
            self.machine.tap(*places[key])
            self.user("sleep 0.3")

    def wait_for_shell(self) -> None:
        self.root("until systemctl --user -M user@ is-active sysui; do sleep 2; done")
        self.wait_for("sysui status", "display +running")

    def wait_for_bar(self, pattern: str) -> None:
        self.wait_for("sysui state status-bar --json", pattern)

    def wait_for_lock(self, locked: bool) -> None:
        self.wait_for("sysui state keyguard --json", f'"locked":{str(locked).lower()}')

    def wait_for_notice(self, pattern: str) -> None:
        self.wait_for("sysui notifications list", pattern)

    def log(self) -> str:
        return self.root("journalctl --no-pager --lines 40 _UID=1000")
