//! Finds the best among a row of scores.

use wide::f32x4;

const ROW: usize = 16;
const BITS: usize = u64::BITS as usize;

#[inline(always)]
fn vectors(row: &[f32; ROW]) -> [f32x4; 4] {
    std::array::from_fn(|at| f32x4::from_array(row.as_chunks().0[at]))
}

/// The greatest score.
#[inline(always)]
pub(crate) fn highest(scores: &[f32]) -> f32 {
    let greater = |best: f32, &score: &f32| if score > best { score } else { best };
    // The last row overlaps the others, which does no harm to a maximum.
    let Some(last) = scores.last_chunk() else { return scores.iter().fold(f32::MIN, greater) };
    let mut lanes = vectors(last);
    for row in scores.as_chunks().0 {
        lanes.iter_mut().zip(vectors(row)).for_each(|(lane, four)| *lane = lane.fast_max(four));
    }
    let four = lanes[0].fast_max(lanes[1]).fast_max(lanes[2].fast_max(lanes[3]));
    four.to_array().iter().fold(f32::MIN, greater)
}

/// The answers that score at least `floor`, in order. No branch hangs on a single score.
#[inline(always)]
pub(crate) fn reaching(scores: &[f32], floor: f32) -> impl Iterator<Item = usize> {
    scores.chunks(BITS).enumerate().flat_map(move |(index, block)| {
        let mut bits = bits_reaching(block, floor);
        std::iter::from_fn(move || {
            let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(index * BITS + lowest)
        })
    })
}

/// A bit for each of up to [`BITS`] scores.
#[inline(always)]
fn bits_reaching(scores: &[f32], floor: f32) -> u64 {
    let Some(last) = scores.last_chunk() else {
        return scores.iter().rfold(0, |bits, &score| bits << 1 | u64::from(score >= floor));
    };
    let of_four = |four: &f32x4| u64::from(four.simd_ge(f32x4::splat(floor)).to_bitmask());
    let of_row = |row| vectors(row).iter().rfold(0, |bits, four| bits << 4 | of_four(four));
    let whole = scores.as_chunks().0.iter().rfold(0, |bits, row| bits << ROW | of_row(row));
    whole | of_row(last) << (scores.len() - ROW)
}

/// The first of the best answers that `is_allowed` lets through, or of all if it lets none.
pub(crate) fn best_answer(scores: &[f32], is_allowed: impl Fn(usize) -> bool) -> usize {
    let best = reaching(scores, highest(scores)).next().unwrap_or(0);
    if is_allowed(best) {
        return best;
    }
    let allowed = (0..scores.len()).rev().filter(|&answer| is_allowed(answer));
    allowed.max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_of_any_length_agree_with_a_plain_scan() {
        for length in 0..150 {
            let scores: Vec<_> = (0..length).map(|at| (at * at % 23) as f32).collect();
            assert_eq!(highest(&scores), scores.iter().copied().fold(f32::MIN, f32::max));
            for floor in [0.0, 12.0, 18.0, 30.0] {
                let plain = (0..length).filter(|&at| scores[at] >= floor);
                assert!(reaching(&scores, floor).eq(plain), "{length}, {floor}");
            }
        }
    }
}
