//! From the grammar's heads to those of Universal Dependencies, where no marker is a head.

use super::catalog::{Catalog, End, Role, WordType};
use crate::lag::grammar::{Gap, SecondStack};
use crate::ud::sentence::WordData;

/// Maps between the two kinds of tree. Ids count from 1, and 0 is the root's head.
#[derive(Default)]
pub(crate) struct Universal {
    /// By id: the word that stands for it. For a marker that is the one that its argument has.
    content: Vec<usize>,
    /// By id: the outermost marker whose content word it is, or else itself.
    outermost: Vec<usize>,
    /// By id: its head in Universal Dependencies.
    heads: Vec<usize>,
    second: SecondStack,
    gaps: Vec<Gap>,
    /// In part of a sentence, the word whose gap is still open.
    filler: Option<usize>,
}

impl Universal {
    /// Every word must have a type of `catalog` and a `lag_head`.
    pub(crate) fn read(&mut self, catalog: &Catalog, words: &[WordData]) {
        let word = |id: usize| (words[id - 1].type_number - 1, words[id - 1].lag_head);
        self.read_first(catalog, words.len(), true, word);
    }

    /// Reads `count` words, each given as the index of its type and its host. Unless they are the
    /// `whole` sentence, the id after the last stands for any word still to come.
    pub(crate) fn read_first(
        &mut self,
        catalog: &Catalog,
        count: usize,
        whole: bool,
        word: impl Fn(usize) -> (usize, usize),
    ) {
        let word_type = |id: usize| -> &WordType { &catalog.types[word(id).0] };
        let unread = count + 1;
        for list in [&mut self.content, &mut self.outermost, &mut self.heads] {
            list.clear();
            list.extend(0..=unread);
        }
        self.heads[unread] = 0;
        if !whole {
            let awaits = |&id: &usize| word_type(id).class.is_none() && word_type(id).arguments > 0;
            (1..=count).filter(awaits).for_each(|id| self.content[id] = unread);
        }
        for id in (1..=count).rev() {
            let head = word(id).1;
            if (1..id).contains(&head)
                && word_type(head).class.is_none()
                && word_type(id).role == Role::Phrase
            {
                self.content[head] = self.content[id];
            }
            self.outermost[self.content[id]] = id;
        }
        for id in 1..=count {
            let outermost = self.outermost[id];
            let head = word(outermost).1;
            self.heads[id] = match word_type(outermost).role {
                _ if self.content[id] != id => self.content[id],
                Role::PartOfMarker => head,
                _ => self.content[head],
            };
        }
        self.second.0.clear();
        self.gaps.clear();
        for id in (1..=count).filter(|&id| word_type(id).end.is_some()) {
            let features = catalog.grammar.type_of(word_type(id).state).features;
            self.second
                .read(catalog.grammar.gaps(), id as u32, features, |gap| self.gaps.push(gap));
        }
        for at in 0..self.gaps.len() {
            let Gap { displaced, head } = self.gaps[at];
            let (displaced, head) = (displaced as usize, head as usize);
            let moved = self.moved(displaced, word_type(displaced));
            let is_stranded = word_type(head).class.is_none() && self.content[head] == head;
            if moved != unread {
                self.close(moved, self.content[head], is_stranded);
            }
        }
        let waiting = self.second.0.back().map(|open| open.word as usize).filter(|_| !whole);
        let filler = waiting.filter(|&id| word_type(id).end != Some(End::Anchor));
        self.filler = filler.map(|id| self.moved(id, word_type(id)));
        self.filler.iter().for_each(|&filler| self.heads[filler] = unread);
        self.heads.pop();
    }

    /// The word that takes a new head when this one is displaced.
    fn moved(&self, displaced: usize, word_type: &WordType) -> usize {
        if word_type.end == Some(End::Relative) { displaced } else { self.content[displaced] }
    }

    /// Puts `moved` under `head`, or in its place if that is a stranded marker.
    fn close(&mut self, moved: usize, head: usize, is_stranded: bool) {
        let above = |&id: &usize| Some(self.heads[id]).filter(|&head| head != 0);
        // Such types are no English, but any types must give a tree.
        if std::iter::successors(Some(head), above).any(|id| id == moved) {
            return;
        }
        self.heads[moved] = head;
        if is_stranded {
            let outer = self.heads[head];
            for id in self.heads.iter_mut().chain(&mut self.content).filter(|id| **id == head) {
                *id = moved;
            }
            (self.heads[moved], self.heads[head]) = (outer, moved);
            self.outermost[moved] = self.outermost[head];
        }
    }

    pub(crate) fn heads(&self) -> &[usize] {
        &self.heads[1..]
    }

    /// The later marker that a filler is the argument of, if it has left one stranded.
    pub(crate) fn stranded(&self, id: usize) -> Option<usize> {
        Some(self.outermost[id]).filter(|&marker| marker > id)
    }

    /// The words whose head is a hole.
    pub(crate) fn fillers(&self) -> impl Iterator<Item = usize> {
        let forward = self.gaps.iter().filter(|gap| gap.displaced < gap.head);
        forward.filter_map(|&Gap { displaced, head }| {
            let mut words = [displaced as usize, self.content[displaced as usize]].into_iter();
            words.find(|&id| self.heads[id] == head as usize)
        })
    }

    /// Whether the word's head hangs on a gap that is still open.
    pub(crate) fn is_displaced(&self, id: usize) -> bool {
        self.filler == Some(id)
    }

    /// The head at the other end of the gap that this word is displaced by.
    pub(crate) fn across_gap(&self, id: usize) -> Option<usize> {
        self.gaps.iter().find(|gap| gap.displaced as usize == id).map(|gap| gap.head as usize)
    }

    pub(crate) fn content(&self, id: usize) -> usize {
        self.content[id]
    }

    /// The word that heads, for the grammar, the phrase of this content word or marker.
    pub(crate) fn phrase(&self, id: usize) -> usize {
        self.outermost[self.content[id]]
    }
}
