//! A few tiles that open out into the brightness slider and pages of all of them.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_overlay::view::{drag_panel, openness, slide_panel};
use sysui_shade::{Pane, Shade};
use sysui_toolkit::{
    Action, Alignment, Directions, Element, Interaction, ItemViews,
    Length::Fill,
    Point, Rectangle, Size, Ui, Views,
    kit::{Pager, card},
    slot,
    widget::{Column, Row, Stack, column, container, row, space, stack},
};

use super::{
    grid::Grid,
    tile::{Look, row_pitch, tile_face, tile_row},
};
use crate::{ListedTile, Press, TileHost, TileModel, TileState};

pub(super) struct QuickSettings {
    host: Arc<dyn TileHost>,
    shade: Arc<Shade>,
    top: Views<slot::QuickSettingsTop>,
    faces: ItemViews<ListedTile>,
    footer: Views<slot::ShadeFooter>,
    footer_end: Views<slot::ShadeFooterEnd>,
    pager: Pager,
}

impl QuickSettings {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            host: inject.get(),
            shade: inject.get(),
            top: Views::new(inject),
            faces: ItemViews::new(inject),
            footer_end: Views::new(inject),
            footer: Views::new(inject),
            pager: Pager::default(),
        }
    }

    pub fn view(&self, ui: &Ui, room: Size, has_body: bool) -> Pane {
        let tiles = ui.changes().pick(&self.host.model(), |model| model.tiles.len());
        let grid = Grid::new(ui, room, has_body, tiles);
        let panel = &self.shade.quick_settings;
        let open = if grid.is_beside_body { 1.0 } else { openness(ui, panel) };
        if open == 0.0 {
            self.pager.jump_to(0);
        }
        let closes =
            if open > 0.0 && !grid.is_beside_body { Directions::UP } else { Directions::empty() };
        let mut content = self.opened_to(ui, grid, open);
        if open < 1.0 {
            content = ui.revealed_by(slide_panel(panel, true), content);
        }
        let view = ui
            .touchable(content)
            .on_swipe(closes, Interaction::QsCollapse, drag_panel(panel))
            .into();
        if grid.is_beside_body { Pane::Beside(view) } else { Pane::Above(view) }
    }

    /// At 0 only the first rows show. On the way to 1, the slider and the footer fade in.
    fn opened_to(&self, ui: &Ui, grid: Grid, open: f32) -> Element {
        let fading = ui.faded(open);
        let top = self.top.draw(&fading);
        let slider_height = if top.is_empty() { 0.0 } else { ui.theme.target + ui.gap(2.0) };
        let pages_height = grid.rows as f32 * row_pitch(ui);
        let collapsed = grid.collapsed_rows as f32 * row_pitch(ui);
        let full = slider_height + pages_height + ui.theme.target + ui.gap(1.0);
        self.shade.quick_settings.set_height(full - collapsed);

        let content = column![
            Row::from_vec(top).spacing(ui.gap(1.0)).width(Fill).height(slider_height),
            container(ui.focus_area(self.pages(ui, grid))).height(pages_height),
            self.footer(&fading, grid),
        ];
        let corner = Point::new(0.0, (slider_height * (open - 1.0)).round());
        container(ui.place(content, Rectangle::new(corner, Size::new(grid.width, full))))
            .width(grid.width)
            .height((collapsed + (full - collapsed) * open).round())
            .into()
    }

    fn pages(&self, ui: &Ui, grid: Grid) -> Element {
        let stride = grid.width + ui.gap(2.0);
        let position = self.pager.position(ui, grid.pages);
        let placed = |number: usize| {
            let corner = Point::new(((number as f32 - position) * stride).round(), 0.0);
            let place = Rectangle::new(corner, Size::new(grid.width, ui.size.height));
            let page = ui.place(self.page(ui, grid, number), place);
            let pager = self.pager.clone();
            if corner.x == 0.0 {
                page
            } else {
                ui.revealed_by(async move { pager.go_to(number) }, page)
            }
        };
        // The focus may move to a page that is out of sight.
        let beyond = usize::from(ui.is_inspected());
        let last = (position.ceil() as usize + beyond).min(grid.pages - 1);
        let in_sight = (position.floor() as usize).saturating_sub(beyond)..=last;
        let can_turn =
            grid.pages > 1 && (grid.is_beside_body || self.shade.quick_settings.is_expanded());
        let turns = if can_turn { Directions::HORIZONTAL } else { Directions::empty() };
        let pager = self.pager.clone();
        ui.touchable(Stack::with_children(in_sight.map(placed)))
            .on_swipe(turns, Interaction::QsSwipeSide, move |drag| {
                pager.follow(drag, stride, grid.pages);
                Action::none()
            })
            .into()
    }

    fn page(&self, ui: &Ui, grid: Grid, number: usize) -> Element {
        let per_page = grid.rows * grid.columns;
        let model = self.host.model();
        let tiles: Vec<_> =
            model.borrow().tiles.iter().skip(number * per_page).take(per_page).cloned().collect();
        let rows = tiles.chunks(grid.columns).map(|row| {
            tile_row(ui, row, grid.columns, |tile| {
                self.tile(ui, tile, grid.width / grid.columns as f32)
            })
        });
        Column::with_children(rows).spacing(ui.gap(1.0)).into()
    }

    fn tile(&self, ui: &Ui, listed: &ListedTile, width: f32) -> Element {
        let ListedTile { spec, model } = listed;
        let second = model.handles_secondary_click.then(|| self.second_target(ui, spec, model));
        let face = match self.faces.draw(ui, spec, listed) {
            Some(own) => {
                let second = second.map(|it| container(it).align_right(Fill).into());
                stack![container(own).width(Fill).height(row_pitch(ui) - ui.gap(1.0))]
                    .extend(second)
                    .into()
            }
            None => Element::from(tile_face(ui, model, width, second)),
        };
        let mut tile = ui
            .touchable(face)
            .label(&model.label)
            .disabled(model.state == TileState::Unavailable || model.disabled_by_policy)
            .highlight(Look::of(ui, model).ink, ui.theme.radius)
            .on_tap(self.press(spec, Press::Click));
        if model.toggle {
            tile = tile.switch(model.state == TileState::Active);
        }
        if model.handles_long_click {
            tile = tile.on_long_press(self.press(spec, Press::LongClick));
        }
        tile.into()
    }

    fn second_target(&self, ui: &Ui, spec: &str, model: &TileModel) -> Element {
        let ink = Look::of(ui, model).ink;
        let line = card(space(), ink.scale_alpha(0.3), 0.0).width(1).height(ui.theme.icon_size());
        let chevron = container(ui.icon("chevron-right", ui.theme.icon_size(), ink)).center(Fill);
        let face =
            row![line, chevron].width(ui.theme.target).height(Fill).align_y(Alignment::Center);
        ui.touchable(face)
            .label(ui.text.format("tile-details", [("name", model.label.as_str().into())]))
            .disabled(model.disabled_by_policy)
            .highlight(ink, ui.theme.radius)
            .on_tap(self.press(spec, Press::SecondaryClick))
            .into()
    }

    fn press(&self, spec: &str, press: Press) -> Action {
        let host = self.host.clone();
        let spec = spec.to_owned();
        Action::from(async move { host.press(&spec, press).await.map(drop) })
    }

    fn footer(&self, ui: &Ui, grid: Grid) -> Element {
        let end = Row::from_vec(self.footer_end.draw(ui)).spacing(ui.gap(1.0));
        let others = Row::from_vec(self.footer.draw(ui)).spacing(ui.gap(1.0));
        row![others, container(self.pager.dots(ui, grid.pages)).center_x(Fill), end]
            .height(ui.theme.target)
            .align_y(Alignment::Center)
            .into()
    }
}
