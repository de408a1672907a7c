//! Builds a model from treebanks and model-labelled text.

mod checkpoint;
mod choices;
mod corpus;
mod decisions;
mod export;
mod fit;
pub(crate) mod fitness;
mod forms;
pub(crate) mod grammar;
mod indexer;
mod inflections;
mod inputs;
mod labels;
mod layers;
mod lemmas;
mod lstm;
pub(crate) mod names;
mod optimiser;
mod parameter;
mod products;
mod runs;
mod spellings;
mod splitter;
mod start;
mod tokens;
mod votes;
mod widen;
pub(crate) mod word_data;
mod wordnet;
mod words;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fastrand::Rng;

use crate::language::{Language, is_english};
use crate::model::section::*;
use crate::model::{BUILT_IN, Sections};
use crate::network::decisions::Counts;
use crate::network::vocabulary::{Affixes, Pretrained};
use crate::text::wire::{Writer, stable_hash};
use crate::{ModelError, Sentence};
use checkpoint::Checkpoint;
pub(crate) use checkpoint::{check_writable, write_whole};
pub(crate) use corpus::{Corpus, Source};
use fit::{Pace, Schedule, fit};
use indexer::Indexer;
use inputs::Table;
pub(crate) use labels::{LabelSet, RelationCounts, common_types};
use spellings::Spellings;
use splitter::Splitter;
pub(crate) use start::Start;
pub(crate) use tokens::SplitText;

/// The splitter is small, and stops gaining after this many epochs or words, whichever is more.
const SPLITTER_EPOCHS: usize = 10;
const SPLITTER_WORDS: usize = 300_000;
/// Under a derived grammar a wrong type can show only at the end of the sentence, so the later passes
/// are wide, and keep their parses varied.
const DERIVED_SEARCH: &str = "width=8 margin=4 types=6
width=24 margin=12 types=8 alike=4
width=64 margin=30 types=16 alike=6 longest=300
";

#[derive(Debug, thiserror::Error)]
pub(crate) enum TrainError {
    #[error("{}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error(transparent)]
    WordNet(io::Error),
    #[error("the treebank has too few sentences that are trees with tags and relations")]
    TooSmall,
    #[error("no grammar could be derived from the treebank: {0}")]
    Grammar(String),
    #[error("the entities pass the limit of {} labels", crate::network::names::MOST_LABELS)]
    TooManyLabels,
    #[error("training went wrong, and the model was not saved: {0}")]
    Unusable(#[from] ModelError),
}

pub(crate) struct Settings<'a> {
    /// Lemmas are learned from this alone.
    pub(crate) treebank: &'a [Sentence],
    /// More text to learn words from.
    pub(crate) split_text: &'a SplitText,
    pub(crate) corpus: &'a Corpus<'a>,
    pub(crate) start: Option<&'a Start<'a>>,
    /// How many times an epoch goes through the treebank.
    pub(crate) treebank_weight: usize,
    pub(crate) grammar_source: &'a str,
    pub(crate) wordnet: Option<&'a Path>,
    /// The units in each direction of each layer.
    pub(crate) units: &'a [usize],
    /// The most features to give a row of weights.
    pub(crate) features: usize,
    pub(crate) dropout: f32,
    pub(crate) epochs: usize,
    /// The share of `start`'s own weights in the final ones.
    pub(crate) blend: f32,
    pub(crate) seed: u64,
    pub(crate) name: &'a str,
    pub(crate) language: &'a str,
    /// Checkpoints go beside it.
    pub(crate) out: &'a Path,
    pub(crate) report: &'a dyn Fn(&str),
}

/// Trains every part of a model.
pub(crate) fn train<'a>(
    settings: &Settings<'a>,
    mut pretrained: Pretrained,
) -> Result<Sections<'a>, TrainError> {
    let corpus = settings.corpus;
    let labels = &corpus.labels;
    let has_trees = corpus.from(Source::Treebank).next().is_some();
    if !has_trees || labels.tags.is_empty() || labels.relations.is_empty() {
        return Err(TrainError::TooSmall);
    }
    (settings.report)(&summary(corpus));

    let mut sections = Sections::default();
    sections.set(NAME, settings.name.as_bytes());
    sections.set(LANGUAGE, settings.language.as_bytes());
    sections.set(GATES, b"quadratic");
    sections.set(GRAMMAR, settings.grammar_source.as_bytes());
    sections.set(TAGS, labels.tags.join("\n").into_bytes());
    sections.set(RELATIONS, labels.relations.join("\n").into_bytes());
    let (donor, inherited) = match settings.start {
        Some(start) => {
            pretrained.affixes = start.embedder().pretrained.affixes;
            let all = &[LICENCE, CREDITS, SEARCH, WORDS, TOKENS, LEMMAS, INFLECTIONS, CRITIC];
            (start.sections, &all[..])
        }
        None => {
            pretrained.affixes = train_spelling(settings, &mut sections)?;
            (&*BUILT_IN, &[SEARCH, CRITIC][..])
        }
    };
    sections.set(AFFIXES, pretrained.affixes.name().as_bytes());
    for (name, bytes) in donor.iter().filter(|(name, _)| inherited.contains(name)) {
        sections.set(name, bytes);
    }
    if settings.start.is_none() && !is_english(settings.language) {
        sections.set(SEARCH, DERIVED_SEARCH.as_bytes());
    }
    train_networks(settings, pretrained.into(), &mut sections)?;
    Ok(sections)
}

