//! Gathers all that a parser is trained on, and trains it.

use std::path::Path;

use super::listing::listing;
use super::{Args, USUAL_EPOCHS, scores};
use crate::cli::evaluate::read_trees;
use crate::cli::files::{name, open_unpacked};
use crate::cli::model::{Stored, read_catalog};
use crate::cli::{Error, Result, print, say, warn};
use crate::format::conllu::Blocks;
use crate::language::is_english;
use crate::model::section::SCORES;
use crate::network::vocabulary::Pretrained;
use crate::parser::catalog::Catalog;
use crate::text::decode::TextReader;
use crate::train::grammar::{Census, coverage};
use crate::train::{
    self, Corpus, LabelSet, RelationCounts, Settings, Source, SplitText, Start, TrainError,
};
use crate::{Model, Sentence};

const ENGLISH_GRAMMAR: &str = include_str!("../../../grammars/english.lag");
const USUAL_UNITS: &[usize] = &[128, 128];
const USUAL_FEATURES: usize = 32_000;
const MOST_LAYERS: usize = 8;
/// A treebank alone is soon learned by heart. With model-labelled text there is little risk.
const TREEBANK_DROPOUT: f32 = 0.25;
const SMALL_TREEBANK_DROPOUT: f32 = 0.35;
const SMALL_TREEBANK_WORDS: usize = 100_000;
const LABELLED_DROPOUT: f32 = 0.02;
/// A new language is trained until it has seen about so many words, within these bounds on its epochs.
const WORDS_TO_SEE: usize = 3_000_000;
const EPOCHS: [usize; 2] = [20, 60];

/// The command's flags, with what they leave to the model that it starts from.
struct Job<'a> {
    args: &'a Args,
    start: Option<&'a Start<'a>>,
    language: &'a str,
    treebank: Vec<Sentence>,
}

pub(super) fn learn(args: &Args) -> Result<()> {
    let stored = args.from.as_deref().map(Stored::find).transpose()?;
    let sections = stored.as_ref().map(Stored::sections).transpose()?;
    let refusal = |cause| Error::in_file(stored.as_ref().map_or("", |stored| &stored.name), cause);
    let start = sections.as_ref().map(Start::read).transpose().map_err(refusal)?;
    let start = start.as_ref();
    let units = args.units.as_deref().or(start.map(|start| &*start.units)).unwrap_or(USUAL_UNITS);
    if units.len() > MOST_LAYERS {
        return Err(Error::new(format_args!("--units names more than {MOST_LAYERS} layers")));
    }
    let language = args.language.as_deref().or(start.map(|start| start.model.language()));
    let mut job = Job { args, start, language: language.unwrap_or("en"), treebank: Vec::new() };
    job.check_flags()?;
    job.treebank = job.read_treebanks()?;
    let mut relations = RelationCounts::default();
    let (source, grammar_name) = job.grammar(&mut relations)?;
    let catalog = read_catalog(&source, &grammar_name)?;
    let Some(out) = &args.out else {
        let model = start.map(|start| &start.model);
        return print(&listing(args.print, &mut job.treebank, &catalog, model)?);
    };
    start.map_or(Ok(()), |start| start.check(&catalog, units)).map_err(refusal)?;
    let labels = match start {
        Some(start) => start.labels.clone(),
        None => LabelSet::new(&job.treebank, catalog.order, &relations),
    };
    job.train(&catalog, &source, labels, units, out)?;
    if args.entities.is_empty() && start.is_some_and(|start| start.model.0.names().is_some()) {
        warn(
            "the model's entities were learned on its old encoder, so the new one has none; add them with --entities",
        );
    }
    Ok(())
}

