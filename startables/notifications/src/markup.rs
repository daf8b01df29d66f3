//! Turns a body's markup into plain text. Whatever is not markup stays as it was written.

const TAGS: [&str; 11] = ["a", "b", "br", "em", "i", "img", "p", "small", "span", "strong", "u"];
const LONGEST_ENTITY: usize = 10;

pub(crate) fn plain(mut markup: &str) -> String {
    let mut text = String::new();
    while let Some(at) = markup.find(['<', '&']) {
        let (before, rest) = markup.split_at(at);
        text.push_str(before);
        let known = tag(rest).or_else(|| entity(rest));
        let (meaning, after) = known.unwrap_or_else(|| (rest[..1].to_owned(), &rest[1..]));
        text.push_str(&meaning);
        markup = after;
    }
    (text + markup).trim().to_owned()
}

/// What the tag at the start stands for, and what follows it.
fn tag(markup: &str) -> Option<(String, &str)> {
    let rest = markup.strip_prefix('<')?;
    let (inside, after) = rest.split_at(rest.find(['<', '>'])?);
    let after = after.strip_prefix('>')?;
    let words = inside.trim_matches('/');
    let (name, attributes) = words.split_once(char::is_whitespace).unwrap_or((words, ""));
    // "a<b and c>d" is a comparison.
    let are_attributes = attributes.trim().is_empty() || attributes.contains('=');
    let meaning = match *TAGS.iter().find(|it| it.eq_ignore_ascii_case(name) && are_attributes)? {
        "br" => "\n",
        "p" if inside.starts_with('/') => "\n",
        // An attribute holds no `<`, so this goes only one level deep.
        "img" => return Some((plain(alt(attributes).unwrap_or("")), after)),
        _ => "",
    };
    Some((meaning.to_owned(), after))
}

fn alt(attributes: &str) -> Option<&str> {
    let mut value = attributes.split_once("alt=")?.1.chars();
    let quote = value.next().filter(|it| matches!(it, '"' | '\''))?;
    value.as_str().split(quote).next()
}

fn entity(markup: &str) -> Option<(String, &str)> {
    let rest = markup.strip_prefix('&')?;
    let end = rest.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    let character = match &rest[..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => '\u{a0}',
        name => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) =
                number.strip_prefix(['x', 'X']).map_or((number, 10), |it| (it, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    };
    Some((character.into(), &rest[end + 1..]))
}
