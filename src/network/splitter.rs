//! Scores each seam between two words as the end of a sentence.
//!
//! The screen and the caller's rules settle nearly every seam. An LSTM reads the text around the rest.

use std::ops::Range;

use super::buffer::Buffer;
use super::layout::Layout;
use super::matrix::{Matrix, Start};
use super::recurrent::{Gates, Input, Memory, Recurrent};
use super::screen::Screen;
use super::shape::{EMBEDDING, PAIR, SPACING, dot, tanh};
use super::simd::Cpu;
use crate::text::wire::{Damage, Reader};

/// The width of a row of the input: a word's embedding, then its spacing.
pub(crate) const INPUT: usize = EMBEDDING + SPACING;
/// The screen's log odds that leave a seam in doubt.
pub(crate) const DOUBT: Range<f32> = -3.5..6.0;
/// What the screen still counts for there. The two err in different places.
const SCREEN_SHARE: f32 = 0.3;
/// The LSTM reads this many words on each side of such a seam, or up to a sure end.
const REACH: usize = 12;
/// Seams are scored this many at a time, so that the hidden layer stays in cache.
const SEAMS_AT_ONCE: usize = 96;

pub(crate) struct SentenceSplitter {
    pub(crate) lstm: Recurrent,
    pub(crate) hidden: Matrix,
    pub(crate) boundary: Vec<f32>,
    pub(crate) bias: f32,
    /// Without it every seam is in doubt.
    pub(crate) screen: Option<Screen>,
}

#[derive(Default)]
pub(crate) struct Seams {
    /// The runs of words that the LSTM reads.
    windows: Vec<Range<usize>>,
    /// Each seam in doubt, and the place of the word before it among the windows' words.
    doubtful: Vec<(usize, usize)>,
    layout: Layout,
    memory: Memory,
    bytes: Buffer<u8>,
    states: Buffer<u8>,
    hidden: Buffer<f32>,
    /// The log odds that a sentence ends after each word but the last.
    pub(crate) scores: Vec<f32>,
}

impl SentenceSplitter {
    pub(crate) fn read(reader: &mut Reader, gates: Gates) -> Result<Self, Damage> {
        let lstm = Recurrent::read(reader, INPUT, gates)?;
        let hidden = Matrix::read(reader, 2 * lstm.width(), PAIR)?;
        let (boundary, bias) = (reader.floats(PAIR)?, reader.floats(1)?[0]);
        let screen = reader.flag()?.then(|| Screen::read(reader)).transpose()?;
        Ok(Self { lstm, hidden, boundary, bias, screen })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        self.lstm.write(writer);
        self.hidden.write(writer);
        writer.numbers(&self.boundary);
        writer.numbers(&[self.bias]);
        writer.flag(self.screen.is_some());
        self.screen.iter().for_each(|screen| screen.write(writer));
    }

    /// `settle` may overrule any score, by one outside [`DOUBT`].
    pub(crate) fn score(
        &self,
        cpu: Cpu,
        input: &[u8],
        settle: impl FnOnce(&mut [f32]),
        seams: &mut Seams,
    ) {
        seams.scores.clear();
        seams.scores.resize((input.len() / INPUT).saturating_sub(1), 0.0);
        if let Some(screen) = &self.screen {
            screen.score(cpu, input, &mut seams.hidden, &mut seams.scores);
            settle(&mut seams.scores);
            self.look_closer(cpu, input, seams);
        } else {
            self.look_closer(cpu, input, seams);
            settle(&mut seams.scores);
        }
    }

    fn look_closer(&self, cpu: Cpu, input: &[u8], seams: &mut Seams) {
        seams.find_doubts();
        if !seams.doubtful.is_empty() {
            self.read_windows(cpu, input, seams);
            self.settle_doubts(cpu, seams);
        }
    }

    fn read_windows(&self, cpu: Cpu, input: &[u8], seams: &mut Seams) {
        let Seams { windows, layout, memory, bytes, states, .. } = seams;
        layout.arrange(windows.iter().map(Range::len));
        let rows = bytes.room(layout.rows.len() * INPUT).as_chunks_mut::<INPUT>().0;
        for (word, &row) in windows.iter().cloned().flatten().zip(&layout.rows) {
            rows[row] = input.as_chunks().0[word];
        }
        let states = states.room(layout.rows.len() * self.lstm.width());
        self.lstm.run(cpu, layout, Input::Rows(rows.as_flattened()), memory, states);
    }

    fn settle_doubts(&self, cpu: Cpu, seams: &mut Seams) {
        let Seams { doubtful, layout, bytes, states, hidden, scores, .. } = seams;
        let width = self.lstm.width();
        let share = if self.screen.is_some() { SCREEN_SHARE } else { 0.0 };
        for doubtful in doubtful.chunks(SEAMS_AT_ONCE) {
            let pairs = bytes.room(doubtful.len() * 2 * width);
            let rows = doubtful.iter().flat_map(|&(_, place)| &layout.rows[place..place + 2]);
            for (half, row) in pairs.chunks_exact_mut(width).zip(rows) {
                half.copy_from_slice(&states[row * width..][..width]);
            }
            let hidden = hidden.room(doubtful.len() * PAIR);
            cpu.multiply(&self.hidden, pairs, 2 * width, Start::Bias, hidden);
            cpu.vectorise(
                #[inline(always)]
                || hidden.iter_mut().for_each(|value| *value = tanh(*value)),
            );
            for (&(seam, _), hidden) in doubtful.iter().zip(hidden.chunks_exact(PAIR)) {
                let own = dot(hidden, &self.boundary) + self.bias;
                scores[seam] = share * scores[seam] + (1.0 - share) * own;
            }
        }
    }
}

impl Seams {
    /// Lists the seams in doubt, and windows around them. Windows that overlap become one.
    fn find_doubts(&mut self) {
        let Self { scores, windows, doubtful, .. } = self;
        windows.clear();
        doubtful.clear();
        let is_open = |seam: &usize| scores[*seam] < DOUBT.end;
        let mut earlier_words = 0;
        for seam in (0..scores.len()).filter(|&seam| DOUBT.contains(&scores[seam])) {
            let start = seam - (0..seam).rev().take(REACH - 1).take_while(is_open).count();
            let after = (seam + 1..scores.len()).take(REACH - 1).take_while(is_open).count();
            let mut window = start..seam + 2 + after;
            match windows.pop_if(|last| last.end > start) {
                Some(last) => window.start = last.start,
                None => earlier_words += windows.last().map_or(0, Range::len),
            }
            doubtful.push((seam, earlier_words + seam - window.start));
            windows.push(window);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_merge_and_stop_at_sure_ends() {
        let mut seams = Seams { scores: vec![-20.0; 59], ..Seams::default() };
        for (seam, score) in [(2, 20.0), (5, 0.0), (9, 0.0), (50, 0.0)] {
            seams.scores[seam] = score;
        }
        seams.find_doubts();
        assert_eq!(seams.windows, [3..22, 39..60]);
        assert_eq!(seams.doubtful, [(5, 2), (9, 6), (50, 30)]);
    }
}
