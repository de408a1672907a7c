//! Other choices of types for a parsed sentence.

use std::collections::{BTreeMap, HashSet};

use super::kinds::{Kind, is_punctuation};
use crate::lag::ids::{TypeNumber, WordId};
use crate::network::decisions::Scores;
use crate::parser::catalog::Catalog;
use crate::parser::class::Class;
use crate::parser::lexicon::Lexicon;
use crate::parser::model::Parts;
use crate::parser::search::{Allowed, Choice};
use crate::parser::stages::Stages;
use crate::{Sentence, Word};

const MOST_CHOICES: usize = 64;
const LONGEST_SENTENCE: usize = 200;
/// How many other kinds of type are tried for one word.
const MOST_FOR_A_WORD: usize = 8;
/// A word may have any type that the network scores within so much of its own.
const LIKELY: f32 = 6.0;

/// The best parse around each of the likeliest changes to one word's kind. A wide beam would fill
/// with slight variants of one parse instead.
pub(super) fn parses(
    model: &Parts,
    lexicon: &Lexicon,
    stages: &mut Stages,
    sentence: &Sentence,
) -> Vec<Sentence> {
    let (catalog, Stages { scorer, search, builder, .. }) = (&model.catalog, stages);
    let types =
        |parsed: &Sentence| Vec::from_iter(parsed.words.iter().map(|word| word.type_number));
    let own = types(sentence);
    if !(1..=LONGEST_SENTENCE).contains(&own.len())
        || own.iter().any(|&own| catalog.get(own).is_none())
    {
        return Vec::new();
    }
    let scores = &mut scorer.complete(model, lexicon, sentence);
    let uses = |word: Word| Uses::new(catalog, scores, word, lexicon.allowed(word.form()));
    let words: Vec<_> = sentence.words().map(uses).collect();
    let parse = |held: Held| {
        let allowed = |word: WordId| match held.iter().find(|(at, _)| *at == word) {
            Some((_, types)) => Allowed::Only(types),
            None => words[word].allowed(),
        };
        let choices = search.run(model, scores, allowed, None);
        let fits =
            |(uses, choice): (&Uses, &Choice)| uses.admits(Kind::of(catalog, choice.lag_type));
        words.iter().zip(choices).all(fits).then(|| {
            let mut parsed = sentence.clone();
            builder.build(model, choices, &[], scores, &mut parsed);
            parsed
        })
    };
    let mut seen = HashSet::from([own]);
    let mark = |word: Word| (is_punctuation(word), word.deprel() == "punct");
    let is_wanted = |parsed: &Sentence| {
        parsed.accepted
            && parsed.words().map(mark).eq(sentence.words().map(mark))
            && seen.insert(types(parsed))
    };
    changes(&words).into_iter().filter_map(parse).filter(is_wanted).collect()
}

/// Some words, each with the types that it is held to.
type Held = Vec<(WordId, Vec<TypeNumber>)>;

/// What one word may be in another reading.
struct Uses<'a> {
    own: Kind,
    /// By kind: the best score, less that of the word's own type, and the types.
    kinds: BTreeMap<Kind, (f32, Vec<TypeNumber>)>,
    /// The types to which punctuation or a marker keeps while another word changes.
    kept: Option<Vec<TypeNumber>>,
    listed: Allowed<'a>,
    /// Punctuation, articles and auxiliaries have no other readings worth listing.
    may_change: bool,
}

impl<'a> Uses<'a> {
    fn new(catalog: &Catalog, scores: &Scores, word: Word, listed: Allowed<'a>) -> Self {
        let own_type = word.data().type_number;
        let (own, scores) = (Kind::of(catalog, own_type), scores.types(WordId::new(word.id())));
        let is_last = word.id() == word.sentence.words.len();
        let (mut kinds, mut kept) = (BTreeMap::new(), vec![own_type]);
        for other in catalog.numbers().filter(|&other| listed.admits(other)) {
            let score = catalog.score(scores, other) - catalog.score(scores, own_type);
            let kind = Kind::of(catalog, other);
            let is_kept = match is_punctuation(word) {
                true => !is_last && (kind == own || kind.suits_a_mark()),
                false => kind.is_marker() || score > -LIKELY,
            };
            kept.extend((is_kept && other != own_type).then_some(other));
            // Any noun as the root, or a preposition as a lesser verb, scores well and means nothing.
            let is_open = match own.is_marker() || kind.is_root {
                true => kind.is_verb() && kind.is_root,
                false => {
                    kind.is_verb() || kind.is_plain(Class::Noun) || kind.is_plain(Class::Adjective)
                }
            };
            if is_open || score > -LIKELY {
                let (best, types) = kinds.entry(kind).or_insert((score, Vec::new()));
                *best = score.max(*best);
                types.push(other);
            }
        }
        let kept = (is_punctuation(word) || own.is_marker()).then_some(kept);
        let may_change = !matches!(word.upos(), "PUNCT" | "DET" | "AUX");
        Self { own, kinds, kept, listed, may_change }
    }

    /// Whether a search may leave the word so. It would make any word the root, to finish.
    fn admits(&self, kind: Kind) -> bool {
        !kind.is_root || kind.is_marker() || self.kinds.contains_key(&kind)
    }

    fn allowed(&self) -> Allowed<'_> {
        self.kept.as_deref().map_or(self.listed, Allowed::Only)
    }
}

/// The likeliest changes to one word's kind.
fn changes(words: &[Uses]) -> Vec<Held> {
    let likeliest = |mut changes: Vec<(f32, Held)>, most| {
        changes.sort_by(|a, b| b.0.total_cmp(&a.0));
        changes.into_iter().take(most)
    };
    // The network hardly considers a verb's other uses while it takes that for the root. So under
    // a new root, the old one is also tried as a noun.
    let old_root =
        words.iter().position(|uses| uses.own.is_root && uses.own.is_verb()).map(WordId::at);
    let as_noun = old_root.map(|root| {
        let nouns = words[root]
            .kinds
            .iter()
            .filter(|(kind, _)| kind.is_plain(Class::Noun) && !kind.is_root && !kind.is_modifier);
        (root, Vec::from_iter(nouns.flat_map(|(_, (_, types))| types).copied()))
    });
    let of_word = |(word, uses): (WordId, &Uses)| {
        let mut changes = Vec::new();
        for (kind, (score, types)) in uses.kinds.iter().filter(|&(&kind, _)| kind != uses.own) {
            let change = (word, types.clone());
            let displaces = |(root, nouns): &(WordId, Vec<_>)| {
                kind.is_root && kind.is_verb() && *root != word && !nouns.is_empty()
            };
            changes.extend(
                as_noun.clone().filter(displaces).map(|root| (*score, vec![change.clone(), root])),
            );
            changes.push((*score, vec![change]));
        }
        likeliest(changes, MOST_FOR_A_WORD)
    };
    let all =
        WordId::up_to(words.len()).zip(words).filter(|(_, uses)| uses.may_change).flat_map(of_word);
    likeliest(all.collect(), MOST_CHOICES).map(|(_, held)| held).collect()
}
