//! The widths and the arithmetic that training and parsing must agree on.

use std::ops::Range;

use wide::f32x4;

/// The width of a word's embedding.
pub(crate) const EMBEDDING: usize = 128;
/// The width of a pretrained word vector.
pub(crate) const VECTOR: usize = 100;
/// What a pretrained vector's four-bit level is worth, once 7.5 is taken from it.
#[cfg(feature = "cli")]
pub(crate) const VECTOR_STEP: f32 = 0.34;

/// A layer adds this many quarters of its input to its output, if it carries any.
pub(crate) const CARRIED_QUARTERS: i16 = 3;

/// The parts of a word's view, which one matrix makes from the encoder's state.
pub(crate) mod view {
    use super::Range;

    /// Types and tags are scored from this part.
    pub(crate) const LEXICAL: Range<usize> = 0..128;
    pub(crate) const ARC_DEPENDENT: Range<usize> = 128..192;
    pub(crate) const ARC_HEAD: Range<usize> = 192..256;
    pub(crate) const RELATION_DEPENDENT: Range<usize> = 256..320;
    pub(crate) const RELATION_HEAD: Range<usize> = 320..384;
    pub(crate) const WIDTH: usize = 384;
}

/// The width of each side of an arc, and of a relation's hidden layer.
pub(crate) const PAIR: usize = 64;
/// A dot product of two sides is scaled by this to give an arc's score.
pub(crate) const ARC_SCALE: f32 = 0.25;
/// Arcs this long or longer share one bias for their length.
const FAR: usize = 24;
/// How many biases for length there are.
pub(crate) const DISTANCES: usize = 2 * FAR + 1;

/// The sentence splitter reads a word's embedding and this many flags for its spacing.
pub(crate) const SPACING: usize = 8;
#[cfg(feature = "cli")]
pub(crate) const SPLITTER_UNITS: usize = 64;

/// Which bias an arc has for its length and direction.
#[inline(always)]
pub(crate) fn distance(dependent: usize, head: usize) -> usize {
    (head + FAR).saturating_sub(dependent).min(2 * FAR)
}

/// The splitter's flags for a word. The unused ones pad the row to the kernels' step.
pub(crate) fn spacing(space_before: bool, space_after: bool, joins_next: bool) -> [f32; SPACING] {
    let mut flags = [0.0; SPACING];
    flags[..3].copy_from_slice(&[!space_before, !space_after, joins_next].map(f32::from));
    flags
}

/// A rational function within 0.002 of `tanh`, which gives the same bits on every processor.
#[inline(always)]
pub(crate) fn tanh(x: f32) -> f32 {
    // Unlike `clamp`, these compile to one vector instruction each.
    let x = if x < 3.6 { x } else { 3.6 };
    let x = if x > -3.6 { x } else { -3.6 };
    let square = x * x;
    x * (945.0 + square * (105.0 + square)) / (945.0 + square * (420.0 + square * 15.0))
}

/// The same bits as `0.5 + 0.5 * tanh(0.5 * x)`, with the halves folded into the constants.
#[inline(always)]
pub(crate) fn sigmoid(x: f32) -> f32 {
    let x = if x < 7.2 { x } else { 7.2 };
    let x = if x > -7.2 { x } else { -7.2 };
    let square = x * x;
    0.5 + x * (15120.0 + square * (420.0 + square)) / (60480.0 + square * (6720.0 + square * 60.0))
}

/// `exp` by repeated squaring, which vectorises, with a floor far above the subnormal range.
#[inline(always)]
pub(crate) fn exp_of_negative(x: f32) -> f32 {
    let x = if x > -20.0 { x } else { -20.0 } / 64.0;
    (0..6).fold(1.0 + x * (1.0 + x * (0.5 + x / 6.0)), |power, _| power * power)
}

/// The logarithm of a positive number, within 0.0001. The system's differs from one to another.
#[inline(always)]
pub(crate) fn log(x: f32) -> f32 {
    let exponent = (x.to_bits() >> 23) as f32 - 127.0;
    let fraction = f32::from_bits(x.to_bits() & 0x007F_FFFF | 1_f32.to_bits());
    let ratio = (fraction - 1.0) / (fraction + 1.0);
    let square = ratio * ratio;
    let series = 2.0 + square * (2.0 / 3.0 + square * (2.0 / 5.0 + square * (2.0 / 7.0)));
    exponent * std::f32::consts::LN_2 + ratio * series
}

/// What to take from scores to make them log probabilities.
#[inline(always)]
pub(crate) fn log_sum_exp(scores: &[f32]) -> f32 {
    let best = super::best::highest(scores);
    let (rows, rest) = scores.as_chunks::<16>();
    let mut lanes = [0.0; 16];
    for row in rows {
        lanes.iter_mut().zip(row).for_each(|(lane, score)| *lane += exp_of_negative(score - best));
    }
    let rest = rest.iter().map(|score| exp_of_negative(score - best));
    best + log(lanes.into_iter().chain(rest).sum())
}

/// The top of [`rectify`]'s range, which lets its output be a byte.
pub(crate) const RECTIFIED_LIMIT: f32 = 8.0;

#[inline(always)]
pub(crate) fn rectify(x: f32) -> f32 {
    let x = if x > 0.0 { x } else { 0.0 };
    if x < RECTIFIED_LIMIT { x } else { RECTIFIED_LIMIT }
}

/// The dot product of the first [`PAIR`] values, summed in sixteen lanes on every processor.
#[inline(always)]
pub(crate) fn dot(left: &[f32], right: &[f32]) -> f32 {
    let (left, right) = (left[..PAIR].as_chunks::<4>().0, right[..PAIR].as_chunks::<4>().0);
    let mut lanes = [f32x4::ZERO; 4];
    for at in 0..PAIR / 4 {
        lanes[at % 4] += f32x4::from_array(left[at]) * f32x4::from_array(right[at]);
    }
    let [a, b, c, d] = ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])).to_array();
    (a + c) + (b + d)
}

#[cfg(test)]
mod tests {
    #[test]
    fn log_sum_exp_is_close() {
        for count in 1..70 {
            let scores: Vec<_> = (0..count).map(|at| (at * 7 % 31) as f32 / 3.0 - 40.0).collect();
            let exact = scores.iter().map(|score| score.exp()).sum::<f32>().ln();
            assert!((super::log_sum_exp(&scores) - exact).abs() < 0.001, "{count}");
        }
    }

    #[test]
    fn sigmoid_is_exactly_the_scaled_tanh() {
        for x in (0..=u32::MAX).step_by(4099).map(f32::from_bits) {
            assert_eq!(super::sigmoid(x), 0.5 + 0.5 * super::tanh(0.5 * x), "{x}");
        }
    }

    #[test]
    fn tanh_is_close_and_stays_inside_its_range() {
        for x in (-1000..=1000).map(|step| step as f32 / 100.0) {
            assert!((super::tanh(x) - x.tanh()).abs() < 0.002, "{x}");
            assert!(super::tanh(x).abs() <= 1.0, "{x}");
        }
    }
}
