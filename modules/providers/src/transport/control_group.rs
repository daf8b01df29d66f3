//! A control group of the provider's own, which holds even what leaves its process group.

use std::{
    fs,
    path::{Path, PathBuf},
    process,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

/// Where version 2 is mounted, alone or beside version 1.
const MOUNTS: [&str; 2] = ["/sys/fs/cgroup", "/sys/fs/cgroup/unified"];
/// Joins before the program runs, so that nothing which it starts is outside.
const JOIN: &str = r#"{ echo 0 > "$0/cgroup.procs"; } 2> /dev/null; exec "$@""#;

/// A group under the shell's own. Dropping it removes it, if it is empty.
pub(crate) struct ControlGroup(PathBuf);

impl ControlGroup {
    /// `None` unless the shell may make groups, and the kernel can kill one.
    pub fn create() -> Option<Self> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let memberships = fs::read_to_string("/proc/self/cgroup").ok()?;
        let own = memberships.lines().find_map(|line| line.strip_prefix("0::/"))?;
        let mut mounts = MOUNTS.iter().map(Path::new);
        let mount = mounts.find(|mount| mount.join("cgroup.controllers").exists())?;
        let name = format!("sysui-provider-{}-{}", process::id(), COUNT.fetch_add(1, Relaxed));
        let folder = mount.join(own).join(name);
        fs::create_dir(&folder).ok()?;
        Some(Self(folder)).filter(|group| group.0.join("cgroup.kill").exists())
    }

    pub fn can_be_had() -> bool {
        Self::create().is_some()
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// The command that runs `command` in the group.
    pub fn wrap(&self, command: &[String]) -> Vec<String> {
        let folder = self.0.to_string_lossy();
        // Under /bin/sh, "self" would no longer be this program.
        let program = command[0].replace("/proc/self/", &format!("/proc/{}/", process::id()));
        let start = ["/bin/sh", "-c", JOIN, &folder, &program].map(String::from);
        [&start, &command[1..]].concat()
    }

    pub fn kill(&self) {
        fs::write(self.0.join("cgroup.kill"), "1").ok();
    }
}

impl Drop for ControlGroup {
    fn drop(&mut self) {
        fs::remove_dir(&self.0).ok();
    }
}
