//! Splitting and joining words. The text of the sentence stays as it is.

use super::cells::cell;
use super::{BLANK, Column, Fixed, Outcome, Row, Slot, Table};
use crate::Relation::Dep;
use crate::text::escape::quoted;
use crate::ud::rules::{Kinds, RelationRules};

/// The items of MISC that say what follows a token.
const SPACING: [&str; 2] = ["SpaceAfter", "SpacesAfter"];

impl Table {
    /// Splits a word where `parts` has spaces. The first part keeps the annotation, and heads the
    /// others unless it is a function word. Parts that do not spell the word, as `de le` for `du`,
    /// make a multiword token.
    pub(crate) fn split_word(&mut self, id: usize, parts: &str) -> Outcome {
        let (index, parts) = (self.index(id)?, cell(parts)?);
        let parts: Vec<_> = parts.split_whitespace().collect();
        let form = self.slots[index].word[Column::Form].clone();
        if parts.len() < 2 {
            return Err(format!("put a space where {} should be split", quoted(&form)));
        }
        let spaces = spaces_between(&form, &parts);
        if spaces.is_none() && self.multiword(index).is_none() {
            self.enclose(index..index + 1, form.clone());
        }
        let (token, was_enhanced) = (self.multiword(index), self.is_enhanced());

        let first = &mut self.slots[index].word;
        rename(first, parts[0]);
        let (head, tag, relation) = match &*first[Column::Deprel] {
            "punct" => (first.head(), "PUNCT", "punct"),
            own if !RelationRules::new(own).dependents.contains(Kinds::of(&[Dep])) => {
                (first.head(), "X", "dep")
            }
            _ => (id, "X", "dep"),
        };
        let new_slot = |(nth, part): (usize, &&str)| {
            let word =
                Row::read(&format!("new{nth}\t{part}\t{part}\t{tag}\t_\t_\t{head}\t{relation}"));
            Slot { token: None, word, empty: Vec::new() }
        };
        let mut rest: Vec<_> = parts[1..].iter().enumerate().map(new_slot).collect();
        move_spacing(first, &mut rest[parts.len() - 2].word);
        self.slots.splice(index + 1..index + 1, rest);
        if let Some(token) = token {
            self.resize_token(token.start, token.len() + parts.len() - 1);
        } else {
            for (slot, has_space) in self.slots[index..].iter_mut().zip(spaces.unwrap_or_default())
            {
                slot.word.set_misc("SpaceAfter", (!has_space).then_some("No"));
            }
        }
        self.settle(was_enhanced);
        Ok(())
    }

    /// Makes one word of this and the next. It has the annotation of the one nearer the root.
    pub(crate) fn join_words(&mut self, id: usize) -> Outcome {
        let index = self.pair(id)?;
        let (token, was_enhanced) = (self.multiword(index), self.is_enhanced());
        if token != self.multiword(index + 1) {
            return Err("only one of the two words is in that multiword token".into());
        }
        let keeps_second = self.depth(id + 1) < self.depth(id);
        let Slot { word: mut second, empty, .. } = self.slots.remove(index + 1);
        self.slots[index].empty.extend(empty);
        let word = &mut self.slots[index].word;
        let space = if token.is_none() && word.has_space_after() { " " } else { "" };
        let form = [&word[Column::Form], space, &second[Column::Form]].concat();
        if keeps_second {
            std::mem::swap(word, &mut second);
        } else {
            move_spacing(&mut second, word);
        }
        rename(word, &form);
        let (kept, gone) = (word.id.clone(), second.id);
        self.redirect(|id| Some(if id == gone { &kept } else { id }.to_owned()));
        if let Some(token) = token {
            self.resize_token(token.start, token.len() - 1);
            if token.len() == 2 {
                let form = self.dissolve(index);
                rename(&mut self.slots[index].word, &form);
            }
        }
        self.settle(was_enhanced);
        Ok(())
    }

