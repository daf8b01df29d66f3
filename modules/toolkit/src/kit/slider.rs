//! The slider.

use sysui_resources::Icon;

use super::card;
use crate::{
    Action, Color, Directions, DragPhase, Element, Interaction,
    Length::{Fill, FillPortion},
    Touchable, Ui,
    widget::{row, space, stack},
};

/// A thick slider that fills its width. `on_change` gets values from 0 to 1; a tap is a drag that ends at once.
///
/// A key moves it by a tenth. Give it a name with [`Ui::named`].
pub fn slider(
    ui: &Ui,
    icon: impl Into<Icon>,
    value: f32,
    on_change: impl Fn(f32, DragPhase) -> Action + Clone + Send + Sync + 'static,
) -> Element {
    stepped_slider(ui, icon, value, 0.1, on_change).into()
}

/// A [`slider`] that a key moves by `step`.
pub fn stepped_slider(
    ui: &Ui,
    icon: impl Into<Icon>,
    value: f32,
    step: f32,
    on_change: impl Fn(f32, DragPhase) -> Action + Clone + Send + Sync + 'static,
) -> Touchable {
    let value = value.clamp(0.0, 1.0);
    let on_tap = on_change.clone();
    let on_key = on_change.clone();
    let stepped = move |steps| (value + steps as f32 * step).clamp(0.0, 1.0);
    ui.touchable(track(ui, icon.into(), value))
        .highlight(Color::TRANSPARENT, ui.theme.target)
        .on_tap_at(move |at| on_tap(at.x, DragPhase::End))
        .on_adjust(value * 100.0, move |steps| on_key(stepped(steps), DragPhase::End))
        .on_swipe(Directions::HORIZONTAL, Interaction::BrightnessSlider, move |drag| {
            on_change(drag.fraction.x, drag.phase)
        })
}

fn track(ui: &Ui, icon: Icon, value: f32) -> Element {
    let colors = ui.theme.colors;
    let target = ui.theme.target;
    let portion = |share: f32| FillPortion((share * 1000.0) as u16 + 1);
    let filled = card(row![space().width(target), space().width(Fill)], colors.accent, target)
        .height(target)
        .width(portion(value));
    let rest = space().width(portion(1.0 - value));
    let icon = ui.icon(icon, ui.theme.icon_size(), colors.on_accent);
    let badge = card(icon, colors.accent, target).center(target);
    let layers = stack![row![filled, rest].width(Fill), badge];
    card(layers, colors.surface, target).width(Fill).height(target).into()
}
