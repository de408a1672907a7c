//! Small pieces of text that the writers share. They run for every word, so none allocates.

/// Appends `number` in decimal.
#[inline]
pub(crate) fn push_number(out: &mut String, number: usize) {
    let digit = |value: usize| char::from(b'0' + (value % 10) as u8);
    if number >= 100 {
        out.push_str(itoa::Buffer::new().format(number));
        return;
    }
    if number >= 10 {
        out.push(digit(number / 10));
    }
    out.push(digit(number));
}

/// Appends a probability with four decimals.
pub(crate) fn push_probability(out: &mut String, probability: f32) {
    let scaled = (probability.clamp(0.0, 1.0) * 1e4).round() as usize;
    push_number(out, scaled / 10_000);
    out.push('.');
    for place in [1000, 100, 10, 1] {
        push_number(out, scaled / place % 10);
    }
}

/// Whether some reader would take `c` for the end of a column or a line.
pub(crate) fn is_separator(c: char) -> bool {
    matches!(c, '\t'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `text` is all printable ASCII, which no format but JSON needs to escape.
#[inline]
pub(crate) fn is_plain(text: &str) -> bool {
    // Without an early exit the loop is vectorised.
    text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~'))
}

/// A visible stand-in for a character that would command a terminal or reorder its line.
pub(crate) fn harmless(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or('\u{fffd}'),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}

/// `text` in quotes for a message, shortened if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let mut chars = text.chars().map(harmless);
    let start: String = chars.by_ref().take(40).collect();
    format!("`{start}{}`", if chars.next().is_some() { "…" } else { "" })
}
