//! Sentence ends that punctuation and capitals show or rule out.

use super::markers::marker;
use super::passage::Words;
use super::{SURE, mail};
use crate::language::english::words::{Lists, is_common};
use crate::network::splitter::DOUBT;
use crate::text::gap::Gap;

/// What edited prose takes from the log odds of an end that nothing marks.
const UNMARKED_ODDS: f32 = 4.0;
/// The most words inside the brackets of a footnote's mark.
const LONGEST_NOTE: usize = 3;
/// A capitalised word of more letters is taken for no abbreviation.
const LONGEST_UNLISTED: usize = 4;
/// The most words of a name, or of the subject of a reporting verb.
const LONGEST_NAME: usize = 3;

/// Overrules the scores wherever a rule is sure.
pub(super) fn settle(words: Words, scores: &mut [f32]) {
    let (mut start, mut seam) = (0, 0);
    while seam < scores.len() {
        if words.is_terminal(seam) {
            let ending = Ending::read(words, seam);
            if ending.last == scores.len() {
                return scores[seam..].fill(-SURE);
            }
            if let Some(ends) = ending.is_end(start) {
                scores[seam..ending.last].fill(-SURE);
                scores[ending.last] = if ends { SURE } else { -SURE };
            }
            seam = ending.last;
        } else if mail::ends_line(words, start, seam) {
            scores[seam] = SURE;
        } else if scores[seam] >= DOUBT.start && goes_on(words, start, seam) {
            scores[seam] = -SURE;
        }
        if scores[seam] > 0.0 && !is_in_marker(words, start, seam) {
            start = seam + 1;
        }
        seam += 1;
    }
}

/// Moves each ending's best score to its last seam, and doubts the ends that nothing marks.
pub(super) fn weigh(words: Words, scores: &mut [f32]) {
    let (mut start, mut seam) = (0, 0);
    let mut is_edited = None;
    while seam < scores.len() {
        if words.is_terminal(seam) {
            let last = Ending::read(words, seam).last;
            let Some(ending) = scores.get_mut(seam..=last) else { return };
            let odds = ending.iter().copied().fold(-SURE, f32::max);
            ending.fill(-SURE);
            (seam, scores[last]) = (last, odds);
        } else if scores[seam] > 0.0
            && is_unmarked(words, seam)
            && *is_edited.get_or_insert_with(|| looks_edited(words))
        {
            scores[seam] -= UNMARKED_ODDS;
        }
        if scores[seam] > 0.0 && is_in_marker(words, start, seam) {
            scores[seam] = -SURE;
        }
        if scores[seam] > 0.0 {
            start = seam + 1;
        }
        seam += 1;
    }
}

/// The number of a list's item is no sentence.
fn is_in_marker(words: Words, start: usize, seam: usize) -> bool {
    marker(words, start).is_some_and(|marker| seam < marker.end)
}

