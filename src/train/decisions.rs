//! The losses on top of the encoder: types, tags, heads and relations.

use fastrand::Rng;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, s};

use super::choices::{Choices, classify};
use super::corpus::{Corpus, Token};
use super::fit::Tally;
use super::layers::{Linear, cross_entropy, rectified, unrectify};
use super::parameter::{Parameter, add, gather, row, row_mut};
use super::products::vectorised;
use crate::network::shape::{ARC_SCALE, DISTANCES, PAIR, distance, view};

#[derive(Clone)]
pub(super) struct Decisions {
    pub(super) views: Linear,
    pub(super) types: Choices,
    pub(super) tags: Choices,
    /// The head side of an arc from the root.
    pub(super) root: Parameter,
    pub(super) distances: Parameter,
    pub(super) relations: Linear,
}

impl Decisions {
    pub(super) fn new(inputs: usize, corpus: &Corpus, random: &mut Rng) -> Self {
        Self {
            views: Linear::hidden(inputs, view::WIDTH, random),
            types: Choices::new(view::LEXICAL.len(), corpus.catalog.scored_count(), random),
            tags: Choices::new(view::LEXICAL.len(), corpus.labels.tags.len(), random),
            root: Parameter::new(1, PAIR, 0.1, random),
            distances: Parameter::new(1, DISTANCES, 0.0, random),
            relations: Linear::new(PAIR, corpus.labels.relations.len(), random),
        }
    }

    pub(super) fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        let layers = [&mut self.views, &mut self.relations].into_iter();
        let layers = layers.chain(self.types.layers()).chain(self.tags.layers());
        layers.flat_map(Linear::parameters).chain([&mut self.root, &mut self.distances])
    }

    /// Takes a state for each word, in the order of the text, and gives the slope at each.
    pub(super) fn learn(
        &mut self,
        states: &Array2<f32>,
        sentences: &[&[Token]],
        tally: &mut Tally,
    ) -> Array2<f32> {
        let words: Vec<_> = sentences.iter().copied().flatten().collect();
        let views = self.views.forward(states);
        let mut slope = Array2::zeros(views.dim());

        let lexical = (0..words.len()).map(|word| &row(&views, word)[view::LEXICAL]);
        let hidden = rectified(gather(view::LEXICAL.len(), lexical));
        let mut hidden_slope = Array2::zeros(hidden.dim());
        let types: Vec<_> = words.iter().map(|word| word.lag_type.index()).collect();
        let tags: Vec<_> = words.iter().map(|word| word.tag.index()).collect();
        tally.add("types", self.types.learn(&hidden, &types, &mut hidden_slope));
        tally.add("tags", self.tags.learn(&hidden, &tags, &mut hidden_slope));
        slope.slice_mut(s![.., view::LEXICAL]).assign(&unrectify(hidden_slope, &hidden));

        let mut arcs = Vec::new();
        let mut start = 0;
        for sentence in sentences {
            let rows = s![start..start + sentence.len(), ..];
            self.learn_heads(sentence, views.slice(rows), slope.slice_mut(rows), tally);
            let heads = sentence.iter().map(|word| usize::from(word.head));
            let dependents = (start..).zip(heads).filter(|&(_, head)| head > 0);
            arcs.extend(dependents.map(|(dependent, head)| (dependent, start + head - 1)));
            start += sentence.len();
        }

        let mut sums = Array2::zeros((arcs.len(), PAIR));
        for (index, &(dependent, head)) in arcs.iter().enumerate() {
            add(row_mut(&mut sums, index), &row(&views, dependent)[view::RELATION_DEPENDENT]);
            add(row_mut(&mut sums, index), &row(&views, head)[view::RELATION_HEAD]);
        }
        let hidden = rectified(sums);
        let relations = arcs.iter().map(|&(dependent, _)| words[dependent].relation.index());
        let mut sum_slope = Array2::zeros(hidden.dim());
        tally.add("relations", classify(&mut self.relations, &hidden, relations, &mut sum_slope));
        let sum_slope = unrectify(sum_slope, &hidden);
        for (index, &(dependent, head)) in arcs.iter().enumerate() {
            let sum_slope = row(&sum_slope, index);
            add(&mut row_mut(&mut slope, dependent)[view::RELATION_DEPENDENT], sum_slope);
            add(&mut row_mut(&mut slope, head)[view::RELATION_HEAD], sum_slope);
        }
        let mut state_slope = Array2::zeros(states.dim());
        self.views.backward(states, &slope, &mut state_slope);
        state_slope
    }

    fn learn_heads(
        &mut self,
        sentence: &[Token],
        views: ArrayView2<f32>,
        mut slope: ArrayViewMut2<f32>,
        tally: &mut Tally,
    ) {
        let count = sentence.len();
        let dependents = views.slice(s![.., view::ARC_DEPENDENT]);
        let mut heads = Array2::zeros((count + 1, PAIR));
        heads.slice_mut(s![..1, ..]).assign(&self.root.value);
        heads.slice_mut(s![1.., ..]).assign(&views.slice(s![.., view::ARC_HEAD]));
        let mut scores = Array2::zeros((count, count + 1));
        general_mat_mul(ARC_SCALE, &dependents, &heads.t(), 0.0, &mut scores);
        let biases = row(&self.distances.value, 0);
        let bias_slopes = row_mut(&mut self.distances.gradient, 0);
        let learn = |(index, word): (usize, &Token)| {
            let scores = row_mut(&mut scores, index);
            for (head, score) in scores[1..].iter_mut().enumerate() {
                *score += biases[distance(index, head)];
            }
            scores[index + 1] = f32::MIN;
            let is_right = vectorised(
                #[inline(always)]
                || cross_entropy(scores, Some(word.lag_head.into())),
            );
            for (head, slope) in scores[1..].iter().enumerate() {
                bias_slopes[distance(index, head)] += slope;
            }
            is_right
        };
        tally.add("heads", sentence.iter().enumerate().map(learn));
        let mut dependent_slope = slope.slice_mut(s![.., view::ARC_DEPENDENT]);
        general_mat_mul(ARC_SCALE, &scores, &heads, 0.0, &mut dependent_slope);
        general_mat_mul(ARC_SCALE, &scores.t(), &dependents, 0.0, &mut heads);
        add(row_mut(&mut self.root.gradient, 0), row(&heads, 0));
        slope.slice_mut(s![.., view::ARC_HEAD]).assign(&heads.slice(s![1.., ..]));
    }
}
