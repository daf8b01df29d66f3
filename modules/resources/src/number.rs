//! Fractions as the user's language writes them.

use fluent_bundle::FluentValue;
use num_format::Locale;
use unic_langid::LanguageIdentifier;

/// As in JavaScript, whose options Fluent has.
const USUAL_DIGITS: usize = 3;
const MOST_DIGITS: usize = 20;

type Formatter<Memo> = fn(&FluentValue, &Memo) -> Option<String>;

/// Fluent takes a plain function, so there is one for each separator.
pub(crate) fn formatter<Memo>(locale: &LanguageIdentifier) -> Formatter<Memo> {
    let known =
        Locale::from_name(locale.to_string()).or(Locale::from_name(locale.language.as_str()));
    let has_comma = known.is_ok_and(|known| known.decimal() == ",");
    if has_comma { |value, _| write(value, ",") } else { |value, _| write(value, ".") }
}

fn write(value: &FluentValue, separator: &str) -> Option<String> {
    let FluentValue::Number(number) = value else { return None };
    let least = number.options.minimum_fraction_digits.unwrap_or(0).min(MOST_DIGITS);
    let most = number.options.maximum_fraction_digits.unwrap_or(USUAL_DIGITS);
    let text = format!("{:.*}", most.clamp(least, MOST_DIGITS), number.value);
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let fraction = &fraction[..fraction.trim_end_matches('0').len().max(least).min(fraction.len())];
    Some(if fraction.is_empty() { whole.to_owned() } else { [whole, fraction].join(separator) })
}
