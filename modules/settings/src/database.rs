//! The SQLite file. Every call here blocks.

use std::{
    fs::{self, DirBuilder, File, TryLockError},
    io,
    os::unix::fs::DirBuilderExt,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use rusqlite::{Connection, ErrorCode, params};

use crate::{
    SettingsError,
    address::{Address, Space, Stored, UserId},
};

/// Step N takes the schema from version N to N + 1. A released step is never edited.
const MIGRATIONS: [&str; 1] = ["CREATE TABLE value (
    space TEXT NOT NULL, user INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (space, user, key)
) STRICT, WITHOUT ROWID"];

const SPACES: [(Space, &str); 3] =
    [(Space::Setting, "setting"), (Space::Flag, "flag"), (Space::Private, "private")];
const GLOBAL: i64 = -1;
/// A child that a killed shell was just starting holds its lock until the child's `exec`.
const HANDOVER: Duration = Duration::from_millis(500);

pub(crate) struct Database {
    folder: PathBuf,
    path: PathBuf,
    /// Held until the shell ends, so that a second shell is refused.
    folder_lock: Option<File>,
    /// Why the file could not be read. Writing would then overwrite values that nobody has seen.
    unreadable: Option<String>,
}

enum LoadError {
    Newer(u32),
    Damaged(String),
    Unreadable(String),
}

impl From<rusqlite::Error> for LoadError {
    fn from(error: rusqlite::Error) -> Self {
        use ErrorCode::{DatabaseCorrupt, NotADatabase, Unknown};
        match error.sqlite_error_code() {
            // No code, or a plain SQL error, means that the tables are not ours.
            None | Some(DatabaseCorrupt | NotADatabase | Unknown) => {
                Self::Damaged(error.to_string())
            }
            Some(_) => Self::Unreadable(error.to_string()),
        }
    }
}

impl Database {
    pub fn new(folder: PathBuf) -> Self {
        Self {
            path: folder.join("settings.db"),
            folder,
            folder_lock: None,
            unreadable: Some("the settings have not been loaded yet".to_owned()),
        }
    }

    /// Everything stored, and a warning if the shell has to run on defaults.
    pub fn load(&mut self) -> Result<(Stored, Option<String>), SettingsError> {
        self.unreadable = None;
        let read = match self.lock_folder() {
            Ok(()) => self.read(),
            Err(TryLockError::WouldBlock) => return Err(SettingsError::InUse(self.folder.clone())),
            Err(TryLockError::Error(error)) => Err(LoadError::Unreadable(error.to_string())),
        };
        let path = self.path.display();
        let problem = match read {
            Ok(stored) => return Ok((stored, None)),
            Err(LoadError::Newer(version)) => {
                return Err(SettingsError::Newer { path: self.path.clone(), version });
            }
            Err(LoadError::Damaged(cause)) => match self.set_aside() {
                Ok(kept) => {
                    format!("{path} is damaged ({cause}) and was moved to {}", kept.display())
                }
                Err(error) => {
                    let problem =
                        format!("{path} is damaged ({cause}) and cannot be moved: {error}");
                    self.unreadable.insert(problem).clone()
                }
            },
            Err(LoadError::Unreadable(cause)) => {
                self.unreadable.insert(format!("{path} cannot be read: {cause}")).clone()
            }
        };
        Ok((Stored::new(), Some(format!("{problem}; running on defaults"))))
    }

    /// Stores all of the changes or none, and returns once they are on disk. `None` deletes.
    pub fn write(&self, changes: &[(Address, Option<String>)]) -> Result<(), SettingsError> {
        if let Some(problem) = &self.unreadable {
            return Err(SettingsError::Storage(problem.clone()));
        }
        let write = || {
            let mut connection = self.connect()?;
            let transaction = connection.transaction()?;
            migrate(&transaction)?;
            for (Address { space, user, key }, value) in changes {
                let space = SPACES.iter().find(|(it, _)| it == space).map(|(_, name)| name);
                let user = user.map_or(GLOBAL, |user| user.0.into());
                match value {
                    Some(value) => transaction.execute(
                        "REPLACE INTO value VALUES (?, ?, ?, ?)",
                        params![space, user, key, value],
                    ),
                    None => transaction.execute(
                        "DELETE FROM value WHERE (space, user, key) = (?, ?, ?)",
                        params![space, user, key],
                    ),
                }?;
            }
            transaction.commit()
        };
        write().map_err(|error| SettingsError::Storage(format!("{}: {error}", self.path.display())))
    }

    /// Leaves the folder to the next shell.
    pub fn close(&mut self) {
        self.unreadable = Some("the shell has stopped".to_owned());
        // Closing alone would not do while a child that is being started shares the descriptor.
        self.folder_lock.take().map(|folder| folder.unlock());
    }

    fn lock_folder(&mut self) -> Result<(), TryLockError> {
        if self.folder_lock.is_none() {
            let created = DirBuilder::new().recursive(true).mode(0o700).create(&self.folder);
            // The folder itself is locked, which also works on a read-only disk.
            let folder =
                created.and_then(|()| File::open(&self.folder)).map_err(TryLockError::Error)?;
            let began = Instant::now();
            while let Err(error) = folder.try_lock() {
                if !matches!(error, TryLockError::WouldBlock) || began.elapsed() > HANDOVER {
                    return Err(error);
                }
                std::thread::sleep(HANDOVER / 25);
            }
            self.folder_lock = Some(folder);
        }
        Ok(())
    }

    /// Writes are rare, so each has its own connection and an idle shell holds no page cache.
    fn connect(&self) -> rusqlite::Result<Connection> {
        let connection = Connection::open(&self.path)?;
        connection.pragma_update(None, "synchronous", "EXTRA")?;
        Ok(connection)
    }

    fn read(&self) -> Result<Stored, LoadError> {
        // The file is made by the first write, so that a first boot waits for no disk.
        if !self.path.try_exists().map_err(|error| LoadError::Unreadable(error.to_string()))? {
            return Ok(Stored::new());
        }
        let mut connection = self.connect()?;
        let transaction = connection.transaction()?;
        let version = schema_version(&transaction)?;
        if version as usize > MIGRATIONS.len() {
            return Err(LoadError::Newer(version));
        }
        let verdict: String =
            transaction.query_row("PRAGMA quick_check(1)", [], |row| row.get(0))?;
        if verdict != "ok" {
            return Err(LoadError::Damaged(verdict));
        }
        migrate(&transaction)?;
        let mut stored = Stored::new();
        let mut select = transaction.prepare("SELECT space, user, key, value FROM value")?;
        for row in select.query_map([], |row| <(String, i64, String, String)>::try_from(row))? {
            let (space, user, key, value) = row?;
            if let Some(&(space, _)) = SPACES.iter().find(|(_, name)| *name == space) {
                stored
                    .insert(Address { space, user: user.try_into().ok().map(UserId), key }, value);
            }
        }
        drop(select);
        transaction.commit()?;
        Ok(stored)
    }

    fn set_aside(&self) -> io::Result<PathBuf> {
        let numbered = |number| self.folder.join(format!("settings.db.damaged-{number}"));
        let kept = (1..).map(numbered).find(|path| !path.exists()).expect("the numbers do not end");
        fs::rename(&self.path, &kept)?;
        // A journal left behind would be played into the next database.
        let journal = |path: &Path| format!("{}-journal", path.display());
        match fs::rename(journal(&self.path), journal(&kept)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => Ok(kept),
        }
    }
}

fn schema_version(connection: &Connection) -> rusqlite::Result<u32> {
    connection
        .pragma_query_value(None, "user_version", |row| row.get::<_, i64>(0).map(|it| it as u32))
}

fn migrate(connection: &Connection) -> rusqlite::Result<()> {
    let done = schema_version(connection)? as usize;
    for (step, version) in MIGRATIONS.iter().zip(1..).skip(done) {
        connection.execute_batch(step)?;
        connection.pragma_update(None, "user_version", version)?;
    }
    Ok(())
}
