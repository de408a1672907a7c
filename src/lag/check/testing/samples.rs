//! A random grammar, with sentences derived from it and near misses.

use arbitrary::{Result, Unstructured};

use super::grammars;
use crate::lag::check::phrases::Phrases;
use crate::lag::grammar::{Entry, Grammar, State};

const DERIVED: usize = 3;
const MAX_WORDS: u32 = 8;

pub(super) struct Sample {
    pub(super) source: String,
    pub(super) grammar: Grammar,
    pub(super) sentences: Vec<Sentence>,
}

pub(super) struct Sentence {
    pub(super) entries: Vec<Entry>,
    /// Whether it is a derived sentence with one word dropped, added, changed or moved.
    pub(super) is_near_miss: bool,
}

impl Sentence {
    pub(super) fn words(&self) -> Vec<&str> {
        self.entries.iter().map(Entry::name).collect()
    }

    /// The types of the entries, or of their roles.
    pub(super) fn types(&self, grammar: &Grammar) -> Vec<State> {
        let own = |at: usize| self.entries.get(at).map(Entry::state);
        let role = |(at, entry): (usize, &Entry)| {
            grammar.role(own(at.wrapping_sub(1)), entry.state(), own(at + 1))
        };
        self.entries.iter().enumerate().map(role).collect()
    }
}

impl Sample {
    pub(super) fn new(u: &mut Unstructured<'_>, has_gaps: bool) -> Result<Self> {
        let is_plain = u.ratio(1, 5)?;
        let source =
            if is_plain { grammars::plain(&grammars::grown(u)?) } else { grammars::rich(u)? };
        let grammar = Grammar::read(&source).unwrap_or_else(|error| panic!("{error}\n{source}"));
        let phrases = Phrases::new(&grammar);
        let is_short_sentence =
            |&state: &State| grammar.is_start(state) && phrases.length(state) <= MAX_WORDS;
        let starts: Vec<_> = grammar.states().filter(is_short_sentence).collect();
        let mut sentences = Vec::new();
        for _ in 0..DERIVED {
            let mut entries = Vec::new();
            if let Ok(&start) = u.choose(&starts) {
                derive(u, &phrases, start, MAX_WORDS, &mut entries)?;
                sentences.push(Sentence { entries: entries.clone(), is_near_miss: false });
            }
            spoil(u, &grammar, &mut entries)?;
            sentences.push(Sentence { entries, is_near_miss: true });
        }
        let mut sample = Self { source, grammar, sentences };
        if has_gaps {
            super::gaps::add(u, &mut sample)?;
        }
        Ok(sample)
    }
}

/// Appends a phrase of type `whole` that has at most `room` words.
fn derive(
    u: &mut Unstructured<'_>,
    phrases: &Phrases<'_>,
    whole: State,
    room: u32,
    out: &mut Vec<Entry>,
) -> Result<()> {
    let grammar = phrases.grammar;
    let has_type = |e: &&Entry| e.state() == whole || grammar.roles(e.state()).any(|r| r == whole);
    let words: Vec<_> = grammar.entries().iter().filter(has_type).collect();
    let splits = phrases.parts(whole).iter().map(|parts| (parts.left, parts.right));
    let fits = |&(left, right): &_| phrases.length(left) + phrases.length(right) <= room;
    let splits: Vec<_> = splits.filter(fits).collect();
    if splits.is_empty() || !words.is_empty() && u.ratio(2, 5)? {
        out.push((*u.choose(&words)?).clone());
        return Ok(());
    }
    let (left, right) = *u.choose(&splits)?;
    let before = out.len();
    let share = u.int_in_range(phrases.length(left)..=room - phrases.length(right))?;
    derive(u, phrases, left, share, out)?;
    derive(u, phrases, right, room - (out.len() - before) as u32, out)
}

fn spoil(u: &mut Unstructured<'_>, grammar: &Grammar, entries: &mut Vec<Entry>) -> Result<()> {
    let other = u.choose(grammar.entries())?.clone();
    let at = u.int_in_range(0..=entries.len())?;
    match u.int_in_range(0..=3)? {
        0 if at < entries.len() => entries[at] = other,
        1 if at + 1 < entries.len() => entries.swap(at, at + 1),
        2 if at < entries.len() && entries.len() > 1 => drop(entries.remove(at)),
        _ => entries.insert(at, other),
    }
    Ok(())
}
