//! The theme in force: the config's, with the user's size of text.

use std::sync::Arc;

use sysui_core::{Changes, Check, Findings, Injector, SysUi, binding};
use sysui_settings::{Config, LOCALE, Settings, TEXT_SIZE, language_tag};
use tokio::sync::watch;

use crate::{
    Theme, ThemeConfig,
    fonts::{Font, Fonts},
    raster,
};

/// Makes the [`Theme`].
pub struct Themes {
    config: Arc<Config<ThemeConfig>>,
    percent: watch::Receiver<i64>,
    locale: watch::Receiver<String>,
    contributed: Arc<[(String, Arc<Font>)]>,
}

binding!(Themes = Themes::new, in SysUi);

impl Themes {
    fn new(inject: &Injector<SysUi>) -> Self {
        let settings = inject.get::<Settings>();
        Self {
            config: inject.get(),
            percent: settings.watch(&TEXT_SIZE),
            locale: settings.watch(&LOCALE),
            contributed: inject.members().into(),
        }
    }

    /// With the dark or the light colours.
    pub fn get(&self, dark: bool, changes: &Changes) -> Theme {
        let mut theme = changes.pick(&self.config, |config| config.theme(dark));
        theme.text_size *= changes.read(&self.percent).clamp(80, 140) as f32 / 100.0;
        theme
    }

    /// Makes this thread draw text in the theme's font.
    pub fn use_fonts(&self, changes: &Changes) {
        raster::use_fonts(self.fonts(changes));
    }

    fn fonts(&self, changes: &Changes) -> Fonts {
        let (family, files) =
            changes.pick(&self.config, |it| (it.font.clone(), it.font_files.clone()));
        let tag = changes.pick(&self.locale, |locale| language_tag(locale));
        // The shaper knows a region only for Chinese.
        let language = match tag.split_once('-') {
            Some((language, _)) if language != "zh" => language.to_owned(),
            _ => tag,
        };
        Fonts { contributed: self.contributed.clone(), files, family, language }
    }
}

impl Check for Themes {
    fn check(&self, findings: &mut Findings) {
        self.fonts(&Changes::default()).load(&mut findings.errors);
    }
}
