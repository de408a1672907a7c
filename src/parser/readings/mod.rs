//! The other readings of a parsed sentence: moving one modifier, or ranking them all.

mod kinds;
mod moving;
mod ranking;
mod retyping;

use std::borrow::Cow;

pub use ranking::Moves;

use super::Parser;
use super::trees::{Trees, with_types};
use crate::lag::ids::WordId;
use crate::{Count, MoveError, Sentence, Structure, TooManyModifiers};
use ranking::Family;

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
        let catalog = self.model.catalog();
        let trees =
            sentence.word(id).and_then(|_| Trees::of(catalog, &with_types(catalog, sentence)));
        let Some(Trees { structure, universal }) = trees else { return Vec::new() };
        let heads = structure.attachments(universal.phrase(WordId::new(id)).get());
        heads.into_iter().map(|head| universal.content(WordId::new(head)).get()).collect()
    }

    /// How many [`readings`](Self::readings) a parsed sentence has.
    pub fn count_readings(&self, sentence: &Sentence) -> Result<Count, TooManyModifiers> {
        self.count(sentence, Structure::count_readings)
    }

    /// How many readings it has when [left modifiers move](Moves::left) too.
    pub fn count_left_readings(&self, sentence: &Sentence) -> Result<Count, TooManyModifiers> {
        self.count(sentence, Structure::count_left_readings)
    }

    /// Every way to attach the modifiers of a parsed sentence, lazily and likeliest first.
    /// Types stay as they are, and so does punctuation. The head word of each modifier that has a
    /// choice gets a [`probability`](crate::Word::probability).
    ///
    /// ```
    /// let mut parser = lexact::Parser::new();
    /// let sentence = parser.parse("I hit the man with a stick.").remove(0);
    /// let heads: Vec<_> = parser.readings(&sentence)?.map(|r| r.word(7).unwrap().head()).collect();
    /// assert!(heads == [2, 4] || heads == [4, 2]);
    /// # Ok::<(), lexact::TooManyModifiers>(())
    /// ```
    pub fn readings(
        &mut self,
        sentence: &Sentence,
    ) -> Result<impl Iterator<Item = Sentence> + Send + Sync + use<>, TooManyModifiers> {
        self.readings_with(sentence, Moves::new())
    }

    /// The [`readings`](Self::readings) that further moves give too. With other types, readings also
    /// differ in tags and relations; each set of heads comes once, and a probability is a share of the
    /// readings that have the same types. Other analyses come before mere variants of one.
    ///
    /// ```
    /// let mut parser = lexact::Parser::new();
    /// let sentence = parser.parse("Flying planes can be dangerous.").remove(0);
    /// let readings = parser.readings_with(&sentence, lexact::Moves::new().retype(true))?;
    /// let heads: Vec<_> = readings.take(5).map(|r| r.word(2).unwrap().head()).collect();
    /// assert!(heads.contains(&1) && heads.contains(&5));
    /// # Ok::<(), lexact::TooManyModifiers>(())
    /// ```
    pub fn readings_with(
        &mut self,
        sentence: &Sentence,
        moves: Moves,
    ) -> Result<impl Iterator<Item = Sentence> + Send + Sync + use<>, TooManyModifiers> {
        let (model, lexicon, stages) = (&*self.model.0, &*self.lexicon, &mut *self.stages);
        let sentence = with_types(&model.catalog, sentence).into_owned();
        let mut families = Vec::new();
        let own = Trees::to_rank(&model.catalog, &sentence);
        let alone = own.is_none().then(|| sentence.clone());
        let others = match moves.retype {
            true => retyping::parses(model, lexicon, stages, &sentence),
            false => Vec::new(),
        };
        let others = others
            .into_iter()
            .filter_map(|other| Some((Trees::to_rank(&model.catalog, &other)?, other)));
        let typings: Vec<_> =
            own.map(|own| (own, sentence.clone())).into_iter().chain(others).collect();
        if !typings.is_empty() {
            let scores = stages.scorer.complete(model, lexicon, &sentence);
            for (trees, typed) in typings {
                families.push(Family::new(&model.catalog, typed, trees, &scores, moves.left)?);
            }
        }
        Ok(alone.into_iter().chain(ranking::merge(self.model.clone(), families)))
    }

    /// The network's score of each type for one word.
    #[cfg(feature = "cli")]
    pub(crate) fn type_scores(&mut self, sentence: &Sentence, word: WordId) -> Vec<f32> {
        self.stages.scorer.complete(&self.model.0, &self.lexicon, sentence).types(word).to_vec()
    }

    fn count(
        &self,
        sentence: &Sentence,
        count: fn(&Structure) -> Result<Count, TooManyModifiers>,
    ) -> Result<Count, TooManyModifiers> {
        let catalog = self.model.catalog();
        let trees = Trees::to_rank(catalog, &with_types(catalog, sentence));
        trees.map_or(Ok(Count(1_u8.into())), |trees| count(&trees.structure))
    }

    fn shift(
        &self,
        sentence: &mut Sentence,
        id: usize,
        shift: fn(&mut Structure, usize) -> Result<usize, MoveError>,
    ) -> Result<(), MoveError> {
        sentence.word(id).ok_or(MoveError::NoSuchWord(id))?;
        let catalog = self.model.catalog();
        let typed = with_types(catalog, sentence);
        let Trees { mut structure, universal } =
            Trees::of(catalog, &typed).ok_or(MoveError::NotMovable(id))?;
        shift(&mut structure, universal.phrase(WordId::new(id)).get()).map_err(
            |error| match error {
                MoveError::NoHigherHead(_) => MoveError::NoHigherHead(id),
                MoveError::NoLowerHead(_) => MoveError::NoLowerHead(id),
                MoveError::Crossing { later, .. } => MoveError::Crossing {
                    modifier: id,
                    later: universal.content(WordId::new(later)).get(),
                },
                _ => MoveError::NotMovable(id),
            },
        )?;
        if let Cow::Owned(typed) = typed {
            *sentence = typed;
        }
        moving::follow(catalog, sentence, &universal, &structure);
        Ok(())
    }
}
