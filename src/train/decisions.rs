//! The losses on top of the encoder: types, tags, heads and relations.

use fastrand::Rng;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, s};

use super::examples::{ExampleWord, Inventory};
use super::fit::Tally;
use super::layers::{Linear, cross_entropy, rectified, unrectify};
use super::parameter::{Parameter, add, row, row_mut};
use crate::english::network::shape::{ARC_SCALE, DISTANCES, PAIR, distance, view};

pub(super) struct Decisions {
    pub(super) views: Linear,
    pub(super) types: Linear,
    pub(super) tags: Linear,
    /// The head side of an arc from the root.
    pub(super) root: Parameter,
    pub(super) distances: Parameter,
    pub(super) relations: Linear,
}

impl Decisions {
    pub(super) fn new(inputs: usize, inventory: &Inventory, random: &mut Rng) -> Self {
        Self {
            views: Linear::new(inputs, view::WIDTH, random),
            types: Linear::new(view::LEXICAL.len(), inventory.type_count, random),
            tags: Linear::new(view::LEXICAL.len(), inventory.tags.len(), random),
            root: Parameter::new(1, PAIR, 0.1, random),
            distances: Parameter::new(1, DISTANCES, 0.0, random),
            relations: Linear::new(PAIR, inventory.relations.len(), random),
        }
    }

    pub(super) fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        let layers = [&mut self.views, &mut self.types, &mut self.tags, &mut self.relations];
        layers.into_iter().flat_map(Linear::parameters).chain([&mut self.root, &mut self.distances])
    }

    /// Takes a state for each word, in the order of the text, and gives the slope at each.
    pub(super) fn learn(
        &mut self,
        states: &Array2<f32>,
        sentences: &[&[ExampleWord]],
        tally: &mut Tally,
    ) -> Array2<f32> {
        let words: Vec<_> = sentences.iter().copied().flatten().collect();
        let views = self.views.forward(states.view());
        let mut slope = Array2::zeros(views.dim());

        let hidden = rectified(views.slice(s![.., view::LEXICAL]).to_owned());
        let types = words.iter().map(|word| word.lag_type);
        let tags = words.iter().map(|word| word.tag);
        let hidden_slope = classify(&mut self.types, &hidden, types, "types", tally)
            + classify(&mut self.tags, &hidden, tags, "tags", tally);
        slope.slice_mut(s![.., view::LEXICAL]).assign(&unrectify(hidden_slope, &hidden));

        let mut arcs = Vec::new();
        let mut start = 0;
        for sentence in sentences {
            let rows = s![start..start + sentence.len(), ..];
            self.learn_heads(sentence, views.slice(rows), slope.slice_mut(rows), tally);
            let dependents = sentence.iter().enumerate().filter(|(_, word)| word.head > 0);
            arcs.extend(dependents.map(|(index, word)| (start + index, start + word.head - 1)));
            start += sentence.len();
        }

        let mut sums = Array2::zeros((arcs.len(), PAIR));
        for (index, &(dependent, head)) in arcs.iter().enumerate() {
            add(row_mut(&mut sums, index), &row(&views, dependent)[view::RELATION_DEPENDENT]);
            add(row_mut(&mut sums, index), &row(&views, head)[view::RELATION_HEAD]);
        }
        let hidden = rectified(sums);
        let relations = arcs.iter().map(|&(dependent, _)| words[dependent].relation);
        let sum_slope = classify(&mut self.relations, &hidden, relations, "relations", tally);
        let sum_slope = unrectify(sum_slope, &hidden);
        for (index, &(dependent, head)) in arcs.iter().enumerate() {
            let sum_slope = row(&sum_slope, index);
            add(&mut row_mut(&mut slope, dependent)[view::RELATION_DEPENDENT], sum_slope);
            add(&mut row_mut(&mut slope, head)[view::RELATION_HEAD], sum_slope);
        }
        self.views.backward(states.view(), &slope)
    }

    fn learn_heads(
        &mut self,
        sentence: &[ExampleWord],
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
        for (index, word) in sentence.iter().enumerate() {
            let scores = row_mut(&mut scores, index);
            for (head, score) in scores[1..].iter_mut().enumerate() {
                *score += self.distances.value[(0, distance(index, head))];
            }
            scores[index + 1] = f32::MIN;
            tally.count("heads", cross_entropy(scores, Some(word.lag_head)));
            for (head, slope) in scores[1..].iter().enumerate() {
                self.distances.gradient[(0, distance(index, head))] += slope;
            }
        }
        let mut dependent_slope = slope.slice_mut(s![.., view::ARC_DEPENDENT]);
        general_mat_mul(ARC_SCALE, &scores, &heads, 0.0, &mut dependent_slope);
        general_mat_mul(ARC_SCALE, &scores.t(), &dependents, 0.0, &mut heads);
        add(row_mut(&mut self.root.gradient, 0), row(&heads, 0));
        slope.slice_mut(s![.., view::ARC_HEAD]).assign(&heads.slice(s![1.., ..]));
    }
}

/// Learns one answer for each row of `input`, and gives the slope at the input.
pub(super) fn classify(
    layer: &mut Linear,
    input: &Array2<f32>,
    answers: impl Iterator<Item = Option<usize>>,
    name: &'static str,
    tally: &mut Tally,
) -> Array2<f32> {
    let mut scores = layer.forward(input.view());
    for (index, answer) in answers.enumerate() {
        tally.count(name, cross_entropy(row_mut(&mut scores, index), answer));
    }
    layer.backward(input.view(), &scores)
}
