"""The login session, against a mock of logind."""

import mocks
from bus import Bus
from mocks import IN_SESSION
from process import wait_for
from shell import Shell


def test_logind_asks_for_the_lock_and_waits_before_sleep(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    other = logind.ask(logind.root, "AddSession", "ssusb", "c2", "seat0", 1001, "other", False)
    shell.start(platform="linux", env=IN_SESSION)
    shell.wait_for_dump(logind.session)
    assert [(it[0], it[3]) for it in wait_for(logind.inhibitors)] == [("sleep", "delay")]

    for session in (other, logind.session):
        bus.call(logind.name, session, f"{logind.name}.Session", "Lock")
    logind.prepare_for_sleep(True)
    wait_for(logind.inhibitors, lambda it: it == [])
    shell.wait_for_dump("lock_requests: 2")
    logind.prepare_for_sleep(False)
    wait_for(logind.inhibitors)

    logind.process.kill()
    shell.wait_for_dump("session: absent")
    wait_for(mocks.Logind(bus).inhibitors)
    shell.wait_for_dump("lock_requests: 2")


def test_sleep_locks_a_shell_that_is_in_no_session(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    shell.start(platform="linux")
    wait_for(logind.inhibitors)
    logind.prepare_for_sleep(True)
    wait_for(logind.inhibitors, lambda it: it == [])
    assert shell.json("state", "keyguard")["locked"]
    assert "login: absent" in shell.run("dump", "linux")


def test_the_power_key_is_taken_only_if_it_is_bound(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    shell.start(platform="linux", env=IN_SESSION | {"SYSUI_POWER_KEY": "1"})
    both = {("sleep", "delay"), ("handle-power-key", "block")}
    wait_for(logind.inhibitors, lambda held: {(it[0], it[3]) for it in held} == both)
    logind.prepare_for_sleep(True)
    wait_for(logind.inhibitors, lambda held: [it[0] for it in held] == ["handle-power-key"])


def test_a_refused_inhibitor_is_reported_and_asked_for_again(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    inhibit = f"{logind.name}.Manager.Inhibit"
    refuse = "raise dbus.DBusException('ask polkit', name='test.Denied')"
    logind.add_method(logind.root, inhibit, refuse, "ssss", "h")
    shell.start(platform="linux", env=IN_SESSION)
    shell.wait_for_troubles("cannot lock before sleep: logind refused: ask polkit")
    logind.add_method(logind.root, inhibit, "ret = os.pipe()[1]", "ssss", "h")
    shell.wait_for_troubles()


def test_a_refused_hint_is_sent_again(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    session = f"{logind.name}.Session"
    shell.start(platform="linux", env=IN_SESSION)
    shell.wait_for_dump(logind.session)
    note = mocks.REFUSE_TWICE + f"self.Set('{session}', 'LockedHint', args[0])"
    logind.add_method(logind.session, f"{session}.SetLockedHint", note, "b")
    shell.run("keyguard", "lock")
    wait_for(lambda: logind.get(logind.session, session, "LockedHint"))


def test_of_the_users_sessions_the_graphical_one_is_taken(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    logind.log_in("ssh", "tty", seat="")
    shell.start(platform="linux", env={"XDG_SESSION_ID": "ended"})
    shell.wait_for_dump("login1: running")
    assert "login: absent" in shell.run("dump", "linux")

    shell.wait_for_dump(logind.log_in("console", "tty", seat="seat0"))
    screen = logind.log_in("screen", "wayland", seat="seat0")
    logind.log_in("later", "tty", seat="seat0")
    logind.log_in("remote", "x11", seat="")
    shell.run("restart", "linux")
    shell.wait_for_dump(screen)
    wait_for(logind.inhibitors)
    bus.call(logind.name, screen, f"{logind.name}.Session", "Lock")
    shell.wait_for("state keyguard", lambda it: it["locked"])


def test_unlock_session_is_obeyed_only_if_the_config_says_so(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)

    def signal(name: str) -> None:
        logind.ask(logind.session, "EmitSignal", "sssav", f"{logind.name}.Session", name, "", 0)

    for config, stays_locked in (("", True), ("keyguard.allow_session_unlock = true", False)):
        shell.start(platform="linux", env=IN_SESSION, config=config)
        shell.wait_for_dump(logind.session)
        signal("Lock")
        shell.wait_for("state keyguard", lambda it: it["locked"])
        signal("Unlock")
        shell.wait_for_dump("unlock_request: Some(1)")
        assert shell.json("state", "keyguard")["locked"] == stays_locked
        shell.stop()


def test_a_device_that_was_unlocked_as_it_went_to_sleep_wakes_locked(
    bus: Bus, shell: Shell
) -> None:
    logind = mocks.Logind(bus)
    shell.start(platform="linux", env=IN_SESSION)
    wait_for(logind.inhibitors)
    logind.prepare_for_sleep(True)
    wait_for(logind.inhibitors, lambda it: it == [])
    shell.run("keyguard", "unlock")
    logind.prepare_for_sleep(False)
    shell.wait_for("state keyguard", lambda it: it["locked"])


def test_a_session_that_cannot_be_found_at_first_is_looked_for_again(
    bus: Bus, shell: Shell
) -> None:
    logind = mocks.Logind(bus)
    listing = f"{logind.name}.Manager.ListSessions"
    refuse = "raise dbus.DBusException('not yet', name='test.Busy')"
    logind.add_method(logind.root, listing, refuse, "", "a(susso)")
    shell.start(platform="linux", env=IN_SESSION)
    shell.wait_for_troubles("cannot find the login session: logind refused: not yet")
    assert logind.inhibitors()
    found = f"ret = [('c1', 1000, 'user', 'seat0', '{logind.session}')]"
    logind.add_method(logind.root, listing, found, "", "a(susso)")
    shell.wait_for_troubles()
    shell.wait_for_dump(logind.session)


def test_a_slow_answer_about_sleep_is_reported_meanwhile(bus: Bus, shell: Shell) -> None:
    logind = mocks.Logind(bus)
    answered = shell.folder / "answered"
    slowly = f"while not os.path.exists('{answered}'): time.sleep(0.05)\nret = os.pipe()[1]"
    logind.add_method(logind.root, f"{logind.name}.Manager.Inhibit", slowly, "ssss", "h")
    shell.start(platform="linux", env=IN_SESSION)
    wait_for(lambda: shell.note("linux"), lambda it: "cannot lock before sleep yet" in it)
    answered.touch()
    shell.wait_for_troubles()
