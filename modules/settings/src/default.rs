//! A product's own default for a setting.

use std::collections::HashMap;

use sysui_core::{Injector, Scope, SysUi, text::unknown_name};

use crate::setting::Declared;

pub(crate) struct SettingDefault {
    pub key: String,
    pub text: String,
    /// Where it was set.
    pub site: String,
}

impl SettingDefault {
    /// The text for each key. Of several, the last counts.
    pub fn all<S: Scope>(inject: &Injector<S>) -> HashMap<String, String> {
        let defaults = inject.constants::<Self>();
        defaults.iter().map(|(_, it)| (it.key.clone(), it.text.clone())).collect()
    }

    pub fn first_mistake(inject: &Injector<SysUi>) -> Option<String> {
        let declared: HashMap<_, _> = inject.members::<Declared>().into_iter().collect();
        inject.members::<Self>().iter().find_map(|(_, default)| {
            let Self { key, text, site } = &**default;
            let mistake = match declared.get(key) {
                Some(it) => {
                    format!("`{text}` is no value for `{key}`: {}", (it.check)(text).err()?)
                }
                None => unknown_name("setting", key, declared.keys()),
            };
            Some(format!("{site}: {mistake}"))
        })
    }
}
