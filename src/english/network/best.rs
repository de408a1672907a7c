//! Finds the best among a row of scores.

use super::simd::Cpu;

const BITS: usize = u64::BITS as usize;

/// The greatest score, found in lanes so that it vectorises.
#[inline(always)]
pub(crate) fn highest(scores: &[f32]) -> f32 {
    let greater = |best: f32, score: f32| if score > best { score } else { best };
    let (rows, rest) = scores.as_chunks::<16>();
    let mut lanes = [f32::MIN; 16];
    for row in rows {
        lanes.iter_mut().zip(row).for_each(|(lane, &score)| *lane = greater(*lane, score));
    }
    // The last sixteen overlap the rows, which does no harm to a maximum.
    match scores.last_chunk::<16>() {
        Some(row) => lanes = std::array::from_fn(|at| greater(lanes[at], row[at])),
        None => lanes[..rest.len()].copy_from_slice(rest),
    }
    for half in [8, 4, 2, 1] {
        (0..half).for_each(|at| lanes[at] = greater(lanes[at], lanes[at + half]));
    }
    lanes[0]
}

/// The answers that score at least `floor`, in order. No branch hangs on a single score.
#[inline(always)]
pub(crate) fn reaching(scores: &[f32], floor: f32) -> impl Iterator<Item = usize> {
    Reaching { scores, floor, end: 0, bits: 0 }
}

struct Reaching<'a> {
    scores: &'a [f32],
    floor: f32,
    /// Where the block in hand ends, and its answers that are still to be given.
    end: usize,
    bits: u64,
}

impl Iterator for Reaching<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            let block = self.scores.get(self.end..)?.chunks(BITS).next()?;
            (self.end, self.bits) = (self.end + BITS, bits_reaching(block, self.floor));
        }
        let answer = self.end - BITS + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(answer)
    }
}

/// A bit for each of up to [`BITS`] scores, found in overlapping rows as in [`highest`].
#[inline(always)]
fn bits_reaching(scores: &[f32], floor: f32) -> u64 {
    let Some(last) = scores.last_chunk::<16>() else { return row_reaching(scores, floor) };
    let mut bits = row_reaching(last, floor) << (scores.len() - 16);
    for (at, row) in scores.as_chunks::<16>().0.iter().enumerate() {
        bits |= row_reaching(row, floor) << (16 * at);
    }
    bits
}

#[inline(always)]
fn row_reaching(row: &[f32], floor: f32) -> u64 {
    let mut bits = 0;
    for (at, &score) in row.iter().enumerate() {
        bits |= u32::from(score >= floor) << at;
    }
    bits.into()
}

/// The first of the best answers that `is_allowed` lets through, or of all if it lets none.
pub(crate) fn best_answer(cpu: Cpu, scores: &[f32], is_allowed: impl Fn(usize) -> bool) -> usize {
    let best = cpu.vectorise(
        #[inline(always)]
        || reaching(scores, highest(scores)).next().unwrap_or(0),
    );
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
