//! The other readings of a parsed sentence: moving one modifier, or ranking them all.

mod kinds;
mod ranking;
mod retyping;
mod written;

use std::borrow::Cow;

pub use ranking::Moves;

use super::Parser;
use super::catalog::Catalog;
use super::class::Class;
use super::universal::Universal;
use crate::{Count, Machine, MoveError, Sentence, Structure, TooManyModifiers};

/// Each relation to a noun, with what it is to anything else.
const COUNTERPARTS: [(&str, &str); 5] = [
    ("nmod", "obl"),
    ("nmod", "obl:agent"),
    ("nmod:unmarked", "obl:unmarked"),
    ("acl", "advcl"),
    ("acl:relcl", "advcl:relcl"),
];

/// A sentence's tree in both forms.
pub(super) struct Trees {
    pub(super) structure: Structure,
    pub(super) universal: Universal,
}

impl Parser {
    /// Moves a modifier to the nearest ancestor of its head that it may modify.
    ///
    /// `id` counts from 1, and is that of the modifier's head word or of its preposition or
    /// conjunction. The relation follows the move. After an error the sentence is as it was.
    ///
    /// ```
    /// let mut parser = lexact::Parser::new().kernel_only(true);
    /// let mut sentence = parser.parse("I saw a girl with a telescope.").remove(0);
    /// parser.raise(&mut sentence, 7)?;
    /// let telescope = sentence.word(7).unwrap();
    /// assert_eq!((telescope.head(), telescope.deprel()), (2, "obl"));
    /// # Ok::<(), lexact::MoveError>(())
    /// ```
    pub fn raise(&self, sentence: &mut Sentence, id: usize) -> Result<(), MoveError> {
        self.shift(sentence, id, Structure::raise)
    }

    /// Undoes [`raise`](Self::raise).
    pub fn lower(&self, sentence: &mut Sentence, id: usize) -> Result<(), MoveError> {
        self.shift(sentence, id, Structure::lower)
    }

    /// The heads that raising and lowering can give a modifier, nearest first and its own included.
    /// A word that is no movable modifier has none.
    pub fn attachments(&self, sentence: &Sentence, id: usize) -> Vec<usize> {
        let Some(Trees { structure, universal }) =
            sentence.word(id).and_then(|_| self.trees(&self.with_types(sentence)))
        else {
            return Vec::new();
        };
        let heads = structure.attachments(universal.phrase(id));
        heads.into_iter().map(|head| universal.content(head)).collect()
    }

    /// How many [`readings`](Self::readings) a parsed sentence has.
    pub fn count_readings(&self, sentence: &Sentence) -> Result<Count, TooManyModifiers> {
        let trees = self.trees_to_rank(&self.with_types(sentence));
        trees.map_or(Ok(Count(1_u8.into())), |trees| trees.structure.count_readings())
    }

    /// How many readings it has when [left modifiers move](Moves::left) too.
    pub fn count_left_readings(&self, sentence: &Sentence) -> Result<Count, TooManyModifiers> {
        let trees = self.trees_to_rank(&self.with_types(sentence));
        trees.map_or(Ok(Count(1_u8.into())), |trees| trees.structure.count_left_readings())
    }

    fn shift(
        &self,
        sentence: &mut Sentence,
        id: usize,
        shift: fn(&mut Structure, usize) -> Result<usize, MoveError>,
    ) -> Result<(), MoveError> {
        sentence.word(id).ok_or(MoveError::NoSuchWord(id))?;
        let typed = self.with_types(sentence);
        let Trees { mut structure, universal } =
            self.trees(&typed).ok_or(MoveError::NotMovable(id))?;
        shift(&mut structure, universal.phrase(id)).map_err(|error| match error {
            MoveError::NoHigherHead(_) => MoveError::NoHigherHead(id),
            MoveError::NoLowerHead(_) => MoveError::NoLowerHead(id),
            MoveError::Crossing { later, .. } => {
                MoveError::Crossing { modifier: id, later: universal.content(later) }
            }
            _ => MoveError::NotMovable(id),
        })?;
        if let Cow::Owned(typed) = typed {
            *sentence = typed;
        }
        follow(&self.model.0.catalog, sentence, &universal, &structure);
        Ok(())
    }

    /// A sentence read back from CoNLL-U has its types only as text, and no hosts.
    fn with_types<'a>(&self, sentence: &'a Sentence) -> Cow<'a, Sentence> {
        let is_read_back = sentence.words.first().is_some_and(|word| word.type_number == 0);
        let restored = is_read_back.then(|| self.as_written(sentence)).flatten();
        restored.map_or(Cow::Borrowed(sentence), Cow::Owned)
    }

    /// The machine after it has read the sentence's types, if they are all this model's.
    pub(super) fn replay(&self, sentence: &Sentence) -> Option<Machine> {
        let types = &self.model.0.catalog.types;
        let mut machine = Machine::new(&self.model.0.catalog.grammar);
        for word in &sentence.words {
            machine.push(types.get(word.type_number.checked_sub(1)?)?.state);
        }
        machine.finish();
        Some(machine)
    }

    /// Nothing, unless the sentence's tree is a reading of its types.
    pub(super) fn trees(&self, sentence: &Sentence) -> Option<Trees> {
        let mut structure =
            self.replay(sentence).filter(|_| !sentence.words.is_empty())?.structure();
        let heads: Vec<_> = sentence.words.iter().map(|word| word.lag_head).collect();
        structure.set_heads(&heads).then(|| {
            let mut universal = Universal::default();
            universal.read(&self.model.0.catalog, &sentence.words);
            Trees { structure, universal }
        })
    }

    fn trees_to_rank(&self, sentence: &Sentence) -> Option<Trees> {
        let mut trees = self.trees(sentence)?;
        for mark in sentence.words().filter(|word| word.upos() == "PUNCT") {
            if trees.universal.content(mark.id()) == mark.id() {
                trees.structure.pin(trees.universal.phrase(mark.id()));
            }
        }
        Some(trees)
    }
}

/// Gives the sentence the heads of `structure`. Words that did not move keep their columns.
fn follow(catalog: &Catalog, sentence: &mut Sentence, before: &Universal, structure: &Structure) {
    for (word, head) in sentence.words.iter_mut().zip(structure.hosts()) {
        // The pieces of a sentence that is not one kernel stay joined.
        word.lag_head = if head == 0 { word.lag_head } else { head };
        word.probability = None;
    }
    let mut after = Universal::default();
    after.read(catalog, &sentence.words);
    let is_enhanced =
        sentence.words.iter().any(|word| !matches!(sentence.get(word.deps), "" | "_"));
    let heads = before.heads().iter().zip(after.heads()).enumerate();
    for (index, (_, &head)) in heads.filter(|(_, (old, new))| old != new) {
        let word = &mut sentence.words[index];
        word.confidence = None;
        let (first_head, relation) = *word.before_move.get_or_insert((word.head, word.deprel));
        let is_nominal =
            sentence.word(head).is_some_and(|head| Class::of(head.upos()) == Class::Noun);
        let counterpart = COUNTERPARTS.iter().find_map(|&(nominal, other)| {
            let (from, to) = if is_nominal { (other, nominal) } else { (nominal, other) };
            (head != first_head && sentence.get(relation) == from).then_some(to)
        });
        let relation = counterpart.map_or(relation, |name| sentence.store(name));
        (sentence.words[index].head, sentence.words[index].deprel) = (head, relation);
    }
    if is_enhanced && before.heads() != after.heads() {
        sentence.drop_enhanced();
        sentence.enhance();
    }
}
