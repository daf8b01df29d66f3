//! Replaces one notification 10,000 times, each time with another image, and watches the shell's memory.
//!
//! The built shell runs on the Linux platform with a `dbus-daemon` of its own, and draws its open shade.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../device/process.rs"]
mod process;

use std::{collections::HashMap, fs, time::Instant};

use process::{Home, Shell};
use zbus::{Connection, as_variant};

const NAME: &str = "org.freedesktop.Notifications";
const REPLACEMENTS: u32 = 10_000;
const PER_FRAME: u32 = 25;
const PER_LINE: u32 = 1000;
const SIDE: i32 = 128;
/// How far the second half's peak may lie above the first's. Keeping the images would take 312 MiB.
const TOLERANCE_KIB: u64 = 2048;

fn resident_kib(shell: &Shell) -> u64 {
    let status = fs::read_to_string(format!("/proc/{}/status", shell.child.id())).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.split_whitespace().next().unwrap().parse().unwrap()
}

async fn notify(bus: &Connection, number: u32) -> zbus::Result<()> {
    let data = (number | 0xff00_0000).to_le_bytes().repeat((SIDE * SIDE) as usize);
    let image = (SIDE, SIDE, SIDE * 4, true, 8, 4, data);
    let hints = HashMap::from([("image-data", as_variant::Serialize(&image))]);
    let body = format!("Track {number}");
    let arguments = ("Player", 1_u32, "", "Playing", body, Vec::<&str>::new(), hints, 0);
    let path = "/org/freedesktop/Notifications";
    bus.call_method(Some(NAME), path, Some(NAME), "Notify", &arguments).await.map(drop)
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let home = Home::new();
    let address = |name| format!("unix:path={}", home.path(name).display()).replace(' ', "%20");
    home.write(
        "bus.conf",
        format!(
            r#"<busconfig><listen>{}</listen><policy context="default">
           <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
           </policy></busconfig>"#,
            address("bus")
        ),
    );
    let daemon = home.program("dbus-daemon").args(["--config-file=bus.conf", "--nofork"]).spawn();
    let _daemon = Shell { child: daemon.expect("this needs dbus-daemon"), banner: String::new() };

    home.write("config.toml", format!("linux.sysfs = {:?}", home.path("sys")));
    let mut command = home.command("run --platform linux --display none --config config.toml");
    command.env("DBUS_SESSION_BUS_ADDRESS", address("bus"));
    command.env("DBUS_SYSTEM_BUS_ADDRESS", address("absent/bus"));
    command.env("PULSE_RUNTIME_PATH", home.path("absent"));
    fs::create_dir(home.path("absent")).unwrap();
    let shell = Shell::boot(command);
    home.run("statusbar expand-notifications").succeeds();
    let builder = zbus::connection::Builder::address(&*address("bus"));
    let bus = builder.build().await.unwrap();

    let (start, mut samples) = (Instant::now(), Vec::new());
    println!("replacements  resident KiB");
    for number in 1..=REPLACEMENTS {
        notify(&bus, number).await.unwrap();
        if number % PER_FRAME == 0 {
            home.run("screenshot frame.png").succeeds();
            samples.push(resident_kib(&shell));
        }
        if number % PER_LINE == 0 {
            println!("{number:12}  {:12}", resident_kib(&shell));
        }
    }
    let list = home.json("notifications list");
    assert_eq!(list.as_array().unwrap().len(), 1);
    assert_eq!(list[0]["image_size"], serde_json::json!([SIDE, SIDE]));

    let (first, second) = samples.split_at(samples.len() / 2);
    let [first, second] = [first, second].map(|half| *half.iter().max().unwrap());
    println!(
        "peak of the first half {first} KiB, of the second {second} KiB; {:.1?}",
        start.elapsed()
    );
    assert!(second <= first + TOLERANCE_KIB, "memory grew");
}
