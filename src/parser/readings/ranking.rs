//! A sentence's readings, likeliest first.

use std::collections::HashSet;

use super::kinds::Analysis;
use super::{Trees, follow};
use crate::network::decisions::Scores;
use crate::parser::Parser;
use crate::parser::search::TYPE_WEIGHT;
use crate::parser::universal::Universal;
use crate::{Model, Probabilities, Readings, Sentence, TooManyModifiers};

/// What a reading's score loses, against other types, for each earlier reading of its own types.
const REPEAT_COST: f64 = 4.0;

/// What may differ between the readings of a sentence, besides the heads of right modifiers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Moves {
    left: bool,
    retype: bool,
}

impl Moves {
    /// Only right modifiers move.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether left modifiers move too.
    #[must_use]
    pub fn left(self, left: bool) -> Self {
        Self { left, ..self }
    }

    /// Whether words may take other types too. The sentence's own types are ranked with up to 64
    /// other choices, if it has at most 200 words.
    #[must_use]
    pub fn retype(self, retype: bool) -> Self {
        Self { retype, ..self }
    }
}

/// The readings that have one choice of types.
struct Family {
    sentence: Sentence,
    universal: Universal,
    readings: Readings,
    probabilities: Probabilities,
    left: bool,
    /// The score of the types, and of the arcs that all these readings share.
    fixed: f64,
}

impl Family {
    fn new(
        model: &Model,
        sentence: Sentence,
        Trees { structure, universal }: Trees,
        scores: &Scores,
        left: bool,
    ) -> Result<Self, TooManyModifiers> {
        let arc = |dependent: usize, head: usize| scores.arc(dependent - 1, head - 1);
        let (readings, probabilities) = structure.weigh(left, arc)?;
        let word_score = |(id, word): (usize, &crate::ud::sentence::WordData)| {
            let is_displaced = model.0.catalog.types[word.type_number - 1].is_displaced();
            let head = structure.real_head(id).filter(|_| is_displaced).unwrap_or(word.lag_head);
            let arc = match head {
                _ if structure.moves(id, left) => 0.0,
                0 => scores.root(id - 1),
                head => arc(id, head),
            };
            f64::from(
                TYPE_WEIGHT * model.0.catalog.score(scores.types(id - 1), word.type_number - 1)
                    + arc,
            )
        };
        let fixed = (1..).zip(&sentence.words).map(word_score).sum();
        Ok(Self { sentence, universal, readings, probabilities, left, fixed })
    }

    fn next_score(&self) -> Option<f64> {
        Some(self.fixed + self.readings.next_score()?)
    }

    fn next(&mut self, model: &Model) -> Option<Sentence> {
        let (structure, mut reading) = (self.readings.next()?, self.sentence.clone());
        follow(&model.0.catalog, &mut reading, &self.universal, &structure);
        for (id, head) in (1..).zip(structure.hosts()) {
            let probability = self.probabilities.get(id, head) as f32;
            if structure.is_movable(id) || structure.moves(id, self.left) && probability < 0.999 {
                reading.words[self.universal.content(id) - 1].probability = Some(probability);
            }
        }
        Some(reading)
    }
}

/// Merges the readings of the sentence's own types, which come first in `families`, with those of
/// other types. Each set of heads comes once. Types that only vary a likelier analysis come last.
fn merge(model: Model, mut families: Vec<Family>) -> impl Iterator<Item = Sentence> {
    let best = |family: &Family| family.next_score().unwrap_or(f64::MIN);
    if let [_, others @ ..] = &mut families[..] {
        others.sort_by(|a, b| best(b).total_cmp(&best(a)));
    }
    let (mut analyses, mut seen, may_repeat) = (HashSet::new(), HashSet::new(), families.len() > 1);
    let analysis = |family: &Family| Analysis::of(&model.0.catalog, &family.sentence);
    let is_variant: Vec<_> =
        families.iter().map(|family| !analyses.insert(analysis(family))).collect();
    let ranked = std::iter::from_fn(move || {
        let scored = families.iter_mut().zip(&is_variant);
        let scored = scored
            .filter_map(|(family, &is_variant)| Some((is_variant, family.next_score()?, family)));
        let (.., family) = scored.min_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)))?;
        family.fixed -= REPEAT_COST;
        family.next(&model)
    });
    let heads = |reading: &Sentence| Vec::from_iter(reading.words().map(|word| word.head()));
    ranked.filter(move |reading| !may_repeat || seen.insert(heads(reading)))
}

impl Parser {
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
        let (model, sentence) = (self.model.clone(), self.with_types(sentence).into_owned());
        let own = self.trees_to_rank(&sentence).map(|trees| (sentence.clone(), trees));
        let alone = own.is_none().then(|| sentence.clone());
        let others = if moves.retype { self.retyped(&sentence) } else { Vec::new() };
        let others = others.into_iter().filter_map(|other| {
            let trees = self.trees_to_rank(&other)?;
            Some((other, trees))
        });
        let typings: Vec<_> = own.into_iter().chain(others).collect();
        let mut families = Vec::new();
        if !typings.is_empty() {
            families = self.with_scores(&sentence, |scores| {
                let family = |(typed, trees)| Family::new(&model, typed, trees, scores, moves.left);
                typings.into_iter().map(family).collect::<Result<_, _>>()
            })?;
        }
        Ok(alone.into_iter().chain(merge(model, families)))
    }
}
