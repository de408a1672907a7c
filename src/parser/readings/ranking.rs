//! A sentence's readings, likeliest first.

use std::collections::HashSet;

use super::kinds::Analysis;
use super::moving::follow;
use crate::lag::ids::WordId;
use crate::network::decisions::Scores;
use crate::parser::catalog::Catalog;
use crate::parser::search::TYPE_WEIGHT;
use crate::parser::trees::Trees;
use crate::parser::universal::Universal;
use crate::{Model, Probabilities, Readings, Sentence, TooManyModifiers};

/// What a reading's score loses, against other types, for each earlier reading of its own types.
const REPEAT_COST: f64 = 4.0;

/// What may differ between the readings of a sentence, besides the heads of right modifiers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Moves {
    pub(super) left: bool,
    pub(super) retype: bool,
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
pub(super) struct Family {
    sentence: Sentence,
    universal: Universal,
    readings: Readings,
    probabilities: Probabilities,
    left: bool,
    /// The score of the types, and of the arcs that all these readings share.
    fixed: f64,
}

impl Family {
    pub(super) fn new(
        catalog: &Catalog,
        sentence: Sentence,
        Trees { structure, universal }: Trees,
        scores: &Scores,
        left: bool,
    ) -> Result<Self, TooManyModifiers> {
        let arc = |dependent, head| scores.arc(WordId::new(dependent), WordId::new(head));
        let (readings, probabilities) = structure.weigh(left, arc)?;
        let word_score = |id: WordId| {
            let word = &sentence.words[id];
            let is_displaced = catalog[word.type_number].is_displaced();
            let head = structure.real_head(id).filter(|_| is_displaced).unwrap_or(word.host);
            let arc =
                if structure.moves(id.get(), left) { 0.0 } else { scores.arc_or_root(id, head) };
            f64::from(TYPE_WEIGHT * catalog.score(scores.types(id), word.type_number) + arc)
        };
        let fixed = sentence.ids().map(word_score).sum();
        Ok(Self { sentence, universal, readings, probabilities, left, fixed })
    }

    fn next_score(&self) -> Option<f64> {
        Some(self.fixed + self.readings.next_score()?)
    }

    fn next(&mut self, model: &Model) -> Option<Sentence> {
        let (structure, mut reading) = (self.readings.next()?, self.sentence.clone());
        follow(model.catalog(), &mut reading, &self.universal, &structure);
        for (id, head) in (1..).zip(structure.hosts()) {
            let probability = self.probabilities.get(id, head) as f32;
            if structure.is_movable(id) || structure.moves(id, self.left) && probability < 0.999 {
                reading.words[self.universal.content(WordId::new(id))].probability =
                    Some(probability);
            }
        }
        Some(reading)
    }
}

/// Merges the readings of the sentence's own types, which come first in `families`, with those of
/// other types. Each set of heads comes once. Types that only vary a likelier analysis come last.
pub(super) fn merge(model: Model, mut families: Vec<Family>) -> impl Iterator<Item = Sentence> {
    let best = |family: &Family| family.next_score().unwrap_or(f64::MIN);
    if let [_, others @ ..] = &mut families[..] {
        others.sort_by(|a, b| best(b).total_cmp(&best(a)));
    }
    let (mut analyses, mut seen, may_repeat) = (HashSet::new(), HashSet::new(), families.len() > 1);
    let analysis = |family: &Family| Analysis::of(model.catalog(), &family.sentence);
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
