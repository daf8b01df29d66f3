//! The stored values in memory, and who watches them.

use std::{
    any::{Any, TypeId},
    collections::{BTreeMap, HashMap},
    fmt,
};

use serde::{Deserialize, Serialize};
use sysui_core::Publish;
use tokio::sync::watch;

use crate::{Setting, SettingValue, users::ROSTER};

/// One user of the device. The first has the id 0.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct UserId(pub u32);

impl fmt::Display for UserId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Space {
    Setting,
    Flag,
    Private,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address {
    pub space: Space,
    pub key: String,
    /// `None` for a global value.
    pub user: Option<UserId>,
}

pub(crate) type Stored = BTreeMap<Address, String>;

#[derive(Default)]
pub(crate) struct Values {
    pub stored: Stored,
    pub user: UserId,
    observers: HashMap<(Address, TypeId), Box<dyn Observer>>,
}

impl Values {
    pub fn get<T: SettingValue>(&self, setting: &Setting<T>) -> T {
        setting.value_of(self.stored.get(&setting.address(self.user)).map(String::as_str))
    }

    pub fn watch<T: SettingValue>(&mut self, setting: &Setting<T>) -> watch::Receiver<T> {
        let id = (setting.address(UserId::default()), TypeId::of::<T>());
        let known = self.observers.get(&id).and_then(|it| (&**it as &dyn Any).downcast_ref());
        if let Some(Watched::<T> { sender, .. }) = known {
            return sender.subscribe();
        }
        let (sender, receiver) = watch::channel(self.get(setting));
        self.observers.insert(id, Box::new(Watched { setting: setting.clone(), sender }));
        receiver
    }

    /// Makes per-user settings mean the user whom the stored roster names. Returns whether that is news.
    pub fn follow_user(&mut self) -> bool {
        let current = self.get(&ROSTER).0.current;
        std::mem::replace(&mut self.user, current) != current
    }

    /// Tells the observers of `key`, or all of them.
    pub fn notify(&self, key: Option<&str>) {
        let is_concerned = |address: &Address| key.is_none_or(|key| key == address.key);
        let concerned = self.observers.iter().filter(|((address, _), _)| is_concerned(address));
        concerned.for_each(|(_, observer)| observer.refresh(self));
    }
}

trait Observer: Any + Send {
    fn refresh(&self, values: &Values);
}

struct Watched<T> {
    setting: Setting<T>,
    sender: watch::Sender<T>,
}

impl<T: SettingValue> Observer for Watched<T> {
    fn refresh(&self, values: &Values) {
        self.sender.publish(values.get(&self.setting));
    }
}
