//! Builds the English model from a treebank.

mod decisions;
mod examples;
mod export;
mod fit;
mod indexer;
mod inputs;
mod layers;
mod lemmas;
mod lstm;
mod parameter;
mod splitter;
pub(crate) mod word_data;
mod wordnet;
mod words;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fastrand::Rng;

use crate::english::catalog::Catalog;
use crate::english::model::seal;
use crate::english::network::vocabulary::WordData;
use crate::english::wire::{Writer, stable_hash};
use crate::{Model, ModelError, Sentence};
use examples::Inventory;
pub(crate) use examples::common_types;
use fit::{Schedule, fit};
use indexer::Indexer;
use splitter::Splitter;

/// The splitter is small, and stops gaining after this share of the indexer's epochs.
const SPLITTER_EPOCH_DIVISOR: usize = 5;

#[derive(Debug, thiserror::Error)]
pub(crate) enum TrainError {
    #[error("{}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error(transparent)]
    WordNet(io::Error),
    #[error("the treebank has too few sentences that are trees with tags and relations")]
    TooSmall,
    #[error("training went wrong, and the model was not saved: {0}")]
    Unusable(#[from] ModelError),
}

pub(crate) struct Settings<'a> {
    pub(crate) train: &'a [Sentence],
    /// Only scored, never learned from.
    pub(crate) dev: &'a [Sentence],
    pub(crate) grammar_source: &'a str,
    pub(crate) catalog: &'a Catalog,
    pub(crate) wordnet: Option<&'a Path>,
    /// The units in each direction of each layer.
    pub(crate) units: &'a [usize],
    pub(crate) epochs: usize,
    pub(crate) seed: u64,
    pub(crate) name: &'a str,
    /// Checkpoints go beside it.
    pub(crate) out: &'a Path,
    pub(crate) report: &'a dyn Fn(&str),
}

/// Trains every part, and writes the model.
pub(crate) fn train(settings: &Settings, word_data: WordData) -> Result<(), TrainError> {
    let Settings { train, dev, catalog, units, epochs, seed, out, report, .. } = *settings;
    let inventory = Inventory::new(train, word_data, catalog.types.len());
    let mut known = BTreeMap::new();
    let mut find = |notation: &str| {
        *known.entry(notation.to_owned()).or_insert_with(|| catalog.find(notation))
    };
    let [examples, dev_examples] =
        [train, dev].map(|sentences| inventory.examples(sentences, &mut find));
    if examples.is_empty() || inventory.tags.is_empty() || inventory.relations.is_empty() {
        return Err(TrainError::TooSmall);
    }
    let words = || examples.iter().flat_map(|example| &example.words);
    report(&format!(
        "{} of {} sentences are trees; the grammar lacks the types of {} of their {} words",
        examples.len(),
        train.len(),
        words().filter(|word| word.lag_type.is_none()).count(),
        words().count(),
    ));

    let mut writer = Writer::default();
    writer.text(settings.name);
    writer.text(settings.grammar_source);
    words::train(train, seed).write(&mut writer);
    writer.text(&inventory.tags.join("\n"));
    writer.text(&inventory.relations.join("\n"));
    lemmas::train(train, settings.wordnet).map_err(TrainError::WordNet)?.write(&mut writer);

    let fingerprint = fingerprint(settings, &inventory);
    let mut random = Rng::with_seed(seed);
    let mut indexer = Indexer::new(&inventory, units, &mut random);
    let checkpoint = &out.with_added_extension("indexer.checkpoint");
    let schedule = Schedule { name: "indexer", epochs, seed, checkpoint, fingerprint, report };
    fit(&mut indexer, &examples, &dev_examples, &schedule)?;
    export::write_indexer(&indexer, &inventory, &mut writer);

    let mut splitter = Splitter::new(&inventory, &indexer.inputs, &mut random);
    let checkpoint = &out.with_added_extension("splitter.checkpoint");
    let epochs = epochs.div_ceil(SPLITTER_EPOCH_DIVISOR);
    let schedule = Schedule { name: "splitter", epochs, checkpoint, ..schedule };
    fit(&mut splitter, &splitter::runs(&examples), &splitter::runs(&dev_examples), &schedule)?;
    export::write_splitter(&splitter, &mut writer);

    let file = seal(&writer.0);
    Model::from_bytes(&file)?;
    write_whole(out, &file)
}

/// Covers all that the networks' weights depend on.
fn fingerprint(settings: &Settings, inventory: &Inventory) -> u64 {
    let Settings { train, catalog, units, epochs, seed, .. } = *settings;
    let mut writer = Writer::default();
    writer.text(&format!("{units:?} {epochs} {seed}"));
    (0..catalog.types.len()).for_each(|index| writer.text(catalog.name(index)));
    inventory.word_data.write(&mut writer);
    train.iter().for_each(|sentence| writer.text(&sentence.to_conllu(0)));
    stable_hash(0, &writer.0)
}

/// Replaces the file at once or not at all, so that an interruption leaves the old one whole.
fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), TrainError> {
    let partial = path.with_added_extension("partial");
    let write = || {
        let mut file = std::fs::File::create(&partial)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        std::fs::rename(&partial, path)
    };
    write().map_err(|cause| {
        // The first error is the one worth reporting.
        let _ = std::fs::remove_file(&partial);
        TrainError::Write { path: path.to_owned(), cause }
    })
}
