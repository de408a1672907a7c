//! Dates. A value has only the parts that the text gives: `2006`, `2006-10`, `--10-09` or `--10`.

use super::Reading;
use super::cursor::Cursor;
use super::numbers::{digits, ordinal};
use crate::{Upos, Word};

const SEASONS: &[&str] = &["spring", "summer", "autumn", "fall", "winter"];
/// After one of these, a number that could be a year most often is one.
const BEFORE_YEARS: &[&str] = &[
    "after", "before", "between", "by", "circa", "during", "from", "in", "since", "through",
    "till", "until", "year",
];
/// After one of these, a month's name that is also a word or a person's name is a month.
const BEFORE_MONTHS: &[&str] = &[
    "after", "before", "between", "by", "during", "from", "in", "of", "since", "through", "till",
    "until",
];
const SHIFTS: &[&str] = &["last", "next", "this", "early", "late", "mid -", "mid"];

fn month(word: &str) -> Option<u32> {
    Some(match word {
        "january" | "jan" => 1,
        "february" | "feb" => 2,
        "march" | "mar" => 3,
        "april" | "apr" => 4,
        "may" => 5,
        "june" | "jun" => 6,
        "july" | "jul" => 7,
        "august" | "aug" => 8,
        "september" | "sept" | "sep" => 9,
        "october" | "oct" => 10,
        "november" | "nov" => 11,
        "december" | "dec" => 12,
        _ => return None,
    })
}

pub(super) fn is_weekday(word: &str) -> bool {
    let word = word.strip_suffix('s').unwrap_or(word);
    matches!(
        word.strip_suffix("day"),
        Some("mon" | "tues" | "wednes" | "thurs" | "fri" | "satur" | "sun")
    )
}

fn is_short_weekday(word: &str) -> bool {
    matches!(
        word,
        "mon" | "tue" | "tues" | "wed" | "thu" | "thur" | "thurs" | "fri" | "sat" | "sun"
    )
}

pub(super) fn is_period(word: &str) -> bool {
    matches!(
        word,
        "day"
            | "week"
            | "weekend"
            | "fortnight"
            | "month"
            | "quarter"
            | "year"
            | "decade"
            | "century"
    )
}

pub(super) fn opens(word: &str) -> bool {
    matches!(
        word,
        "last"
            | "next"
            | "this"
            | "early"
            | "late"
            | "mid"
            | "today"
            | "tomorrow"
            | "yesterday"
            | "ad"
    ) || month(word).is_some()
        || is_weekday(word)
        || is_short_weekday(word)
}

fn date(end: Cursor, value: Option<String>) -> Option<Reading> {
    Some(Reading { end, label: "DATE", value: value.unwrap_or_default(), unit: "" })
}

