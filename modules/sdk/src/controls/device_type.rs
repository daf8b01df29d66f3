//! The kinds of device.

use serde::{Deserialize, Serialize};

macro_rules! device_types {
    ($($name:ident => $icon:literal,)*) => {
        /// What a control is. These are Android's device types.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum DeviceType {
            $(#[doc = concat!("Drawn as `", $icon, "`.")] $name,)*
            /// Anything else, or a type that this version does not know.
            #[default]
            #[serde(other)]
            Unknown,
        }

        impl DeviceType {
            /// Every type.
            pub const ALL: &[Self] = &[$(Self::$name,)* Self::Unknown];

            /// The name of its icon in the Lucide set.
            pub fn icon(self) -> &'static str {
                match self {
                    $(Self::$name => $icon,)*
                    Self::Unknown => "cpu",
                }
            }
        }
    };
}

device_types! {
    GenericOnOff => "power",
    GenericStartStop => "circle-play",
    GenericOpenClose => "door-open",
    GenericLockUnlock => "lock",
    GenericArmDisarm => "shield",
    GenericTempSetting => "thermometer",
    GenericViewstream => "video",
    AcHeater => "air-vent",
    AcUnit => "snowflake",
    AirFreshener => "spray-can",
    AirPurifier => "wind",
    CoffeeMaker => "coffee",
    Dehumidifier => "droplet-off",
    Display => "monitor",
    Fan => "fan",
    Hood => "cooking-pot",
    Humidifier => "droplets",
    Kettle => "cup-soda",
    Light => "lightbulb",
    Microwave => "microwave",
    Outlet => "plug",
    Radiator => "heater",
    RemoteControl => "gamepad",
    SetTop => "radio-receiver",
    Standmixer => "blend",
    Styler => "shirt",
    Switch => "toggle-right",
    Tv => "tv",
    WaterHeater => "flame",
    Dishwasher => "utensils",
    Dryer => "shirt",
    Mop => "brush-cleaning",
    Mower => "sprout",
    Multicooker => "soup",
    Shower => "shower-head",
    Sprinkler => "droplets",
    Washer => "washing-machine",
    Vacuum => "bot",
    Awning => "tent",
    Blinds => "blinds",
    Closet => "door-closed",
    Curtain => "columns-2",
    Door => "door-open",
    Drawer => "archive",
    Garage => "warehouse",
    Gate => "fence",
    Pergola => "tent",
    Shutter => "blinds",
    Window => "app-window",
    Valve => "circle-gauge",
    Lock => "lock",
    SecuritySystem => "shield",
    Heater => "heater",
    Refrigerator => "refrigerator",
    Thermostat => "thermometer",
    Camera => "cctv",
    Doorbell => "bell-ring",
    Routine => "sparkles",
}
