//! An earlier model to start from: the reverse of `export`.

use ndarray::{Array2, Axis};

use super::choices::Choices;
use super::export::{END_LEAD, VECTOR_CODE, place};
use super::indexer::Indexer;
use super::inputs::Table;
use super::labels::LabelSet;
use super::layers::Linear;
use super::lstm::Lstm;
use super::parameter::{Parameter, flat_mut};
use super::splitter::Splitter;
use crate::language::english::words::WordSplitter;
use crate::network::choices::COMMON;
use crate::network::keys::Keys;
use crate::network::matrix::Code;
use crate::network::shape::EMBEDDING;
use crate::network::vocabulary::WordData;
use crate::parser::catalog::Catalog;
use crate::parser::lemmas::Lemmatizer;
use crate::parser::model::File;
use crate::text::wire::{Damage, Reader, Version, stable_hash};
use crate::{Model, ModelError};

/// What a new model takes over from an earlier one.
pub(crate) struct Start<'a> {
    pub(crate) grammar_source: &'a str,
    pub(crate) labels: LabelSet,
    pub(crate) word_data: WordData,
    /// The units of each layer.
    pub(crate) units: Vec<usize>,
    pub(super) features: Keys,
    /// The word splitter, the labels and the lemmas, as they are stored.
    pub(super) wording: &'a [u8],
    model: Model,
    /// The rest of the file, from the features' rows on.
    weights: &'a [u8],
}

/// Why training cannot start from a model.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StartError {
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error("it has format 1, whose network training no longer builds")]
    OldFormat,
    #[error("the grammar must begin with this model's types, in the same order")]
    OtherTypes,
    #[error("--units must begin with this model's own layers, which have {0:?}")]
    OtherUnits(Vec<usize>),
}

impl From<Damage> for StartError {
    fn from(damage: Damage) -> Self {
        Self::Model(damage.into())
    }
}

impl<'a> Start<'a> {
    pub(crate) fn read(bytes: &'a [u8]) -> Result<Self, StartError> {
        // This checks every size, so that the rest need not.
        let (model, file) = (Model::from_bytes(bytes)?, File::open(bytes)?);
        if file.format == Version::One {
            return Err(StartError::OldFormat);
        }
        let reader = &mut Reader(file.body);
        let (_name, grammar_source) = (reader.text()?, reader.text()?);
        let rest = reader.0;
        WordSplitter::read(reader)?;
        let names = |text: &str| text.split('\n').map(String::from).collect();
        let labels = LabelSet::of(names(reader.text()?), names(reader.text()?));
        Lemmatizer::read(reader)?;
        let wording = &rest[..rest.len() - reader.0.len()];
        let word_data = WordData::read(reader, |part| part.to_vec().into())?;
        let (features, units) = (Keys::read(reader)?, model.units());
        let weights = reader.0;
        Ok(Self { grammar_source, labels, word_data, units, features, wording, model, weights })
    }

    /// The new model may add types and layers after this one's.
    pub(crate) fn check(&self, catalog: &Catalog, units: &[usize]) -> Result<(), StartError> {
        let own = self.model.catalog();
        let is_kept = |index| index < catalog.types.len() && own.name(index) == catalog.name(index);
        if !(0..own.types.len()).all(is_kept) {
            Err(StartError::OtherTypes)
        } else if !units.starts_with(&self.units) {
            Err(StartError::OtherUnits(self.units.clone()))
        } else {
            Ok(())
        }
    }

    pub(super) fn fingerprint(&self) -> u64 {
        stable_hash(0, self.weights)
    }

    /// Replaces the random weights with this model's, wherever it has them.
    pub(super) fn load(
        &self,
        indexer: &mut Indexer,
        table: &mut Table,
    ) -> Result<StoredSplitter<'a>, ModelError> {
        let reader = &mut Reader(self.weights);
        let (levels, steps) = (reader.bytes()?, reader.numbers::<f32>()?);
        for (at, value) in flat_mut(&mut table.rows.value).iter_mut().enumerate() {
            *value = f32::from(levels[at] as i8) * steps[at / EMBEDDING];
        }
        load_linear(reader, &mut indexer.inputs.projection, VECTOR_CODE)?;
        load_floats(reader, &mut indexer.inputs.projection.bias)?;

        let (kept, added) = indexer.layers.split_at_mut(reader.number::<u8>()?.into());
        kept.iter_mut().try_for_each(|layer| load_lstm(reader, layer))?;
        added.iter_mut().for_each(Lstm::hush);

