//! The features that get a row of weights, and those of each form in each letter case.

use std::cmp::Reverse;
use std::sync::Arc;

use ahash::HashMap;
use fastrand::Rng;

use super::forms::Forms;
use crate::language::Language;
use crate::network::keys::Keys;
use crate::network::vocabulary::{Kind, Pretrained};

/// Rarer features cannot be learned.
const FEWEST_OF_A_FORM: usize = 2;
const FEWEST_OF_OTHERS: usize = 3;

/// Transcripts and chat often lack capitals, and headings have too many.
#[derive(Clone, Copy)]
pub(super) enum Case {
    AsTyped,
    Lower,
    Upper,
    Title,
}

impl Case {
    pub(super) const ALL: [Self; 4] = [Self::AsTyped, Self::Lower, Self::Upper, Self::Title];
    const LONGEST_TITLE: usize = 16;

    /// The case in which to show a text of this many words.
    pub(super) fn draw(words: usize, random: &mut Option<&mut Rng>) -> Self {
        match random.as_mut().map_or(1.0, |random| random.f32()) {
            ..0.03 => Self::Lower,
            ..0.045 => Self::Upper,
            ..0.06 if words <= Self::LONGEST_TITLE => Self::Title,
            _ => Self::AsTyped,
        }
    }

    pub(super) fn apply(self, form: &str, language: &Language) -> String {
        match self {
            Self::Lower => form.to_lowercase(),
            Self::Upper => form.to_uppercase(),
            Self::Title if !language.minor_words.contains(&form) => {
                let mut letters = form.chars();
                letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
            }
            _ => form.into(),
        }
    }
}

/// A word's spelling, as the network sees it.
pub(super) struct Spelling {
    pub(super) rows: Box<[u16]>,
    pub(super) vector: Option<u32>,
}

pub(super) struct Spellings {
    pub(super) pretrained: Arc<Pretrained>,
    pub(super) features: Keys,
    /// By row, the chance of being dropped. Rare features are dropped most, so that the network
    /// learns to do without them.
    pub(super) drop_rates: Vec<f32>,
    by_form: Vec<[Spelling; 4]>,
}

impl Spellings {
    /// The features are the `most` commonest, of which any that are `known` come first.
    pub(super) fn new(
        forms: &Forms,
        language: &Language,
        pretrained: Arc<Pretrained>,
        known: Option<&Keys>,
        most: usize,
        dropout: f32,
    ) -> Self {
        let counts = count_features(forms, &pretrained);
        let features = commonest(&counts, known.unwrap_or(&Keys::default()), most);
        let drop_rate = |key: &u32| {
            let (kind, count) = counts.get(key).copied().unwrap_or((Kind::Form, 0));
            let rarity = 1.0 / (1.0 + count as f32);
            match kind {
                Kind::Form => 0.05 + 0.4 * dropout + rarity,
                _ => 0.4 * dropout + 0.5 * rarity,
            }
        };
        let drop_rates = features.all().iter().map(drop_rate).collect();
        let mut spellings = Self { pretrained, features, drop_rates, by_form: Vec::new() };
        let in_each_case =
            |form: &str| Case::ALL.map(|case| spellings.spell(&case.apply(form, language)));
        spellings.by_form = forms.texts.iter().map(|form| in_each_case(form)).collect();
        spellings
    }

    pub(super) fn of(&self, form: u32, case: Case) -> &Spelling {
        &self.by_form[form as usize][case as usize]
    }

    fn spell(&self, form: &str) -> Spelling {
        let mut rows = Vec::new();
        let vector = self.pretrained.describe(form, &mut String::new(), |_, key| {
            rows.extend(self.features.find(key).map(|row| row as u16));
        });
        Spelling { rows: rows.into(), vector: vector.map(|vector| vector as u32) }
    }
}

/// The kind and the count of each key.
fn count_features(forms: &Forms, pretrained: &Pretrained) -> HashMap<u32, (Kind, usize)> {
    let (mut counts, mut scratch) = (HashMap::<u32, (Kind, usize)>::default(), String::new());
    for (form, count) in forms.texts.iter().zip(&forms.counts) {
        pretrained.describe(form, &mut scratch, |kind, key| {
            counts.entry(key).or_insert((kind, 0)).1 += count;
        });
    }
    counts
}

fn commonest(counts: &HashMap<u32, (Kind, usize)>, known: &Keys, most: usize) -> Keys {
    let fewest = |kind| if kind == Kind::Form { FEWEST_OF_A_FORM } else { FEWEST_OF_OTHERS };
    let mut keys: Vec<_> = counts.keys().copied().collect();
    keys.retain(|key| counts[key].1 >= fewest(counts[key].0) && known.find(*key).is_none());
    keys.extend(known.all());
    let count = |key| counts.get(&key).map_or(0, |&(_, count)| count);
    keys.sort_by_cached_key(|&key| (known.find(key).is_none(), Reverse(count(key)), key));
    keys.truncate(most);
    keys.sort_unstable();
    Keys::new(keys)
}
