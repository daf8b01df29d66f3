//! The stored values in memory, and who watches them.

use std::{
    any::{Any, TypeId},
    collections::HashMap,
};

use sysui_core::Publish;
use tokio::sync::watch;

use crate::{
    Setting, SettingValue,
    address::{Address, Space, Stored, UserId},
    roster::ROSTER,
};

#[derive(Default)]
pub(crate) struct Values {
    pub stored: Stored,
    pub user: UserId,
    /// The keys that built-in settings have given up to a program's own.
    yielded: Vec<String>,
    /// The product's own, by key.
    pub defaults: HashMap<String, String>,
    observers: HashMap<(Address, TypeId), Box<dyn Observer>>,
}

impl Values {
    pub fn new(yielded: Vec<String>, defaults: HashMap<String, String>) -> Self {
        Self { yielded, defaults, ..Self::default() }
    }

    pub fn address<T: SettingValue>(&self, setting: &Setting<T>, user: UserId) -> Address {
        let address = setting.address(user);
        let has_yielded = setting.yields && self.yielded.contains(&address.key);
        if has_yielded { Address { space: Space::Private, ..address } } else { address }
    }

    pub fn get<T: SettingValue>(&self, setting: &Setting<T>) -> T {
        let address = self.address(setting, self.user);
        let default = self.defaults.get(&address.key).filter(|_| address.space != Space::Private);
        setting.value_of(self.stored.get(&address).into_iter().chain(default))
    }

    pub fn watch<T: SettingValue>(&mut self, setting: &Setting<T>) -> watch::Receiver<T> {
        let id = (self.address(setting, UserId::default()), TypeId::of::<T>());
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
