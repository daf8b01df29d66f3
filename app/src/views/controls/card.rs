//! One control in the grid, and the colours that it shares with its panel.

use sysui_controls::{ControlModel, Intent};
use sysui_falsing::Penalty;
use sysui_sdk::controls::{DeviceType, Mode, Status};

use super::Screens;
use crate::views::{
    Action, Alignment, Color, Directions, Drag, Element,
    Length::Fill,
    Size, Ui,
    kit::card,
    widget::{Stack, column, container, row, space},
};

const WARM: Color = Color::from_rgb8(0xff, 0xc8, 0x57);
const HOT: Color = Color::from_rgb8(0xff, 0x8a, 0x5c);
const COLD: Color = Color::from_rgb8(0x5c, 0xc8, 0xff);
const GREEN: Color = Color::from_rgb8(0x7d, 0xd8, 0x8f);
/// Any more of a tint in the surface, and text on it could lose its contrast.
const LIT: f32 = 0.28;

impl Screens {
    pub(super) fn card(&self, ui: &Ui, control: &ControlModel, size: Size) -> Element {
        let (colors, radius) = (ui.theme.colors, ui.theme.radius.min(24.0));
        let dragged = self.dragged(ui, control).zip(control.range.as_ref());
        let is_lit = control.active || dragged.is_some();
        let fill = |share| mix(colors.surface, tint(ui, control), share);
        let block = |color, width| card(space(), color, radius).width(width).height(size.height);

        let (mut ink, mut second_ink) =
            (colors.text, if is_lit { colors.text } else { colors.muted });
        let layers = match (&control.image, &control.range) {
            (Some(image), _) => {
                (ink, second_ink) = (Color::WHITE, Color::WHITE);
                vec![
                    ui.picture(image, size, radius),
                    block(Color::BLACK.scale_alpha(0.62), size.width).into(),
                ]
            }
            (_, Some(range)) if is_lit => {
                let filled = range.fraction(dragged.map_or(range.value, |(value, _)| value)) as f32;
                let least = 2.0 * radius;
                vec![
                    block(fill(LIT * 0.4), size.width).into(),
                    block(fill(LIT), least + filled * (size.width - least)).into(),
                ]
            }
            _ if is_lit => vec![block(fill(LIT), size.width).into()],
            _ if control.status == Status::Ok => vec![block(colors.surface, size.width).into()],
            _ => vec![block(colors.surface.scale_alpha(0.45), size.width).into()],
        };
        let status =
            dragged.map_or_else(|| control.status_text.clone(), |(value, range)| range.text(value));
        let status_ink = if control.error.is_some() && control.image.is_none() {
            colors.error
        } else {
            second_ink
        };
        let status = ui.label(status).scale(0.87).color(status_ink).lines(2);
        let content = column![
            row![badge(ui, control, is_lit, 40.0), status].spacing(10).align_y(Alignment::Center),
            space().height(Fill),
            ui.label(&control.title).color(ink).strong(),
            ui.label(&control.subtitle).scale(0.87).color(second_ink),
        ];
        let face = Stack::with_children(layers)
            .push(container(content).padding(14).width(Fill).height(Fill));

        let (controls, falsing, id) =
            (self.controls.clone(), self.falsing.clone(), control.id.clone());
        let hold = Action::from(async move {
            if falsing.is_false_long_tap(Penalty::Low) {
                return Ok(());
            }
            controls.perform(&id, Intent::OpenPanel).await.map(drop)
        });
        let tap = if control.status == Status::Ok { Intent::Tap } else { Intent::OpenPanel };
        let touchable = ui
            .touchable(face)
            .highlight(ink, radius)
            .on_tap(self.tap(control, tap))
            .on_long_press(hold);
        let Some(range) = control.range.clone() else { return touchable.into() };
        let (this, id, start) = (self.clone(), control.id.clone(), range.fraction(range.value));
        let follow = move |drag: Drag| {
            this.slide(&id, range.at(start + f64::from(drag.travel.x / size.width)), drag.phase)
        };
        touchable.on_drag(Directions::HORIZONTAL, follow).into()
    }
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
    match (control.color, control.modes.as_ref().map(|it| it.active), control.device_type) {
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
