//! The sentences being edited, and the way back from each change.

use std::collections::{BTreeSet, VecDeque};

use crate::{Parser, Sentence};

/// Undo forgets the oldest changes once those it keeps hold this many words.
const UNDO_WORDS: usize = 1_000_000;

#[derive(Clone)]
pub(super) struct Item {
    pub(super) sentence: Sentence,
    pub(super) is_edited: bool,
    /// The words whose types the user chose, which later searches keep.
    chosen: BTreeSet<usize>,
}

enum Undo {
    Sentence(usize, Box<Item>),
    Document(usize, Vec<Item>),
}

pub(super) struct Document {
    pub(super) parser: Parser,
    pub(super) items: Vec<Item>,
    /// The index of the sentence on show.
    pub(super) current: usize,
    /// Each change, with how many words it holds.
    undo: VecDeque<(Undo, usize)>,
}

/// The error is a message for the page.
type Outcome = Result<(), String>;

impl Document {
    pub(super) fn new(parser: Parser) -> Self {
        Self { parser, items: Vec::new(), current: 0, undo: VecDeque::new() }
    }

    pub(super) fn open_text(&mut self, text: &str) -> Outcome {
        let sentences = self.parser.parse(text);
        self.open(sentences)
    }

    /// Trees are kept as they are. Only sentences that have no heads yet are parsed.
    pub(super) fn open_conllu(&mut self, mut sentences: Vec<Sentence>) -> Outcome {
        for (number, sentence) in (1..).zip(&mut sentences) {
            if sentence.words().all(|word| word.head() == 0 && word.deprel().is_empty()) {
                let given = sentence.clone();
                let parsed = self.parser.parse_sentences(std::slice::from_mut(sentence));
                parsed.map_err(|error| format!("sentence {number}: {error}"))?;
                keep_labels(&given, sentence, |_| true);
            }
        }
        self.open(sentences)
    }

    fn open(&mut self, sentences: Vec<Sentence>) -> Outcome {
        if sentences.is_empty() {
            return Err("there are no words to show".into());
        }
        let item = |sentence| Item { sentence, is_edited: false, chosen: BTreeSet::new() };
        let before = std::mem::replace(&mut self.items, sentences.into_iter().map(item).collect());
        let (current, words) =
            (std::mem::take(&mut self.current), before.iter().map(Item::length).sum());
        if !before.is_empty() {
            self.remember(Undo::Document(current, before), words);
        }
        Ok(())
    }

    /// The sentence on show with its types, or as it is if the grammar cannot build its tree.
    /// The stored one gets types only when it changes, so an untouched one downloads as it came.
    pub(super) fn shown(&self) -> Option<Sentence> {
        let mut sentence = self.items.get(self.current)?.sentence.clone();
        if !has_types(&sentence) {
            self.parser.adopt(&mut sentence);
        }
        Some(sentence)
    }

    /// Applies `change` to a copy of the sentence on show, and keeps it if that succeeds.
    fn edit(&mut self, change: impl FnOnce(&mut Parser, &mut Item) -> Outcome) -> Outcome {
        let sentence = self.shown().ok_or("there is no sentence yet")?;
        let mut item =
            Item { sentence, is_edited: true, chosen: self.items[self.current].chosen.clone() };
        change(&mut self.parser, &mut item)?;
        let before = std::mem::replace(&mut self.items[self.current], item);
        let words = before.length();
        self.remember(Undo::Sentence(self.current, Box::new(before)), words);
        Ok(())
    }

    pub(super) fn raise(&mut self, word: usize) -> Outcome {
        self.edit(|parser, item| {
            parser.raise(&mut item.sentence, word).map_err(|error| error.to_string())
        })
    }

    pub(super) fn lower(&mut self, word: usize) -> Outcome {
        self.edit(|parser, item| {
            parser.lower(&mut item.sentence, word).map_err(|error| error.to_string())
        })
    }

    /// Raises or lowers until the modifier has this head.
    pub(super) fn attach(&mut self, word: usize, head: usize) -> Outcome {
        self.edit(|parser, Item { sentence, .. }| {
            if !parser.attachments(sentence, word).contains(&head) {
                return Err(format!("word {word} cannot modify word {head}"));
            }
            while let Some(present) =
                parser.head_of_modifier(sentence, word).filter(|&at| at != head)
            {
                let moved = if present > head {
                    parser.raise(sentence, word)
                } else {
                    parser.lower(sentence, word)
                };
                moved.map_err(|error| error.to_string())?;
            }
            Ok(())
        })
    }

    /// Fixes one word's type, and parses the sentence again around it.
    pub(super) fn set_type(&mut self, word: usize, number: usize) -> Outcome {
        self.edit(|parser, Item { sentence, chosen, .. }| {
            if !has_types(sentence) || sentence.word(word).is_none() {
                return Err(format!("word {word} has no type to change"));
            } else if !(1..=parser.model().type_count()).contains(&number) {
                return Err(format!("no type has the number {number}"));
            }
            let before = sentence.clone();
            chosen.insert(word);
            sentence.words[word - 1].type_number = number;
            let free = (1..).zip(&mut sentence.words).filter(|(id, _)| !chosen.contains(id));
            free.for_each(|(_, word)| word.type_number = 0);
            parser.annotate(std::slice::from_mut(sentence));
            let numbers: Vec<_> = sentence.words.iter().map(|word| word.type_number).collect();
            keep_labels(&before, sentence, |index| {
                numbers[index] == before.words[index].type_number
            });
            Ok(())
        })
    }

    /// Replaces the tree with the parser's own.
    pub(super) fn parse_again(&mut self) -> Outcome {
        self.edit(|parser, Item { sentence, chosen, .. }| {
            chosen.clear();
            parser
                .parse_sentences(std::slice::from_mut(sentence))
                .map_err(|error| error.to_string())
        })
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub(super) fn undo(&mut self) -> Outcome {
        match self.undo.pop_back().ok_or("there is nothing to undo")?.0 {
            Undo::Sentence(index, item) => (self.current, self.items[index]) = (index, *item),
            Undo::Document(current, items) => (self.current, self.items) = (current, items),
        }
        Ok(())
    }

    fn remember(&mut self, change: Undo, words: usize) {
        let mut held = words + self.undo.iter().map(|(_, words)| words).sum::<usize>();
        while held > UNDO_WORDS
            && let Some((_, forgotten)) = self.undo.pop_front()
        {
            held -= forgotten;
        }
        self.undo.push_back((change, words));
    }

    pub(super) fn to_conllu(&self) -> String {
        (1..).zip(&self.items).map(|(id, item)| item.sentence.to_conllu(id)).collect()
    }
}

impl Item {
    fn length(&self) -> usize {
        self.sentence.words.len()
    }
}

pub(super) fn has_types(sentence: &Sentence) -> bool {
    sentence.words.iter().all(|word| word.type_number != 0)
}

/// Gives the words that `keeps` picks whatever lemma and tags they had before a parse.
fn keep_labels(before: &Sentence, after: &mut Sentence, keeps: impl Fn(usize) -> bool) {
    // A parse only adds to a sentence's buffer, so the old spans still hold.
    for (_, (old, new)) in
        before.words.iter().zip(&mut after.words).enumerate().filter(|(at, _)| keeps(*at))
    {
        if !before.get(old.lemma).is_empty() {
            new.lemma = old.lemma;
        }
        if !before.get(old.upos).is_empty() || !before.get(old.xpos).is_empty() {
            (new.upos, new.xpos, new.feats) = (old.upos, old.xpos, old.feats);
        }
    }
}
