//! Numbers, in figures and in words.

use super::cursor::Cursor;

/// Its value is open if it is a range, or if its marks could be read in two ways.
#[derive(Clone, Copy)]
pub(super) struct Number(pub(super) Option<f64>);

impl Number {
    /// Shifts the decimal point, since multiplying would leave a trace in the last digit.
    pub(super) fn scaled(self, power: i32) -> Self {
        Self(self.0.and_then(|value| format!("{value}e{power}").parse().ok()))
    }

    pub(super) fn text(self) -> String {
        self.0.map(|value| value.to_string()).unwrap_or_default()
    }
}

pub(super) fn opens(word: &str) -> bool {
    small(word).is_some() || ordinal_word(word).is_some() || matches!(word, "half" | "minus")
}

/// A number below a hundred that is one word.
pub(super) fn small(word: &str) -> Option<u32> {
    Some(match word {
        "zero" => 0,
        "one" => 1,
        "two" => 2,
        "three" => 3,
        "four" => 4,
        "five" => 5,
        "six" => 6,
        "seven" => 7,
        "eight" => 8,
        "nine" => 9,
        "ten" => 10,
        "eleven" => 11,
        "twelve" => 12,
        "thirteen" => 13,
        "fourteen" => 14,
        "fifteen" => 15,
        "sixteen" => 16,
        "seventeen" => 17,
        "eighteen" => 18,
        "nineteen" => 19,
        "twenty" => 20,
        "thirty" => 30,
        "forty" => 40,
        "fifty" => 50,
        "sixty" => 60,
        "seventy" => 70,
        "eighty" => 80,
        "ninety" => 90,
        _ => return None,
    })
}

fn ordinal_word(word: &str) -> Option<u32> {
    match word {
        "first" => Some(1),
        "second" => Some(2),
        "third" => Some(3),
        "fifth" => Some(5),
        "eighth" => Some(8),
        "ninth" => Some(9),
        "twelfth" => Some(12),
        "twentieth" => Some(20),
        "thirtieth" => Some(30),
        _ => small(word.strip_suffix("th")?),
    }
}

/// The power of ten that a word stands for.
pub(super) fn scale(word: &str) -> Option<i32> {
    Some(match word {
        "hundred" => 2,
        "thousand" => 3,
        "lakh" => 5,
        "million" => 6,
        "crore" => 7,
        "billion" => 9,
        "trillion" => 12,
        _ => return None,
    })
}

