//! The theme in force: the config's, with the user's size of text.

use std::sync::Arc;

use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_settings::{Config, Settings, TEXT_SIZE};
use tokio::sync::watch;

use crate::{Theme, ThemeConfig};

/// Makes the [`Theme`].
pub struct Themes {
    config: Arc<Config<ThemeConfig>>,
    percent: watch::Receiver<i64>,
}

binding!(Themes = Themes::new, in SysUi);

impl Themes {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self { config: inject.get(), percent: inject.get::<Settings>().watch(&TEXT_SIZE) }
    }

    /// With the dark or the light colours.
    pub fn get(&self, dark: bool, changes: &Changes) -> Theme {
        let mut theme = changes.pick(&self.config, |config| config.theme(dark));
        theme.text_size *= changes.read(&self.percent).clamp(80, 140) as f32 / 100.0;
        theme
    }
}
