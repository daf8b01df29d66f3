//! `--script`: one command a line.

use std::{path::Path, time::Duration};

use sysui_core::{
    CommandError, Commands,
    text::{lookalike, read_file},
};

use super::terminal::{LONGEST_INPUT, Terminal};

pub(super) struct Script {
    name: String,
    /// `None` if they come from stdin, each when it is needed.
    lines: Option<std::vec::IntoIter<String>>,
}

impl Script {
    pub fn open(path: &Path) -> Result<Self, CommandError> {
        if path == Path::new("-") {
            return Ok(Self { name: "stdin".to_owned(), lines: None });
        }
        let lines: Vec<_> = read_file(path, LONGEST_INPUT)?.lines().map(String::from).collect();
        Ok(Self { name: path.display().to_string(), lines: Some(lines.into_iter()) })
    }

    /// Runs until the end or the first failure.
    pub async fn run(
        mut self,
        commands: &Commands,
        mut terminal: Terminal,
    ) -> Result<(), CommandError> {
        terminal.streams = false;
        let always_json = terminal.json;
        for number in 1.. {
            terminal.json = always_json;
            let step = async {
                let line = match &mut self.lines {
                    Some(lines) => lines.next(),
                    None => terminal.read_line().await?,
                };
                let Some(line) = line else { return Ok(false) };
                run_line(&line, commands, &mut terminal).await.map(|()| true)
            };
            match step.await {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    return Err(error.within(format_args!("{}, line {number}", self.name)));
                }
            }
        }
        Ok(())
    }
}

/// Names what a word processor or a web page has put in place of a space or an opening quote.
fn unquoted_lookalike(line: &str) -> Option<String> {
    let (mut characters, mut quote, mut previous) = (line.chars(), None, ' ');
    while let Some(character) = characters.next() {
        match (quote, character) {
            (None | Some('"'), '\\') => _ = characters.next(),
            (Some(open), _) => quote = Some(open).filter(|open| *open != character),
            (None, '"' | '\'') => quote = Some(character),
            (None, '#') if matches!(previous, ' ' | '\t') => break,
            // Inside a word it is an apostrophe.
            (None, '’') if previous.is_alphanumeric() => {}
            (None, _) if lookalike(character).is_some() => return lookalike(character),
            (None, _) => {}
        }
        previous = character;
    }
    None
}

async fn run_line(
    line: &str,
    commands: &Commands,
    terminal: &mut Terminal,
) -> Result<(), CommandError> {
    if let Some(cause) = unquoted_lookalike(line) {
        return Err(CommandError::usage(format!("{cause}, or put the text in plain quotes")));
    }
    let mut words =
        shlex::split(line).ok_or_else(|| CommandError::usage("a quote is not closed"))?;
    let literal =
        words.split_off(words.iter().position(|word| word == "--").unwrap_or(words.len()));
    terminal.json |= words.extract_if(.., |word| word == "--json").count() > 0;
    words.extend(literal);
    // A line copied from a terminal works as it is.
    let words = words.strip_prefix(&[sysui_core::text::program().to_owned()]).unwrap_or(&words);
    match words {
        [] => {}
        [sleep, rest @ ..] if sleep == "sleep" => {
            let time =
                rest.join(" ").parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
            tokio::time::sleep(
                time.ok_or_else(|| CommandError::usage("`sleep` takes a number of seconds"))?,
            )
            .await;
        }
        _ => {
            let outcome = commands.run(words, terminal).await;
            terminal.conclude(outcome)?;
        }
    }
    Ok(())
}
