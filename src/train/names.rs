//! The head that finds names, in training on a finished model's frozen encoder.

use fastrand::Rng;
use ndarray::Array2;

use super::checkpoint::{Checkpoint, write_whole};
use super::choices::classify;
use super::fit::{Learner, Pace, Schedule, Tally, fit};
use super::forms::Forms;
use super::indexer::{to_rows, to_words};
use super::inputs::{Inputs, Table, TableSlope};
use super::layers::{Dropout, Linear, squash, unsquash};
use super::lstm::Lstm;
use super::parameter::{Parameter, flat, gather, row_mut};
use super::spellings::{Case, Spellings};
use super::{TrainError, export};
use crate::language::Language;
use crate::model::Sections;
use crate::model::section::NAMES;
use crate::network::embedding::Cache;
use crate::network::encoder::{Encoder, States};
use crate::network::layout::Layout;
use crate::network::matrix::{BLOCK, Code};
use crate::network::names::{MIXED, MOST_LABELS, Names};
use crate::network::shape::EMBEDDING;
use crate::network::simd::Cpu;
use crate::text::wire::{Writer, stable_hash};
use crate::{Model, Sentence};

const DROPOUT: f32 = 0.15;
/// A small file is gone through several times an epoch, or there would be too few steps to learn it.
const FEWEST_EPOCH_WORDS: usize = 20_000;

/// A sentence's forms, each with its tag as [`Names::tags`] numbers them.
type Example = Vec<(u32, usize)>;

/// Sentences with their entities.
#[derive(Default)]
pub(crate) struct Named {
    labels: Vec<String>,
    forms: Forms,
    examples: Vec<Example>,
}

pub(crate) struct Settings<'a> {
    pub(crate) features: usize,
    pub(crate) epochs: usize,
    pub(crate) seed: u64,
    pub(crate) out: &'a std::path::Path,
    pub(crate) report: &'a dyn Fn(&str),
}

impl Named {
    pub(crate) fn add(&mut self, sentence: &Sentence) -> Result<(), TrainError> {
        let mut tags = vec![0; sentence.words.len()];
        for entity in &sentence.entities {
            let label = sentence.get(entity.label);
            let known = self.labels.iter().position(|known| known.eq_ignore_ascii_case(label));
            let number = known.unwrap_or(self.labels.len());
            self.labels.extend(known.is_none().then(|| label.to_owned()));
            tags[entity.words.clone()].fill(2 * number + 2);
            tags[entity.words.start] -= 1;
        }
        // Rows of weights are few, so they go to the words that are names or look like them.
        let words = sentence.words().zip(tags).map(|(word, tag)| {
            let is_counted = tag > 0 || word.form().starts_with(char::is_uppercase);
            (self.forms.number(word.form(), is_counted), tag)
        });
        self.examples.push(words.collect());
        if self.labels.len() > MOST_LABELS { Err(TrainError::TooManyLabels) } else { Ok(()) }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.labels.is_empty()
    }

    fn fingerprint(&self, settings: &Settings, sections: &Sections) -> u64 {
        let mut writer = Writer(sections.to_file());
        writer.text(&format!(
            "{} {} {} {:?}",
            settings.features, settings.epochs, settings.seed, self.labels
        ));
        self.forms.texts.iter().for_each(|form| writer.text(form));
        for example in &self.examples {
            writer.numbers(
                &example.iter().flat_map(|&(form, tag)| [form, tag as u32]).collect::<Vec<_>>(),
            );
        }
        stable_hash(0, &writer.0)
    }
}

/// Gives a model a new head, and writes it.
pub(crate) fn train(
    named: &Named,
    settings: &Settings,
    mut sections: Sections,
) -> Result<(), TrainError> {
    let (model, Settings { features, epochs, seed, out, report }) =
        (Model::from_sections(&sections)?, settings);
    let (parts, language, mut random) =
        (&*model.0, Language::named(model.language()), Rng::with_seed(*seed));
    let pretrained = parts.embedder.pretrained.clone();
    let mut table = Table::new(
        Spellings::new(&named.forms, language, pretrained, None, *features, DROPOUT),
        &mut random,
    );
    let cache = &mut Cache::default();
    let mut embed = |form: &str| {
        let mut embedding = [0; EMBEDDING];
        parts.embedder.embed(Cpu::default(), form, cache, &mut embedding);
        embedding
    };
    let in_each_case = named
        .forms
        .texts
        .iter()
        .map(|form| Case::ALL.map(|case| embed(&case.apply(form, language))));
    let mut head = Head {
        encoder: &parts.encoder,
        embeddings: &in_each_case.collect::<Vec<_>>(),
        inputs: Inputs::new(&mut random),
        mix: Linear::hidden(EMBEDDING + parts.encoder.width(), MIXED, &mut random),
        lstm: Lstm::new(MIXED, BLOCK, &mut random),
        tags: Linear::new(2 * BLOCK, 1 + 2 * named.labels.len(), &mut random),
    };
    let path = out.with_added_extension("names.checkpoint");
    let checkpoint = Checkpoint { path, fingerprint: named.fingerprint(settings, &sections) };
    let schedule = Schedule {
        name: "names",
        epochs: *epochs,
        pace: Pace::FROM_NOTHING,
        blend: 0.0,
        seed: *seed,
        checkpoint,
        report: *report,
    };
    let repeats = FEWEST_EPOCH_WORDS.div_ceil(named.examples.iter().map(Vec::len).sum());
    let all = |_: &mut Rng| std::iter::repeat_n(&named.examples, repeats).flatten().collect();
    fit(&mut head, &mut table, all, &[], &schedule)?;

    let names = Names {
        labels: named.labels.clone(),
        embedder: export::embedder(&head.inputs, &table),
        mix: export::linear(&head.mix, Code::SIGNED),
        lstm: export::recurrent(&head.lstm),
        tags: export::linear(&head.tags, Code::SIGNED),
    };
    sections.write(NAMES, |writer| names.write(writer));
    Model::from_sections(&sections)?;
    write_whole(out, &sections.to_file())
}

