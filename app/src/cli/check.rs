//! `sysui check`.

use sysui_core::{Check, CommandError, Findings, Reply};

use super::terminal::{Terminal, report};
use crate::Builder;

pub(super) fn check(builder: Builder, terminal: Terminal) -> Result<(), CommandError> {
    let shell = builder.build()?;
    let mut findings = Findings::default();
    findings.warnings.extend_from_slice(shell.graph().warnings());
    shell.graph().members::<dyn Check>()?.iter().for_each(|(_, check)| check.check(&mut findings));
    findings.warnings.iter().for_each(|warning| report("warning", warning));
    if !findings.errors.is_empty() {
        return Err(CommandError::failed(findings.errors.join("\nerror: ")));
    }
    let notes: String = findings.notes.iter().map(|note| format!("\nnote: {note}")).collect();
    Ok(terminal.finish(&Reply::new(format!("no mistakes found{notes}"), findings))?)
}
