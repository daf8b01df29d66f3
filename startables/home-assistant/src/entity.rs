//! One entity, as Home Assistant reports it.

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
pub struct Entity {
    pub entity_id: String,
    pub state: String,
    #[serde(default)]
    attributes: Value,
}

impl Entity {
    pub fn domain(&self) -> &str {
        self.entity_id.split('.').next().unwrap_or_default()
    }

    pub fn text(&self, attribute: &str) -> Option<&str> {
        self.attributes[attribute].as_str()
    }

    pub fn number(&self, attribute: &str) -> Option<f64> {
        self.attributes[attribute].as_f64()
    }

    pub fn list(&self, attribute: &str) -> impl Iterator<Item = &str> {
        self.attributes[attribute].as_array().into_iter().flatten().filter_map(Value::as_str)
    }

    pub fn numbers(&self, attribute: &str) -> Vec<f64> {
        self.attributes[attribute]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_f64)
            .collect()
    }

    /// Whether it has any of these bits.
    pub fn supports(&self, feature: u64) -> bool {
        self.attributes["supported_features"].as_u64().unwrap_or(0) & feature != 0
    }
}
