//! The default credentials: one Argon2id hash per user, in a file that only the owner can read.
//!
//! They are not in the settings database, because a damaged database is replaced by defaults.

use std::{
    collections::HashMap,
    fs::{self, DirBuilder, File},
    io::{self, ErrorKind, Write},
    os::unix::fs::{DirBuilderExt, OpenOptionsExt},
    path::{Path, PathBuf},
    sync::Arc,
};

use argon2::{Argon2, Params, PasswordHash, PasswordHasher, PasswordVerifier, password_hash};
use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Component;
use sysui_settings::{StateDir, UserId};
use tokio::task::spawn_blocking;

use crate::{CredentialError, Credentials};

/// glibc always returns a block of over 32 MiB when it is freed. It keeps smaller ones, one a thread.
const HASH_MEMORY_KIB: u32 = 33 << 10;

#[derive(Component)]
#[shaku(interface = Credentials)]
pub(crate) struct PinFiles {
    #[shaku(inject)]
    folder: Arc<StateDir>,
    /// The hashes of a shell that has no state folder.
    #[shaku(force_default)]
    in_memory: Mutex<HashMap<UserId, String>>,
}

impl PinFiles {
    fn path(&self, user: UserId) -> Option<PathBuf> {
        Some(self.folder.0.as_ref()?.join("credentials").join(user.to_string()))
    }
}

#[async_trait]
impl Credentials for PinFiles {
    async fn exists(&self, user: UserId) -> Result<bool, CredentialError> {
        let Some(path) = self.path(user) else {
            return Ok(self.in_memory.lock().contains_key(&user));
        };
        match fs::symlink_metadata(&path) {
            Ok(_) => Ok(true),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
            // Where the state folder cannot exist, no PIN was ever stored.
            Err(error)
                if error.kind() == ErrorKind::NotADirectory
                    && !path.ancestors().nth(2).is_some_and(Path::is_dir) =>
            {
                Ok(false)
            }
            Err(error) => Err(at(&path, error)),
        }
    }

    async fn verify(&self, user: UserId, pin: &str) -> Result<bool, CredentialError> {
        let (path, remembered, pin) =
            (self.path(user), self.in_memory.lock().get(&user).cloned(), pin.to_owned());
        let verify = move || {
            let stored = path
                .as_ref()
                .map(|path| fs::read_to_string(path).map_err(|error| at(path, error)))
                .transpose()?;
            let damaged = || at(&path.unwrap_or_default(), "it is not a hash");
            let hash = stored.or(remembered).and_then(|text| PasswordHash::new(text.trim()).ok());
            match Argon2::default().verify_password(
                pin.as_bytes(),
                &hash.filter(|it| it.hash.is_some()).ok_or_else(damaged)?,
            ) {
                Ok(()) => Ok(true),
                Err(password_hash::Error::PasswordInvalid) => Ok(false),
                Err(error) => Err(error.to_string().into()),
            }
        };
        spawn_blocking(verify).await?
    }

    async fn store(&self, user: UserId, pin: Option<&str>) -> Result<(), CredentialError> {
        let pin = pin.map(String::from);
        let cost = Params::new(HASH_MEMORY_KIB, Params::DEFAULT_T_COST, 1, None)
            .map_err(|error| error.to_string())?;
        let hash = move || {
            pin.map(|pin| {
                Argon2::from(cost).hash_password(pin.as_bytes()).map(|hash| hash.to_string())
            })
        };
        let hash = spawn_blocking(hash).await?.transpose().map_err(|error| error.to_string())?;
        match (self.path(user), hash) {
            (Some(path), hash) => {
                spawn_blocking(move || write(&path, hash).map_err(|error| at(&path, error)))
                    .await??
            }
            (None, Some(hash)) => _ = self.in_memory.lock().insert(user, hash),
            (None, None) => _ = self.in_memory.lock().remove(&user),
        }
        Ok(())
    }
}

/// After a crash at any moment, the file holds the old hash or the new one.
fn write(path: &Path, hash: Option<String>) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    match hash {
        None if !path.exists() => return Ok(()),
        None => fs::remove_file(path)?,
        Some(hash) => {
            DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
            let draft = path.with_extension("new");
            let mut file =
                File::options().write(true).create(true).truncate(true).mode(0o600).open(&draft)?;
            file.write_all(hash.as_bytes())?;
            file.sync_all()?;
            fs::rename(draft, path)?;
        }
    }
    folder.ancestors().take(2).try_for_each(|folder| File::open(folder)?.sync_all())
}

fn at(path: &Path, cause: impl std::fmt::Display) -> CredentialError {
    format!("{}: {cause}", path.display()).into()
}
