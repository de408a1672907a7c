//! From the grammar's heads to those of Universal Dependencies, where no marker is a head.

use super::catalog::{Catalog, End, Role, WordType};
use crate::grammar::{Gap, SecondStack};
use crate::sentence::WordData;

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
}

impl Universal {
    /// Every word must have a type of `catalog` and a `lag_head`.
    pub(crate) fn read(&mut self, catalog: &Catalog, words: &[WordData]) {
        let word_type = |id: usize| -> &WordType { &catalog.types[words[id - 1].type_number - 1] };
        for list in [&mut self.content, &mut self.outermost, &mut self.heads] {
            list.clear();
            list.extend(0..=words.len());
        }
        for id in (1..=words.len()).rev() {
            let head = words[id - 1].lag_head;
            if (1..id).contains(&head)
                && word_type(head).class.is_none()
                && word_type(id).role == Role::Phrase
            {
                self.content[head] = self.content[id];
            }
            self.outermost[self.content[id]] = id;
        }
        for id in 1..=words.len() {
            let outermost = self.outermost[id];
            let head = words[outermost - 1].lag_head;
            self.heads[id] = match word_type(outermost).role {
                _ if self.content[id] != id => self.content[id],
                Role::PartOfMarker => head,
                _ => self.content[head],
            };
        }
        self.second.0.clear();
        self.gaps.clear();
        for id in (1..=words.len()).filter(|&id| word_type(id).end.is_some()) {
            let features = catalog.grammar.type_of(word_type(id).state).features;
            self.second
                .read(catalog.grammar.gaps(), id as u32, features, |gap| self.gaps.push(gap));
        }
        for at in 0..self.gaps.len() {
            let Gap { displaced, head } = self.gaps[at];
            let (displaced, head) = (displaced as usize, head as usize);
            let is_alone = word_type(displaced).end == Some(End::Relative);
            let moved = if is_alone { displaced } else { self.content[displaced] };
            let is_stranded = word_type(head).class.is_none() && self.content[head] == head;
            self.close(moved, self.content[head], is_stranded);
        }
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

    pub(crate) fn content(&self, id: usize) -> usize {
        self.content[id]
    }

    /// The word that heads, for the grammar, the phrase of this content word or marker.
    pub(crate) fn phrase(&self, id: usize) -> usize {
        self.outermost[self.content[id]]
    }
}
