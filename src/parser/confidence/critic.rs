//! A small network that spreads doubt along a tree. `models/teacher/critic.py` trains it.

use std::collections::HashMap;

use super::signs::{DOUBTS, LABELS, LINKS, Signs};
use crate::network::shape::DISTANCES;
use crate::text::wire::{Damage, Reader};

const WIDTH: usize = 32;
const LAYERS: usize = 2;

/// What the critic knows of one word. No value is negative.
pub(super) type State = [f32; WIDTH];

pub(crate) struct Critic {
    labels: Vec<HashMap<Box<str>, State, ahash::RandomState>>,
    distances: Vec<State>,
    doubts: Vec<State>,
    /// In each, the bias and then a row for each input.
    layers: Vec<Vec<State>>,
    verdict: State,
    bias: f32,
}

impl Critic {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let rows = |reader: &mut Reader, count: usize| -> Result<Vec<State>, Damage> {
            Ok(reader.floats(count * WIDTH)?.as_chunks().0.to_vec())
        };
        let table = |_| {
            let names = reader.text()?.split('\n');
            Ok(names.clone().map(Box::from).zip(rows(reader, names.count())?).collect())
        };
        Ok(Self {
            labels: (0..LABELS).map(table).collect::<Result<_, _>>()?,
            distances: rows(reader, DISTANCES)?,
            doubts: rows(reader, DOUBTS)?,
            layers: (0..LAYERS)
                .map(|_| rows(reader, 1 + (LINKS + 2) * WIDTH))
                .collect::<Result<_, _>>()?,
            verdict: rows(reader, 1)?[0],
            bias: reader.floats(1)?[0],
        })
    }

    /// A word's first state. A label that the critic never saw adds nothing.
    #[inline(always)]
    pub(super) fn start(&self, signs: &Signs, labels: [&str; LABELS]) -> State {
        let mut sum = self.distances[signs.distance];
        for row in self.labels.iter().zip(labels).filter_map(|(table, label)| table.get(label)) {
            add(&mut sum, &[1.0], std::slice::from_ref(row));
        }
        add(&mut sum, &signs.doubts, &self.doubts);
        sum.map(|value| value.max(0.0))
    }

    /// Has each word learn from its links, and from the most that any of its dependents knows.
    #[inline(always)]
    pub(super) fn spread(&self, signs: &[Signs], states: &mut [State]) {
        for layer in &self.layers {
            let (before, mut below) = (states.to_vec(), vec![[0.0_f32; WIDTH]; states.len()]);
            for (state, word) in before.iter().zip(signs) {
                below[word.links[0]].iter_mut().zip(state).for_each(|(a, b)| *a = a.max(*b));
            }
            for ((state, word), below) in states.iter_mut().zip(signs).zip(&below) {
                let linked = word.links.iter().map(|&link| &before[link]);
                let mut sum = layer[0];
                for (input, rows) in
                    [&*state, below].into_iter().chain(linked).zip(layer[1..].chunks(WIDTH))
                {
                    add(&mut sum, input, rows);
                }
                state.iter_mut().zip(sum).for_each(|(value, more)| *value += more.max(0.0));
            }
        }
    }

    /// The log odds that the word is right.
    #[inline(always)]
    pub(super) fn odds(&self, state: &State) -> f32 {
        self.bias
            + state.iter().zip(self.verdict).map(|(value, weight)| value * weight).sum::<f32>()
    }
}

/// Adds each row times its input. Every sum is in one order, so it is the same on any processor.
#[inline(always)]
fn add(sum: &mut State, inputs: &[f32], rows: &[State]) {
    for (input, row) in inputs.iter().zip(rows) {
        sum.iter_mut().zip(row).for_each(|(sum, weight)| *sum += input * weight);
    }
}