/// Whether no sentence can end at a seam that follows no terminal mark.
fn goes_on(words: Words, start: usize, seam: usize) -> bool {
    let (form, next) = (words.form(seam), seam + 1);
    let is_abbreviation = form.ends_with('.') && form.starts_with(char::is_alphabetic);
    let pauses = matches!(form, ":" | ";") || words.is_closer(seam) || words.is_dash(seam);
    is_abbreviation
        || matches!(form, "(" | "[" | "“")
        || matches!(form.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
            && words.is_on(seam, Lists::HONORIFIC)
        || matches!(form, "AM" | "PM" | "am" | "pm") && words.is_zone(next)
        || words.touches(next) && !matches!(words.form(next), "(" | "[")
        || matches!(words.form(next), "," | ";" | ":" | "." | ")")
        || pauses && words.is_lower(next)
        || words.is_capitalised(next) && parts_name(words, start, seam)
}

/// An end here would cut off a name after its comma, or the first word of a name from the next.
fn parts_name(words: Words, start: usize, seam: usize) -> bool {
    let is_name = |index| words.is_capitalised(index) && !is_common(words.form(index));
    let (form, next) = (words.form(seam), seam + 1);
    let is_addressed = form == "," && words.is_terminal(next + 1);
    let is_first_name = || seam == start && is_name(seam) && form != words.form(next);
    (is_addressed || is_first_name()) && is_name(next)
}

/// No punctuation but a comma ends here, and no word that opens sentences follows a word.
fn is_unmarked(words: Words, seam: usize) -> bool {
    let opens = words.is_capitalised(seam + 1) && words.is_on(seam + 1, Lists::OPENER);
    words.form(seam).starts_with(char::is_alphanumeric) && !opens
        || words.form(seam) == "," && words.form(seam + 1) == "I"
}

/// The passage opens with a capital and ends with a stop. It has no sentence in lower case, and no
/// address or numeric date, as the head of a message has.
fn looks_edited(words: Words) -> bool {
    let indices = 0..words.tokens.len();
    let last = indices.clone().rfind(|&index| !words.is_closer(index));
    words.is_capitalised(usize::from(words.is_opening_quote(0)))
        && last.is_some_and(|last| words.is_terminal(last))
        && !indices.into_iter().any(|index| match words.form(index) {
            "." => words.is_lower(index + 1),
            form => form.contains('@') || form.matches('/').count() > 1,
        })
}

/// A terminal mark and all that belongs with it: more marks, closers, footnotes and emoji.
struct Ending<'a> {
    words: Words<'a>,
    first: usize,
    last: usize,
    /// How many full stops it has. An ellipsis has three.
    stops: usize,
    /// Its last quote or bracket.
    closer: Option<&'a str>,
}

impl<'a> Ending<'a> {
    fn read(words: Words<'a>, first: usize) -> Self {
        let stops = |index| {
            let form = words.form(index);
            form.matches('.').count() + 3 * form.matches('…').count()
        };
        let mut ending = Self { words, first, last: first, stops: stops(first), closer: None };
        loop {
            let next = ending.last + 1;
            let is_in_line = words.gap(next) < Gap::Line;
            if words.is_terminal(next) && (words.touches(next) || stops(next) > 0) {
                ending.stops += stops(next);
                ending.closer = None;
            } else if words.is_closer(next) {
                ending.closer = Some(words.form(next));
            } else if let Some(end) = ending.end_of_note(next) {
                ending.last = end;
                continue;
            } else if !(is_in_line && words.is_face(next)) {
                return ending;
            }
            ending.last = next;
        }
    }

    /// The last word of a footnote's mark that starts here, such as `[12]`, `4,5` or `†`.
    fn end_of_note(&self, start: usize) -> Option<usize> {
        let words = self.words;
        let is_number = |index| {
            let form = words.form(index);
            form.starts_with(char::is_numeric) && !form.contains(char::is_alphabetic)
        };
        if words.form(start) == "[" {
            let is_note =
                words.touches(start) || is_number(start + 1) && words.gap(start) < Gap::Line;
            return (start + 2..start + 2 + LONGEST_NOTE)
                .find(|&end| is_note && words.form(end) == "]");
        }
        let follows_word =
            words.touches(self.first) && !words.before(self.first).ends_with(char::is_numeric);
        if !(words.touches(start) && follows_word && self.stops < 2) {
            return None;
        }
        match words.form(start) {
            "†" | "‡" => Some(start),
            "," | "-" | "–" if is_number(start - 1) && words.touches(start + 1) => {
                is_number(start + 1).then_some(start + 1)
            }
            _ => is_number(start).then_some(start),
        }
    }

    /// Whether the sentence that began at `start` ends here, if the rules can tell.
    fn is_end(&self, start: usize) -> Option<bool> {
        let (words, next) = (self.words, self.last + 1);
        let leads_in = words.is_opening_quote(next) || words.form(next).starts_with('>');
        match words.form(next) {
            "," | ";" | ":" => Some(false),
            // After a colon it stands for a character that some program could not encode.
            _ if words.before(self.first) == ":" && words.form(self.last) == "?" => Some(false),
            // A mark with no words before it is no sentence.
            _ if self.first == start && self.stops > 1 => Some(false),
            _ if words.is_dash(next) && words.is_lower(next + 1) => {
                (self.stops != 1 && words.gap(next) < Gap::Line).then_some(false)
            }
            _ if words.is_lower(next) => self.goes_on_in_lower_case(start).then_some(false),
            _ if words.is_capitalised(next + usize::from(leads_in)) => self.before_capital(start),
            _ => None,
        }
    }

