//! Whether a full stop belongs to the word before it.
//!
//! An abbreviation keeps its stop unless that also ends the sentence. So these rules settle most
//! doubts about where sentences end, too.

use super::chunk::Run;
use super::common::{is_clipped, is_common};
use super::lists::Lists;
use super::neighbour::Neighbour;
use super::rules::Verdict::{Cut, Join, Lean};
use super::rules::{Seam, Verdict, cut_if};
use crate::language::ascii::{DIGITS, EDGE, LETTERS};

/// An abbreviation that is on no list has at most this many letters.
const LONGEST_UNLISTED: usize = 5;

impl Seam<'_> {
    pub(super) fn before_stop(&self) -> Verdict {
        let (left, next) = (self.run(-1), self.run(1));
        let is_letter = |run: &Run| run.class == LETTERS && run.len() == 1;
        let is_dotted = self.text(-2) == b"." && !self.follows_cut() && left.len() <= 2;
        let is_abbreviation =
            self.follows_cut() && self.is_on(-1, Lists::TITLE | Lists::ABBREVIATION);
        match (left.class, next.class) {
            (DIGITS, DIGITS) => Join,
            (LETTERS, LETTERS) if is_letter(left) && is_letter(next) => Join,
            (LETTERS, LETTERS) if self.is_in_degree() => Join,
            (LETTERS, DIGITS) if self.is_on(-1, Lists::NUMBERED) => Join,
            (_, LETTERS | DIGITS) if is_abbreviation || is_dotted || is_letter(left) => Lean(false),
            (_, LETTERS) if self.is_on(-1, Lists::AMBIGUOUS) && self.text(2) == b"." => Lean(false),
            (_, LETTERS | DIGITS) if self.lacks_space() => Cut,
            (_, LETTERS | DIGITS) => Lean(true),
            (DIGITS, _) => Cut,
            _ if is_dotted || is_abbreviation => self.after_abbreviation(is_dotted),
            _ if !self.follows_cut() => Cut,
            _ if left.len() > LONGEST_UNLISTED && left.lists.is_empty() => self.after_long_word(),
            _ if is_letter(left) && self.is_capitalised(-1) => self.after_initial(),
            _ => self.after_short_word(),
        }
    }

    /// The shape of what comes after the stop, closing quotes and brackets aside.
    pub(super) fn after_stop(&self, after: &Neighbour) -> u8 {
        self.mark_after_stop().unwrap_or(after.shape)
    }

    fn mark_after_stop(&self) -> Option<u8> {
        let mut rest = self.chunk.runs[self.index + 1..].iter().take(3).map(|run| run.class);
        rest.find(|class| !matches!(class, b'"' | b'\'' | b')' | b']'))
    }

    /// Between the short parts of a degree, as in `Ph.D`, `M.Sc.` and `LL.B.`
    fn is_in_degree(&self) -> bool {
        let is_part = |distance| self.is_capitalised(distance) && self.run(distance).len() <= 2;
        let are_words = || {
            [-1, 1]
                .map(|distance| self.text(distance))
                .iter()
                .any(|part| part.len() > 1 && is_common(part))
        };
        is_part(-1) && is_part(1) && (self.text(2) == b"." || !are_words())
    }

    /// A word ends a sentence and touches a footnote's number or the next sentence.
    fn lacks_space(&self) -> bool {
        let is_next_word = || matches!(self.text(1), [b'A'..=b'Z', b'a'..=b'z', ..]);
        matches!(self.text(-1), [b'a'..=b'z', _, _, ..])
            && ((1..=3).contains(&self.digits(1)) || is_next_word() && is_common(self.text(1)))
            && is_common(self.text(-1))
    }

    /// The next word has no reason for its capital, and starts no longer name or title.
    fn sentence_follows(&self, after: &Neighbour) -> bool {
        let next = self.place.after_next();
        next.shape == b'a' && next.letters() != b"of" && after.is_capitalised_word()
    }

    fn after_abbreviation(&self, is_dotted: bool) -> Verdict {
        let after = self.place.after();
        let letters = (self.text(-3), self.text(-1));
        let leads_on = self.is_on(-1, Lists::TITLE) && !matches!(letters.1, b"ms" | b"MS")
            || matches!(letters, (b"e" | b"E", b"g") | (b"i", b"e") | (b"P", b"S") | (b"k", b"a"));
        match self.after_stop(&after) {
            EDGE => return Cut,
            b'A' if !leads_on => {}
            _ => return Join,
        }
        let closes = is_dotted || self.is_on(-1, Lists::CLOSING) || letters.1 == b"al";
        let is_time = is_dotted && matches!(letters, (b"a" | b"p", b"m") | (b"A" | b"P", b"M"));
        if !closes {
            return cut_if(after.is_opener() && after.letters().len() > 1);
        }
        if self.place.is_fronted() && (is_time || after.letters() == b"I" || !after.is_opener()) {
            return Join;
        }
        match letters.1 {
            _ if after.is_opener() => Cut,
            _ if is_time => cut_if(
                !(after.is_on(Lists::CALENDAR) || after.is_acronym() || self.place.zone_follows()),
            ),
            b"etc" => Cut,
            // In a headline every word has a capital, so the next one's says nothing.
            _ if is_dotted && !matches!(self.place.before().shape, b'a' | b',') => Join,
            _ if self.sentence_follows(&after) => Cut,
            _ if self.is_capitalised(-1) => Join,
            _ => Lean(true),
        }
    }

    fn after_long_word(&self) -> Verdict {
        if matches!(self.mark_after_stop(), Some(b',' | b';' | b':')) { Lean(true) } else { Cut }
    }

    /// A capital letter is an initial, or else it numbers the word before it.
    fn after_initial(&self) -> Verdict {
        let (before, after) = (self.place.before(), self.place.after());
        let follows_name = before.shape == b'A';
        match self.after_stop(&after) {
            EDGE => Cut,
            b'A' if after.is_shortened() && !after.is_on(Lists::TITLE) => Join,
            b'A' if after.is_opener() || before.is_on(Lists::LETTERED) => Cut,
            b'A' if self.text(-1) == b"I" && !follows_name => Lean(true),
            b'A' => cut_if(before.shape == b'a' && self.sentence_follows(&after)),
            _ if before.is_shortened() => Join,
            _ if self.text(-1) == b"I" => Lean(true),
            b'0' if !before.is_on(Lists::LETTERED) => Join,
            b'a' if !is_common(after.letters()) => Join,
            _ => Lean(false),
        }
    }

    /// A stop after a word that may be an abbreviation in the right company.
    fn after_short_word(&self) -> Verdict {
        let (word, after) = (self.text(-1), self.place.after());
        let next = self.after_stop(&after);
        let is_listed = self.is_on(-1, Lists::AMBIGUOUS | Lists::NUMBERED);
        let is_unit = self.is_on(-1, Lists::UNIT) && word.len() > 1 && !word.ends_with(b"m");
        let is_ambiguous = self.is_on(-1, Lists::AMBIGUOUS) && self.is_capitalised(-1);
        let is_name_next = next == b'A' && !after.is_opener();
        let before_name = if self.is_capitalised(-1) { Lists::RANK } else { Lists::BETWEEN_NAMES };
        let before = || self.place.before();
        let is_in_citation = || {
            after.is_shortened() && !after.is_on(Lists::TITLE)
                || before().is_shortened() && before().letters().len() > 1
                || before().shape == b'&'
                || self.place.title_follows()
        };
        // Lower case means nothing in `i`, or in the initials that sign a note.
        let goes_on = || {
            let is_word = after.letters() != b"i" && is_common(after.letters());
            after.is_on(Lists::PREPOSITION) || is_word && self.place.began_with_capital()
        };
        match (word, next) {
            (_, EDGE) => Cut,
            (_, b'0') if is_ambiguous || self.is_on(-1, Lists::NUMBERED) => Join,
            _ if self.place.later.starts_with(['§', '¶']) && (is_listed || !is_common(word)) => {
                Join
            }
            (b"al", _) if before().letters() == b"et" => self.after_abbreviation(false),
            // A citation points to its page, as in `id. at 12`.
            (_, b'a')
                if is_listed
                    && after.is_on(Lists::PREPOSITION)
                    && self.place.after_next().shape == b'0' =>
            {
                Join
            }
            _ if is_name_next && self.is_on(-1, before_name) => Join,
            (_, b'A') if is_ambiguous && is_name_next && is_in_citation() => Join,
            (_, b'a') if goes_on() && self.is_clipped() => Join,
            // A reference gives its year, as in `ed. (2011)`.
            (_, b'(')
                if self.place.year_follows()
                    && (is_listed && before().shape == b',' || self.is_clipped()) =>
            {
                Join
            }
            (_, b'&' | b',') if is_ambiguous => Join,
            // As in `e. g.` and `op. cit.`
            (_, b'a') if (is_listed || word.len() == 1) && after.is_shortened() => Join,
            (_, b',' | b';' | b':') => Lean(false),
            (_, b'a') if (is_listed || is_unit) && word != b"am" && before().shape == b'0' => Join,
            (_, b'a' | b'0') if is_listed && word.len() > 1 && !is_common(word) => Join,
            (_, b'a') if is_ambiguous => Lean(false),
            (_, b'a' | b'0') if self.lacks_vowels() => Lean(false),
            (_, b'A') if is_name_next && self.is_capitalised(-1) && self.lacks_vowels() => Join,
            _ if word.len() > LONGEST_UNLISTED => Cut,
            _ => Lean(true),
        }
    }

    fn is_clipped(&self) -> bool {
        let word = self.text(-1);
        (3..=LONGEST_UNLISTED).contains(&word.len())
            && !self.is_on(-1, Lists::OPENER | Lists::PREPOSITION | Lists::OBJECT)
            && is_clipped(word)
    }

    /// As a contraction such as `Mktg` does, and no word or acronym.
    fn lacks_vowels(&self) -> bool {
        let is_consonant = |byte: &u8| !b"aeiouy".contains(&byte.to_ascii_lowercase());
        let word = self.text(-1);
        word.len() > 2
            && word.iter().all(is_consonant)
            && word[1..].iter().all(u8::is_ascii_lowercase)
            && !self.is_on(-1, Lists::INTERJECTION | Lists::UNIT | Lists::DOMAIN)
    }
}
