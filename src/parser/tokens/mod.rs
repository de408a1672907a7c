//! Words as a treebank taught them, for a language that has no rules of its own.
//!
//! Text is cut into `atoms`, `cuts` joins those into tokens, and `contractions` makes some tokens
//! several words.

pub(crate) mod atoms;
pub(crate) mod contractions;
pub(crate) mod cuts;

use std::ops::Range;

use crate::language::Abbreviations;
use crate::language::words::{LONGEST_WORD, Token};
use crate::text::gap::Gap;
use crate::text::wire::{Damage, Reader};
use atoms::{Atom, Seams, fold};
use contractions::{Contractions, JOINT, Window, recase};
use cuts::Cuts;

pub(crate) struct Tokenizer {
    pub(crate) seams: Seams,
    pub(crate) cuts: Cuts,
    pub(crate) contractions: Contractions,
}

/// The words of a text.
#[derive(Default)]
pub(crate) struct Words {
    /// A word that the text does not spell has the place of its whole token.
    pub(crate) places: Vec<Token>,
    /// For each word, its form in `spellings`, which is empty if the text has it. So may this be.
    forms: Vec<Range<usize>>,
    spellings: String,
    atoms: Vec<Atom>,
    cuts: cuts::Scratch,
}

impl Words {
    /// The form of a word that the text does not spell.
    #[inline]
    pub(crate) fn respelled(&self, index: usize) -> Option<&str> {
        let form = self.forms.get(index).filter(|form| !form.is_empty())?;
        Some(&self.spellings[form.clone()])
    }

    #[inline]
    pub(crate) fn form<'a>(&'a self, index: usize, text: &'a str) -> &'a str {
        let Token { start, end, .. } = self.places[index];
        self.respelled(index).unwrap_or(&text[start..end])
    }

    /// Adds the words of a token, which are parted by [`JOINT`] and in lower case.
    fn push_parts(&mut self, token: Token, typed: &str, parts: &str) {
        let first = self.spellings.len();
        recase(parts, typed, &mut self.spellings);
        let parts = &self.spellings[first..];
        let (spelled, mut start) = (places_in(typed, parts), first);
        for (index, part) in parts.split(JOINT).enumerate() {
            let gap = if index == 0 { token.gap } else { Gap::None };
            let mut word = Token { gap, joins_next: true, ..token };
            let mut form = start..start + part.len();
            start = form.end + JOINT.len_utf8();
            if let Some(place) = spelled.as_ref().map(|places| &places[index]) {
                (word.start, word.end) = (token.start + place.start, token.start + place.end);
                form = 0..0;
            }
            self.places.push(word);
            self.forms.push(form);
        }
        if let Some(last) = self.places.last_mut() {
            last.joins_next = false;
        }
    }
}

/// Where each word is in a token that spells them all, perhaps with signs between them.
fn places_in(typed: &str, parts: &str) -> Option<Vec<Range<usize>>> {
    let mut places = Vec::<Range<usize>>::new();
    for part in parts.split(JOINT) {
        let passed = places.last().map_or(0, |last| last.end);
        let between = &typed[passed..][..typed[passed..].find(part)?];
        (between.is_empty() || passed > 0 && !between.contains(char::is_alphanumeric))
            .then_some(())?;
        places.push(passed + between.len()..passed + between.len() + part.len());
    }
    (places.last()?.end == typed.len()).then_some(places)
}

impl Tokenizer {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let (seams, cuts) = (Seams::read(reader)?, Cuts::read(reader)?);
        Ok(Self { seams, cuts, contractions: Contractions::read(reader)? })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        let Self { seams, cuts, contractions } = self;
        writer.numbers(&Vec::from_iter(seams.0.iter().map(|&seam| seam as u8)));
        writer.numbers(cuts.weights.as_flattened().as_flattened());
        writer.numbers(cuts.dictionary.all());
        crate::text::change::Change::write_list(&contractions.rules, writer);
        writer.size(contractions.general);
        writer.numbers(&contractions.weights);
    }

    /// Replaces `words` with those of the text.
    pub(crate) fn split(&self, text: &str, declared: &Abbreviations, words: &mut Words) {
        self.seams.atoms(text, &mut words.atoms);
        self.cuts.decide(&mut words.atoms, &mut words.cuts);
        words.places.clear();
        words.forms.clear();
        words.spellings.clear();
        for &Atom { start, end, gap, is_cut, .. } in &words.atoms {
            let goes_on = |last: &&mut Token| {
                let is_stop = gap == Gap::None && &text[start..end] == ".";
                (!is_cut || is_stop && declared.contains(&text[last.start..last.end]))
                    && end - last.start <= LONGEST_WORD
            };
            match words.places.last_mut().filter(goes_on) {
                Some(last) => last.end = end,
                None => words.places.push(Token { start, end, gap, joins_next: false }),
            }
        }
        if !self.contractions.rules.is_empty() {
            self.expand(text, words);
        }
    }

    fn expand(&self, text: &str, words: &mut Words) {
        let tokens = std::mem::take(&mut words.places);
        let typed = |token: &Token| &text[token.start..token.end];
        let [mut plain, mut parts, mut before, mut own, mut after] = Default::default();
        fold(tokens.first().map_or("", typed), &mut plain, &mut after);
        words.places.reserve(tokens.len() + tokens.len() / 4);
        for (index, token) in tokens.iter().enumerate() {
            [before, own, after] = [own, after, before];
            fold(tokens.get(index + 1).map_or("", typed), &mut plain, &mut after);
            let window = Window { before: &before, token: &own, after: &after };
            if self.contractions.expand(window, &mut parts) {
                words.push_parts(*token, typed(token), &parts);
            } else {
                words.places.push(*token);
                words.forms.push(0..0);
            }
        }
    }
}
