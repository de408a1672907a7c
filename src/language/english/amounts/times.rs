//! Times of day, and durations.

use super::Reading;
use super::cursor::Cursor;
use super::numbers::{below_a_hundred, digits, number, small};

const ZONES: &[&str] = &[
    "AEST", "BST", "CDT", "CEST", "CET", "CST", "EDT", "EST", "ET", "IST", "JST", "MDT", "MST",
    "PDT", "PST", "PT",
];

pub(super) fn opens(word: &str) -> bool {
    matches!(word, "noon" | "midday" | "midnight" | "tonight" | "quarter" | "several")
}

fn time(end: Cursor, value: Option<String>) -> Option<Reading> {
    Some(Reading { end, label: "TIME", value: value.unwrap_or_default(), unit: "" })
}

/// What is added to the hour.
fn half_of_day(start: Cursor) -> Option<(Cursor, u32)> {
    let morning = start.take(&["a . m .", "a . m", "am", "in the morning"]).map(|end| (end, 0));
    let later = ["p . m .", "p . m", "pm", "in the afternoon", "in the evening"];
    let (end, hours) = morning.or(start.take(&later).map(|end| (end, 12)))?;
    // The last stop may be the sentence's own word.
    let shorter = start.take(&["a . m", "p . m"]).filter(|end| end.words_read().is_some());
    Some((shorter.unwrap_or(end), hours))
}

/// The hour, and then any minutes and seconds.
fn figures(piece: &str) -> Option<Vec<u32>> {
    let mut parts = piece.split([':', '.']);
    let hour = digits(parts.next()?, 1..=2).filter(|&hour| hour < 24);
    let rest = parts.map(|part| digits(part, 2..=2).filter(|&part| part < 60));
    [hour].into_iter().chain(rest).collect::<Option<Vec<_>>>().filter(|parts| parts.len() <= 3)
}

/// `six`, `six thirty` and `quarter to six`, with whether that could be nothing but a time.
fn in_words(start: Cursor) -> Option<(Cursor, Vec<u32>, bool)> {
    let hour = |piece| small(piece).or(digits(piece, 1..=2)).filter(|hour| (1..=12).contains(hour));
    for (phrase, minutes) in [("half past", 30), ("quarter past", 15), ("quarter to", 45)] {
        if let Some((end, hour)) =
            start.skip(&["a"]).take(&[phrase]).and_then(|after| after.read(hour))
        {
            return Some((end, vec![hour - u32::from(minutes == 45), minutes], true));
        }
    }
    let (after, hour) = start.read(hour)?;
    let minutes =
        below_a_hundred(after.skip(&["-"])).filter(|(_, minutes)| (10.0..60.0).contains(minutes));
    Some(minutes.map_or((after, vec![hour], false), |(end, minutes)| {
        (end, vec![hour, minutes as u32], false)
    }))
}

/// `4.45pm`, `18:20` and `six o'clock`. A value needs to know which half of the day it is.
pub(super) fn clock(start: Cursor) -> Option<Reading> {
    if let Some(end) = start.skip(&["12"]).take(&["noon", "midday", "midnight"]) {
        let is_midnight = start.skip(&["12"]).peek() == "midnight";
        return time(end, Some(if is_midnight { "00:00" } else { "12:00" }.into()));
    }
    let piece = start.peek();
    if let Some((first, last)) = piece.split_once('-') {
        figures(first).and(figures(last))?;
        let bare = [first, last].iter().all(|part| part.contains(':')).then(|| start.next());
        return time(half_of_day(start.next()).map(|(end, _)| end).or(bare)?, None);
    }
    let in_figures = start.read(figures).map(|(end, parts)| (end, parts, piece.contains(':')));
    let (after, mut parts, is_sure) = in_figures.or_else(|| in_words(start))?;
    let on_the_hour = after.take(&["o ' clock", "o ’ clock"]);
    let after = on_the_hour.unwrap_or(after);
    // `2 in the morning` is a time only after a word such as *at*.
    let is_meant = |_: &_| {
        is_sure
            || on_the_hour.is_some()
            || after.peek() != "in"
            || start.comes_after(&["at", "by", "till", "until"])
    };
    let half = half_of_day(after).filter(|_| parts[0] <= 12).filter(is_meant);
    let has_zone = |cursor: Cursor| {
        ZONES.contains(&cursor.typed()) || matches!(cursor.typed(), "UTC" | "GMT" | "Z")
    };
    let is_verse = start.word_before().is_some_and(|word| {
        word.xpos() == "NNP" && !super::dates::is_weekday(&word.form().to_ascii_lowercase())
    }) && !start.follows_date;
    let is_padded = parts[0] > 12 || piece.starts_with('0');
    if half.is_none() && on_the_hour.is_none() && (!is_sure || is_verse && !piece.starts_with('0'))
    {
        return None;
    }
    let end = half.map_or(after, |(end, _)| end);
    let is_universal = matches!(end.typed(), "UTC" | "GMT" | "Z");
    parts[0] = half.map_or(parts[0], |(_, hours)| parts[0] % 12 + hours);
    parts.resize(parts.len().max(2), 0);
    let value = parts.iter().map(|part| format!("{part:02}")).collect::<Vec<_>>().join(":");
    let is_known = half.is_some() || is_padded || is_universal || start.is_glued();
    let value = is_known.then(|| value + if is_universal { "Z" } else { "" });
    time(if has_zone(end) { end.next() } else { end }, value)
}

/// `tonight` and `yesterday morning`.
pub(super) fn part_of_day(start: Cursor) -> Option<Reading> {
    let day = start.take(&["this", "yesterday", "tomorrow"]);
    let part = day.and_then(|after| after.take(&["morning", "afternoon", "evening", "night"]));
    time(part.or(start.take(&["tonight", "last night"]))?, None)
}

/// `three years` and `90 minutes`. With `ago` it is a date that only the date of writing could settle.
pub(super) fn duration(start: Cursor) -> Option<Reading> {
    let vague = start.take(&["a few", "a couple of", "several", "a", "an"]);
    let (after, count) = number(start)
        .map(|(after, number)| (after, number.0))
        .or(vague.map(|after| (after, None)))?;
    let (end, (prefix, times, suffix)) = after.skip(&["-"]).read(|piece| {
        Some(match piece.strip_suffix('s').unwrap_or(piece) {
            "century" | "centurie" => ("P", 100.0, 'Y'),
            "decade" => ("P", 10.0, 'Y'),
            "year" => ("P", 1.0, 'Y'),
            "month" => ("P", 1.0, 'M'),
            "week" => ("P", 1.0, 'W'),
            "day" => ("P", 1.0, 'D'),
            "hour" | "hr" => ("PT", 1.0, 'H'),
            "minute" | "min" => ("PT", 1.0, 'M'),
            "second" | "sec" => ("PT", 1.0, 'S'),
            _ => return None,
        })
    })?;
    let relative = end.take(&["ago", "later", "earlier"]);
    // `twice a year` and `one day` say no length of time, and an age is no date.
    let is_article = vague.is_some() && start.next().peek() == after.peek();
    let is_idiom = start.peek() == "one" && after.peek() == "day" || is_article;
    if relative.is_none() && (is_idiom || end.skip(&["-"]).peek() == "old") {
        return None;
    }
    let count = count.filter(|&count| relative.is_none() && count >= 0.0);
    let value = count.map(|count| format!("{prefix}{}{suffix}", count * times)).unwrap_or_default();
    let label = if prefix == "P" { "DATE" } else { "TIME" };
    Some(Reading { end: relative.unwrap_or(end), label, value, unit: "" })
}