/// Nothing if there is no such day.
fn iso(year: Option<u32>, month: u32, day: Option<u32>) -> Option<String> {
    let is_leap = year.is_none_or(|year| year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
    let days = match month {
        2 => 28 + u32::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => return None,
    };
    let year = year.map_or("-".into(), |year| format!("{year:04}"));
    match day {
        Some(day) => (1..=days).contains(&day).then(|| format!("{year}-{month:02}-{day:02}")),
        None => Some(format!("{year}-{month:02}")),
    }
}

fn whole_year(piece: &str) -> Option<u32> {
    digits(piece, 4..=4).filter(|year| (1000..2200).contains(year))
}

/// `2018-06-15`, `6-15-2018` and `27/08/24`.
pub(super) fn in_digits(start: Cursor) -> Option<Reading> {
    let (piece, end) = (start.peek(), start.next());
    let mark = piece.chars().find(|c| !c.is_ascii_digit()).filter(|mark| "/-.".contains(*mark))?;
    let [first, second, third] = piece.split(mark).collect::<Vec<_>>()[..] else { return None };
    let short = |part| digits(part, 1..=2);
    if let Some(year) = whole_year(first) {
        let day = iso(Some(year), short(second)?, Some(short(third)?))?;
        let stamp = end.take(&["t"]).filter(|_| end.is_glued()).and_then(super::times::clock);
        return match stamp {
            Some(time) if !time.value.is_empty() => {
                date(time.end, Some(format!("{day}T{}", time.value)))
            }
            _ => date(end, Some(day)),
        };
    }
    let year = whole_year(third);
    // `1.2.10` is sooner a version.
    let is_padded = mark != '.' || first.len() == 2 && second.len() == 2;
    year.or(digits(third, 2..=2).filter(|_| is_padded))?;
    let (first, second) = (short(first)?, short(second)?);
    let value = match [iso(year, first, Some(second)), iso(year, second, Some(first))] {
        [None, None] => return None,
        [Some(one), Some(other)] => Some(one).filter(|one| *one == other),
        [one, other] => one.or(other),
    };
    // Two digits leave the century open.
    date(end, year.and(value))
}

/// A day of the month, or nothing for a range of them.
fn day(start: Cursor) -> Option<(Cursor, Option<u32>)> {
    let plain = |piece| digits(piece, 1..=2).filter(|day| (1..=31).contains(day));
    let range = |piece: &str| {
        piece
            .split_once('-')
            .filter(|&(first, last)| [first, last].iter().all(|day| digits(day, 1..=2).is_some()))
            .map(|_| None)
    };
    let single = ordinal(start).or(start.read(plain)).map(|(end, day)| (end, Some(day)));
    single.or(start.read(range))
}

/// Whether a number here belongs to something else, such as a time or a unit.
fn is_taken(start: Cursor) -> bool {
    let rules: [super::Rule; 3] =
        [super::times::clock, super::measures::percentage, super::measures::quantity];
    rules.iter().any(|rule| rule(start).is_some())
}

fn then_year(start: Cursor) -> (Cursor, Option<u32>) {
    let next = start.skip(&[",", "of", "-"]);
    let year = next.read(whole_year).filter(|_| !is_taken(next));
    year.map_or((start, None), |(end, year)| (end, Some(year)))
}

fn month_name(start: Cursor) -> Option<(Cursor, u32)> {
    let (after, month) = start.read(month)?;
    let is_abbreviated = start.peek().len() <= 4
        && after.peek() == "."
        && after.next().peek().starts_with(char::is_numeric);
    Some((if is_abbreviated { after.next() } else { after.skip_stop() }, month))
}

/// `Monday, 9 October 2006`, `Oct. 9th`, `October 2006` and `late October`.
pub(super) fn with_month(start: Cursor) -> Option<Reading> {
    let has_weekday = is_weekday(start.peek()) || is_short_weekday(start.peek());
    let shifted = start.take(SHIFTS);
    let body = if has_weekday {
        start.next().skip(&["."]).skip(&[","]).skip(&["the"])
    } else {
        shifted.unwrap_or(start)
    };
    let day_first = day(body).map(|(after, day)| (after.skip(&["of", "-"]), day));
    let name = day_first.map_or(body, |(after, _)| after);
    let (after, month) = month_name(name)?;
    let day_after = || {
        day(after.skip(&["the"])).filter(|&(end, _)| {
            !is_taken(after)
                && (!end.is_before_plural()
                    || ordinal(after).is_some()
                    || start.comes_after(&["on"]))
        })
    };
    let (after, day) = match day_first {
        Some((_, day)) => (after, Some(day)),
        None => day_after().map_or((after, None), |(end, day)| (end, Some(day))),
    };
    let (end, year) = then_year(after);
    let is_capital = name.typed().starts_with(char::is_uppercase);
    let is_word = matches!(name.peek(), "may" | "march" | "mar" | "august");
    let is_sure = match (day, year) {
        (Some(_), Some(_)) => true,
        (None, None) => shifted.is_some() && is_capital || is_lone_month(start, end),
        _ => is_capital || !is_word,
    };
    if !is_sure {
        return None;
    }
    let is_relative = matches!(start.peek(), "last" | "next" | "this") && year.is_none();
    let value = iso(year, month, day.flatten())?;
    date(end, Some(value).filter(|_| !is_relative && day != Some(None)))
}

fn is_lone_month(start: Cursor, end: Cursor) -> bool {
    let is_name = |word: Word| {
        word.pos() == Some(Upos::Propn) && month(&word.form().to_ascii_lowercase()).is_none()
    };
    let is_in_name = start.word_before().is_some_and(is_name)
        || end.word_after().is_some_and(is_name) && !start.comes_after(&["in"]);
    let is_announced = start.comes_after(BEFORE_MONTHS) || start.follows_date;
    let is_plain = !matches!(start.peek(), "march" | "april" | "may" | "june" | "august")
        && start.peek().len() > 4;
    let is_capital = start.typed().starts_with(char::is_uppercase);
    let is_noun = start.first.pos() == Some(Upos::Propn);
    month(start.peek()).is_some()
        && !is_in_name
        && (is_plain
            || is_capital && (is_announced || is_noun && start.peek().len() > 3)
            || is_noun
                && start.comes_after(&["in"])
                && end.word_after().is_none_or(|word| word.pos() != Some(Upos::Noun)))
}

/// `1998`, `44 BC`, `1914-18`, `late 1990s` and `19th century`.
pub(super) fn year(start: Cursor) -> Option<Reading> {
    let shifted = start.take(&SHIFTS[3..]);
    let body = shifted.unwrap_or(start);
    if let Some(end) =
        ordinal(body).and_then(|(after, _)| after.skip(&["-"]).take(&["century", "centuries"]))
    {
        return date(end.skip(&["bc", "bce", "ad"]), None);
    }
    if let Some((end, year)) = with_era(body) {
        return date(end, year.map(|year| format!("{year:04}")));
    }
    let (first, second) = body.peek().split_once('-').unwrap_or((body.peek(), ""));
    let (year, end) = (whole_year(first)?, body.next());
    if let Some(end) = end.take(&["s", "' s", "’ s"]).filter(|_| end.is_glued() && year % 10 == 0)
    {
        return date(end, None);
    }
    let closes = |last: &str| {
        whole_year(last)
            .or(digits(last, 2..=2).map(|last| year / 100 * 100 + last))
            .is_some_and(|last| last > year)
    };
    let dashed = end.take(&["–"]).filter(|after| closes(after.peek())).map(Cursor::next);
    if !second.is_empty() || dashed.is_some() {
        return date(dashed.or(closes(second).then_some(end))?, None);
    }
    (shifted.is_some() || is_year(start, end, year)).then(|| date(end, Some(year.to_string())))?
}

/// ISO 8601 counts years before the era in another way than the text does, so they get no value.
fn with_era(start: Cursor) -> Option<(Cursor, Option<u32>)> {
    let number = |piece| digits(piece, 1..=4);
    if start.typed() == "AD" {
        return start.next().read(number).map(|(end, year)| (end, Some(year)));
    }
    let (after, year) = start.read(number)?;
    let is_capital = after.typed().starts_with(char::is_uppercase);
    let before = after.take(&["bc", "bce", "b . c ."]).map(|end| (end, None));
    before
        .or(after.take(&["ad", "ce", "a . d ."]).map(|end| (end, Some(year))))
        .filter(|_| is_capital)
}

fn is_year(start: Cursor, end: Cursor, year: u32) -> bool {
    let (before, after) = (start.word_before(), end.word_after());
    let is_announced =
        start.comes_after(BEFORE_YEARS) || start.comes_after(SEASONS) || start.follows_date;
    if end.is_before_plural() {
        // `in 1998 prices rose`, but not `in 1800 homes`.
        let is_fronted = start.first.id() == 2;
        return (is_announced || start.comes_after(&["the"]))
            && (is_fronted || !year.is_multiple_of(50) && year > 1800);
    }
    let pos = |word: Option<Word>| word.and_then(|word| word.pos());
    let is_label = matches!(pos(before), Some(Upos::Noun | Upos::Propn | Upos::Num | Upos::Sym))
        && !start.comes_after(&["©", "copyright"]);
    let is_count = pos(before) == Some(Upos::Verb)
        && matches!(pos(after), None | Some(Upos::Punct | Upos::Adp))
        && !start.comes_after(&["be", "bear", "found", "publish"]);
    is_announced || (1800..2100).contains(&year) && !is_label && !is_count
}

/// `yesterday`, `next Tuesday` and `last month`, which only the date of writing could settle.
pub(super) fn relative(start: Cursor) -> Option<Reading> {
    let shifted = start.take(&["last", "next", "this coming", "this past", "this"]);
    let end = match shifted {
        Some(after) if is_period(after.peek()) || SEASONS.contains(&after.peek()) => {
            // `the last year of the war` does not count from the date of writing.
            Some(after.next()).filter(|end| end.peek() != "of" && after.peek() != "day")?
        }
        _ if is_weekday(shifted.unwrap_or(start).peek()) => shifted.unwrap_or(start).next(),
        _ => start.take(&["today", "tomorrow", "yesterday"])?,
    };
    date(end, None)
}
