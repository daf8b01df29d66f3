//! The keys of the config and of manifests.

use crate::process::Home;

#[test]
fn a_config_and_a_manifest_with_every_key_still_load() {
    let home = Home::new();
    home.write("config.toml", include_str!("lists/config.toml"));
    home.write("providers/everything.toml", include_str!("lists/manifest.toml"));
    home.write("providers/listening.toml", "socket = 'listening.sock'\n[controls]");
    let findings = home.json("check --platform linux --config config.toml");
    // The config names the manifest's tile, and a table that no feature reads is only a warning.
    let nothing = serde_json::json!([]);
    assert_eq!([&findings["errors"], &findings["warnings"]], [&nothing, &nothing]);
}