    fn goes_on_in_lower_case(&self, start: usize) -> bool {
        let words = self.words;
        let is_interjection = words.is_on(self.first.wrapping_sub(1), Lists::INTERJECTION)
            && words.is_capitalised(self.first - 1)
            && words.form(self.first) == "!";
        let is_reported = words.is_capitalised(start) && self.is_reported();
        let trails_off = self.stops > 1 && !words.form(self.last).ends_with(['?', '!']);
        trails_off && !words.form(self.last + 1).contains("://")
            || self.closer.is_some()
            || self.stops == 0 && (is_interjection || self.ends_name(start) || is_reported)
    }

    fn before_capital(&self, start: usize) -> Option<bool> {
        let (words, next) = (self.words, self.last + 1);
        let word = words.before(self.first);
        let may_be_abbreviation = self.stops == 1
            && self.first == self.last
            && matches!(word.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
            && word.len() <= LONGEST_UNLISTED
            && !is_common(word);
        let is_doubtful = match self.closer {
            _ if words.touches(next) => !word.starts_with(char::is_lowercase) || word.len() < 2,
            Some(")" | "]") => self.stops != 1 && !matches!(words.form(start), "(" | "["),
            Some(_) if self.stops == 0 && self.is_reported() => return Some(false),
            Some(_) => false,
            None => may_be_abbreviation || self.ends_name(start),
        };
        let is_opener = words.is_on(next, Lists::OPENER) && self.closer.is_none();
        (!matches!(self.stops, 2 | 3) && (!is_doubtful || is_opener)).then_some(true)
    }

    /// The mark is part of a name or a title within the sentence, as in `we saw Oliver! twice`.
    fn ends_name(&self, start: usize) -> bool {
        let words = self.words;
        let mut earlier = (start..self.first).rev().take(LONGEST_NAME + 1);
        let before_name = earlier.find(|&index| !words.is_capitalised(index));
        self.first == self.last
            && words.form(self.first) == "!"
            && words.is_capitalised(start)
            && words.before(self.first).contains(char::is_lowercase)
            && before_name.is_some_and(|index| index + 1 < self.first && words.is_lower(index))
    }

    /// A clause such as `she asked` or `said Tom` follows, and does not lead into other speech.
    fn is_reported(&self) -> bool {
        let (words, next) = (self.words, self.last + 1);
        let mut clause = (next..=next + LONGEST_NAME).take_while(|&index| {
            words.form(index).starts_with(char::is_alphabetic) || words.is_possessive(index)
        });
        let reports = |&index: &usize| words.is_on(index, Lists::REPORTING) || self.ends_tag(index);
        clause.find(reports).is_some_and(|verb| {
            let quote = verb + 1 + usize::from(matches!(words.form(verb + 1), "," | ":"));
            let has_clause = words.is_on(verb + 1, Lists::OPENER) && verb > next;
            let is_pronoun = matches!(words.form(next), "He" | "She" | "They" | "We" | "The");
            !words.is_opening_quote(quote) && !has_clause && !is_pronoun
        })
    }

    /// After a quotation, a name and a lone verb in the past tell how it was said.
    fn ends_tag(&self, verb: usize) -> bool {
        let words = self.words;
        let follows_name = || {
            words.is_capitalised(verb - 1) && !is_common(words.before(verb))
                || words.is_possessive(verb - 2)
        };
        self.closer.is_some()
            && words.is_lower(verb)
            && words.form(verb).ends_with("ed")
            && matches!(words.form(verb + 1), "." | ",")
            && follows_name()
    }
}
