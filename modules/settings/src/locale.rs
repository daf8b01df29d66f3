//! The user's language, and the ways in which Unix spells it.

use std::{env, sync::OnceLock};

use crate::Setting;

/// The language of the shell's text, as a tag such as `en` or `de-AT`, or as in `de_AT.UTF-8`.
///
/// A shell that was started from the command line takes its default from the environment.
pub const LOCALE: Setting<String> =
    Setting::per_user("locale", || OF_PROCESS.get().map_or("en", String::as_str).to_owned());

static OF_PROCESS: OnceLock<String> = OnceLock::new();

/// Makes the environment's language the default. Tests do not call this, and so stay in English.
pub fn adopt_process_locale() {
    let mut values = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().flat_map(env::var);
    if let Some(locale) = values.find(|value| !value.is_empty()) {
        OF_PROCESS.get_or_init(|| language_tag(&locale));
    }
}

/// `de-AT` for `de_AT.UTF-8@euro`, and English for `C`. A tag stays as it is.
pub fn language_tag(locale: &str) -> String {
    match locale.split(['.', '@']).next().unwrap_or(locale) {
        "C" | "POSIX" => "en".to_owned(),
        "" => locale.to_owned(),
        name => name.replace('_', "-"),
    }
}