/// A piece of this many digits and nothing else.
pub(super) fn digits(piece: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<u32> {
    lengths.contains(&piece.len()).then(|| piece.parse().ok())?
}

/// `21st` or `twenty-first`.
pub(super) fn ordinal(start: Cursor) -> Option<(Cursor, u32)> {
    if let Some((after, number)) = start.read(|piece| digits(piece, 1..=2)) {
        return Some((after.take(&["st", "nd", "rd", "th"])?, number));
    }
    let tens = start.read(small).filter(|&(_, tens)| tens >= 20);
    let (after, tens) = tens.map_or((start, 0), |(after, tens)| (after.skip(&["-"]), tens));
    after.read(ordinal_word).map(|(end, units)| (end, tens + units))
}

/// Any number, with its fraction and its scale.
pub(super) fn number(start: Cursor) -> Option<(Cursor, Number)> {
    let sign = start.take(&["-", "−"]).filter(|after| after.is_glued()).or(start.take(&["minus"]));
    let (mut end, mut number) =
        in_figures(sign.unwrap_or(start)).or_else(|| in_words(sign.unwrap_or(start)))?;
    if let Some((after, part)) = added_fraction(end) {
        (end, number) = (after, Number(number.0.map(|whole| whole + part)));
    }
    while let Some((after, power)) = end.skip(&["-"]).read(scale) {
        (end, number) = (after, number.scaled(power));
    }
    Some((end, Number(number.0.map(|value| if sign.is_some() { -value } else { value }))))
}

fn in_figures(start: Cursor) -> Option<(Cursor, Number)> {
    if let Some(after) = start.take(&["."]).filter(|after| after.is_glued()) {
        let (end, value) = after.read(|piece| format!("0.{piece}").parse().ok())?;
        return Some((end, Number(Some(value))));
    }
    if let Some((end, part)) = start.read(fraction) {
        return Some((end, Number(Some(part))));
    }
    let (end, number) = start.read(|piece| match piece.split_once('-') {
        Some((low, high)) => decimal(low).and(decimal(high)).map(|_| Number(None)),
        None => decimal(piece),
    })?;
    let dash = end.take(&["–"]).filter(|after| after.is_glued());
    Some(
        dash.and_then(|after| after.read(decimal))
            .map_or((end, number), |(end, _)| (end, Number(None))),
    )
}

fn decimal(piece: &str) -> Option<Number> {
    let is_figure =
        piece.starts_with(|c: char| c.is_ascii_digit()) && !piece.contains([':', '/', '-']);
    let (whole, part) = piece.split_once('.').unwrap_or((piece, ""));
    // Commas part thousands, or in India lakhs. Any other may be a decimal comma.
    let is_grouped =
        whole.rsplit_once(',').is_none_or(|(_, last)| last.len() == 3) && !part.contains(',');
    is_figure.then(|| Number(piece.replace(',', "").parse().ok().filter(|_| is_grouped)))
}

fn fraction(piece: &str) -> Option<f64> {
    let (above, below) = match piece {
        "½" => (1, 2),
        "⅓" => (1, 3),
        "⅔" => (2, 3),
        "¼" => (1, 4),
        "¾" => (3, 4),
        "⅛" => (1, 8),
        _ => piece.split_once('/').and_then(|(a, b)| digits(a, 1..=2).zip(digits(b, 1..=2)))?,
    };
    (above < below).then(|| f64::from(above) / f64::from(below))
}

fn fraction_word(word: &str) -> Option<f64> {
    match word {
        "half" => Some(2.0),
        "third" | "thirds" => Some(3.0),
        "quarter" | "quarters" => Some(4.0),
        _ => None,
    }
}

/// `a half` or `three quarters`.
fn fraction_in_words(start: Cursor) -> Option<(Cursor, f64)> {
    let (after, above) = start.take(&["a"]).map(|after| (after, 1)).or(start.read(small))?;
    let (end, below) = after.skip(&["-"]).read(fraction_word)?;
    (f64::from(above) < below).then_some((end, f64::from(above) / below))
}

fn added_fraction(start: Cursor) -> Option<(Cursor, f64)> {
    start
        .read(fraction)
        .or_else(|| fraction_in_words(start.skip(&["-"]).take(&["and"])?.skip(&["-"])))
}

fn in_words(start: Cursor) -> Option<(Cursor, Number)> {
    let part = start.take(&["half"]).map(|after| (after, 0.5)).or(fraction_in_words(start));
    if let Some((after, part)) = part {
        return Some((after.skip(&["of"]).skip(&["a", "an"]), Number(Some(part))));
    }
    let article = start.take(&["a"]).filter(|after| scale(after.peek()).is_some());
    let (mut end, mut group) = article.map(|after| (after, 1.0)).or(below_a_hundred(start))?;
    let mut total = 0.0;
    while let Some((after, power)) = end.read(scale) {
        (end, group) = (after, group * 10_f64.powi(power));
        if power > 2 {
            total += std::mem::take(&mut group);
        }
        if let Some((after, more)) = below_a_hundred(end.skip(&["and"])) {
            (end, group) = (after, group + more);
        }
    }
    Some((end, Number(Some(total + group))))
}

pub(super) fn below_a_hundred(start: Cursor) -> Option<(Cursor, f64)> {
    let (after, first) = start.read(small)?;
    let units = after.skip(&["-"]).read(small).filter(|&(_, units)| first >= 20 && units < 10);
    Some(units.map_or((after, first.into()), |(end, units)| (end, (first + units).into())))
}
