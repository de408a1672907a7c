//! Splitting and joining sentences, so that each is still one tree.

use std::cmp::Reverse;
use std::ops::Range;

use super::{Column, Fixed, Outcome, Row, Table, comment_value};

impl Table {
    /// Moves the words from `id` on into a new sentence, and gives it. It has the same `sent_id`.
    pub(crate) fn split_sentence(&mut self, id: usize) -> Outcome<Self> {
        let index = self.index(id)?;
        if index == 0 {
            return Err("this word starts the sentence already".into());
        } else if self.multiword(index).is_some_and(|words| words.start < index) {
            return Err("a sentence cannot end inside a multiword token".into());
        }
        let was_enhanced = self.is_enhanced();
        self.close_off(0..index);
        self.close_off(index..self.len());
        let slots = self.slots.split_off(index);
        let mut second =
            Self { comments: Vec::new(), empty: Vec::new(), slots, line_end: self.line_end };
        if second.token_mut(0).misc("NewPar") == Some("Yes") {
            second.token_mut(0).set_misc("NewPar", None);
            second.comments.push("# newpar".into());
        }
        second.set_comment("sent_id", self.comment("sent_id"));
        for half in [&mut *self, &mut second] {
            half.settle(was_enhanced);
            half.respell();
            half.set_checked(false);
        }
        Ok(second)
    }

    /// Makes these words a tree of their own. Of those whose heads lie outside, the one nearest
    /// the old root becomes the root, and the rest go under it.
    fn close_off(&mut self, words: Range<usize>) {
        let is_loose =
            |&index: &usize| !words.contains(&self.slots[index].word.head().wrapping_sub(1));
        let loose: Vec<_> = words.clone().filter(is_loose).collect();
        let fitness = |&&index: &&usize| {
            let word = &self.slots[index].word;
            let dependents = self.words().filter(|other| other.head() == index + 1).count();
            (word[Column::Upos] == "PUNCT", self.depth(index + 1), Reverse(dependents))
        };
        let Some(&root) = loose.iter().min_by_key(fitness) else { return };
        for index in loose {
            let word = &mut self.slots[index].word;
            match (index == root, word.head()) {
                (true, _) => attach(word, "0", Some("root")),
                (false, 0) => attach(word, &(root + 1).to_string(), Some(relation_in_join(word))),
                (false, _) => attach(word, &(root + 1).to_string(), None),
            }
        }
    }

    /// Appends the next sentence, with its root under this one's.
    pub(crate) fn join_sentence(&mut self, mut next: Self) -> Outcome {
        let starts = |comment: &str, what| comment.trim_start_matches(['#', ' ']).starts_with(what);
        if next.comments.iter().any(|comment| starts(comment, "newdoc")) {
            return Err("the next sentence starts a document; remove its `# newdoc` first".into());
        }
        let was_enhanced = self.is_enhanced() || next.is_enhanced();
        for comment in std::mem::take(&mut next.comments) {
            if starts(&comment, "newpar") {
                next.token_mut(0).set_misc("NewPar", Some("Yes"));
            }
            let is_spent = comment == "# newpar"
                || ["sent_id", "text"].iter().any(|key| comment_value(&comment, key).is_some());
            if !is_spent && !self.comments.contains(&comment) {
                // A paragraph's id is kept, but no longer as the mark that one starts here.
                self.comments.push(comment.replacen(
                    "newpar",
                    "joined newpar",
                    usize::from(starts(&comment, "newpar")),
                ));
            }
        }

        let root = self.words().find(|word| word.head() == 0).map(|word| word.id.clone());
        next.nodes_mut().for_each(|row| row.id.insert_str(0, "next"));
        next.redirect(|id| Some(if id == "0" { id.into() } else { format!("next{id}") }));
        if let Some(root) = root {
            for word in next.words_mut().filter(|word| word[Column::Head] == "0") {
                attach(word, &root, Some(relation_in_join(word)));
                word.redirect_enhanced(|id| (id != "0").then(|| id.into()));
            }
        }
        let last = self.len() - 1;
        self.slots[last].empty.append(&mut next.empty);
        self.slots.append(&mut next.slots);
        self.settle(was_enhanced);
        self.respell();
        self.set_checked(false);
        Ok(())
    }
}

/// What a root is called once it goes under another.
fn relation_in_join(word: &Row) -> &'static str {
    if word[Column::Upos] == "PUNCT" { "punct" } else { "parataxis" }
}

/// An arc that the editor had to make is nobody's correction.
fn attach(word: &mut Row, head: &str, relation: Option<&str>) {
    if word[Column::Head] != head {
        word[Column::Head] = head.into();
        word.fixed.remove(Fixed::from(Column::Head) | Column::Deprel.into() | Fixed::TYPE);
    }
    if let Some(relation) = relation {
        word[Column::Deprel] = relation.into();
    }
}
