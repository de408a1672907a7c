//! Dates, times and amounts, found by a small grammar over words and their tags.
//!
//! Each rule takes a [`Cursor`] and, if it fits, gives the cursor after it and what it read.

mod cursor;
mod dates;
mod measures;
mod money;
mod numbers;
mod times;

use crate::language::Amount;
use crate::{Sentence, Word};
use cursor::{Cursor, Window};

/// What a rule read. The value and the unit are empty where the text leaves them open.
struct Reading<'a> {
    end: Cursor<'a>,
    label: &'static str,
    value: String,
    unit: &'static str,
}

type Rule = for<'a> fn(Cursor<'a>) -> Option<Reading<'a>>;

/// The longest reading wins, and of equals the first.
const RULES: [Rule; 10] = [
    money::money,
    measures::percentage,
    times::clock,
    dates::in_digits,
    dates::with_month,
    dates::year,
    dates::relative,
    times::part_of_day,
    times::duration,
    measures::quantity,
];

pub(super) fn find(sentence: &Sentence, found: &mut Vec<Amount>) {
    let (mut window, mut free) = (Window::default(), 0);
    for word in sentence.words() {
        if word.index < free || !may_open(word) || is_inside_code(word) {
            continue;
        }
        let follows_date =
            found.last().is_some_and(|last| last.label == "DATE" && word.index <= free + 2);
        let start = window.read(word, follows_date);
        let readings = RULES.iter().rev().filter_map(|rule| rule(start));
        let whole = readings.filter_map(|reading| Some((reading.end.words_read()?, reading)));
        if let Some((count, Reading { label, value, unit, .. })) =
            whole.max_by_key(|&(count, _)| count)
        {
            free = word.index + count;
            found.push(Amount { words: word.index..free, label, value, unit });
        }
    }
}

/// A quick test that spares most words the rules.
fn may_open(word: Word) -> bool {
    let mut room = [0; 16];
    let form = word.form();
    let Some(first) = form.chars().next() else { return false };
    let next = || word.sentence.word(word.id() + 1).map_or("", |next| next.form());
    if !first.is_alphabetic() {
        let leads_digit = !word.space_after() && next().starts_with(char::is_numeric);
        return form.contains(|c: char| c.is_numeric() || money::is_sign(c)) || leads_digit;
    }
    let letters = form.bytes().take_while(u8::is_ascii_alphabetic).count();
    let Some(lower) = room.get_mut(..letters) else { return false };
    lower.copy_from_slice(&form.as_bytes()[..letters]);
    lower.make_ascii_lowercase();
    let lower = str::from_utf8(lower).unwrap_or_default();
    let is_figure = |text: &str| text.starts_with(|c: char| c.is_numeric() || money::is_sign(c));
    match lower {
        "rs" => true,
        "a" | "an" => {
            let next = next();
            numbers::scale(next).is_some()
                || matches!(next, "quarter" | "half" | "few" | "couple")
                || dates::is_period(next)
        }
        _ => {
            numbers::opens(lower)
                || dates::opens(lower)
                || times::opens(lower)
                || letters <= 3
                    && first.is_uppercase()
                    && (is_figure(&form[letters..]) || is_figure(next()))
        }
    }
}

/// Whether the word goes on from another with no space, as the parts of `555-0142` and `F-16` do.
fn is_inside_code(word: Word) -> bool {
    let before = |steps: usize| {
        word.sentence.word(word.id().checked_sub(steps)?).filter(|word| !word.space_after())
    };
    let ends_in = |steps, test: fn(char) -> bool| {
        before(steps).is_some_and(|word| word.form().ends_with(test))
    };
    let is_link = ends_in(1, |c| "-/:.#_".contains(c));
    ends_in(1, |c| c.is_numeric() || c == '#')
        || is_link && ends_in(2, char::is_alphanumeric) && word.form().starts_with(char::is_numeric)
        || word.form() == "-" && ends_in(1, char::is_alphanumeric)
}