    /// Makes this word and the next a multiword token, as `ca` and `n't` are, or takes apart the
    /// one that it is in.
    pub(crate) fn toggle_multiword(&mut self, id: usize) -> Outcome {
        if let Some(words) = self.multiword(self.index(id)?) {
            let spelled: String =
                self.slots[words.clone()].iter().map(|slot| &*slot.word[Column::Form]).collect();
            if self.dissolve(words.start) != spelled {
                return Err("the words do not spell their token; join them instead".into());
            }
            let inner = &mut self.slots[words.start..words.end - 1];
            inner.iter_mut().for_each(|slot| slot.word.set_misc("SpaceAfter", Some("No")));
        } else {
            let index = self.pair(id)?;
            let [first, second] = [index, index + 1].map(|index| &self.slots[index].word);
            if first.has_space_after() || self.multiword(index + 1).is_some() {
                return Err("a multiword token is two words with no space between them".into());
            }
            self.enclose(index..index + 2, first[Column::Form].clone() + &second[Column::Form]);
        }
        self.renumber();
        Ok(())
    }

    /// The index of a word that has another after it.
    fn pair(&self, id: usize) -> Outcome<usize> {
        self.index(id).and_then(|index| match id < self.len() {
            true => Ok(index),
            false => Err("no word follows this one".into()),
        })
    }

    /// How many arcs lead from the root to a word. In a cycle, it is the length of the sentence.
    pub(super) fn depth(&self, id: usize) -> usize {
        let head = |id: &usize| Some(self.slots[id - 1].word.head()).filter(|&head| head != 0);
        std::iter::successors(head(&id), head).take(self.len()).count()
    }

    fn enclose(&mut self, words: std::ops::Range<usize>, form: String) {
        let mut token = Row::read("token");
        token[Column::Form] = form;
        self.slots[words.clone()]
            .iter_mut()
            .for_each(|slot| move_spacing(&mut slot.word, &mut token));
        self.slots[words.start].token = Some((token, words.len()));
    }

    /// Removes the multiword token that starts here, and gives its form. Its last word gets its MISC.
    fn dissolve(&mut self, start: usize) -> String {
        let last = self.multiword(start).map_or(start, |words| words.end - 1);
        let Some((token, _)) = self.slots[start].token.take() else { return BLANK.into() };
        for (key, value) in token.items(Column::Misc).filter_map(|item| item.split_once('=')) {
            self.slots[last].word.set_misc(key, Some(value));
        }
        token[Column::Form].clone()
    }

    fn resize_token(&mut self, start: usize, words: usize) {
        if let Some((_, length)) = &mut self.slots[start].token {
            *length = words;
        }
    }

    /// Puts the numbers and DEPS in order after rows have moved.
    pub(super) fn settle(&mut self, was_enhanced: bool) {
        self.renumber();
        if was_enhanced {
            self.connect_enhanced();
        }
    }
}

/// Changes a form, and with it a lemma that only repeated it.
fn rename(word: &mut Row, form: &str) {
    if word[Column::Lemma] == word[Column::Form] && !word.fixed.contains(Column::Lemma.into()) {
        word[Column::Lemma] = form.into();
    }
    word[Column::Form] = form.into();
    word.fixed.remove(Fixed::TYPE);
}

fn move_spacing(from: &mut Row, to: &mut Row) {
    for key in SPACING {
        to.set_misc(key, from.misc(key));
        from.set_misc(key, None);
    }
}

/// If `parts` spell `form`, whether it has a space between each and the next.
fn spaces_between(form: &str, parts: &[&str]) -> Option<Vec<bool>> {
    let (mut rest, mut spaces) = (form, Vec::new());
    for part in parts {
        let after = rest.strip_prefix(part)?;
        rest = after.trim_start();
        spaces.push(rest.len() < after.len());
    }
    spaces.pop();
    rest.is_empty().then_some(spaces)
}
