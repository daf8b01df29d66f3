//! Rows that only edit a stored setting.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{Binder, Changes};
use sysui_resources::{Catalogue, Strings};
use sysui_settings::{Setting, SettingValue, Settings};

use crate::{Preference, PreferenceKind, PreferenceModel, PreferenceResult};

/// A row's rank, its icon, and the id of its title.
#[derive(Clone, Copy)]
pub struct Heading(pub u32, pub &'static str, pub &'static str);

/// Short ways to contribute a row for a setting.
pub trait PreferenceBinder {
    /// Adds a switch.
    fn switch_preference(&mut self, setting: &'static Setting<bool>, heading: Heading);

    /// Adds a choice among numbers. The message `label` words each, as `$value`.
    fn number_preference(
        &mut self,
        setting: &'static Setting<i64>,
        heading: Heading,
        label: &'static str,
        values: &'static [i64],
    );
}

impl PreferenceBinder for Binder {
    #[track_caller]
    fn switch_preference(&mut self, setting: &'static Setting<bool>, heading: Heading) {
        contribute(self, setting, heading, Arc::new(|is_on, _| PreferenceKind::Switch(is_on)));
    }

    #[track_caller]
    fn number_preference(
        &mut self,
        setting: &'static Setting<i64>,
        heading: Heading,
        label: &'static str,
        values: &'static [i64],
    ) {
        let kind = move |current: i64, text: &Catalogue| {
            let option =
                |value: i64| (value.to_string(), text.format(label, [("value", value.into())]));
            let other = (!values.contains(&current)).then_some(current);
            let options = values.iter().copied().chain(other).map(option).collect();
            PreferenceKind::Choice { current: current.to_string(), options }
        };
        contribute(self, setting, heading, Arc::new(kind));
    }
}

type Kind<T> = Arc<dyn Fn(T, &Catalogue) -> PreferenceKind + Send + Sync>;

#[track_caller]
fn contribute<T: SettingValue>(
    binder: &mut Binder,
    setting: &'static Setting<T>,
    heading: Heading,
    kind: Kind<T>,
) {
    binder.contribute_with::<dyn Preference>(setting.key(), move |inject| {
        Arc::new(Stored {
            setting,
            heading,
            kind: kind.clone(),
            settings: inject.get(),
            strings: inject.get(),
        })
    });
}

struct Stored<T: 'static> {
    setting: &'static Setting<T>,
    heading: Heading,
    kind: Kind<T>,
    settings: Arc<Settings>,
    strings: Arc<Strings>,
}

#[async_trait]
impl<T: SettingValue> Preference for Stored<T> {
    fn model(&self, changes: &Changes) -> Option<PreferenceModel> {
        let Heading(rank, icon, title) = self.heading;
        let text = changes.read(&self.strings);
        let kind = (self.kind)(changes.read(&self.settings.watch(self.setting)), &text);
        Some(PreferenceModel::new(rank, icon, text.text(title), kind))
    }

    async fn set(&self, value: &str) -> PreferenceResult {
        Ok(self.settings.put(self.setting, T::parse(value)?).await?)
    }
}
