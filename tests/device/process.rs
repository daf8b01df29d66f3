//! The built shell as a child process, in a folder of its own.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    path::PathBuf,
    process::{Child, Command, Output, Stdio},
};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_sysui-under-test");

pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("sysui test ").tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn database(&self) -> PathBuf {
        self.path(".local/state/sysui/phone-simulated/settings.db")
    }

    pub fn socket(&self) -> PathBuf {
        self.path(&format!("sysui-{}/control.sock", rustix::process::geteuid().as_raw()))
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// A program with no XDG variable and no display.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env_clear()
            .envs([("HOME", self.0.path()), ("TMPDIR", self.0.path())]);
        command
            .env("PATH", env!("PATH"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(line.split_whitespace());
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.command(line).output().unwrap().into()
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json")).succeeds()).unwrap()
    }

    pub fn script(&self, text: &str) -> Outcome {
        let mut child = self.command("--script -").spawn().unwrap();
        // A shell that refuses to boot reads nothing, and the outcome says so.
        child.stdin.take().unwrap().write_all(text.as_bytes()).ok();
        child.wait_with_output().unwrap().into()
    }

    pub fn boot(&self) -> Shell {
        Shell::boot(self.command("run"))
    }
}

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), stdout, stderr }
    }
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, code: i32, part: &str) -> String {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        assert!(self.stderr.contains(part), "no {part:?} in: {}", self.stderr);
        self.stdout
    }
}

/// A running shell, killed when dropped.
pub struct Shell {
    pub child: Child,
    pub banner: String,
}

impl Shell {
    pub fn boot(mut command: Command) -> Self {
        let mut shell = Self {
            child: command.stderr(Stdio::inherit()).spawn().unwrap(),
            banner: String::new(),
        };
        let mut stdout = BufReader::new(shell.child.stdout.as_mut().unwrap());
        while !shell.banner.contains("Ctrl-C") {
            assert_ne!(stdout.read_line(&mut shell.banner).unwrap(), 0, "the shell did not boot");
        }
        shell
    }

    /// Sends a signal, and returns the exit code.
    pub fn end(mut self, signal: Signal) -> Option<i32> {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
        self.child.wait().unwrap().code()
    }
}

impl Drop for Shell {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// Waits for something that another process does in its own time.
#[track_caller]
pub fn eventually(holds: impl Fn() -> bool) {
    let began = std::time::Instant::now();
    while !holds() {
        assert!(began.elapsed().as_secs() < 30, "it never happened");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