#[derive(Clone)]
struct Head<'a> {
    encoder: &'a Encoder,
    /// The encoder's own, by form and letter case.
    embeddings: &'a [[[u8; EMBEDDING]; Case::ALL.len()]],
    inputs: Inputs,
    mix: Linear,
    lstm: Lstm,
    tags: Linear,
}

impl Head<'_> {
    /// Each word's own embedding, and then the encoder's state.
    fn read(&self, own: &Array2<f32>, batch: &[(&Example, Case)]) -> Array2<f32> {
        let sentences = batch.iter().map(|&(words, case)| {
            words.iter().map(move |&(form, _)| &self.embeddings[form as usize][case as usize])
        });
        let embed = |embedding: &[u8; EMBEDDING], out: &mut [u8]| {
            out[..EMBEDDING].copy_from_slice(embedding)
        };
        let (room, width) = (&mut States::default(), self.encoder.width());
        let states = self.encoder.encode(Cpu::default(), sentences, embed, room);
        let mut input = Array2::zeros((own.nrows(), EMBEDDING + width));
        for (index, (own, state)) in
            flat(own).chunks(EMBEDDING).zip(states.chunks(width)).enumerate()
        {
            let (first, rest) = row_mut(&mut input, index).split_at_mut(EMBEDDING);
            first.copy_from_slice(own);
            for (value, &byte) in rest.iter_mut().zip(state) {
                *value = (f32::from(byte) - Code::SIGNED.zero) * Code::SIGNED.levels.recip();
            }
        }
        input
    }
}

impl<'a> Learner for Head<'a> {
    type Item = &'a Example;

    fn length(example: &&Example) -> usize {
        example.len()
    }

    fn parameters(&mut self) -> Vec<&mut Parameter> {
        let layers = [&mut self.inputs.projection, &mut self.mix, &mut self.tags];
        self.lstm.parameters().chain(layers.into_iter().flat_map(Linear::parameters)).collect()
    }

    fn learn(
        &mut self,
        table: &Table,
        batch: &[&&Example],
        mut random: Option<&mut Rng>,
        tally: &mut Tally,
    ) -> Option<TableSlope> {
        let random = &mut random;
        let batch: Vec<_> =
            batch.iter().map(|&&words| (words, Case::draw(words.len(), random))).collect();
        let words = || {
            batch
                .iter()
                .flat_map(|&(words, case)| words.iter().map(move |&(form, tag)| (form, case, tag)))
        };
        let spellings: Vec<_> =
            words().map(|(form, case, _)| table.spellings.of(form, case)).collect();
        let mut layout = Layout::default();
        layout.arrange(batch.iter().map(|(words, _)| words.len()));

        let (own, input_tape) = self.inputs.forward(table, &spellings, random);
        let [below, above] = [(); 2].map(|()| Dropout::new(DROPOUT, random));
        let input = below.apply(self.read(&own, &batch));
        let mixed = squash(self.mix.forward(&input));
        let (states, tape) = self.lstm.forward(to_rows(&mixed, &layout), &layout, DROPOUT, random);
        let states = above.apply(to_words(&states, &layout));
        let mut slope = Array2::zeros(states.dim());
        let are_right =
            classify(&mut self.tags, &states, words().map(|(_, _, tag)| Some(tag)), &mut slope);
        tally.add(
            "words of names",
            words()
                .zip(are_right)
                .filter_map(|((_, _, tag), is_right)| (tag > 0).then_some(is_right)),
        );

        let slope = self.lstm.backward(tape, &layout, &to_rows(&above.apply(slope), &layout));
        let mut input_slope = Array2::zeros(input.dim());
        self.mix.backward(&input, &unsquash(to_words(&slope, &layout), &mixed), &mut input_slope);
        let input_slope = below.apply(input_slope);
        let own_slope = gather(
            EMBEDDING,
            flat(&input_slope).chunks(input.ncols()).map(|row| &row[..EMBEDDING]),
        );
        Some(self.inputs.backward(input_tape, own_slope))
    }
}
