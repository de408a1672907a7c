//! The machine's configurations, as the paper prints them.

use std::ops::Range;

use super::Machine;
use super::step::{Stack, combine};
use crate::lag::grammar::{Pairing, Rule, SecondStack, State};
use crate::lag::ids::WordId;

/// The most items shown from the top of a deep stack, so that a trace grows linearly.
const MAX_SHOWN: usize = 200;

/// One combination that the machine made. Words count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) rule: Rule,
    pub(crate) result: State,
    pub(crate) head: WordId,
    pub(crate) dependent: WordId,
    /// The last word of the result. The word after it was the lookahead.
    pub(crate) last: u32,
}

/// A type and its head.
type Phrase = (State, WordId);

/// A stack that notes what is done to it.
#[derive(Default)]
struct Recorder {
    stack: Vec<Phrase>,
    steps: Vec<Step>,
    last: u32,
}

impl Stack for Recorder {
    type Phrase = Phrase;

    fn state((state, _): Phrase) -> State {
        state
    }

    fn under(&self, _: Phrase) -> Option<Phrase> {
        self.stack.last().copied()
    }

    fn join(&mut self, left: Phrase, top: Phrase, by: Pairing) -> Phrase {
        let (rule, result) = (by.rule(), by.result());
        let (head, dependent) = rule.head_first(left.1, top.1);
        self.stack.pop();
        self.steps.push(Step { rule, result, head, dependent, last: self.last });
        (result, head)
    }
}

/// The top of a stack, from the bottom up.
fn shown<T>(stack: impl ExactSizeIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    let hidden = stack.len().saturating_sub(MAX_SHOWN);
    let dots = (hidden > 0).then(|| "…".to_owned());
    dots.into_iter().chain(stack.skip(hidden).map(show)).collect::<Vec<_>>().join(", ")
}

impl Machine {
    /// The combinations so far. Few callers want them, so they are made again and not kept.
    pub(crate) fn steps(&self) -> Vec<Step> {
        let (tables, mut recorder) = (self.grammar.tables(), Recorder::default());
        for (last, &word) in (1..).zip(&self.words) {
            let lookahead = self.words.get(last as usize).copied();
            if lookahead.is_some() || self.finished {
                recorder.last = last;
                let top = combine(
                    tables.for_steps(),
                    &mut recorder,
                    (word, WordId::new(last as usize)),
                    tables.hold(lookahead),
                );
                recorder.stack.push(top);
            }
        }
        recorder.steps
    }

    /// A line for each step so far: its name, and the stack after it with the lookahead on top.
    /// After `|` come the ids of the words on the second stack, if there are any, and the gaps that
    /// the step closed, each from the displaced word to its head.
    ///
    /// ```text
    /// read                NP, VP/NP, →NP, NP, (←NVP)/NP
    /// left modification   NP, VP/NP, NP, (←NVP)/NP
    /// read                →S&{filler}, NP  | 1
    /// read                →S&{filler}, NP, VP&{hole}  | 1 → 3
    /// ```
    pub fn trace(&self) -> impl Iterator<Item = String> {
        self.lines(|_| String::new())
    }

    /// The [`trace`](Self::trace) with each type's words after it: `NP [a girl]`.
    #[cfg(feature = "cli")]
    pub(crate) fn trace_with<'a>(
        &'a self,
        words: &'a [impl AsRef<str>],
    ) -> impl Iterator<Item = String> {
        /// A longer phrase shows its first word and its last, and a longer word its beginning.
        const MAX_WORDS: usize = 4;
        const MAX_CHARACTERS: usize = 32;
        let clipped = |at: usize| match words[at].as_ref().char_indices().nth(MAX_CHARACTERS) {
            Some((end, _)) => format!("{}…", &words[at].as_ref()[..end]),
            None => words[at].as_ref().to_owned(),
        };
        self.lines(move |phrase| match phrase.len() {
            0..=MAX_WORDS => format!(" [{}]", phrase.map(clipped).collect::<Vec<_>>().join(" ")),
            _ => format!(" [{} … {}]", clipped(phrase.start), clipped(phrase.end - 1)),
        })
    }

    /// `after_type` is given the positions of a phrase's words.
    fn lines(&self, after_type: impl Fn(Range<usize>) -> String) -> impl Iterator<Item = String> {
        let mut input = self.words.iter().copied().map(Some).chain(self.finished.then_some(None));
        let mut steps = self.steps().into_iter().peekable();
        let mut stack: Vec<(Option<State>, Range<usize>)> = Vec::new();
        let (mut second, mut read) = (SecondStack::default(), 0);
        std::iter::from_fn(move || {
            let mut notes = Vec::new();
            let name = if let Some(step) = steps.next_if(|step| step.last < read) {
                stack.remove(stack.len() - 2);
                let combined = stack.len() - 2;
                stack[combined] = (Some(step.result), stack[combined].1.start..step.last as usize);
                step.rule.to_string()
            } else {
                let word = input.next()?;
                stack.push((word, read as usize..read as usize + 1));
                read += 1;
                let features = word.map(|word| self.grammar.type_of(word).features);
                let (rules, features) = (self.grammar.gaps(), features.unwrap_or_default());
                if !second.read(rules, WordId::new(read as usize), features, |gap| {
                    notes.push(format!("{} → {}", gap.displaced.get(), gap.head.get()));
                }) {
                    notes.push("no gap to close".into());
                }
                "read".into()
            };
            let notation = |(state, words): &(Option<_>, Range<_>)| match *state {
                Some(state) => self.grammar.notation(state).to_owned() + &after_type(words.clone()),
                None => "$".into(),
            };
            let open = shown(second.0.iter(), |waiting| waiting.word.get().to_string());
            let notes = (!open.is_empty()).then_some(open).into_iter().chain(notes);
            let notes: String = notes.flat_map(|note| ["  | ".into(), note]).collect();
            Some(format!("{name:<20}{}{notes}", shown(stack.iter(), notation)))
        })
    }
}
