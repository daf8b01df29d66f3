//! A device keeps its PIN when its root module is renamed.

use crate::process::{Home, Outcome};

const PIN_FILE: &str = include_str!("format-1/pin-2580");

fn home_with_pins(folders: &[&str]) -> Home {
    let home = Home::new();
    home.write("script", "state keyguard");
    for folder in folders {
        home.write(&format!(".local/state/sysui/{folder}/credentials/0"), PIN_FILE);
    }
    home
}

fn boot_as(home: &Home, program: &str) -> Outcome {
    let mut command = home.program(env!("CARGO_BIN_EXE_sysui-renamed"));
    command.env("AS", program).args(["--json", "--script", "script"]).output().unwrap().into()
}

fn boots_locked(home: &Home, program: &str) -> bool {
    boot_as(home, program).succeeds().contains(r#""locked":true"#)
}

#[test]
fn a_stated_name_finds_the_earlier_folder_and_then_outlives_the_type() {
    let home = home_with_pins(&["kiosk-simulated"]);
    assert!(!boots_locked(&home_with_pins(&["kiosk-simulated"]), "Counter, named"));
    for program in ["Kiosk", "Kiosk, named", "Counter, named", "Kiosk"] {
        assert!(boots_locked(&home, program), "{program}");
    }
}

#[test]
fn a_device_keeps_its_pin_when_its_program_names_the_product() {
    let home = home_with_pins(&["till-simulated"]);
    assert!(boots_locked(&home, "product") && boots_locked(&home, "product"));
    assert!(
        boots_locked(&home_with_pins(&["checkout-simulated"]), "product"),
        "by its root's type"
    );
    assert!(!boots_locked(&home_with_pins(&["other-simulated"]), "product"));

    let home = home_with_pins(&["elsewhere/till-simulated"]);
    let mut command = home.program(env!("CARGO_BIN_EXE_sysui-renamed"));
    command.env("SYSUI_STATE_DIR", home.path(".local/state/sysui/elsewhere")).env("AS", "product");
    let outcome = Outcome::from(command.args(["--json", "--script", "script"]).output().unwrap());
    assert!(outcome.succeeds().contains(r#""locked":true"#));
}

#[test]
fn with_no_stated_name_a_renamed_root_still_boots_locked() {
    let home = home_with_pins(&["kiosk-simulated", "other-linux"]);
    let first = boot_as(&home, "Counter");
    assert!(first.stderr.contains("kiosk-simulated, which has a PIN"), "{}", first.stderr);
    assert!(first.stdout.contains(r#""locked":true"#));
    assert!(boots_locked(&home, "Counter"));
    assert!(!boots_locked(&home_with_pins(&["other-linux", "phone-simulated"]), "Counter"));
}

#[test]
fn of_several_folders_with_a_pin_none_is_guessed_at() {
    let home = home_with_pins(&["kiosk-simulated", "other-simulated"]);
    boot_as(&home, "Counter").fails(1, "the name of the folder to use");
    assert!(boots_locked(&home, "Kiosk"));
}
