//! `sysui ui`, and finding a control by its label.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use iced_core::{Point, Rectangle};
use serde::Serialize;
use serde_json::json;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::printable};
use sysui_toolkit::host::{Node, Problem, Role, Tree, Value};

use crate::{focus::Look, service::Display, stage::Request};

const MOST_LISTED: usize = 20;

/// See what is on the screen, or look for faults in it
#[derive(Parser)]
enum Args {
    /// Print what a person can see and reach now, in reading order
    Tree,
    /// Find what is off the screen, overlaps, is too small, has no name, is cut off or is too faint
    Check,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct UiCommand {
    #[shaku(inject)]
    display: Arc<Display>,
}

#[derive(Serialize)]
struct Row<'a> {
    window: &'a str,
    /// The overlay view that it is in.
    #[serde(skip_serializing_if = "str::is_empty")]
    view: &'a str,
    role: Role,
    label: &'a str,
    value: Value,
    enabled: bool,
    focused: bool,
    bounds: Bounds,
}

#[derive(Serialize)]
struct Bounds {
    x: i32,
    y: i32,
    width: i32,
    height: i32,
}

#[async_trait]
impl Command for UiCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::Tree => Ok(list(&self.display.look().await?)),
            Args::Check => {
                self.display.rest().await?;
                verdict(&self.display.ask(Request::Check).await?)
            }
        }
    }
}

fn list(look: &Look) -> Reply {
    let nodes = look.tree.nodes.iter().enumerate().filter(|(_, node)| !node.is_caption);
    let rows: Vec<_> = nodes.filter_map(|(at, node)| row(node, look.focused == Some(at))).collect();
    let table = Reply::table(&rows, |row| {
        let Bounds { x, y, width, height } = row.bounds;
        let value = Some(json!(row.value)).filter(|value| !value.is_null());
        let states = [(!row.enabled).then_some("disabled"), row.focused.then_some("focused")];
        let states = value
            .iter()
            .map(ToString::to_string)
            .chain(states.into_iter().flatten().map(String::from));
        [
            row.window.to_owned(),
            json!(row.role).as_str().unwrap_or_default().to_owned(),
            format!("{width}x{height} at {x},{y}"),
            row.label.to_owned(),
            Vec::from_iter(states).join(", "),
        ]
    });
    Reply::new(table.text, json!({ "nodes": table.json }))
}

fn row(node: &Node, focused: bool) -> Option<Row<'_>> {
    let Rectangle { x, y, width, height } = node.visible?;
    let [left, top, right, bottom] = [x, y, x + width, y + height].map(|edge| edge.round() as i32);
    Some(Row {
        window: &node.scope.window,
        view: &node.scope.view,
        role: node.role,
        label: &node.label,
        value: node.value(),
        enabled: node.is_enabled(),
        focused,
        bounds: Bounds { x: left, y: top, width: right - left, height: bottom - top },
    })
}

fn verdict(problems: &[Problem]) -> CommandResult {
    let json = json!({ "problems": problems });
    if problems.is_empty() {
        return Ok(Reply::new("no problems found", json));
    }
    let line = |Problem { kind, label, window, detail }: &Problem| {
        printable(&format!("  {kind}: `{label}` in {window}: {detail}"))
    };
    let lines = Vec::from_iter(problems.iter().map(line)).join("\n");
    Err(CommandError::failed(format!("the screen has problems:\n{lines}")).with_json(json))
}

/// The middle of the one control in sight that has this label, or else whose label starts so.
pub(super) fn middle_of(label: &str, tree: &Tree) -> Result<Point, CommandError> {
    let in_sight = tree.nodes.iter().filter(|node| node.control.is_some());
    let controls: Vec<_> = in_sight.filter_map(|node| Some((&node.label, node.visible?))).collect();
    let matching = |is_match: &dyn Fn(&str) -> bool| {
        Vec::from_iter(controls.iter().copied().filter(|(name, _)| is_match(name)))
    };
    let mut found = matching(&|name| name == label);
    if found.is_empty() {
        found = matching(&|name| name.starts_with(label));
    }
    let (trouble, near) = match found[..] {
        [(_, bounds)] => return Ok(bounds.center()),
        [] => ("no control has", nearest(label, controls)),
        _ => ("several controls have", found),
    };
    let names = near.iter().take(MOST_LISTED).map(|(name, _)| format!("`{name}`"));
    let names = Vec::from_iter(names).join(", ");
    Err(CommandError::failed(printable(&format!(
        "{trouble} the label `{label}`; in sight are: {names}"
    ))))
}

fn nearest<'a>(
    label: &str,
    mut controls: Vec<(&'a String, Rectangle)>,
) -> Vec<(&'a String, Rectangle)> {
    let likeness = |name: &str| strsim::jaro_winkler(&name.to_lowercase(), &label.to_lowercase());
    controls.sort_by(|a, b| likeness(b.0).total_cmp(&likeness(a.0)));
    controls
}
