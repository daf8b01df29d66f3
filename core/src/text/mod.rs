//! Text on its way in from files, and on its way out in messages and to a terminal.

mod file;
mod program;
mod warn_once;

use std::{any::Any, borrow::Cow};

pub use file::{FileError, decode, read_file};
pub use program::{name_program, program, with_program_name};
pub use warn_once::WarnOnce;

/// The candidate that `wrong` most likely meant, if any is close.
pub fn nearest<S: AsRef<str>>(wrong: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let wrong = shorten(wrong, 100).to_lowercase();
    let likeness = |candidate: &S| strsim::jaro_winkler(&wrong, &candidate.as_ref().to_lowercase());
    let scored = candidates.into_iter().map(|candidate| (likeness(&candidate), candidate));
    scored.filter(|(score, _)| *score > 0.75).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, it)| it)
}

/// "; did you mean `x`?", or else the few valid names, to end a message with.
pub fn suggestion<S: AsRef<str>>(wrong: &str, candidates: impl IntoIterator<Item = S>) -> String {
    let mut names: Vec<_> = candidates.into_iter().map(|name| name.as_ref().to_owned()).collect();
    names.sort();
    match nearest(wrong, &names) {
        Some(name) => format!("; did you mean `{name}`?"),
        None if (1..=24).contains(&names.len()) => {
            format!("; expected one of: {}", names.join(", "))
        }
        None => String::new(),
    }
}

/// "unknown tile `x`; did you mean `y`?"
pub fn unknown_name<S: AsRef<str>>(
    kind: &str,
    wrong: &str,
    candidates: impl IntoIterator<Item = S>,
) -> String {
    format!("unknown {kind} `{}`{}", shorten(wrong, 100), suggestion(wrong, candidates))
}

/// At most `limit` characters, the last being an ellipsis if some were cut.
pub fn shorten(text: &str, limit: usize) -> Cow<'_, str> {
    let mut starts = text.char_indices().map(|(at, _)| at).skip(limit.saturating_sub(1));
    match (starts.next(), starts.next()) {
        (Some(cut), Some(_)) => format!("{}…", &text[..cut]).into(),
        _ => text.into(),
    }
}

/// Whether a terminal or a text layout would act on this character instead of showing it.
pub fn is_active(character: char) -> bool {
    character.is_control() || is_isolate(character) || matches!(character, '\u{2028}'..='\u{202e}')
}

/// Whether it begins or ends a run of text that has a direction of its own.
pub fn is_isolate(character: char) -> bool {
    matches!(character, '\u{2066}'..='\u{2069}')
}

/// The same text, in which each line ends the isolates that it begins, and no others.
pub fn close_isolates(text: &str) -> Cow<'_, str> {
    const END: char = '\u{2069}';
    if !text.contains(is_isolate) {
        return text.into();
    }
    let close = |line: &str| {
        let mut closed = String::new();
        let mut open = 0;
        for character in line.chars() {
            match character {
                END if open == 0 => continue,
                END => open -= 1,
                _ if is_isolate(character) => open += 1,
                _ => {}
            }
            closed.push(character);
        }
        closed.extend(std::iter::repeat_n(END, open));
        closed
    };
    text.split('\n').map(close).collect::<Vec<_>>().join("\n").into()
}

/// "U+00A0 is a non-breaking space; …", for a character that is easily mistaken for syntax or for nothing.
pub fn lookalike(character: char) -> Option<String> {
    let what = match character {
        ' ' | '\t' | '\n' => return None,
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a non-breaking space; type a plain space",
        '‘'..='‟' | '«' | '»' => "a typographic quote; type \" or '",
        '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}' => "an invisible character; delete it",
        _ if is_active(character) => "a control character; delete it",
        _ if character.is_whitespace() => "an unusual space; type a plain space",
        _ => return None,
    };
    Some(format!("U+{:04X} is {what}", u32::from(character)))
}

/// One line that is safe to print: every active character is written as an escape.
pub fn printable(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if is_active(character) {
            line.extend(character.escape_default())
        } else {
            line.push(character)
        }
    }
    line
}

/// What a caught panic said.
pub fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no message")
}

/// `Lazy<dyn Battery>` for `sysui_core::graph::Lazy<dyn sysui_platform::Battery>`.
pub fn short_type_name(name: &str) -> String {
    let paths = name.split_inclusive(['<', '>', ',', ' ', '(', ')', '[', ']', '&']);
    paths.map(|path| path.rsplit("::").next().unwrap_or(path)).collect()
}
