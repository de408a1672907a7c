//! Chooses the seams between atoms at which tokens end, by a linear model of each atom's place in
//! its token.

use super::atoms::Atom;
use crate::network::keys::Keys;
use crate::text::wire::{Damage, Reader, ensure};

pub(crate) const FEATURES: usize = 25;
/// The most atoms in a token of the dictionary.
pub(crate) const LONGEST_ENTRY: usize = 8;

/// Indexed by whether there is a cut before an atom, and then whether there is one after it.
pub(crate) type Places<T> = [[T; 2]; 2];

pub(crate) struct Cuts {
    /// A power of two of rows, which features are hashed into.
    pub(crate) weights: Vec<Places<i8>>,
    /// The tokens of several atoms that training saw.
    pub(crate) dictionary: Keys,
}

/// The tokens of the dictionary that cover an atom.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cover {
    /// A bit for each length of those that begin with it, and of those that end with it.
    begin: u8,
    end: u8,
    longest_around: u8,
}

#[derive(Default)]
pub(super) struct Scratch {
    covers: Vec<Cover>,
    /// For each atom, without a cut after it and with one: whether the best path cuts before it.
    back: Vec<[bool; 2]>,
}

impl Cuts {
    pub(super) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let bytes = reader.numbers::<i8>()?;
        let weights = bytes.as_chunks().0.as_chunks().0.to_vec();
        ensure(weights.len().is_power_of_two(), "it has an odd number of weights")?;
        Ok(Self { weights, dictionary: Keys::read(reader)? })
    }

    /// Marks every atom that begins a token.
    pub(super) fn decide(&self, atoms: &mut [Atom], Scratch { covers, back }: &mut Scratch) {
        cover(atoms, |key| self.dictionary.find(key).is_some(), covers);
        back.clear();
        // How much better the best path with a cut before this atom is than the best without.
        let mut lead = 0;
        for at in 0..atoms.len() {
            let mut scores = Places::<i32>::default();
            if !is_settled(atoms, at) {
                for feature in features(atoms, covers, at) {
                    let row = self.weights[feature as usize & (self.weights.len() - 1)];
                    let pairs = scores.as_flattened_mut().iter_mut().zip(row.as_flattened());
                    pairs.for_each(|(score, &weight)| *score += i32::from(weight));
                }
            }
            let best = [0, 1].map(|after| match lead + scores[1][after] {
                cut if atoms[at].is_cut || cut > scores[0][after] => (true, cut),
                _ => (false, scores[0][after]),
            });
            back.push(best.map(|(is_cut, _)| is_cut));
            lead = best[1].1 - best[0].1;
        }
        let mut is_cut = true;
        for (atom, back) in atoms.iter_mut().zip(back).rev() {
            is_cut = back[usize::from(is_cut)];
            atom.is_cut = is_cut;
        }
    }
}

/// Whether the atom is a token, whatever the weights say.
pub(crate) fn is_settled(atoms: &[Atom], at: usize) -> bool {
    atoms[at].is_cut && atoms.get(at + 1).is_none_or(|next| next.is_cut)
}

#[inline]
pub(crate) fn mix(hash: u32, value: u32) -> u32 {
    let mixed = (u64::from(hash) << 32 | u64::from(value)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32) as u32
}

/// Replaces `out` with each atom's cover. A token's key is its atoms' keys, mixed in turn.
pub(crate) fn cover(atoms: &[Atom], mut is_known: impl FnMut(u32) -> bool, out: &mut Vec<Cover>) {
    out.clear();
    out.resize(atoms.len(), Cover::default());
    for first in 0..atoms.len() {
        let mut key = atoms[first].key;
        let rest = atoms[first + 1..].iter().take(LONGEST_ENTRY - 1);
        for (more, atom) in (1..).zip(rest.take_while(|atom| !atom.is_cut)) {
            key = mix(key, atom.key);
            if is_known(key) {
                out[first].begin |= 1 << more;
                out[first + more].end |= 1 << more;
                for inside in &mut out[first + 1..first + more] {
                    inside.longest_around = inside.longest_around.max(more as u8);
                }
            }
        }
    }
}

/// The hashes of an atom's features.
#[inline]
pub(crate) fn features(atoms: &[Atom], covers: &[Cover], at: usize) -> [u32; FEATURES] {
    let near = [0, 1, 2, 3, 4].map(|step| atoms.get((at + step).wrapping_sub(2)));
    let [far_back, back, own, next, far] = near.map(|atom| atom.map_or(0, |atom| atom.key));
    let shapes = near.map(|atom| atom.map_or(0, |atom| atom.shape));
    let [_, shape_back, shape, shape_next, shape_far] = shapes;
    let Cover { begin, end, longest_around } = covers[at];
    let longest = [begin.leading_zeros() as u8, end.leading_zeros() as u8, longest_around, 0];
    let longest = u32::from_le_bytes(longest);
    let (behind, ahead, outside) = (mix(back, own), mix(own, next), mix(shape_back, shape_next));
    let repeats = [back == own, own == next, far_back == own, own == far].map(u8::from);
    let mut features = [
        far_back,
        back,
        own,
        next,
        far,
        mix(far_back, back),
        behind,
        ahead,
        mix(next, far),
        mix(back, next),
        mix(far_back, behind),
        mix(behind, next),
        mix(ahead, far),
        mix(shape, u32::from_le_bytes(repeats)),
        mix(outside, shape),
        shapes.into_iter().fold(0, mix),
        mix(outside, mix(own, shape)),
        mix(back, mix(shape, shape_next)),
        mix(mix(shape_back, shape), mix(next, shape_next)),
        mix(mix(shape, next), mix(shape_next, shape_far)),
        mix(begin.into(), shape),
        mix(end.into(), shape),
        mix(longest_around.into(), shape),
        mix(longest, mix(outside, shape)),
        mix(longest, own),
    ];
    features.iter_mut().zip(1..).for_each(|(feature, kind)| *feature = mix(kind, *feature));
    features
}
