//! Derives sentences by using a grammar's rules backwards, and spoils them.

use arbitrary::{Result, Unstructured};

use crate::lag::check::phrases::Phrases;
use crate::lag::grammar::{Entry, Grammar, State};
use crate::lag::reference;

/// The most times that a phrase's parts are drawn, while one of them is the end of a gap. Few rows
/// with many such ends are sentences.
const MAX_DRAWS: u8 = 4;

/// Words that the rules combine to a start type.
#[derive(Default)]
pub(crate) struct Row {
    /// Positions among the grammar's entries.
    pub(crate) entries: Vec<usize>,
    types: Vec<State>,
}

pub(crate) struct Generator {
    pub(super) grammar: Grammar,
    /// By state, the fewest words in a phrase.
    lengths: Vec<u32>,
    /// The types of sentences, the shortest first.
    starts: Vec<State>,
    /// By state, the two parts that make it, the shortest first.
    splits: Vec<Vec<[State; 2]>>,
    /// By state, the entries that have it as their type or as a role.
    words: Vec<Vec<usize>>,
}

impl Generator {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let phrases = Phrases::new(grammar);
        let mut generator = Self {
            grammar: grammar.clone(),
            lengths: grammar.states().map(|state| phrases.length(state)).collect(),
            starts: phrases.starts().collect(),
            splits: Vec::new(),
            words: vec![Vec::new(); grammar.state_count()],
        };
        generator.starts.sort_by_key(|&start| phrases.length(start));
        for whole in grammar.states() {
            let mut splits: Vec<_> =
                phrases.parts(whole).iter().map(|c| [c.left, c.right]).collect();
            splits.sort_by_key(|split| generator.length(split));
            generator.splits.push(splits);
        }
        for (at, entry) in grammar.entries().iter().enumerate() {
            for state in grammar.roles(entry.state()).chain([entry.state()]) {
                generator.words[state.index()].push(at);
            }
        }
        generator
    }

    /// The fewest words in a row, if there is any row.
    pub(crate) fn shortest(&self) -> Option<u32> {
        self.starts.first().map(|&start| self.length(&[start]))
    }

    /// A row of at most `room` words, which must be no fewer than the [`shortest`](Self::shortest).
    pub(crate) fn derive(&self, u: &mut Unstructured<'_>, room: u32) -> Result<Row> {
        let fitting = self.starts.partition_point(|&start| self.length(&[start]) <= room);
        let (start, draws) = (*u.choose(&self.starts[..fitting])?, u.int_in_range(1..=MAX_DRAWS)?);
        let mut row = Row::default();
        // Each phrase still to be spelt, with how many words the row may have at its end.
        let mut pending = vec![(start, room)];
        while let Some((whole, end)) = pending.pop() {
            let room = end - row.entries.len() as u32;
            let (words, splits) = (&self.words[whole.index()], &self.splits[whole.index()]);
            let splits = &splits[..splits.partition_point(|split| self.length(split) <= room)];
            if splits.is_empty() || !words.is_empty() && u.ratio(1, room)? {
                row.entries.push(*u.choose(words)?);
                row.types.push(whole);
                continue;
            }
            let mut split = *u.choose(splits)?;
            for _ in 1..draws {
                if split.iter().any(|&part| self.grammar.tables().has_gap(part)) {
                    split = *u.choose(splits)?;
                }
            }
            let [left, right] = split;
            let kept = u.int_in_range(self.length(&[right])..=room - self.length(&[left]))?;
            pending.extend([(right, end), (left, end - kept)]);
        }
        Ok(row)
    }

    /// Whether a row also closes its gaps, and has each role where the `act` lines put it.
    pub(super) fn is_sentence(&self, row: &Row) -> bool {
        let entries: Vec<_> = row.entries.iter().map(|&at| &self.grammar.entries()[at]).collect();
        reference::gaps(&self.grammar, row.types.iter().copied()).is_some()
            && types_in_place(&self.grammar, &entries) == row.types
    }

    /// Makes a near miss: drops, adds, changes or moves one word.
    pub(crate) fn spoil(&self, u: &mut Unstructured<'_>, entries: &mut Vec<usize>) -> Result<()> {
        let other = u.choose_index(self.grammar.entries().len())?;
        let at = u.int_in_range(0..=entries.len())?;
        match u.int_in_range(0..=3)? {
            0 if at < entries.len() => entries[at] = other,
            1 if at + 1 < entries.len() => entries.swap(at, at + 1),
            2 if at < entries.len() && entries.len() > 1 => drop(entries.remove(at)),
            _ => entries.insert(at, other),
        }
        Ok(())
    }

    fn length(&self, phrases: &[State]) -> u32 {
        phrases.iter().map(|phrase| self.lengths[phrase.index()]).fold(0, u32::saturating_add)
    }
}

/// The types of a row of entries, or of the roles that they take there.
pub(crate) fn types_in_place(grammar: &Grammar, entries: &[&Entry]) -> Vec<State> {
    let own = |at: usize| entries.get(at).map(|entry| entry.state());
    let role = |(at, entry): (usize, &&Entry)| {
        grammar.role(own(at.wrapping_sub(1)), entry.state(), own(at + 1))
    };
    entries.iter().enumerate().map(role).collect()
}
