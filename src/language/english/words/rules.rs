//! What the conventions of the English treebanks say about the seam between two runs.

use super::chunk::{Chunk, Run};
use super::common::{is_common, is_verb};
use super::lists::{self, Lists};
use super::neighbour::Place;
use crate::language::ascii::{DIGITS, EDGE, LETTERS, SYMBOL, WHOLE};

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Join,
    Cut,
    /// Cut, within one multiword token.
    Clitic,
    /// The model decides, and cuts by default if this is true.
    Lean(bool),
}
use Verdict::{Clitic, Cut, Join, Lean};

pub(super) fn cut_if(condition: bool) -> Verdict {
    if condition { Cut } else { Join }
}

/// The place before run `index`, once every earlier seam is settled.
pub(super) struct Seam<'a> {
    pub(super) chunk: &'a Chunk,
    pub(super) place: Place<'a>,
    pub(super) index: usize,
    /// The first run of the word being built.
    pub(super) word_start: usize,
    /// A single quote is open, so a final apostrophe closes it and is no possessive.
    pub(super) in_quote: bool,
}

impl Seam<'_> {
    /// The run `distance` places right of the seam: 0 is just after it and -1 just before.
    pub(super) fn run(&self, distance: isize) -> &Run {
        self.chunk.runs.get(self.index.wrapping_add_signed(distance)).unwrap_or(&Run::EDGE)
    }

    pub(super) fn text(&self, distance: isize) -> &[u8] {
        let run = self.run(distance);
        &self.chunk.spelling[run.start..run.end]
    }

    pub(super) fn is_on(&self, distance: isize, lists: Lists) -> bool {
        self.run(distance).lists.intersects(lists)
    }

    pub(super) fn is_capitalised(&self, distance: isize) -> bool {
        self.text(distance).first().is_some_and(u8::is_ascii_uppercase)
    }

    pub(super) fn digits(&self, distance: isize) -> usize {
        if self.run(distance).class == DIGITS { self.run(distance).len() } else { 0 }
    }

    /// Whether the run before the seam starts a word.
    pub(super) fn follows_cut(&self) -> bool {
        self.word_start + 1 == self.index
    }

    /// Takes note of the word that ends before run `end`, if it is a single quote.
    pub(super) fn note_quote(&mut self, end: usize) {
        let runs = &self.chunk.runs;
        if matches!(runs[self.word_start..end], [run] if run.class == b'\'' && run.len() == 1) {
            let follows_word = self.word_start > 0 && runs[self.word_start - 1].is_alphanumeric();
            self.in_quote = !follows_word && runs.get(end).is_some_and(Run::is_alphanumeric);
        }
    }

    pub(super) fn verdict(&self) -> Verdict {
        let (left, right) = (self.run(-1), self.run(0));
        match (left.class, right.class) {
            _ if right.is_clitic => self.clitic(),
            (_, b'\'') if right.len() == 1 => self.before_apostrophe(),
            (SYMBOL | WHOLE | b'"' | b'(' | b')' | b'[' | b']' | b'{' | b'}', _)
            | (_, SYMBOL | WHOLE | b'"' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'\'') => Cut,
            (LETTERS, DIGITS) => self.before_number(),
            (DIGITS, LETTERS) => self.after_number(),
            (LETTERS | DIGITS, _) if right.len() > 1 => self.before_marks(),
            (LETTERS | DIGITS, b'.') => self.before_stop(),
            (LETTERS | DIGITS, _) if self.run(1).is_alphanumeric() => self.before_link(),
            (LETTERS | DIGITS, _) => self.before_marks(),
            (_, LETTERS | DIGITS) => self.after_mark(),
            (b'!' | b'?', b'!' | b'?') => Join,
            (b'.', b'.') => Cut,
            (b'\'' | b',', _) | (_, b',' | b'$') => Cut,
            (b'-' | b'=' | b'<', b'-' | b'=' | b'>') => Lean(false),
            _ => Lean(true),
        }
    }

    fn clitic(&self) -> Verdict {
        let word = &self.chunk.spelling[self.run(-1).start..self.run(0).end];
        let lists = lists::look_up(lists::key(word));
        let after = self.place.after();
        let next = lists::look_up(after.key);
        let is_acronym = word.len() <= 3 && word.iter().all(u8::is_ascii_uppercase);
        match self.run(1).class {
            b'\'' if self.text(0).eq_ignore_ascii_case(b"n") => Clitic,
            _ if lists.contains(Lists::RUN_TOGETHER) => Cut,
            _ if lists.contains(Lists::FUSED_BEFORE_VERB) => {
                if after.shape == b'a' && is_verb(after.letters()) { Clitic } else { Join }
            }
            _ if is_acronym => Lean(false),
            EDGE if after.shape == b'a' && next.contains(Lists::PREDICATE) => Clitic,
            _ if lists.contains(Lists::PERHAPS_FUSED) => Join,
            _ => Clitic,
        }
    }

    fn before_apostrophe(&self) -> Verdict {
        let (left, word) = (self.run(-1), self.text(-1));
        let ends_word = left.is_alphanumeric() || matches!(left.class, WHOLE | b'.');
        if self.is_on(1, Lists::CLITIC) && ends_word {
            return if left.class == DIGITS { Lean(!word.ends_with(b"0")) } else { Clitic };
        }
        match (left.class, self.run(1).class) {
            (LETTERS, LETTERS) => Join,
            (LETTERS, _) if word.eq_ignore_ascii_case(b"n") && !self.follows_cut() => Join,
            (LETTERS, _) if self.in_quote => Cut,
            (LETTERS, _) if matches!(word, [.., b's' | b'S']) => Clitic,
            (LETTERS, _) => cut_if(!matches!(word, [_, .., b'i', b'n'] | b"o" | b"ol")),
            _ => Cut,
        }
    }

    /// A name keeps its version or its width in bits. A common word may only lack a space.
    fn before_number(&self) -> Verdict {
        let is_word = self.run(-1).len() > 3 && !self.is_capitalised(-1);
        let number = || str::from_utf8(self.text(0)).ok()?.parse::<u32>().ok();
        let is_width = || number().is_some_and(|bits| bits >= 32 && bits.is_power_of_two());
        if is_word && (!is_common(self.text(-1)) || is_width()) { Join } else { Lean(is_word) }
    }

    fn after_number(&self) -> Verdict {
        let is_ending = |ending: &&str| self.text(0).eq_ignore_ascii_case(ending.as_bytes());
        if ["st", "nd", "rd", "th", "s"].iter().any(is_ending) {
            return Join;
        }
        let is_in_code = self.run(-2).class == LETTERS || self.run(1).class == DIGITS;
        let is_time = matches!(self.text(0), b"a" | b"p") && self.text(2) == b"m";
        let is_amount =
            self.chunk.runs[..self.word_start].last().is_some_and(|run| run.class == b'$');
        match self.is_on(0, Lists::UNIT) {
            _ if is_amount && self.run(1).class != DIGITS => Cut,
            _ if is_in_code => Lean(false),
            _ if self.run(-1).len() == 1 && matches!(self.text(0), b"D" | b"G") => Join,
            true if self.run(0).len() > 1 => Cut,
            is_unit => Lean(is_unit || is_time || self.run(0).len() > 2),
        }
    }

    /// Before marks that end a word, or a repeated mark.
    fn before_marks(&self) -> Verdict {
        match (self.text(-1), self.text(0)) {
            (b"C" | b"c", b"++") | (b"C" | b"F", b"#") | (b"w" | b"W", b"/") => Join,
            (_, [b',' | b';' | b':' | b'!' | b'?' | b'%', ..] | [b'.' | b'-', _, ..]) => Cut,
            (_, [b'_', ..]) => Lean(false),
            (_, [b'*', ..]) => Lean(self.run(1).class != LETTERS),
            _ => Lean(true),
        }
    }

    /// Before a single mark with letters or digits on both sides.
    fn before_link(&self) -> Verdict {
        let (before, after) = (self.digits(-1), self.digits(1));
        let are_numbers = before > 0 && after > 0;
        let are_short = self.run(-1).len() <= 2 && self.run(1).len() <= 2;
        match self.run(0).class {
            b'-' if are_numbers => self.between_numbers(),
            b'-' if self.is_on(-1, Lists::PREFIX) && self.follows_cut() => Lean(false),
            b'-' => Lean(!self.is_on(1, Lists::SUFFIX)),
            b',' if are_numbers => {
                cut_if(before > 3 || !(after == 3 || after == 2 && self.text(2) == b","))
            }
            b':' if are_numbers => Join,
            b'/' if are_numbers && (are_short || self.text(2) == b"/" || self.text(-2) == b"/") => {
                Join
            }
            b'/' if are_numbers => Lean(false),
            b'/' => Lean(self.run(-1).len() > 1 || self.run(1).len() > 1),
            b'&' => Lean(!are_short),
            b'_' | b'@' => Join,
            b'*' => Lean(are_numbers),
            b',' | b';' | b'!' | b'?' => Cut,
            _ => Lean(true),
        }
    }

    /// Telephone numbers, dates and codes keep their hyphens; ranges and scores do not.
    fn between_numbers(&self) -> Verdict {
        let has_third = [(-2, -3), (2, 3)]
            .iter()
            .any(|&(mark, number)| self.text(mark) == b"-" && self.digits(number) > 0);
        match (self.digits(-1), self.digits(1)) {
            _ if has_third => Join,
            (3 | 5, 4) => Lean(self.text(1).ends_with(b"000")),
            (4, 2 | 4) if matches!(self.text(-1), [b'1', ..] | [b'2', b'0', ..]) => Cut,
            _ => Lean(true),
        }
    }

    /// Between marks and the letters or digits after them.
    fn after_mark(&self) -> Verdict {
        let (mark, right) = (self.text(-1), self.run(0));
        if !self.follows_cut() {
            let ends_abbreviation = self.is_on(-2, Lists::TITLE | Lists::ABBREVIATION)
                || self.run(-2).len() == 1 && self.text(-3) == b".";
            return match mark {
                b"." if self.is_on(-2, Lists::NUMBERED) && self.run(-2).len() > 1 => Cut,
                b"." if ends_abbreviation && right.len() > 1 => Lean(true),
                _ => cut_if(!self.run(-2).is_alphanumeric()),
            };
        }
        let follows_word = self.run(-2).is_alphanumeric();
        match (mark, right.class) {
            (b"'", LETTERS) if self.is_on(0, Lists::CLITIC) && self.run(1).class != b'\'' => Join,
            (b"'", LETTERS) => {
                cut_if(!self.is_on(0, Lists::ELIDED) || right.len() > 1 && self.text(1) == b"'")
            }
            (b"'", _) if !follows_word => cut_if(right.len() != 2 || self.text(1) == b"'"),
            _ if follows_word => Cut,
            (b"@" | b"#", LETTERS) => Join,
            (b"+", DIGITS) => Lean(false),
            (b".", DIGITS) => Lean(!matches!(self.run(-2).class, EDGE | b'$' | b'(')),
            (b".", _) => Lean(!self.is_on(0, Lists::DOMAIN)),
            (b"$", DIGITS) | ([b'\'' | b',' | b'.', ..], _) => Cut,
            _ => Lean(true),
        }
    }
}
