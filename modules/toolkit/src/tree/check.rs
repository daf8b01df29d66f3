//! The faults that `sysui ui check` looks for.

use iced_core::{Color, Point, Rectangle};
use serde::Serialize;

use super::{Node, Tree, lies_within};

const LEAST_CONTRAST: f32 = 4.5;
/// How many points across a text its background is measured at.
const SAMPLES: u8 = 5;

/// One fault of one node.
#[derive(Debug, Serialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Problem {
    pub kind: &'static str,
    pub label: String,
    pub window: String,
    /// What was measured.
    pub detail: String,
}

/// What a tree is held against.
pub struct Rules<'a> {
    /// The least size of a control.
    pub target: f32,
    /// The part of the screen that shows nothing.
    pub cutout: Option<Rectangle>,
    /// The colour at a point, with no text drawn. `None` where an app shows through.
    pub background: &'a dyn Fn(Point) -> Option<Color>,
}

impl Tree {
    /// Every fault, in reading order.
    pub fn problems(&self, rules: &Rules<'_>) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (at, node) in self.nodes.iter().enumerate() {
            let findings = [
                ("off-screen", off_screen(node, rules)),
                ("overlap", overlap(node, &self.nodes[..at])),
                ("small-target", small_target(node, rules)),
                ("no-label", no_label(node)),
                ("cut-text", cut_text(node)),
                ("low-contrast", low_contrast(node, rules, &self.frames_above(node))),
            ];
            problems.extend(findings.into_iter().filter_map(|(kind, detail)| {
                let window = node.scope.window.clone();
                Some(Problem { kind, detail: detail?, label: node.label.clone(), window })
            }));
        }
        problems
    }

    /// Where a window lies over a text, the pixels are not that text's background.
    fn frames_above(&self, node: &Node) -> Vec<Rectangle> {
        let above =
            self.frames.iter().skip_while(|(window, _)| *window != node.scope.window).skip(1);
        above.map(|(_, frame)| *frame).collect()
    }
}

fn off_screen(node: &Node, rules: &Rules<'_>) -> Option<String> {
    if node.control.is_some() && !node.is_reachable {
        return Some(format!("no scrolling shows all of it, {}", place(node)));
    }
    // A bar that takes only swipes may run under the cutout, and what scrolls can be moved clear.
    let matters = node.control.as_ref().is_none_or(|control| control.takes_touches());
    let is_hidden = meet(node.visible?, rules.cutout?) && node.scrolls.is_empty();
    (matters && is_hidden).then(|| format!("under the cutout, {}", place(node)))
}

fn overlap(node: &Node, earlier: &[Node]) -> Option<String> {
    let is_nested =
        |other: &Node| node.span.start < other.span.end && other.span.start < node.span.end;
    let collides = |other: &&Node| {
        let in_sight = node.visible.zip(other.visible);
        other.scope == node.scope && !is_nested(other) && in_sight.is_some_and(|(a, b)| meet(a, b))
    };
    earlier
        .iter()
        .find(collides)
        .map(|other| format!("it lies on `{}`, {}", other.label, place(node)))
}

fn small_target(node: &Node, rules: &Rules<'_>) -> Option<String> {
    let is_small = node.bounds.width.min(node.bounds.height) < rules.target - 0.5;
    let is_exempt = node.scope.window == "status-bar" || !node.control.as_ref()?.takes_touches();
    (is_small && !is_exempt).then(|| format!("under {} px, {}", rules.target, place(node)))
}

fn no_label(node: &Node) -> Option<String> {
    (node.control.is_some() && node.label.trim().is_empty()).then(|| place(node))
}

fn cut_text(node: &Node) -> Option<String> {
    let text = node.text?;
    (text.is_own && (text.is_cut || !node.is_reachable)).then(|| place(node))
}

fn low_contrast(node: &Node, rules: &Rules<'_>, later_windows: &[Rectangle]) -> Option<String> {
    let ink = node.text.filter(|text| text.ink.a > 0.0)?.ink;
    let area = node.visible.filter(|visible| lies_within(node.bounds, *visible))?;
    let is_own_ground = |point: &Point| !later_windows.iter().any(|window| window.contains(*point));
    let contrast_at = |sample: u8| {
        let share = (f32::from(sample) + 0.5) / f32::from(SAMPLES);
        let point =
            Some(Point::new(area.x + area.width * share, area.center_y())).filter(is_own_ground)?;
        let ground = (rules.background)(point)?;
        let blend =
            |ink_part: f32, ground_part: f32| ground_part + (ink_part - ground_part) * ink.a;
        let seen =
            Color::from_rgb(blend(ink.r, ground.r), blend(ink.g, ground.g), blend(ink.b, ground.b));
        Some(seen.relative_contrast(ground))
    };
    let worst = (0..SAMPLES).filter_map(contrast_at).reduce(f32::min)?;
    (worst < LEAST_CONTRAST).then(|| format!("{worst:.1}:1, {}", place(node)))
}

/// By more than rounding would explain.
fn meet(a: Rectangle, b: Rectangle) -> bool {
    a.intersection(&b).is_some_and(|shared| shared.width > 1.0 && shared.height > 1.0)
}

fn place(node: &Node) -> String {
    let Rectangle { x, y, width, height } = node.bounds;
    format!("{width:.0}x{height:.0} at {x:.0},{y:.0}")
}
