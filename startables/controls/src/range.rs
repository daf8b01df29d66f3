//! A range that has been checked: snapping, and printf-style formats.

use serde::Serialize;
use sysui_sdk::controls::Range;

const WIDEST: usize = 20;

/// A value within finite bounds, with a positive step.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scale {
    /// The least value.
    pub min: f64,
    /// The greatest value, which may equal the least.
    pub max: f64,
    /// The value now.
    pub value: f64,
    /// The distance between the values that the user can choose.
    pub step: f64,
    #[serde(skip)]
    format: String,
}

impl TryFrom<Range> for Scale {
    type Error = String;

    fn try_from(Range { min, max, value, step, format, .. }: Range) -> Result<Self, String> {
        if ![max - min, value, step].iter().all(|it| it.is_finite()) {
            Err("the range has a number that is not finite".to_owned())
        } else if min > max {
            Err(format!("the range's min {min:?} is over its max {max:?}"))
        } else if !(min..=max).contains(&value) {
            Err(format!("the value {value:?} is outside the range {min:?} to {max:?}"))
        } else if step <= 0.0 {
            Err(format!("the range's step {step:?} is not positive"))
        } else {
            Ok(Self { min, max, value, step, format })
        }
    }
}

impl Scale {
    /// Where a value lies between the bounds, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        if self.max > self.min {
            ((value - self.min) / (self.max - self.min)).clamp(0.0, 1.0)
        } else {
            0.0
        }
    }

    /// The step that is nearest to this [fraction](Self::fraction) of the way.
    pub fn at(&self, fraction: f64) -> f64 {
        self.snap(self.min + fraction * (self.max - self.min))
    }

    /// The nearest step; of two, the lower. The last step is replaced by `max`.
    pub fn snap(&self, value: f64) -> f64 {
        // The margins keep binary fractions from moving a tie, or the last step.
        let step = self.step.min(self.max - self.min);
        let last = ((self.max - self.min) / step + 1e-9).floor();
        let nearest = ((value - self.min) / step - 0.5 - 1e-9).ceil().max(0.0);
        if nearest >= last || step == 0.0 {
            return self.max;
        }
        let exact = self.min + nearest * step;
        format!("{exact:.12e}").parse().unwrap_or(exact).clamp(self.min, self.max)
    }

    /// A value as the provider wants it shown, or with one decimal if its format is bad.
    pub fn text(&self, value: f64) -> String {
        printf(&self.format, value).unwrap_or_else(|| format!("{value:.1}"))
    }
}

/// Takes text, `%%` and exactly one conversion.
fn printf(format: &str, value: f64) -> Option<String> {
    let (mut text, mut rest, mut value) = (String::new(), format, Some(value));
    while let Some((before, after)) = rest.split_once('%') {
        let end = after.find(|it: char| !"+- .0123456789".contains(it))?;
        let (spec, mut tail) = (&after[..end], after[end..].chars());
        text += before;
        match tail.next()? {
            '%' if spec.is_empty() => text.push('%'),
            conversion => text += &convert(spec, conversion, value.take()?)?,
        }
        rest = tail.as_str();
    }
    value.is_none().then(|| text + rest)
}

fn convert(spec: &str, conversion: char, value: f64) -> Option<String> {
    let sizes = spec.trim_start_matches(['+', '-', ' ', '0']);
    let has = |flag| spec[..spec.len() - sizes.len()].contains(flag);
    let (width, precision) = sizes.split_once('.').unwrap_or((sizes, "6"));
    let number = |digits: &str| format!("0{digits}").parse().ok().filter(|it| *it <= WIDEST);
    let precision = match conversion {
        'f' | 'F' => number(precision)?,
        'd' | 'i' => 0,
        _ => return None,
    };
    let digits = format!("{:.precision$}", value.abs());
    let is_negative = value < 0.0 && digits.contains(|it| ('1'..='9').contains(&it));
    let signs = [(is_negative, "-"), (has('+'), "+"), (has(' '), " ")];
    let sign = signs.iter().find(|(applies, _)| *applies).map_or("", |(_, sign)| sign);
    let padding = number(width)?.saturating_sub(sign.len() + digits.len());
    Some(match (has('-'), has('0')) {
        (true, _) => [sign, &digits, &" ".repeat(padding)].concat(),
        (_, true) => [sign, &"0".repeat(padding), &digits].concat(),
        _ => [&" ".repeat(padding), sign, &digits].concat(),
    })
}
