//! The kernel's kill switches for Bluetooth. BlueZ cannot power an adapter up while one is set.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::Path,
};

const DEVICE: &str = "/dev/rfkill";
const TYPE_BLUETOOTH: u8 = 2;
const OPERATION_CHANGE: u8 = 2;

pub(super) struct KillSwitch {
    index: u32,
    /// Otherwise it is the platform's, which takes the adapter off its bus.
    pub is_an_adapters: bool,
    /// Blocked by a program.
    pub is_soft_blocked: bool,
    /// Blocked by a switch on the device.
    pub is_hard_blocked: bool,
}

impl KillSwitch {
    pub fn all(sysfs: &Path) -> Vec<Self> {
        let entries = fs::read_dir(sysfs.join("class/rfkill")).into_iter().flatten();
        entries.filter_map(|entry| Self::read(&entry.ok()?.path())).collect()
    }

    fn read(folder: &Path) -> Option<Self> {
        let read = |name| Some(fs::read_to_string(folder.join(name)).ok()?.trim().to_owned());
        read("type").filter(|kind| kind == "bluetooth")?;
        Some(Self {
            index: read("index")?.parse().ok()?,
            is_an_adapters: read("name")?.starts_with("hci"),
            is_soft_blocked: read("soft")? == "1",
            is_hard_blocked: read("hard")? == "1",
        })
    }

    /// udev lets the user at the seat do this, and systemd restores it at the next boot.
    pub fn set_blocked(&self, blocked: bool) -> io::Result<()> {
        // The kernel's `struct rfkill_event`.
        let fields = [TYPE_BLUETOOTH, OPERATION_CHANGE, blocked.into(), 0];
        let event = [self.index.to_ne_bytes(), fields].concat();
        File::options().write(true).open(DEVICE)?.write_all(&event)
    }
}
