//! Counts the constraints that a parse of a sentence's first words has already broken.

use super::Choice;
use crate::lag::ids::WordId;
use crate::parser::catalog::Catalog;
use crate::parser::labels::Bond;
use crate::parser::universal::{Typed, Universal};

/// What is asked of one word in Universal Dependencies.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wish {
    pub(crate) head: Option<WordId>,
    pub(crate) bond: Option<Bond>,
    /// For a word that is likely to be a marker, the head that is asked of its argument. Without
    /// this the beam could lose that head before it has read the argument.
    pub(crate) head_of_argument: Option<WordId>,
}

pub(crate) struct Judge<'a> {
    /// One for each word.
    wishes: &'a [Wish],
    wants_root: bool,
    /// Those that have been read.
    words: Vec<Typed>,
    universal: Universal,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(wishes: &'a [Wish]) -> Self {
        let wants_root = wishes.iter().any(|wish| wish.head == Some(WordId::ROOT));
        Self { wishes, wants_root, words: Vec::new(), universal: Universal::default() }
    }

    /// `choices` are those of the first `count` words, from the last back.
    pub(super) fn faults(
        &mut self,
        catalog: &Catalog,
        count: usize,
        choices: impl Iterator<Item = Choice>,
    ) -> u16 {
        let (ids, unread) = (WordId::up_to(count), WordId::at(count));
        self.words.clear();
        self.words.resize(count, Typed::default());
        // The later words that took left dependents.
        let mut takers: Vec<Taker> = Vec::new();
        for (id, Choice { lag_type, host, first_taken }) in ids.clone().rev().zip(choices) {
            while takers.pop_if(|taker| taker.first_taken > id).is_some() {}
            let waiting =
                if catalog.is_main(catalog[lag_type].state) { WordId::ROOT } else { unread };
            let taker = takers.last().map_or(waiting, |taker| taker.word);
            self.words[id] = Typed { number: lag_type, host: host.unwrap_or(taker) };
            takers.extend(first_taken.map(|first_taken| Taker { word: id, first_taken }));
        }
        let Self { words, universal, .. } = self;
        universal.read_first(catalog, count, false, |id| words[id]);
        let mut faults = 0;
        for ((id, wish), &head) in ids.zip(self.wishes).zip(universal.heads()) {
            faults += u16::from(match wish.head {
                Some(wanted) if head == unread => wanted < unread && !universal.is_displaced(id),
                Some(wanted) => wanted != head,
                None => self.wants_root && head == WordId::ROOT,
            });
            if let Some(wanted) = wish.head_of_argument.filter(|_| universal.content(id) == unread)
            {
                let is_late = catalog[words[id].number].is_displaced();
                faults += u16::from(!is_late && universal.content(words[id].host) != wanted);
            }
            if let Some(bond) = wish.bond.filter(|_| universal.content(id) == id) {
                let expected = Bond::expected(catalog, universal.phrase(id), |id| words[id]);
                faults += u16::from(!expected.contains(&bond));
            }
        }
        faults
    }
}

struct Taker {
    word: WordId,
    first_taken: WordId,
}
