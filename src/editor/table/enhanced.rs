//! Keeps DEPS a connected graph, and in step with the tree.

use std::collections::{HashMap, HashSet};

use super::row::list;
use super::{BLANK, Column, Row, Table};

impl Row {
    /// The head and the relation of each enhanced arc.
    pub(super) fn enhanced(&self) -> impl Iterator<Item = (&str, &str)> {
        self.items(Column::Deps).map(|arc| arc.split_once(':').unwrap_or((arc, "")))
    }

    fn set_enhanced(&mut self, mut arcs: Vec<String>) {
        let place = |arc: &String| {
            let head = arc.split(':').next().unwrap_or_default();
            (
                head.split('.').map(|part| part.parse().ok()).collect::<Vec<Option<usize>>>(),
                arc.clone(),
            )
        };
        arcs.sort_by_cached_key(place);
        arcs.dedup();
        self[Column::Deps] = list(&arcs);
    }

    pub(super) fn redirect_enhanced(&mut self, new_id: impl Fn(&str) -> Option<String>) {
        let arcs = self.enhanced().filter_map(|(head, relation)| {
            Some(format!("{}:{relation}", new_id(head).filter(|head| *head != self.id)?))
        });
        self.set_enhanced(arcs.collect());
    }
}

impl Table {
    pub(super) fn is_enhanced(&self) -> bool {
        self.nodes().any(|row| row[Column::Deps] != BLANK)
    }

    /// Where a word's arc is not what it was `before`, changes the enhanced arc that repeated it.
    pub(crate) fn follow_tree(&mut self, before: &Self) {
        let mut has_changed = false;
        for (word, old) in self.words_mut().zip(before.words()) {
            let basic = |row: &Row| format!("{}:{}", row[Column::Head], row[Column::Deprel]);
            let (from, to) = (basic(old), basic(word));
            let relations = [old, &*word].map(|row| &*row[Column::Deprel]);
            // The `:with` of `nmod:with` is still true of `obl:with`.
            let keeps_marker = relations[0] == relations[1]
                || relations.iter().all(|relation| matches!(*relation, "nmod" | "obl"))
                || relations.iter().all(|relation| matches!(*relation, "acl" | "advcl"));
            let follow = |arc: &str| match arc.strip_prefix(&from) {
                Some(marker) if marker.is_empty() || marker.starts_with(':') => {
                    to.clone() + if keeps_marker { marker } else { "" }
                }
                _ => arc.to_owned(),
            };
            if from != to && word[Column::Deps] != BLANK {
                word.set_enhanced(word.items(Column::Deps).map(follow).collect());
                has_changed = true;
            }
        }
        if has_changed {
            self.connect_enhanced();
        }
    }

    /// Gives each node that the root does not reach its basic arc. An empty node has none, so it
    /// goes under the root.
    pub(super) fn connect_enhanced(&mut self) {
        let root = self.words().position(|word| word.head() == 0).map_or(0, |index| index + 1);
        loop {
            let reached = self.reached_by_enhanced();
            let basic = |row: &Row| match row.id.contains('.') {
                true => (root.to_string(), "dep".to_owned()),
                false => (row[Column::Head].clone(), row[Column::Deprel].clone()),
            };
            let is_next =
                |row: &&mut Row| !reached.contains(&row.id) && reached.contains(&basic(row).0);
            let mut next = self.nodes_mut().filter(is_next).peekable();
            if next.peek().is_none() {
                return;
            }
            for row in next {
                let (head, relation) = basic(row);
                let arcs = row.items(Column::Deps).map(str::to_owned);
                row.set_enhanced(arcs.chain([format!("{head}:{relation}")]).collect());
            }
        }
    }

    /// The ids that enhanced arcs lead to from 0, and 0.
    pub(super) fn reached_by_enhanced(&self) -> HashSet<String> {
        let mut dependents = HashMap::<_, Vec<_>>::new();
        for row in self.nodes() {
            row.enhanced().for_each(|(head, _)| dependents.entry(head).or_default().push(&*row.id));
        }
        let (mut reached, mut pending) = (HashSet::new(), vec!["0"]);
        while let Some(id) = pending.pop() {
            reached.insert(id.to_owned());
            pending.extend(dependents.remove(id).unwrap_or_default());
        }
        reached
    }
}
