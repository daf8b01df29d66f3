//! Turns a body's markup into plain text. Whatever is not markup stays as it was written.

const TAGS: [&str; 18] = [
    "a", "b", "big", "br", "code", "em", "font", "i", "img", "p", "s", "small", "span", "strong",
    "sub", "sup", "tt", "u",
];
const LONGEST_ENTITY: usize = 10;

pub(crate) fn plain(mut markup: &str) -> String {
    let mut text = String::new();
    while let Some(at) = markup.find(['<', '&']) {
        let (before, rest) = markup.split_at(at);
        text.push_str(before);
        let tag = Tag::at(rest).filter(|tag| tag.is_markup(&text));
        let known = tag.map(|tag| (tag.meaning(), tag.after)).or_else(|| entity(rest));
        let (meaning, after) = known.unwrap_or_else(|| (rest[..1].to_owned(), &rest[1..]));
        text.push_str(&meaning);
        markup = after;
    }
    (text + markup).trim().to_owned()
}

/// What looks like a tag with a known name.
struct Tag<'a> {
    name: &'a str,
    attributes: &'a str,
    is_closing: bool,
    /// The rest of the text.
    after: &'a str,
}

impl<'a> Tag<'a> {
    fn at(markup: &'a str) -> Option<Self> {
        let rest = markup.strip_prefix('<')?;
        let (inside, after) = rest.split_at(rest.find(['<', '>'])?);
        let words = inside.trim_matches('/');
        let (name, attributes) = words.split_once(char::is_whitespace).unwrap_or((words, ""));
        let tag = Self {
            name,
            attributes: attributes.trim(),
            is_closing: inside.starts_with('/'),
            after: after.strip_prefix('>')?,
        };
        TAGS.iter().any(|known| tag.is(known)).then_some(tag)
    }

    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// `List<U>`, `cp <a> <b>` and `a<b and c>d` are text.
    fn is_markup(&self, before: &str) -> bool {
        if !self.attributes.is_empty() {
            // `i<s && n==0 then j>2` has no attribute: the first word does not give a value.
            let first = self.attributes.split_once('=').map(|(name, _)| name.trim_end());
            return first
                .is_some_and(|name| name.chars().all(|it| it.is_alphanumeric() || it == '-'));
        }
        let is_closed = || self.after.contains(&format!("</{}>", self.name));
        // A sender that cuts its text short leaves a tag open at the start of a word.
        let opens_a_word = !before.ends_with(char::is_alphanumeric)
            && self.after.starts_with(char::is_alphanumeric);
        self.is_closing || self.is("br") || opens_a_word || is_closed()
    }

    fn meaning(&self) -> String {
        match self {
            _ if self.is("br") || (self.is("p") && self.is_closing) => "\n".to_owned(),
            // An attribute holds no `<`, so this goes only one level deep.
            _ if self.is("img") => plain(alt(self.attributes).unwrap_or("")),
            _ => String::new(),
        }
    }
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