impl Job<'_> {
    fn check_flags(&self) -> Result<()> {
        match is_english(self.language) {
            true if !self.args.tokens.is_empty() => {
                Err(Error::new("--tokens is not for English, whose words are found by rules"))
            }
            false if self.args.wordnet.is_some() => {
                Err(Error::new("--wordnet is only for English"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the grammar, the words and the lemmas all come from the data.
    fn is_new_language(&self) -> bool {
        self.start.is_none() && !is_english(self.language)
    }

    fn read_treebanks(&self) -> Result<Vec<Sentence>> {
        let mut treebank = Vec::new();
        for path in &self.args.treebanks {
            let first = treebank.len();
            self.read(path, |sentence| treebank.push(sentence))?;
            let own = &treebank[first..];
            // Printing learns nothing, and no sentences at all are refused after the flags.
            if self.args.out.is_some() && !(own.is_empty() && self.start.is_some()) {
                train::fitness::check(own).map_err(|cause| Error::in_file(name(path), cause))?;
            }
        }
        Ok(treebank)
    }

    /// The grammar's text, and what messages call it. Deriving one counts the `relations` too.
    fn grammar(&self, relations: &mut RelationCounts) -> Result<(String, String)> {
        if let Some(path) = &self.args.grammar {
            return Ok((self.args.files.read_text(path)?, name(path)));
        } else if !self.is_new_language() {
            let source = self.start.map_or(ENGLISH_GRAMMAR, |start| start.grammar_source);
            return Ok((source.into(), format!("the grammar of `{}`", self.language)));
        }
        let mut census = Census::new(&self.treebank);
        for path in &self.args.labelled {
            self.read(path, |sentence| {
                census.add(&sentence, Source::ModelLabelled);
                relations.add(&sentence);
            })?;
        }
        let source = census.grammar(self.language).map_err(|error| self.blame(error))?;
        Ok((source, "the derived grammar".into()))
    }

    fn train(
        &self,
        catalog: &Catalog,
        grammar_source: &str,
        labels: LabelSet,
        units: &[usize],
        out: &Path,
    ) -> Result<()> {
        let Self { args, start, language, ref treebank } = *self;
        let dev = args.dev.as_deref().map(|path| self.read_dev(path)).transpose()?;
        let mut corpus = Corpus::new(catalog, labels, treebank);
        for path in &args.labelled {
            self.read(path, |sentence| corpus.add(&sentence, Source::ModelLabelled))?;
        }
        let (epochs, dropout) = self.usual_epochs_and_dropout(corpus.size());
        dev.iter().flatten().for_each(|sentence| corpus.add(sentence, Source::Dev));
        let mut split_text = SplitText::like(treebank);
        for path in &args.tokens {
            self.read(path, |sentence| split_text.add(&sentence))?;
        }
        let features = start.map_or(USUAL_FEATURES, |start| start.embedder().features.all().len());
        let settings = Settings {
            treebank,
            split_text: &split_text,
            corpus: &corpus,
            start,
            treebank_weight: args.treebank_weight.into(),
            grammar_source,
            wordnet: args.wordnet.as_deref(),
            units,
            features: args.features.map_or(features, usize::from),
            dropout: args.dropout.unwrap_or(dropout),
            epochs: args.epochs.map_or(epochs, usize::from),
            blend: args.blend,
            seed: args.seed,
            name: &args.name,
            language,
            out,
            report: &|line| say(line),
        };
        let pretrained = self.pretrained()?;
        train::check_writable(out).map_err(Error::new)?;
        if self.is_new_language() {
            say(coverage(catalog, treebank, "the treebank's"));
        } else if args.language.is_none() && start.is_none() {
            say("The treebank is taken for English. If it is not, stop and give --language.");
        }
        let mut sections =
            train::train(&settings, pretrained).map_err(|error| self.blame(error))?;
        let model = Model::from_sections(&sections).map_err(|error| self.blame(error.into()))?;
        let scores = dev.map(|dev| scores::from_raw_text(model, &dev));
        scores.iter().for_each(|scores| sections.set(SCORES, scores.clone().into_bytes()));
        train::write_whole(out, &sections.to_file()).map_err(Error::new)?;
        say(format_args!("wrote {}", name(out)));
        scores.map_or(Ok(()), |scores| print(&scores))
    }

    fn usual_epochs_and_dropout(&self, words: usize) -> (usize, f32) {
        let epochs = match self.is_new_language() {
            true => (WORDS_TO_SEE / words.max(1)).clamp(EPOCHS[0], EPOCHS[1]),
            false => USUAL_EPOCHS,
        };
        let dropout = if !self.args.labelled.is_empty() {
            LABELLED_DROPOUT
        } else if self.is_new_language() && words < SMALL_TREEBANK_WORDS {
            SMALL_TREEBANK_DROPOUT
        } else {
            TREEBANK_DROPOUT
        };
        (epochs, dropout)
    }

    fn read_dev(&self, path: &Path) -> Result<Vec<Sentence>> {
        let mut dev = read_trees(self.args.files, path)?;
        dev.iter_mut().for_each(|sentence| sentence.set_language(self.language));
        Ok(dev)
    }

    fn pretrained(&self) -> Result<Pretrained> {
        let Some(path) = &self.args.word_data else {
            let own = self.start.map(|start| Pretrained::clone(&start.embedder().pretrained));
            return Ok(own.unwrap_or_default());
        };
        let table = self.args.files.read_text(path)?;
        train::word_data::read(&table).map_err(|cause| Error::in_file(name(path), cause))
    }

    fn blame(&self, error: TrainError) -> Error {
        match error {
            TrainError::TooSmall | TrainError::Grammar(_) => {
                Error::in_file(name(&self.args.treebanks[0]), error)
            }
            _ => Error::new(error),
        }
    }

    /// Reads a sentence at a time, since model-labelled files may be larger than memory.
    fn read(&self, path: &Path, mut take: impl FnMut(Sentence)) -> Result<()> {
        let mut input = TextReader::new(open_unpacked(path)?, self.args.files.encoding);
        let mut blocks = Blocks::default();
        let mut read = || loop {
            let piece = input.next_piece()?;
            blocks.push(piece);
            while let Some(block) = blocks.next_block()? {
                let mut sentence = block.read()?;
                sentence.set_language(self.language);
                take(sentence);
            }
            if piece.is_none() {
                return Ok(());
            }
        };
        read().map_err(|error| Error::reading(name(path), &error))
    }
}
