//! Times a click on a bound provider's tile until its new state is in the shell, beside a bare JSON echo
//! through a socket and a child's pipes. This program is also the provider, the relay and the echo.

mod common;
#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../device/process.rs"]
mod process;

use std::{
    env,
    io::{self, BufRead, BufReader, Write},
    os::unix::net::{UnixListener, UnixStream},
    process::{Command, Stdio},
    time::Instant,
};

use common::median;
use process::{Home, Shell, eventually};
use serde_json::{Value, json};
use sysui::providers::sdk::{
    self, Provider,
    tiles::{Tile, TileService, Update},
};

const SPEC: &str = "custom(lamp/lamp)";

struct Lamp(bool);

impl TileService for Lamp {
    fn on_start_listening(&mut self, tile: &Tile) -> sdk::Result {
        tile.update(Update::toggle(self.0))
    }

    fn on_click(&mut self, tile: &Tile) -> sdk::Result {
        self.0 = !self.0;
        tile.update(Update::toggle(self.0))
    }
}

fn receive(from: &mut impl BufRead) -> Option<Value> {
    serde_json::from_str(&from.lines().next()?.ok()?).ok()
}

fn send(to: &mut impl Write, message: &Value) {
    to.write_all(format!("{message}\n").as_bytes()).unwrap();
}

fn relay() {
    let mut echo = Command::new(env::current_exe().unwrap());
    let mut echo = echo.arg("echo").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut to_echo, mut from_echo) =
        (echo.stdin.take().unwrap(), BufReader::new(echo.stdout.take().unwrap()));
    let mut client = BufReader::new(UnixListener::bind("relay").unwrap().accept().unwrap().0);
    while let Some(message) = receive(&mut client) {
        send(&mut to_echo, &message);
        send(client.get_mut(), &receive(&mut from_echo).unwrap());
    }
    drop(to_echo);
    echo.wait().unwrap();
}

fn call(socket: &mut BufReader<UnixStream>, args: &[&str]) -> Value {
    send(
        socket.get_mut(),
        &json!({ "jsonrpc": "2.0", "id": 1, "method": "run", "params": { "args": args } }),
    );
    receive(socket).unwrap()
}

fn compare() {
    let (home, me) = (Home::new(), env::current_exe().unwrap());
    home.write(
        ".config/sysui/providers/lamp.toml",
        format!("command = [{me:?}, 'provider']\n[[tiles]]\nid = 'lamp'"),
    );
    let _shell = home.boot();
    home.run(&format!("tiles add {SPEC} 0")).succeeds();
    home.run("statusbar expand-settings").succeeds();
    let _relay = Shell {
        child: home.program(me.to_str().unwrap()).arg("relay").spawn().unwrap(),
        banner: String::new(),
    };
    eventually(|| home.path("relay").exists());
    let [mut shell, mut relay] = [home.socket(), home.path("relay")]
        .map(|it| BufReader::new(UnixStream::connect(it).unwrap()));

    let (mut clicks, mut echoes) = (Vec::new(), Vec::new());
    for round in 0..1000 {
        for (socket, times) in [(&mut shell, &mut clicks), (&mut relay, &mut echoes)] {
            // Both begin from idle, as after a finger's tap, and within the limit on a provider's rate.
            std::thread::sleep(std::time::Duration::from_millis(3));
            let began = Instant::now();
            call(socket, &["tiles", "click", SPEC]);
            times.push(began.elapsed());
        }
        let state = &call(&mut shell, &["tiles", "list"])["result"]["json"][0]["state"];
        assert_eq!(state, ["active", "inactive"][round % 2]);
    }
    let (click, echo) = (median(clicks), median(echoes));
    println!(
        "a provider's tile: click {click:.1?}, bare echo {echo:.1?}, ratio {:.2}",
        click.div_duration_f64(echo)
    );
}

fn main() {
    match env::args().nth(1).as_deref() {
        Some("provider") => Provider::new().tiles(Lamp(false)).run().unwrap(),
        Some("relay") => relay(),
        Some("echo") => std::iter::from_fn(|| receive(&mut io::stdin().lock()))
            .for_each(|it| send(&mut io::stdout(), &it)),
        _ => compare(),
    }
}
