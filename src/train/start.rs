//! An earlier model to start from: its networks as floats again.

use fastrand::Rng;
use ndarray::{Array2, Axis};

use super::choices::Choices;
use super::export::{END_LEAD, VECTOR_CODE};
use super::indexer::Indexer;
use super::inputs::Table;
use super::labels::LabelSet;
use super::layers::Linear;
use super::lstm::Lstm;
use super::parameter::{Parameter, flat_mut};
use super::splitter::Splitter;
use super::widen::widen;
use crate::model::Sections;
use crate::model::section::{GRAMMAR, RELATIONS, TAGS};
use crate::network::choices::{self, COMMON};
use crate::network::embedding::Embedder;
use crate::network::encoder::Carrying;
use crate::network::matrix::{Code, Matrix};
use crate::network::recurrent::Recurrent;
use crate::network::shape::EMBEDDING;
use crate::parser::catalog::Catalog;
use crate::text::wire::stable_hash;
use crate::{Model, ModelError};

/// A state has a part for each direction, and a layer's outputs one for each kind of gate.
const SIDES: usize = 2;
const GATES: usize = 3;

/// What a new model takes over from an earlier one.
pub(crate) struct Start<'a> {
    pub(crate) model: Model,
    pub(crate) grammar_source: &'a str,
    pub(crate) labels: LabelSet,
    /// The units in each direction of each layer.
    pub(crate) units: Vec<usize>,
    pub(super) sections: &'a Sections<'a>,
}

/// Why training cannot start from a model.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StartError {
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error("it has format 1's network, which training no longer builds")]
    OldFormat,
    #[error("the grammar must begin with this model's types, in the same order")]
    OtherTypes,
    #[error(
        "--units must begin with this model's own layers, which have {0:?}, or with one multiple of each"
    )]
    OtherUnits(Vec<usize>),
}

impl<'a> Start<'a> {
    pub(crate) fn read(sections: &'a Sections<'a>) -> Result<Self, StartError> {
        let model = Model::from_sections(sections)?;
        if model.0.encoder.carrying == Carrying::Never {
            return Err(StartError::OldFormat);
        }
        let names = |text: &str| text.split('\n').map(String::from).collect();
        let labels = LabelSet::of(names(sections.text(TAGS)?), names(sections.text(RELATIONS)?));
        let units = model.0.encoder.layers.iter().map(|layer| layer.units).collect();
        Ok(Self { model, grammar_source: sections.text(GRAMMAR)?, labels, units, sections })
    }

    /// The new model may add types and layers after this one's, and widen its layers.
    pub(crate) fn check(&self, catalog: &Catalog, units: &[usize]) -> Result<(), StartError> {
        let own = &self.model.0.catalog;
        let is_kept =
            |number| catalog.get(number).is_some() && own.name(number) == catalog.name(number);
        let times = units.first().zip(self.units.first()).map_or(1, |(new, own)| new / own);
        let is_widened =
            units.starts_with(&self.units.iter().map(|own| own * times).collect::<Vec<_>>());
        if !own.numbers().all(is_kept) {
            Err(StartError::OtherTypes)
        } else if !is_widened {
            Err(StartError::OtherUnits(self.units.clone()))
        } else {
            Ok(())
        }
    }

    pub(crate) fn embedder(&self) -> &Embedder {
        &self.model.0.embedder
    }

    pub(super) fn fingerprint(&self) -> u64 {
        stable_hash(0, &self.sections.to_file())
    }

    /// Replaces the random weights with this model's, wherever it has them.
    pub(super) fn load_indexer(&self, indexer: &mut Indexer, table: &mut Table) {
        let Embedder { features, rows, scales, projection, no_vector, .. } = self.embedder();
        let keys = table.spellings.features.all();
        for (values, &key) in flat_mut(&mut table.rows.value).chunks_mut(EMBEDDING).zip(keys) {
            values.fill(0.0);
            if let Some(row) = features.find(key) {
                let levels = values.iter_mut().zip(&rows[row * EMBEDDING..]);
                levels.for_each(|(value, &level)| *value = f32::from(level as i8) * scales[row]);
            }
        }
        load_linear(&mut indexer.inputs.projection, projection, VECTOR_CODE);
        load_floats(&mut indexer.inputs.projection.bias, no_vector);

        let stored = &self.model.0.encoder.layers;
        if indexer.layers.iter().map(Lstm::units).zip(&self.units).all(|(new, &own)| new == own) {
            indexer.carrying = self.model.0.encoder.carrying;
        }
        let (kept, added) = indexer.layers.split_at_mut(stored.len());
        kept.iter_mut().zip(stored).for_each(|(layer, stored)| load_lstm(layer, stored));
        added.iter_mut().for_each(Lstm::hush);

        let (decisions, stored) = (&mut indexer.decisions, &self.model.0.decisions);
        let mut views = sized_like(&stored.views.matrix);
        load_linear(&mut views, &stored.views.matrix, Code::SIGNED);
        widen(&mut decisions.views.weights, &views.weights, SIDES, 1);
        decisions.views.bias = views.bias;
        load_choices(&mut decisions.types, &stored.types);
        load_choices(&mut decisions.tags, &stored.tags);
        load_linear(&mut decisions.relations, &stored.relations, Code::RECTIFIED);
        load_floats(&mut decisions.root, &stored.root);
        load_floats(&mut decisions.distances, &stored.distances);
    }

