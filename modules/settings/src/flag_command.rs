//! `sysui flag`.

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use serde_json::Value;
use shaku::Component;
use sysui_core::{
    Call, Command, CommandError, CommandResult, Reply,
    text::{printable, unknown_name},
};

use crate::{
    SettingValue, Settings,
    address::{Address, Space},
    setting::Declared,
};

/// List feature flags, print one, or override one
#[derive(Parser)]
struct Args {
    /// The flag; without it, all are listed
    name: Option<String>,
    /// on, off, toggle, set, or erase to drop the override
    action: Option<String>,
    /// The value to set
    #[arg(allow_hyphen_values = true)]
    value: Option<String>,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct FlagCommand {
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    declared: HashMap<String, Arc<Declared>>,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    value: Value,
    overridden: bool,
}

impl Row<'_> {
    fn text(&self) -> String {
        self.value.as_str().map_or_else(|| self.value.to_string(), printable)
    }
}

#[async_trait]
impl Command for FlagCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let Args { name, action, value } = call.args()?;
        let mut flags: Vec<_> =
            self.declared.iter().filter(|(_, it)| it.space == Space::Flag).collect();
        flags.sort_by_key(|(name, _)| *name);
        let Some(name) = name else {
            let rows: Vec<_> = flags.iter().map(|(name, flag)| self.row(name, flag)).collect();
            let remark = |row: &Row| if row.overridden { "(overridden)" } else { "" }.to_owned();
            return Ok(Reply::table(&rows, |row| [row.name.to_owned(), row.text(), remark(row)]));
        };
        let unknown =
            || CommandError::failed(unknown_name("flag", &name, flags.iter().map(|it| it.0)));
        let (_, flag) = flags.iter().find(|(key, _)| **key == name).ok_or_else(unknown)?;
        if let Some(action) = action {
            let text = match (action.to_lowercase().as_str(), value) {
                ("erase" | "reset", None) => None,
                ("set" | "put", Some(value)) => Some(value),
                ("toggle", None) if flag.is_bool => {
                    Some((self.row(&name, flag).value == false).to_text())
                }
                (_, None) if flag.is_bool => Some(action),
                _ => {
                    return Err(CommandError::usage(format!(
                        "`{name}` takes `set VALUE` or `erase`"
                    )));
                }
            };
            let invalid =
                |cause| CommandError::usage(format!("that is no value for `{name}`: {cause}"));
            text.as_deref().map(flag.check).transpose().map_err(invalid)?;
            self.settings.write(address(&name), text).await?;
        }
        let row = self.row(&name, flag);
        Ok(Reply::new(row.text(), row.value))
    }
}

impl FlagCommand {
    fn row<'a>(&self, name: &'a str, flag: &Declared) -> Row<'a> {
        let stored = self.settings.read(|stored| stored.get(&address(name)).cloned());
        let stored = stored.filter(|text| (flag.check)(text).is_ok());
        let default = self.settings.default_of(name, flag);
        let text = stored.as_ref().unwrap_or(&default);
        let value =
            if flag.is_bool { (bool::parse(text) == Ok(true)).into() } else { text.clone().into() };
        Row { name, value, overridden: stored.is_some() }
    }
}

fn address(name: &str) -> Address {
    Address { space: Space::Flag, key: name.to_owned(), user: None }
}
