//! Learns the weights for cuts, as a conditional random field (Lafferty, McCallum and Pereira).

use ahash::HashMap;
use fastrand::Rng;

use super::{Passage, Weight};
use crate::network::keys::Keys;
use crate::parser::tokens::atoms::{Atom, Seams};
use crate::parser::tokens::cuts::{
    Cover, Cuts, FEATURES, LONGEST_ENTRY, Places, cover, features, is_settled, mix,
};

const RATE: f32 = 0.12;
/// The chance that a feature is left out, which makes the weights fit for unknown words.
const DROPOUT: f32 = 0.25;
/// Training goes on until it has seen about so many atoms, within these bounds on its epochs.
const ATOMS_TO_SEE: usize = 12_000_000;
const EPOCHS: [usize; 2] = [4, 30];
/// How many times an epoch goes through the treebank, if there is other text.
const TREEBANK_WEIGHT: usize = 3;
/// The bounds on the rows of weights, of which there are some for each atom in doubt in the treebank.
const ROWS: [usize; 2] = [1 << 12, 1 << 19];
const ROWS_AN_ATOM: usize = 2;
/// In one of these parts of the text, the dictionary has only the tokens of the others. So it fails
/// in training as often as it will on new text.
const FOLDS: usize = 10;

struct Example {
    atoms: Vec<Atom>,
    /// Whether a token starts at each atom, and then at the end.
    cuts: Vec<bool>,
    fold: usize,
    covers: Vec<Cover>,
}

impl Example {
    fn doubtful(&self) -> impl Iterator<Item = usize> {
        (0..self.atoms.len()).filter(|&at| !is_settled(&self.atoms, at))
    }
}

pub(super) fn train(seams: &Seams, own: &[Passage], other: &[Passage], random: &mut Rng) -> Cuts {
    let mut examples = read(seams, own);
    examples.extend(read(seams, other));
    let dictionary = dictionary(&examples);
    for Example { atoms, fold, covers, .. } in &mut examples {
        let is_known = |key| dictionary.get(&key).is_some_and(|folds| folds & !(1 << *fold) != 0);
        cover(atoms, is_known, covers);
    }
    let (own, other) = examples.split_at(own.len());
    let doubts = |examples: &[Example]| examples.iter().flat_map(Example::doubtful).count();
    let rows = (doubts(own) * ROWS_AN_ATOM).next_power_of_two().clamp(ROWS[0], ROWS[1]);
    let mut weights = vec![Places::<Weight>::default(); rows];
    let times = if other.is_empty() { 1 } else { TREEBANK_WEIGHT };
    let mut order: Vec<_> = std::iter::repeat_n(own, times).flatten().chain(other).collect();
    for _ in 0..(ATOMS_TO_SEE / doubts(&examples).max(1)).clamp(EPOCHS[0], EPOCHS[1]) {
        random.shuffle(&mut order);
        order.iter().for_each(|example| learn(example, &mut weights, random));
    }
    // Where the other text has other conventions, the treebank has the last word.
    own.iter().for_each(|example| learn(example, &mut weights, random));

    let values = weights.as_flattened().as_flattened().iter().map(|weight| weight.value.abs());
    let step = values.fold(1e-6, f32::max) / f32::from(i8::MAX);
    let round = |weight: Weight| (weight.value / step).round() as i8;
    let mut keys: Vec<_> = dictionary.into_keys().collect();
    keys.sort_unstable();
    Cuts {
        weights: weights.into_iter().map(|row| row.map(|pair| pair.map(round))).collect(),
        dictionary: Keys::new(keys),
    }
}

fn read(seams: &Seams, passages: &[Passage]) -> Vec<Example> {
    let example = |(number, passage): (usize, &Passage)| {
        let mut atoms = Vec::new();
        seams.atoms(&passage.text, &mut atoms);
        let cuts = atoms.iter().map(|atom| atom.is_cut || passage.is_cut(atom.start));
        let cuts = cuts.chain([true]).collect();
        Example { atoms, cuts, fold: number * FOLDS / passages.len(), covers: Vec::new() }
    };
    passages.iter().enumerate().map(example).collect()
}

/// The key of each token of several atoms, with a bit for each fold that has it.
fn dictionary(examples: &[Example]) -> HashMap<u32, u16> {
    let mut dictionary = HashMap::default();
    for Example { atoms, cuts, fold, .. } in examples {
        let mut ends = cuts[1..].iter();
        for token in atoms.split_inclusive(|_| ends.next() == Some(&true)) {
            if (2..=LONGEST_ENTRY).contains(&token.len()) {
                let key = token[1..].iter().fold(token[0].key, |key, atom| mix(key, atom.key));
                *dictionary.entry(key).or_default() |= 1 << fold;
            }
        }
    }
    dictionary
}

fn learn(example: &Example, weights: &mut [Places<Weight>], random: &mut Rng) {
    let Example { atoms, cuts, covers, .. } = example;
    let doubtful: Vec<_> = example.doubtful().collect();
    let mut kept = Vec::with_capacity(doubtful.len());
    let mut worths = Vec::with_capacity(doubtful.len());
    for &at in &doubtful {
        let rows: [_; FEATURES] = features(atoms, covers, at).map(|feature| {
            (random.f32() >= DROPOUT).then_some(feature & (weights.len() as u32 - 1))
        });
        let may_join = [at, at + 1].map(|at| atoms.get(at).is_some_and(|atom| !atom.is_cut));
        let worth = |before: usize, after: usize| {
            let values =
                rows.iter().flatten().map(|&row| weights[row as usize][before][after].value);
            let is_possible = (before == 1 || may_join[0]) && (after == 1 || may_join[1]);
            if is_possible { f64::from(values.sum::<f32>()).exp() } else { 0.0 }
        };
        worths.push([0, 1].map(|before| [0, 1].map(|after| worth(before, after))));
        kept.push(rows);
    }
    for ((&at, rows), mut slopes) in doubtful.iter().zip(kept).zip(chances(&worths)) {
        let right = &mut slopes[usize::from(cuts[at])][usize::from(cuts[at + 1])];
        *right -= 1.0;
        if *right < -1e-3 {
            for row in rows.into_iter().flatten() {
                let pairs = weights[row as usize].as_flattened_mut().iter_mut();
                pairs
                    .zip(slopes.as_flattened())
                    .for_each(|(own, &slope)| own.step(slope as f32, RATE));
            }
        }
    }
}

/// The chance of each place of each atom, over all paths, whose worth is the product of their steps'.
fn chances(worths: &[Places<f64>]) -> Vec<Places<f64>> {
    let scaled = |pair: [f64; 2]| pair.map(|part| part / (pair[0] + pair[1]));
    let mut before = [0.0, 1.0];
    let with_past = |worth: &Places<f64>| {
        let joint = [0, 1].map(|cut| worth[cut].map(|worth| worth * before[cut]));
        before = scaled([0, 1].map(|cut| joint[0][cut] + joint[1][cut]));
        joint
    };
    let mut chances: Vec<_> = worths.iter().map(with_past).collect();
    let mut after = [0.0, 1.0];
    for (joint, worth) in chances.iter_mut().zip(worths).rev() {
        *joint = joint.map(|pair| [0, 1].map(|cut| pair[cut] * after[cut]));
        let total: f64 = joint.as_flattened().iter().sum();
        joint.as_flattened_mut().iter_mut().for_each(|chance| *chance /= total);
        after = scaled(worth.map(|pair| pair[0] * after[0] + pair[1] * after[1]));
    }
    chances
}
