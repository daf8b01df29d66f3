//! The rows that belong to no one feature: the language, the time zone and the size of text.

use std::sync::{Arc, OnceLock};

use async_trait::async_trait;
use jiff::tz::{self, TimeZone};
use shaku::Component;
use sysui_core::{Binder, Changes};
use sysui_platform::Clock;
use sysui_preferences::{
    Heading, Preference, PreferenceBinder, PreferenceKind, PreferenceModel, PreferenceResult,
};
use sysui_resources::Strings;
use sysui_settings::{LOCALE, Settings, SettingsBinder, TEXT_SIZE};

/// Each language by its own name for itself. Any other goes by its tag.
const LANGUAGES: [(&str, &str); 11] = [
    ("ar", "العربية"),
    ("de", "Deutsch"),
    ("en", "English"),
    ("es", "Español"),
    ("fr", "Français"),
    ("it", "Italiano"),
    ("ja", "日本語"),
    ("nl", "Nederlands"),
    ("pl", "Polski"),
    ("pt", "Português"),
    ("zh", "中文"),
];
/// The database's other folders have aliases, and copies with leap seconds.
const REGIONS: [&str; 9] = [
    "Africa",
    "America",
    "Antarctica",
    "Asia",
    "Atlantic",
    "Australia",
    "Europe",
    "Indian",
    "Pacific",
];

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Language>("language");
    binder.contribute::<Zone>("time-zone");
    binder.setting(&TEXT_SIZE);
    let heading = Heading(500, "a-large-small", "settings-text-size");
    binder.number_preference(&TEXT_SIZE, heading, "settings-percent", &[85, 100, 115, 130, 140]);
}

#[derive(Component)]
#[shaku(interface = Preference)]
struct Language {
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

#[async_trait]
impl Preference for Language {
    fn model(&self, changes: &Changes) -> Option<PreferenceModel> {
        let tags = self.strings.languages();
        let locale = changes.read(&self.settings.watch(&LOCALE)).replace('_', "-");
        // `de-AT` is shown in `de` if that is all there is, and failing that in English.
        let in_use = [&*locale, language_of(&locale)].into_iter().find(|tag| tags.contains(*tag));
        let current = in_use.unwrap_or("en").to_owned();
        let options = tags.into_iter().map(|tag| (tag.clone(), name_of(tag))).collect();
        let title = changes.read(&self.strings).text("settings-language");
        Some(PreferenceModel::new(
            200,
            "languages",
            title,
            PreferenceKind::Choice { current, options },
        ))
    }

    async fn set(&self, tag: &str) -> PreferenceResult {
        Ok(self.settings.put(&LOCALE, tag.to_owned()).await?)
    }
}

fn language_of(tag: &str) -> &str {
    tag.split(['-', '.']).next().unwrap_or(tag)
}

fn name_of(tag: String) -> String {
    match LANGUAGES.iter().find(|(language, _)| *language == language_of(&tag)) {
        Some((language, name)) if *language == tag => (*name).to_owned(),
        Some((_, name)) => format!("{name} ({tag})"),
        None => tag,
    }
}

#[derive(Component)]
#[shaku(interface = Preference)]
struct Zone {
    #[shaku(inject)]
    clock: Arc<dyn Clock>,
    #[shaku(inject)]
    strings: Arc<Strings>,
    #[shaku(force_default)]
    zones: OnceLock<Arc<[(String, String)]>>,
}

#[async_trait]
impl Preference for Zone {
    fn model(&self, changes: &Changes) -> Option<PreferenceModel> {
        let of_system = || TimeZone::system().iana_name().map(String::from);
        let current = changes.read(&self.clock.state()).zone.or_else(of_system).unwrap_or_default();
        let kind =
            PreferenceKind::Choice { current, options: self.zones.get_or_init(zones).clone() };
        let title = changes.read(&self.strings).text("settings-time-zone");
        Some(PreferenceModel::new(300, "globe", title, kind))
    }

    async fn set(&self, zone: &str) -> PreferenceResult {
        Ok(self.clock.set_time_zone(zone).await?)
    }
}

fn zones() -> Arc<[(String, String)]> {
    let is_a_place =
        |name: &String| name.split_once('/').is_some_and(|(region, _)| REGIONS.contains(&region));
    let mut names: Vec<_> =
        tz::db().available().map(|name| name.to_string()).filter(is_a_place).collect();
    names.sort();
    names.push("UTC".to_owned());
    names.into_iter().map(|name| (name.clone(), name.replace('_', " "))).collect()
}
