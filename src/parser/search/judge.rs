//! Counts the constraints that a parse of a sentence's first words has already broken.

use super::Choice;
use crate::parser::catalog::Catalog;
use crate::parser::labels::Bond;
use crate::parser::universal::Universal;

/// What is asked of one word in Universal Dependencies.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wish {
    pub(crate) head: Option<usize>,
    pub(crate) bond: Option<Bond>,
    /// For a word that is likely to be a marker, the head that is asked of its argument. Without
    /// this the beam could lose that head before it has read the argument.
    pub(crate) head_of_argument: Option<usize>,
}

pub(crate) struct Judge<'a> {
    /// One for each word.
    wishes: &'a [Wish],
    wants_root: bool,
    /// The type and the host of each word so far.
    words: Vec<(usize, usize)>,
    universal: Universal,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(wishes: &'a [Wish]) -> Self {
        let wants_root = wishes.iter().any(|wish| wish.head == Some(0));
        Self { wishes, wants_root, words: Vec::new(), universal: Universal::default() }
    }

    /// `choices` are those of the first `count` words, from the last back.
    pub(super) fn faults(
        &mut self,
        catalog: &Catalog,
        count: usize,
        choices: impl Iterator<Item = Choice>,
    ) -> u16 {
        let unread = count + 1;
        self.words.clear();
        self.words.resize(count, (0, 0));
        // The later words that took left dependents, each with the first of them.
        let mut takers: Vec<(usize, usize)> = Vec::new();
        for (id, choice) in (1..=count).rev().zip(choices) {
            while takers.pop_if(|&mut (_, first)| first > id).is_some() {}
            let lag_type = usize::from(choice.lag_type);
            let waiting = if catalog.is_main(catalog.types[lag_type].state) { 0 } else { unread };
            let taker = takers.last().map_or(waiting, |&(taker, _)| taker);
            self.words[id - 1] = (lag_type, choice.host.map_or(taker, |host| host.id()));
            takers.extend(choice.first_taken.map(|first| (id, first.id())));
        }
        let Self { words, universal, .. } = self;
        universal.read_first(catalog, count, false, |id| words[id - 1]);
        let mut faults = 0;
        for ((id, wish), &head) in (1..=count).zip(self.wishes).zip(universal.heads()) {
            faults += u16::from(match wish.head {
                Some(wanted) if head == unread => wanted < unread && !universal.is_displaced(id),
                Some(wanted) => wanted != head,
                None => self.wants_root && head == 0,
            });
            if let Some(wanted) = wish.head_of_argument.filter(|_| universal.content(id) == unread)
            {
                let (lag_type, host) = words[id - 1];
                let is_late = catalog.types[lag_type].is_displaced();
                faults += u16::from(!is_late && universal.content(host) != wanted);
            }
            if let Some(bond) = wish.bond.filter(|_| universal.content(id) == id) {
                let expected = Bond::expected(catalog, universal.phrase(id), |id| words[id - 1]);
                faults += u16::from(!expected.contains(&bond));
            }
        }
        faults
    }
}
