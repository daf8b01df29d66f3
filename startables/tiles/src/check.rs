//! What `sysui check` says of tiles.

use std::{collections::HashMap, sync::Arc};

use shaku::Component;
use sysui_core::{
    Check, Findings,
    text::{shorten, unknown_name},
};
use sysui_providers::Providers;
use sysui_settings::Config;

use crate::{
    Tile,
    config::TilesConfig,
    provider::{self, Declarations},
};

const LONGEST_LABEL: usize = 18;

#[derive(Component)]
#[shaku(interface = Check)]
pub(crate) struct TilesCheck {
    #[shaku(inject)]
    tiles: HashMap<String, Arc<dyn Tile>>,
    #[shaku(inject)]
    providers: Arc<Providers>,
    #[shaku(inject)]
    config: Arc<Config<TilesConfig>>,
}

impl Check for TilesCheck {
    fn check(&self, findings: &mut Findings) {
        let mut known: Vec<_> = self.tiles.keys().cloned().collect();
        for provider in self.providers.inspect::<Declarations>() {
            for tile in provider.declaration().iter() {
                known.push(provider::spec(&provider, tile));
                let label = tile.label(&provider);
                if label.chars().count() > LONGEST_LABEL {
                    findings.warning(format_args!(
                        "{}: the label `{}` has over {LONGEST_LABEL} characters, and may be cut",
                        provider.origin(),
                        shorten(label, 60),
                    ));
                }
            }
        }
        let (config, stock) = (self.config.get(), TilesConfig::default());
        // A device may well lack a tile that the stock value names.
        let need_unlock = Some(config.need_unlock).filter(|it| *it != stock.need_unlock);
        for (key, specs) in [
            ("default", config.default.unwrap_or_default()),
            ("need_unlock", need_unlock.unwrap_or_default()),
            ("settings", config.settings.into_keys().collect()),
            ("auto_add", config.auto_add),
            ("disabled", config.disabled),
        ] {
            for spec in specs.iter().filter(|spec| !known.contains(spec)) {
                findings
                    .warning(format_args!("`tiles.{key}`: {}", unknown_name("tile", spec, &known)));
            }
        }
    }
}