    pub(super) fn load_splitter(&self, splitter: &mut Splitter) {
        let stored = &self.model.0.sentences;
        load_lstm(&mut splitter.lstm, &stored.lstm);
        load_linear(&mut splitter.hidden, &stored.hidden, Code::SIGNED);
        load_boundary(&mut splitter.boundary, &stored.boundary, stored.bias);
        if let Some(stored) = &stored.screen {
            load_linear(&mut splitter.screen.shares, &stored.shares, Code::SIGNED);
            load_boundary(&mut splitter.screen.boundary, &stored.boundary, stored.bias);
        }
    }
}

/// Fills as much of `weights` as the stored matrix covers. Gives what each output's stored bias
/// was lowered by for the zero of the inputs' code.
fn load_matrix(weights: &mut Array2<f32>, stored: &Matrix, code: Code) -> Vec<f32> {
    let mut offsets = vec![0.0; stored.outputs()];
    for (output, (offset, scale)) in offsets.iter_mut().zip(stored.scales()).enumerate() {
        for input in 0..stored.inputs() {
            let share = f32::from(stored.weight(input, output)) * scale;
            *offset += share * code.zero;
            if let Some(weight) = weights.get_mut((input, output)) {
                *weight = share * code.levels;
            }
        }
    }
    offsets
}

fn load_linear(layer: &mut Linear, stored: &Matrix, code: Code) {
    let offsets = load_matrix(&mut layer.weights.value, stored, code);
    for ((bias, stored), offset) in layer.bias.value.iter_mut().zip(stored.bias()).zip(offsets) {
        *bias = stored + offset;
    }
}

fn load_floats(parameter: &mut Parameter, stored: &[f32]) {
    flat_mut(&mut parameter.value).copy_from_slice(stored);
}

fn load_boundary(boundary: &mut Linear, weights: &[f32], bias: f32) {
    load_floats(&mut boundary.weights, weights);
    load_floats(&mut boundary.bias, &[bias - END_LEAD]);
}

fn sized_like(stored: &Matrix) -> Linear {
    Linear::new(stored.inputs(), stored.outputs(), &mut Rng::with_seed(0))
}

fn load_lstm(lstm: &mut Lstm, stored: &Recurrent) {
    for (direction, stored) in lstm.directions.iter_mut().zip(&stored.directions) {
        let (mut input, mut recurrent) = (sized_like(&stored.input), sized_like(&stored.recurrent));
        load_linear(&mut input, &stored.input, Code::SIGNED);
        // The input's stored bias includes the recurrent product's correction for its zero.
        let offsets = load_matrix(&mut recurrent.weights.value, &stored.recurrent, Code::SIGNED);
        input.bias.value.iter_mut().zip(offsets).for_each(|(own, part)| *own += part);
        widen(&mut direction.input.weights, &input.weights, SIDES, GATES);
        widen(&mut direction.input.bias, &input.bias, 1, GATES);
        widen(&mut direction.recurrent, &recurrent.weights, 1, GATES);
    }
}

fn load_choices(choices: &mut Choices, stored: &choices::Choices) {
    for (layer, stored) in choices.layers().zip([&stored.first].into_iter().chain(&stored.rare)) {
        load_linear(layer, stored, Code::RECTIFIED);
    }
    // An added answer begins as the mean of the stored ones, so that it is never ahead of them all.
    let rare = stored.count.saturating_sub(COMMON);
    for Parameter { value, .. } in choices.rare.iter_mut().flat_map(Linear::parameters) {
        let (stored, mut added) = value.view_mut().split_at(Axis(1), rare);
        if let Some(mean) = stored.mean_axis(Axis(1)) {
            added.assign(&mean.insert_axis(Axis(1)));
        }
    }
}
