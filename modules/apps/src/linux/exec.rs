//! Turns a desktop entry's `Exec` into a program and its arguments. No shell is involved.

/// What the field codes stand for. No file or address is ever passed.
pub(super) struct Fields<'a> {
    pub name: &'a str,
    pub icon: Option<&'a str>,
    pub file: &'a str,
}

pub(super) fn command(exec: &str, fields: &Fields<'_>) -> Result<Vec<String>, &'static str> {
    // Entries in the wild also use single quotes, as GLib allows. This splits, and expands nothing.
    let words = shlex::split(exec).ok_or("a quote in Exec is not closed")?;
    let mut command = Vec::new();
    for word in words {
        if word == "%i" {
            let icon = fields.icon.into_iter().flat_map(|icon| ["--icon", icon]);
            command.extend(icon.map(String::from));
            continue;
        }
        let expanded = expand(&word, fields);
        if word.is_empty() || !expanded.is_empty() {
            command.push(expanded);
        }
    }
    if command.is_empty() { Err("Exec names no program") } else { Ok(command) }
}

fn expand(word: &str, fields: &Fields<'_>) -> String {
    let mut expanded = String::new();
    let mut characters = word.chars();
    while let Some(character) = characters.next() {
        if character != '%' {
            expanded.push(character);
            continue;
        }
        match characters.next() {
            Some('c') => expanded.push_str(fields.name),
            Some('k') => expanded.push_str(fields.file),
            Some('f' | 'F' | 'u' | 'U' | 'd' | 'D' | 'n' | 'N' | 'i' | 'v' | 'm') => {}
            Some('%') | None => expanded.push('%'),
            Some(other) => expanded.extend(['%', other]),
        }
    }
    expanded
}
