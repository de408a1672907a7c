//! What the linear model sees of a seam that the rules leave open.

use super::rules::Seam;
use crate::language::ascii::{DIGITS, LETTERS, shape};
use crate::language::words::WEIGHT_BITS;

/// How much evidence it takes to overturn a rule's leaning.
const LEANING: i32 = 64;

#[derive(Clone)]
pub(crate) struct Question {
    /// Indices of weights.
    pub(crate) features: [usize; 14],
    leans_to_cut: bool,
}

impl Question {
    pub(super) fn new(seam: &Seam, leans_to_cut: bool) -> Self {
        let key = |distance| seam.run(distance).key;
        let form = |distance| outline(seam, distance);
        let (before, after) = (seam.place.before(), seam.place.after());
        let next = u64::from(after.shape) << 1
            | u64::from(seam.after_stop(&after) == b'A' && after.is_opener());
        let classes = [seam.run(-1).class, seam.run(0).class, seam.run(1).class];
        let kind = u32::from_le_bytes([classes[0], classes[1], classes[2], leans_to_cut.into()]);
        let near = mix(form(-1), form(0));
        let wide = mix(near, form(1));
        let words = mix(key(-1), key(0));
        let values = [
            0,
            near,
            wide,
            mix(wide, next),
            mix(mix(wide, form(-2)), mix(form(-3), seam.follows_cut().into())),
            mix(mix(wide, form(2)), form(3)),
            words,
            mix(key(0), key(1)),
            mix(words, key(1)),
            mix(words, next),
            mix(mix(words, form(-1)), before.shape.into()),
            mix(key(0), after.key),
            mix(words, before.key),
            mix(form(-1), key(0)),
        ];
        let features = std::array::from_fn(|index| {
            let template = u64::from(kind) << 8 | index as u64;
            (mix(mix(template, values[index]), 0) >> (64 - WEIGHT_BITS)) as usize
        });
        Self { features, leans_to_cut }
    }

    /// Above zero for a cut.
    pub(crate) fn score(&self, weight: impl Fn(usize) -> i32) -> i32 {
        let leaning = if self.leans_to_cut { LEANING } else { -LEANING };
        leaning + self.features.iter().map(|&feature| weight(feature)).sum::<i32>()
    }
}

/// A run's length and the shapes of its ends.
fn outline(seam: &Seam, distance: isize) -> u64 {
    let (text, class) = (seam.text(distance), seam.run(distance).class);
    let longest = if matches!(class, LETTERS | DIGITS) { 5 } else { 3 };
    let [first, last] = [text.first(), text.last()].map(|end| end.copied().map_or(0, shape));
    u32::from_le_bytes([class, first, last, text.len().min(longest) as u8]).into()
}

fn mix(first: u64, second: u64) -> u64 {
    const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
    (first.wrapping_mul(MULTIPLIER).rotate_left(31) ^ second).wrapping_mul(MULTIPLIER)
}
