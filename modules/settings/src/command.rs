//! `sysui settings`.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use shaku::Component;
use sysui_core::{
    Call, Command, CommandError, CommandResult, Reply,
    text::{nearest, printable, shorten, unknown_name},
};

use crate::{
    Settings,
    address::{Address, Space},
    setting::Declared,
};

const MOST_UNDECLARED: usize = 1000;
const LARGEST_UNDECLARED: usize = 4 << 20;

/// Read and change stored settings
#[derive(Parser)]
enum Args {
    /// Print a setting's value
    Get { key: String },
    /// Store a value
    Put {
        key: String,
        #[arg(allow_hyphen_values = true)]
        value: String,
    },
    /// Forget a stored value, so that the default holds again
    Delete { key: String },
    /// Print every declared or stored setting
    List,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct SettingsCommand {
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    declared: HashMap<String, Arc<Declared>>,
}

#[derive(Serialize)]
struct Row {
    key: String,
    value: String,
    scope: &'static str,
    stored: bool,
}

#[async_trait]
impl Command for SettingsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::Get { key } => {
                let Row { value, .. } = self.row(&key)?;
                Ok(Reply::new(printable(&value), value))
            }
            Args::Put { key, value } => self.put(&key, value).await,
            Args::Delete { key } => {
                self.row(&key)?;
                self.settings.write(self.address(&key), None).await?;
                Ok(Reply::done())
            }
            Args::List => Ok(Reply::table(&self.rows().into_values().collect::<Vec<_>>(), |row| {
                let default = if row.stored { "" } else { ", default" };
                [row.key.clone(), row.value.clone(), format!("({}{default})", row.scope)]
            })),
        }
    }
}

impl SettingsCommand {
    async fn put(&self, key: &str, value: String) -> CommandResult {
        if let Some(declared) = self.declared(key) {
            let invalid =
                |cause| format!("`{}` is no value for `{key}`: {cause}", shorten(&value, 100));
            (declared.check)(&value).map_err(invalid).map_err(CommandError::failed)?;
        } else if !self.has_room(key, &value) {
            return Err(CommandError::failed(format!(
                "at most {MOST_UNDECLARED} undeclared settings, of {} MiB in all, can be stored; delete some",
                LARGEST_UNDECLARED >> 20
            )));
        }
        self.settings.write(self.address(key), Some(value)).await?;
        let mut reply = Reply::done();
        let declared = self.declared.keys().filter(|key| self.declared(key).is_some());
        if let Some(near) = nearest(key, declared).filter(|near| *near != key) {
            reply.text = format!(
                "stored, but nothing declares `{}`; did you mean `{near}`?",
                printable(key)
            );
        }
        Ok(reply)
    }

    /// Only undeclared settings count, so that they never crowd out a feature's own.
    fn has_room(&self, key: &str, value: &str) -> bool {
        let is_other = |it: &Address| {
            it.space == Space::Setting && it.key != key && self.declared(&it.key).is_none()
        };
        self.settings.read(|stored| {
            let sizes = stored.iter().filter(|(it, _)| is_other(it)).map(|(_, text)| text.len());
            sizes.clone().count() < MOST_UNDECLARED
                && sizes.sum::<usize>() + value.len() <= LARGEST_UNDECLARED
        })
    }

    fn declared(&self, key: &str) -> Option<&Arc<Declared>> {
        self.declared.get(key).filter(|declared| declared.space == Space::Setting)
    }

    /// A key that nothing declares is global.
    fn address(&self, key: &str) -> Address {
        let per_user = self.declared(key).is_some_and(|declared| declared.per_user);
        let user = per_user.then(|| self.settings.current_user());
        Address { space: Space::Setting, key: key.to_owned(), user }
    }

    fn row(&self, key: &str) -> Result<Row, CommandError> {
        let unknown = || CommandError::failed(unknown_name("setting", key, self.rows().keys()));
        self.find(key).ok_or_else(unknown)
    }

    fn find(&self, key: &str) -> Option<Row> {
        let address = self.address(key);
        let stored = self.settings.read(|stored| stored.get(&address).cloned());
        Some(Row {
            key: key.to_owned(),
            scope: if address.user.is_some() { "user" } else { "global" },
            stored: stored.is_some(),
            value: stored.or_else(|| Some(self.settings.default_of(key, self.declared(key)?)))?,
        })
    }

    fn rows(&self) -> BTreeMap<String, Row> {
        let stored: Vec<_> =
            self.settings.read(|stored| stored.keys().map(|it| it.key.clone()).collect());
        let keys = stored.iter().chain(self.declared.keys());
        keys.filter_map(|key| Some((key.clone(), self.find(key)?))).collect()
    }
}
