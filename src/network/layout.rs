//! Orders the words of several sequences so that a recurrent layer can step them all at once.

use std::cmp::Reverse;
use std::ops::Range;

/// Rows hold every first word, then every second word, and so on, longest sequence first. So the
/// sequences that are still going at any step are the first of those at the step before.
#[derive(Default)]
pub(crate) struct Layout {
    /// The rows of each step.
    pub(crate) steps: Vec<Range<usize>>,
    /// The row of each word, with the sequences laid end to end.
    pub(crate) rows: Vec<usize>,
    sequences: Vec<Range<usize>>,
}

impl Layout {
    pub(crate) fn arrange(&mut self, lengths: impl IntoIterator<Item = usize>) {
        let mut total = 0;
        self.sequences.clear();
        self.sequences.extend(lengths.into_iter().map(|length| {
            total += length;
            total - length..total
        }));
        self.sequences.sort_unstable_by_key(|words| (Reverse(words.len()), words.start));
        self.rows.resize(total, 0);
        self.steps.clear();
        let mut row = 0;
        for step in 0..self.sequences.first().map_or(0, Range::len) {
            let first = row;
            for words in self.sequences.iter().take_while(|words| words.len() > step) {
                self.rows[words.start + step] = row;
                row += 1;
            }
            self.steps.push(first..row);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_longest_sequence_leads_each_step() {
        let mut layout = super::Layout::default();
        layout.arrange([1, 3, 0, 2]);
        assert_eq!(layout.steps, [0..3, 3..5, 5..6]);
        assert_eq!(layout.rows, [2, 0, 3, 5, 1, 4]);
    }
}
