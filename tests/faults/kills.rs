//! `kill -9` while three clients write: nothing that was acknowledged is lost.

use std::{fs, sync::mpsc, thread, time::Duration};

use fastrand::Rng;
use rustix::process::Signal;

use crate::{client::Client, process::Home, random, setting};

const TILES: [&str; 7] = ["internet", "bt", "flashlight", "dnd", "airplane", "rotation", "dark"];
const CONTROLS: [&str; 6] = ["ceiling", "thermostat", "blinds", "coffee", "bedside", "fan"];

type State = Vec<String>;

#[derive(Debug, Clone, Copy)]
enum Stored {
    Setting,
    Tiles,
    Favourites,
}

impl Stored {
    fn read(self, client: &mut Client) -> State {
        let (line, field) = match self {
            Self::Setting => {
                return vec![client.run("settings get motto").as_str().unwrap().into()];
            }
            Self::Tiles => ("tiles list", "spec"),
            Self::Favourites => ("controls favorites", "id"),
        };
        let rows = client.run(line);
        rows.as_array().unwrap().iter().map(|row| row[field].as_str().unwrap().into()).collect()
    }

    /// Changes `state`, and returns the command that does the same.
    fn edit(self, state: &mut State, random: &mut Rng) -> String {
        let (command, prefix, names) = match self {
            Self::Setting => {
                // Up to several pages of the database.
                *state = vec![format!("{:x}", random.u64(..)).repeat(random.usize(1..1000))];
                return format!("settings put motto {}", state[0]);
            }
            Self::Tiles => ("tiles", "", &TILES[..]),
            Self::Favourites => ("controls", "home/", &CONTROLS[..]),
        };
        let name = names[random.usize(..names.len())];
        let Some(at) = state.iter().position(|it| it == name) else {
            state.push(name.to_owned());
            return format!("{command} add {prefix}{name}");
        };
        state.remove(at);
        if state.len() > 2 && random.bool() {
            return format!("{command} remove {prefix}{name}");
        }
        let to = random.usize(..=state.len());
        state.insert(to, name.to_owned());
        format!("{command} move {prefix}{name} {to}")
    }
}

/// What a writer knew when the shell died.
struct Written {
    acknowledged: State,
    in_flight: State,
    count: usize,
}

fn write(stored: Stored, home: &Home, mut random: Rng, busy: mpsc::Sender<()>) -> Written {
    let (mut client, mut busy) = (Client::new(home), Some(busy));
    let (mut acknowledged, mut count) = (stored.read(&mut client), 0);
    loop {
        let mut in_flight = acknowledged.clone();
        let line = stored.edit(&mut in_flight, &mut random);
        let Ok(answer) = client.ask(&line) else {
            return Written { acknowledged, in_flight, count };
        };
        assert!(answer["error"].is_null(), "`{line:.100}`: {answer}");
        (acknowledged, count) = (in_flight, count + 1);
        busy.take();
    }
}

#[test]
fn nothing_acknowledged_is_lost() {
    const ALL: [Stored; 3] = [Stored::Setting, Stored::Tiles, Stored::Favourites];
    let (home, mut random, rounds) = (Home::new(), random(), setting("ROUNDS", 5));
    home.script("settings put motto first\ncontrols add home/ceiling").succeeds();
    let (mut shell, mut writes, mut unacknowledged) = (home.boot(), [0; 3], 0);
    for round in 1..=rounds {
        let written = thread::scope(|scope| {
            let (home, (busy, all_busy)) = (&home, mpsc::channel());
            let writers = ALL.map(|stored| {
                let (random, busy) = (random.fork(), busy.clone());
                scope.spawn(move || write(stored, home, random, busy))
            });
            // Each writer drops its sender once its first write is acknowledged.
            drop(busy);
            all_busy.recv().unwrap_err();
            thread::sleep(Duration::from_micros(random.u64(..100_000)));
            assert_eq!(shell.end(Signal::KILL), None, "the shell had already ended");
            writers.map(|writer| writer.join().unwrap())
        });
        if round % 4 == 0 {
            // Once more, while it boots and recovers the database.
            let mut booting = home.command("run").spawn().unwrap();
            thread::sleep(Duration::from_micros(random.u64(..20_000)));
            booting.kill().unwrap();
            booting.wait().unwrap();
        }
        shell = home.boot();
        let mut client = Client::new(&home);
        for (at, Written { acknowledged, in_flight, count }) in written.into_iter().enumerate() {
            let found = ALL[at].read(&mut client);
            assert!(
                found == acknowledged || found == in_flight,
                "round {round}, {:?}: {found:?} in place of {acknowledged:?}",
                ALL[at]
            );
            writes[at] += count;
            unacknowledged += usize::from(found != acknowledged);
        }
        for file in fs::read_dir(home.database().parent().unwrap()).unwrap() {
            let name = file.unwrap().file_name();
            assert!(!name.to_string_lossy().contains("damaged"), "round {round}: {name:?}");
        }
    }
    println!("{rounds} kills; acknowledged writes of {ALL:?}: {writes:?}");
    println!("{unacknowledged} writes were stored but not yet acknowledged");
}