/// Learns words and lemmas, and says which affixes suit the language.
fn train_spelling(settings: &Settings, sections: &mut Sections) -> Result<Affixes, TrainError> {
    let Settings { treebank, split_text, language, wordnet, seed, .. } = *settings;
    if is_english(language) {
        let lemmas = lemmas::train(treebank, Language::named(language), wordnet);
        let lemmas = lemmas.map_err(TrainError::WordNet)?;
        sections.write(WORDS, |writer| words::train(treebank, seed).write(writer));
        sections.write(LEMMAS, |writer| lemmas.write(writer));
        return Ok(Affixes::Bytes);
    }
    (settings.report)("learning words and lemmas");
    sections.write(TOKENS, |writer| tokens::train(treebank, split_text, seed).write(writer));
    sections.write(INFLECTIONS, |writer| inflections::train(treebank).write(writer));
    Ok(Affixes::Characters)
}

fn train_networks(
    settings: &Settings,
    pretrained: Arc<Pretrained>,
    sections: &mut Sections,
) -> Result<(), TrainError> {
    let Settings { corpus, start, units, dropout, epochs, blend, seed, out, report, .. } =
        *settings;
    let fingerprint = fingerprint(settings, &pretrained);
    let schedule = |name, epochs, pace, fingerprint| {
        let path = out.with_added_extension(format!("{name}.checkpoint"));
        let checkpoint = Checkpoint { path, fingerprint };
        Schedule { name, epochs, pace, blend, seed, checkpoint, report }
    };
    let mut random = Rng::with_seed(seed);
    let known = start.map(|start| &start.embedder().features);
    let language = Language::named(settings.language);
    let spellings =
        Spellings::new(&corpus.forms, language, pretrained, known, settings.features, dropout);
    let mut table = Table::new(spellings, &mut random);

    let mut indexer = Indexer::new(corpus, units, dropout, &mut random);
    start.inspect(|start| start.load_indexer(&mut indexer, &mut table));
    let treebank = std::iter::repeat_n(corpus.from(Source::Treebank), settings.treebank_weight);
    let examples = treebank.flatten().chain(corpus.from(Source::ModelLabelled));
    let dev: Vec<_> = corpus.from(Source::Dev).collect();
    let all = |_: &mut Rng| examples.clone().collect();
    let pace = if start.is_some() { Pace::FROM_A_MODEL } else { Pace::FROM_NOTHING };
    fit(&mut indexer, &mut table, all, &dev, &schedule("indexer", epochs, pace, fingerprint))?;
    let (tags, relations) = (corpus.labels.tags.len(), corpus.labels.relations.len());
    let counts = Counts { types: corpus.catalog.scored_count(), tags, relations };
    sections.write(EMBEDDER, |writer| export::embedder(&indexer.inputs, &table).write(writer));
    sections.write(ENCODER, |writer| export::encoder(&indexer).write(writer));
    sections.write(DECISIONS, |writer| export::decisions(&indexer, counts).write(writer));

    let mut splitter = Splitter::new(&indexer.inputs, &mut random);
    start.inspect(|start| start.load_splitter(&mut splitter));
    let dev = runs::within_paragraphs(corpus, Source::Dev);
    // The splitter learns from the blended embeddings.
    let fingerprint = fingerprint ^ u64::from(blend.to_bits());
    let words: usize = corpus.from(Source::Treebank).map(|example| example.words.len()).sum();
    let epochs = epochs.min(SPLITTER_EPOCHS.max(SPLITTER_WORDS / words));
    let schedule = schedule("splitter", epochs, pace, fingerprint);
    fit(&mut splitter, &mut table, |random| runs::draw(corpus, random), &dev, &schedule)?;
    sections.write(SENTENCES, |writer| export::splitter(&splitter).write(writer));
    Ok(())
}

fn summary(corpus: &Corpus) -> String {
    let words = |source| corpus.from(source).map(|example| example.words.len()).sum::<usize>();
    format!(
        "{} words of treebank and {} model-labelled; {} sentences are not trees; \
         the grammar lacks the types of {} words",
        words(Source::Treebank),
        words(Source::ModelLabelled),
        corpus.refused,
        corpus.tokens.iter().filter(|word| word.lag_type.index().is_none()).count(),
    )
}

/// Covers all that the networks' weights depend on.
fn fingerprint(settings: &Settings, pretrained: &Pretrained) -> u64 {
    let Settings { corpus, treebank_weight, units, features, dropout, epochs, seed, .. } =
        *settings;
    let mut writer = Writer::default();
    writer.text(&format!("{treebank_weight} {units:?} {features} {dropout} {epochs} {seed}"));
    corpus.catalog.numbers().for_each(|number| writer.text(corpus.catalog.name(number)));
    pretrained.write(&mut writer);
    writer.number(corpus.fingerprint());
    settings.start.iter().for_each(|start| writer.number(start.fingerprint()));
    stable_hash(0, &writer.0)
}
