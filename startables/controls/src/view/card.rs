//! One control in the grid, and the colours that it shares with its panel.

use sysui_sdk::controls::{DeviceType, Mode, Status};
use sysui_toolkit::{
    Action, Alignment, Color, Directions, Drag, Element, Interaction,
    Length::Fill,
    Size, Ui,
    kit::card,
    widget::{Stack, column, container, row, space},
};

use super::Screens;
use crate::{ControlModel, Intent};

const WARM: Color = Color::from_rgb8(0xff, 0xc8, 0x57);
const HOT: Color = Color::from_rgb8(0xff, 0x8a, 0x5c);
const COLD: Color = Color::from_rgb8(0x5c, 0xc8, 0xff);
const GREEN: Color = Color::from_rgb8(0x7d, 0xd8, 0x8f);
/// Any more of a tint in the surface, and text on it could lose its contrast.
const LIT: f32 = 0.28;

impl Screens {
    pub(super) fn card(&self, ui: &Ui, control: &ControlModel, size: Size) -> Element {
        let dragged = self.dragged(ui, control).filter(|_| control.range.is_some());
        let face = Face { ui, control, size, dragged };
        let tap = if control.status == Status::Ok { Intent::Tap } else { Intent::OpenPanel };
        let mut touchable = ui
            .touchable(Stack::with_children(face.background()).push(face.content()))
            .label(&control.title)
            .highlight(face.ink(), face.radius())
            .on_tap(self.tap(control, tap))
            .on_long_press(self.open_panel(control));
        if let Some(is_on) = control.checked {
            touchable = touchable.switch(is_on);
        }
        let Some(range) = control.range.clone() else { return touchable.into() };
        let screens = self.clone();
        let id = control.id.clone();
        let follow = move |drag: Drag| {
            let value =
                range.at(range.fraction(range.value) + f64::from(drag.travel.x / size.width));
            screens.clone().slide(id.clone(), value, drag.phase).into()
        };
        touchable.on_swipe(Directions::HORIZONTAL, Interaction::BrightnessSlider, follow).into()
    }

    fn open_panel(&self, control: &ControlModel) -> Action {
        let controls = self.controls.clone();
        let id = control.id.clone();
        Action::from(async move { controls.perform(&id, Intent::OpenPanel).await.map(drop) })
    }
}

/// What is drawn of one control.
struct Face<'a> {
    ui: &'a Ui,
    control: &'a ControlModel,
    size: Size,
    /// The value of its range that is under a finger.
    dragged: Option<f64>,
}

impl Face<'_> {
    fn is_lit(&self) -> bool {
        self.control.active || self.dragged.is_some()
    }

    fn radius(&self) -> f32 {
        self.ui.theme.radius.min(24.0)
    }

    fn ink(&self) -> Color {
        if self.control.image.is_some() { Color::WHITE } else { self.ui.theme.colors.text }
    }

    fn second_ink(&self) -> Color {
        if self.control.image.is_some() || self.is_lit() {
            self.ink()
        } else {
            self.ui.theme.colors.muted
        }
    }

    /// From the bottom layer up.
    fn background(&self) -> Vec<Element> {
        let Self { ui, control, size, .. } = *self;
        let surface = ui.theme.colors.surface;
        let tinted = |share| mix(surface, tint(ui, control), share);
        let block = |color, width| {
            card(space(), color, self.radius()).width(width).height(size.height).into()
        };
        match (&control.image, &control.range) {
            (Some(image), _) => vec![
                ui.picture(image, size, self.radius()),
                block(Color::BLACK.scale_alpha(0.62), size.width),
            ],
            (_, Some(range)) if self.is_lit() => {
                let filled = range.fraction(self.dragged.unwrap_or(range.value)) as f32;
                let least = 2.0 * self.radius();
                vec![
                    block(tinted(LIT * 0.4), size.width),
                    block(tinted(LIT), least + filled * (size.width - least)),
                ]
            }
            _ if self.is_lit() => vec![block(tinted(LIT), size.width)],
            _ if control.status == Status::Ok => vec![block(surface, size.width)],
            _ => vec![block(surface.scale_alpha(0.45), size.width)],
        }
    }

    fn content(&self) -> Element {
        let Self { ui, control, .. } = *self;
        let content = column![
            row![badge(ui, control, self.is_lit(), badge_size(ui)), self.status()]
                .spacing(10)
                .align_y(Alignment::Center),
            space().height(Fill),
            ui.label(&control.title).color(self.ink()).strong(),
            ui.label(&control.subtitle).scale(0.87).color(self.second_ink()),
        ];
        container(content).padding(14).width(Fill).height(Fill).into()
    }

    fn status(&self) -> Element {
        let Self { ui, control, .. } = *self;
        let text = match (self.dragged, &control.range) {
            (Some(value), Some(range)) => range.text(value),
            _ => control.status_text.clone(),
        };
        let shows_error = control.error.is_some() && control.image.is_none();
        let ink = if shows_error { ui.theme.colors.error } else { self.second_ink() };
        ui.label(text).scale(0.87).color(ink).lines(2).fitted().into()
    }
}

/// The height of a card with ordinary margins.
pub(super) fn card_height(ui: &Ui) -> f32 {
    let top = badge_size(ui).max(2.0 * ui.theme.line_height(0.87));
    top + ui.theme.line_height(1.0) + ui.theme.line_height(0.87) + 47.0
}

fn badge_size(ui: &Ui) -> f32 {
    ui.theme.target * 5.0 / 6.0
}

/// The control's icon in a disc, which is in its colour while it is lit.
pub(super) fn badge(ui: &Ui, control: &ControlModel, is_lit: bool, side: f32) -> Element {
    let fill = if is_lit { tint(ui, control) } else { ui.theme.colors.raised };
    let ink = match is_lit {
        true if fill.relative_luminance() > 0.2 => Color::from_rgb8(0x10, 0x14, 0x1a),
        true => Color::WHITE,
        false => ui.theme.colors.muted,
    };
    card(ui.icon(control.icon.clone(), side * 0.55, ink), fill, side).center(side).into()
}

fn tint(ui: &Ui, control: &ControlModel) -> Color {
    match (control.color, control.modes.as_ref().map(|modes| modes.active), control.device_type) {
        (Some([red, green, blue]), ..) => Color::from_rgb8(red, green, blue),
        (_, Some(Mode::Heat), _) => HOT,
        (_, Some(Mode::Cool), _) => COLD,
        (_, Some(Mode::Eco), _) => GREEN,
        (.., DeviceType::Light) => WARM,
        _ => ui.theme.colors.accent,
    }
}

fn mix(base: Color, tint: Color, share: f32) -> Color {
    let channel = |base: f32, tint: f32| base + (tint - base) * share;
    Color::from_rgb(channel(base.r, tint.r), channel(base.g, tint.g), channel(base.b, tint.b))
}
