//! From the grammar's heads to those of Universal Dependencies, where no marker is a head.

use super::catalog::{Catalog, Role, WordType};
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
