//! From the grammar's heads to those of Universal Dependencies, where no marker is a head.

use super::catalog::{Catalog, End, Role, WordType};
use crate::lag::grammar::{Gap, SecondStack};
use crate::lag::ids::{TypeNumber, WordId};
use crate::ud::sentence::WordData;

/// A word as the grammar sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Typed {
    pub(crate) number: TypeNumber,
    pub(crate) host: WordId,
}

impl From<&WordData> for Typed {
    fn from(word: &WordData) -> Self {
        Self { number: word.type_number, host: word.host }
    }
}

/// Maps between the two kinds of tree.
#[derive(Default)]
pub(crate) struct Universal {
    /// By id: the word that stands for it. For a marker that is the one that its argument has.
    content: Vec<WordId>,
    /// By id: the outermost marker whose content word it is, or else itself.
    outermost: Vec<WordId>,
    /// By id: its head in Universal Dependencies.
    heads: Vec<WordId>,
    second: SecondStack,
    gaps: Vec<Gap>,
    /// In part of a sentence, the word whose gap is still open.
    filler: Option<WordId>,
}

impl Universal {
    /// Every word must have a type of `catalog` and a host.
    pub(crate) fn read(&mut self, catalog: &Catalog, words: &[WordData]) {
        self.read_first(catalog, words.len(), true, |id| Typed::from(&words[id]));
    }

    /// Reads `count` words. Unless they are the `whole` sentence, the id after the last stands for
    /// any word still to come.
    pub(crate) fn read_first(
        &mut self,
        catalog: &Catalog,
        count: usize,
        whole: bool,
        word: impl Fn(WordId) -> Typed,
    ) {
        let word_type = |id: WordId| -> &WordType { &catalog[word(id).number] };
        let (ids, unread) = (WordId::up_to(count), WordId::at(count));
        for list in [&mut self.content, &mut self.outermost, &mut self.heads] {
            list.clear();
            list.extend(WordId::up_to(unread.get()));
        }
        self.heads[unread] = WordId::ROOT;
        if !whole {
            let awaits =
                |&id: &WordId| word_type(id).class.is_none() && word_type(id).arguments > 0;
            ids.clone().filter(awaits).for_each(|id| self.content[id] = unread);
        }
        for id in ids.clone().rev() {
            let host = word(id).host;
            if host.precedes(id)
                && word_type(host).class.is_none()
                && word_type(id).role == Role::Phrase
            {
                self.content[host] = self.content[id];
            }
            self.outermost[self.content[id]] = id;
        }
        for id in ids.clone() {
            let outermost = self.outermost[id];
            let host = word(outermost).host;
            self.heads[id] = match word_type(outermost).role {
                _ if self.content[id] != id => self.content[id],
                Role::PartOfMarker => host,
                _ => self.content(host),
            };
        }
        self.second.0.clear();
        self.gaps.clear();
        for id in ids.filter(|&id| word_type(id).end.is_some()) {
            let features = catalog.grammar.type_of(word_type(id).state).features;
            self.second.read(catalog.grammar.gaps(), id, features, |gap| self.gaps.push(gap));
        }
        for at in 0..self.gaps.len() {
            let Gap { displaced, head } = self.gaps[at];
            let moved = self.moved(displaced, word_type(displaced));
            let is_stranded = word_type(head).class.is_none() && self.content[head] == head;
            if moved != unread {
                self.close(moved, self.content[head], is_stranded);
            }
        }
        let waiting = self.second.0.back().map(|open| open.word).filter(|_| !whole);
        let filler = waiting.filter(|&id| word_type(id).end != Some(End::Anchor));
        self.filler = filler.map(|id| self.moved(id, word_type(id)));
        self.filler.iter().for_each(|&filler| self.heads[filler] = unread);
        self.heads.pop();
    }

    /// The word that takes a new head when this one is displaced.
    fn moved(&self, displaced: WordId, word_type: &WordType) -> WordId {
        if word_type.end == Some(End::Relative) { displaced } else { self.content[displaced] }
    }

    /// Puts `moved` under `head`, or in its place if that is a stranded marker.
    fn close(&mut self, moved: WordId, head: WordId, is_stranded: bool) {
        // Such types are no language's, but any types must give a tree.
        if std::iter::successors(Some(head), |&id| self.heads[id].word()).any(|id| id == moved) {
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

    pub(crate) fn heads(&self) -> &[WordId] {
        &self.heads
    }

    /// The later marker that a filler is the argument of, if it has left one stranded.
    pub(crate) fn stranded(&self, id: WordId) -> Option<WordId> {
        Some(self.outermost[id]).filter(|&marker| marker > id)
    }

    /// Whether the word's head hangs on a gap that is still open.
    pub(crate) fn is_displaced(&self, id: WordId) -> bool {
        self.filler == Some(id)
    }

    /// The head at the other end of the gap that this word is displaced by.
    pub(crate) fn across_gap(&self, id: WordId) -> Option<WordId> {
        self.gaps.iter().find(|gap| gap.displaced == id).map(|gap| gap.head)
    }

    /// The word that stands for this one. The root's head stands for itself.
    pub(crate) fn content(&self, id: WordId) -> WordId {
        id.word().map_or(id, |id| self.content[id])
    }

    /// The word that heads, for the grammar, the phrase of this content word or marker.
    pub(crate) fn phrase(&self, id: WordId) -> WordId {
        self.outermost[self.content[id]]
    }
}
