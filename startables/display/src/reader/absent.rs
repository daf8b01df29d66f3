//! Without the Cargo feature `linux`, no screen reader ever comes.

use sysui_toolkit::{Action, host::Tree};

use crate::{
    Host,
    focus::{Focus, Look},
};

pub(crate) struct Reader;

pub(crate) enum Request {}

impl Reader {
    pub fn new(_: Host) -> Self {
        Self
    }

    pub fn is_listening(&self) -> bool {
        false
    }

    pub async fn next(&mut self) -> Option<Request> {
        std::future::pending().await
    }

    pub fn update(&mut self, _: &Look) {}
}

impl Request {
    pub fn perform(self, _: &Tree, _: &mut Focus) -> Vec<Action> {
        match self {}
    }
}