        let decisions = &mut indexer.decisions;
        load_linear(reader, &mut decisions.views, Code::SIGNED)?;
        load_choices(reader, &mut decisions.types, self.model.catalog().scored_count())?;
        load_choices(reader, &mut decisions.tags, self.labels.tags.len())?;
        load_linear(reader, &mut decisions.relations, Code::RECTIFIED)?;
        load_floats(reader, &mut decisions.root)?;
        load_floats(reader, &mut decisions.distances)?;
        Ok(StoredSplitter(reader.0))
    }
}

/// The end of the file. A splitter is made only once the embeddings have been trained.
pub(super) struct StoredSplitter<'a>(&'a [u8]);

impl StoredSplitter<'_> {
    pub(super) fn load(self, splitter: &mut Splitter) -> Result<(), ModelError> {
        let reader = &mut Reader(self.0);
        load_lstm(reader, &mut splitter.lstm)?;
        let Splitter { hidden, boundary, screen, .. } = splitter;
        for (hidden, boundary) in [(hidden, boundary), (&mut screen.shares, &mut screen.boundary)] {
            load_linear(reader, hidden, Code::SIGNED)?;
            load_floats(reader, &mut boundary.weights)?;
            load_floats(reader, &mut boundary.bias)?;
            boundary.bias.value -= END_LEAD;
        }
        Ok(())
    }
}

/// Fills as much of `weights` as the stored matrix covers. Gives each output's stored bias, and
/// what that was lowered by for the zero of the inputs' code.
fn load_matrix(
    reader: &mut Reader,
    weights: &mut Array2<f32>,
    code: Code,
) -> Result<(Vec<f32>, Vec<f32>), Damage> {
    let (levels, scales) = (reader.bytes()?, reader.numbers::<f32>()?);
    let (inputs, mut offsets) = (levels.len() / scales.len(), vec![0.0; scales.len()]);
    for (output, (offset, scale)) in offsets.iter_mut().zip(scales).enumerate() {
        for input in 0..inputs {
            let share = f32::from(levels[place(input, output, inputs)] as i8) * scale;
            *offset += share * code.zero;
            if let Some(weight) = weights.get_mut((input, output)) {
                *weight = share * code.levels;
            }
        }
    }
    Ok((reader.numbers()?, offsets))
}

fn load_linear(reader: &mut Reader, layer: &mut Linear, code: Code) -> Result<(), Damage> {
    let (stored, offsets) = load_matrix(reader, &mut layer.weights.value, code)?;
    for (bias, (stored, offset)) in layer.bias.value.iter_mut().zip(stored.iter().zip(offsets)) {
        *bias = stored + offset;
    }
    Ok(())
}

fn load_floats(reader: &mut Reader, parameter: &mut Parameter) -> Result<(), Damage> {
    flat_mut(&mut parameter.value).copy_from_slice(&reader.numbers()?);
    Ok(())
}

fn load_lstm(reader: &mut Reader, lstm: &mut Lstm) -> Result<(), Damage> {
    let _units = reader.number::<u16>()?;
    for direction in &mut lstm.directions {
        load_linear(reader, &mut direction.input, Code::SIGNED)?;
        // The input's stored bias includes the recurrent product's correction for its zero.
        let (_, offsets) = load_matrix(reader, &mut direction.recurrent.value, Code::SIGNED)?;
        direction.input.bias.value.iter_mut().zip(offsets).for_each(|(own, part)| *own += part);
    }
    Ok(())
}

/// `count` is how many answers the stored layers have.
fn load_choices(reader: &mut Reader, choices: &mut Choices, count: usize) -> Result<(), Damage> {
    let stored = if count > COMMON { 2 } else { 1 };
    choices
        .layers()
        .take(stored)
        .try_for_each(|layer| load_linear(reader, layer, Code::RECTIFIED))?;
    // An added answer begins as the mean of the stored ones, so that it is never ahead of them all.
    for Parameter { value, .. } in choices.rare.iter_mut().flat_map(Linear::parameters) {
        let (stored, mut added) = value.view_mut().split_at(Axis(1), count.saturating_sub(COMMON));
        if let Some(mean) = stored.mean_axis(Axis(1)) {
            added.assign(&mean.insert_axis(Axis(1)));
        }
    }
    Ok(())
}
