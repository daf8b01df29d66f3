//! Window types, and the layer that each stacks in.

use std::fmt;

use serde::Serialize;
use shaku::{Component, Interface};
use sysui_core::binding;

/// What a window is for, by Android's number.
///
/// 1 to 99 are applications, 1000 to 1999 sub-windows and 2000 to 2999 system windows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
pub struct WindowType(pub u32);

macro_rules! window_types {
    ($($name:ident = $number:literal => $layer:literal,)*) => {
        impl WindowType {
            $(
                #[doc = concat!("Stacks at ", $layer, " in the [standard table](StandardLayers).")]
                pub const $name: Self = Self($number);
            )*

            /// The name, and the layer or sub-layer.
            fn entry(self) -> Option<(&'static str, i32)> {
                match self.0 {
                    $($number => Some((stringify!($name), $layer)),)*
                    _ => None,
                }
            }
        }
    };
}

window_types! {
    WALLPAPER = 2013 => 1,
    BASE_APPLICATION = 1 => 2,
    APPLICATION = 2 => 2,
    APPLICATION_STARTING = 3 => 2,
    DRAWN_APPLICATION = 4 => 2,
    PRIVATE_PRESENTATION = 2030 => 2,
    DOCK_DIVIDER = 2034 => 2,
    QS_DIALOG = 2035 => 2,
    PRESENTATION = 2037 => 2,
    PHONE = 2002 => 3,
    SEARCH_BAR = 2001 => 4,
    VOICE_INTERACTION_STARTING = 2033 => 4,
    VOICE_INTERACTION = 2031 => 5,
    INPUT_CONSUMER = 2022 => 6,
    SYSTEM_DIALOG = 2008 => 7,
    TOAST = 2005 => 8,
    PRIORITY_PHONE = 2007 => 9,
    SYSTEM_ALERT = 2003 => 11,
    APPLICATION_OVERLAY = 2038 => 12,
    DREAM = 2023 => 13,
    INPUT_METHOD = 2011 => 14,
    INPUT_METHOD_DIALOG = 2012 => 15,
    STATUS_BAR = 2000 => 17,
    STATUS_BAR_PANEL = 2014 => 18,
    NOTIFICATION_SHADE = 2040 => 18,
    STATUS_BAR_SUB_PANEL = 2017 => 19,
    KEYGUARD_DIALOG = 2009 => 20,
    VOLUME_OVERLAY = 2020 => 21,
    SYSTEM_OVERLAY = 2006 => 22,
    NAVIGATION_BAR = 2019 => 23,
    NAVIGATION_BAR_PANEL = 2024 => 24,
    SCREENSHOT = 2036 => 25,
    SYSTEM_ERROR = 2010 => 26,
    MAGNIFICATION_OVERLAY = 2027 => 27,
    DISPLAY_OVERLAY = 2026 => 28,
    DRAG = 2016 => 29,
    ACCESSIBILITY_OVERLAY = 2032 => 30,
    SECURE_SYSTEM_OVERLAY = 2015 => 31,
    BOOT_PROGRESS = 2021 => 32,
    POINTER = 2018 => 33,

    APPLICATION_MEDIA = 1001 => -2,
    APPLICATION_MEDIA_OVERLAY = 1004 => -1,
    APPLICATION_PANEL = 1000 => 1,
    APPLICATION_ATTACHED_DIALOG = 1003 => 1,
    APPLICATION_SUB_PANEL = 1002 => 2,
    APPLICATION_ABOVE_SUB_PANEL = 1005 => 3,
}

impl WindowType {
    pub(crate) fn is_valid(self) -> bool {
        matches!(self.0, 1..=99 | 1000..=2999)
    }

    pub(crate) fn is_sub_window(self) -> bool {
        matches!(self.0, 1000..=1999)
    }

    pub(crate) fn is_singleton(self) -> bool {
        matches!(self, Self::STATUS_BAR | Self::NAVIGATION_BAR | Self::NOTIFICATION_SHADE)
    }

    pub(crate) fn needs_privilege(self) -> bool {
        let is_open = matches!(
            self,
            Self::TOAST
                | Self::INPUT_METHOD
                | Self::WALLPAPER
                | Self::PRESENTATION
                | Self::PRIVATE_PRESENTATION
                | Self::VOICE_INTERACTION
                | Self::ACCESSIBILITY_OVERLAY
                | Self::QS_DIALOG
        );
        self.0 >= 2000 && !is_open
    }
}

impl fmt::Display for WindowType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.entry() {
            Some((name, _)) => f.write_str(name),
            None => write!(f, "{}", self.0),
        }
    }
}

/// Decides how windows stack. It is asked once, when a window is added.
pub trait LayerPolicy: Interface {
    /// The layer of an application or system window. Higher is nearer the user.
    fn layer(&self, window_type: WindowType, system: bool) -> i32 {
        match (window_type, window_type.entry()) {
            (WindowType::SYSTEM_ALERT | WindowType::SYSTEM_ERROR, _) if !system => 10,
            (WindowType::SYSTEM_OVERLAY, _) if !system => 11,
            (_, Some((_, layer))) => layer,
            (WindowType(1..=99), None) => 2,
            (_, None) => {
                tracing::error!("the window type {window_type} has no layer");
                2
            }
        }
    }

    /// Where a sub-window goes around its parent, which is at 0.
    fn sub_layer(&self, window_type: WindowType) -> i32 {
        window_type.entry().map_or(0, |(_, sub_layer)| sub_layer)
    }
}

binding!(dyn LayerPolicy => StandardLayers, in WindowManager);

/// Android's layer table. Another policy can fall back on it.
#[derive(Component)]
#[shaku(interface = LayerPolicy)]
pub struct StandardLayers;

impl LayerPolicy for StandardLayers {}
