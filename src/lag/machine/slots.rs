//! The machine's stack and its loop over words, laid out for the fewest instructions.
//! `cargo bench --bench machine` counts them.

use super::step::{self, Stack};
use crate::lag::grammar::{Pairing, State, Tables};

/// The position of no word.
pub(super) const NONE: u32 = u32::MAX;

/// A phrase on the stack. A word is given by its position, from 0.
#[derive(Debug, Clone, Copy)]
struct Phrase {
    state: State,
    head: usize,
    /// The head of the phrase under it.
    below: usize,
}

/// What the machine knows of a word: its phrase while that is on the stack, and then its head.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Slot {
    pub(super) state: State,
    /// The rule that joined it to its head, once it has one.
    pub(super) joined: Option<Pairing>,
    /// That head, or until then the head of the phrase under it.
    pub(super) link: u32,
}

/// The stack is threaded through the words, so that it needs no room of its own. Its top stays
/// out of it, and so in registers, while words are read.
struct Slots<'a>(&'a mut [Slot]);

impl Stack for Slots<'_> {
    type Phrase = Phrase;

    #[inline]
    fn state(phrase: Phrase) -> State {
        phrase.state
    }

    #[inline]
    fn under(&self, top: Phrase) -> Option<Phrase> {
        let slot = self.0.get(top.below)?;
        Some(Phrase { state: slot.state, head: top.below, below: slot.link as usize })
    }

    #[inline]
    fn join(&mut self, left: Phrase, top: Phrase, by: Pairing) -> Phrase {
        let mut attach = |dependent: Phrase, head: Phrase| {
            let slot = &mut self.0[dependent.head];
            (slot.joined, slot.link) = (Some(by), head.head as u32);
            Phrase { state: by.result(), head: head.head, below: left.below }
        };
        if by.head_is_left() { attach(top, left) } else { attach(left, top) }
    }
}

impl Slots<'_> {
    /// Stores the top, and gives its head.
    #[inline(always)]
    fn put(&mut self, Phrase { state, head, below }: Phrase) -> usize {
        self.0[head] = Slot { state, joined: None, link: below as u32 };
        head
    }

    /// Takes up the top that an earlier call left at `head`, or else the first word.
    #[inline(always)]
    fn resume(&self, first: State, (from, head): (usize, u32)) -> Phrase {
        let first = Phrase { state: first, head: 0, below: NONE as usize };
        // At the start `head` is none anyway, but saying so lets `run` compile without this branch.
        self.under(Phrase { below: head as usize, ..first }).filter(|_| from > 0).unwrap_or(first)
    }
}

/// Reads the words from position `from` on, and then `$` if the sentence `ends`. Takes and gives
/// the head of the top phrase. Also says whether the first word, or any that it read, has a gap.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "an iterator takes two more registers")]
pub(super) fn read(
    tables: &Tables,
    words: &[State],
    slots: &mut [Slot],
    (from, top): (usize, u32),
    ends: bool,
) -> (u32, bool) {
    let Some(&first) = words.first() else { return (NONE, false) };
    let mut stack = Slots(slots);
    let mut top = stack.resume(first, (from, top));
    let (rules, g_m_of) = (tables.for_steps(), tables.holder());
    let mut seen = g_m_of(first).bits();
    for head in from.max(1)..words.len() {
        let (lookahead, g_m) = (words[head], g_m_of(words[head]));
        // The four rules that combine, while one applies, and then the reading rule.
        top = step::combine(rules, &mut stack, top, g_m);
        top = Phrase { state: lookahead, head, below: stack.put(top) };
        seen |= g_m.bits();
    }
    if ends {
        top = step::combine(rules, &mut stack, top, tables.hold(None));
    }
    (stack.put(top) as u32, tables.marks_gap(seen))
}
