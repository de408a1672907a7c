//! The indexer's search: a beam over types that steps the machine and raises modifiers as it goes.

mod beam;
mod candidates;
mod judge;
mod passes;
mod reading;
mod stacks;

use super::catalog::Catalog;
use crate::lag::machine::step::combine;
use crate::network::decisions::Scores;
use beam::Extension;
pub(crate) use candidates::Allowed;
use candidates::Candidate;
pub(crate) use judge::{Judge, Wish};
pub(crate) use passes::Passes;
use passes::{CONSTRAINED, Pass};
use reading::{OpenGap, Reading};
pub(crate) use stacks::Position;
use stacks::{Arena, Arenas, Cell, Edge, Link, Walk};

/// How much a type's score counts beside an arc's.
pub(crate) const TYPE_WEIGHT: f32 = 0.8;

/// What it costs to take back a gap that stays open.
const UNOPENED: f32 = 6.0;

/// What the search decided for one word.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Choice {
    pub(crate) lag_type: u16,
    /// Its head, if that is to its left. A right modifier has been raised to it.
    pub(crate) host: Option<Position>,
    /// Its leftmost dependent.
    first_taken: Option<Position>,
}

/// A choice, with those before it.
#[derive(Clone, Copy)]
struct History(Choice, Option<Link<History>>);

impl Arena<History> {
    fn back_from(&self, last: Option<Link<History>>) -> impl Iterator<Item = Choice> {
        std::iter::successors(last, |&at| self[at].1).map(|at| self[at].0)
    }
}

/// A parse of the words so far.
#[derive(Clone, Copy, Default)]
struct Parse {
    top: Option<Cell>,
    edge: Option<Link<Edge>>,
    gap: OpenGap,
    history: Option<Link<History>>,
    /// How many constraints it breaks.
    faults: u16,
    score: f32,
    /// Parses with the same stacks and right edge have the same future.
    hash: u64,
}

/// A parse that reached the end.
#[derive(Clone, Copy)]
struct Finished {
    score: f32,
    last: Link<History>,
    /// A word whose gap stayed open, and the type that it takes instead.
    unopened: Option<(Position, u16)>,
}

#[derive(Default)]
pub(crate) struct Search {
    arenas: Arenas,
    history: Arena<History>,
    beam: Vec<Parse>,
    next_beam: Vec<Parse>,
    candidates: Vec<Candidate>,
    extensions: Vec<Extension>,
    /// A key to sort by, and a position in `extensions`.
    ranks: Vec<(u64, u32)>,
    hopes: Vec<f32>,
    best: Option<Finished>,
    choices: Vec<Choice>,
}

impl Search {
    /// A choice for each word. Ties are broken by position, so the result never varies.
    pub(crate) fn run<'a>(
        &mut self,
        passes: &Passes,
        catalog: &Catalog,
        scores: &mut Scores,
        allowed: impl Fn(usize) -> Allowed<'a>,
    ) -> &mut [Choice] {
        self.search(&passes.0, catalog, scores, allowed, None);
        self.choices(scores)
    }

    /// The same, with as few faults in the judge's eyes as can be found.
    pub(crate) fn run_around<'a>(
        &mut self,
        catalog: &Catalog,
        scores: &mut Scores,
        allowed: impl Fn(usize) -> Allowed<'a>,
        judge: &mut Judge,
    ) -> &mut [Choice] {
        self.search(&CONSTRAINED, catalog, scores, allowed, Some(judge));
        self.choices(scores)
    }

    /// The choices of the best parse.
    fn choices(&mut self, scores: &Scores) -> &mut [Choice] {
        self.choices.clear();
        self.choices.resize(scores.length, Choice::default());
        let backwards = self.history.back_from(self.best.map(|parse| parse.last));
        self.choices.iter_mut().rev().zip(backwards).for_each(|(slot, choice)| *slot = choice);
        if let Some((word, plain)) = self.best.and_then(|parse| parse.unopened) {
            self.choices[word.index()].lag_type = plain;
        }
        &mut self.choices
    }

    /// Tries each pass until one reaches the end.
    fn search<'a>(
        &mut self,
        passes: &[Pass],
        catalog: &Catalog,
        scores: &mut Scores,
        allowed: impl Fn(usize) -> Allowed<'a>,
        mut judge: Option<&mut Judge>,
    ) {
        let mut hopes = std::mem::take(&mut self.hopes);
        hopes.clear();
        hopes.resize(scores.length, f32::NAN);
        self.best = None;
        let length = scores.length;
        for pass in passes.iter().filter(|pass| length <= pass.longest) {
            let (&Pass { raises, misfit, .. }, hopes) = (pass, &mut hopes[..]);
            let mut reading = Reading {
                catalog,
                scores,
                raises,
                misfit,
                is_sure: false,
                head_rank: None,
                hopes,
                steps: 0,
            };
            self.attempt(pass, &mut reading, &allowed, judge.as_deref_mut());
            if self.best.is_some() {
                break;
            }
            // The network leaves out rare types that are far behind, and a wider pass needs them.
            scores.complete();
        }
        self.hopes = hopes;
    }

    fn attempt<'a>(
        &mut self,
        pass: &Pass,
        reading: &mut Reading,
        allowed: impl Fn(usize) -> Allowed<'a>,
        mut judge: Option<&mut Judge>,
    ) {
        self.arenas.cells.clear();
        self.arenas.edges.clear();
        self.history.clear();
        self.beam.clear();
        self.beam.push(Parse::default());
        for word in (0..reading.scores.length as u16).map(Position) {
            let scores = reading.scores.types(word.index());
            allowed(word.index()).list(reading.catalog, scores, pass, &mut self.candidates);
            reading.is_sure = self.beam.len() == 1 && self.candidates.len() == 1;
            self.extend(pass, reading, word, judge.as_deref_mut());
            self.select(pass, reading.catalog, word);
            if self.beam.is_empty() || reading.steps > pass.most_steps(reading.scores.length) {
                return;
            }
        }
        let tables = reading.catalog.grammar.tables();
        let finished = self.beam.iter().filter_map(|parse| {
            let mut walk = Walk { cells: &self.arenas.cells, steps: &mut reading.steps };
            let top = combine(tables.for_steps(), &mut walk, parse.top?, tables.hold(None));
            // The second stack never steers the first, so a gap that stays open can be taken back.
            let is_free =
                |word: Position| judge.is_none() && matches!(allowed(word.index()), Allowed::Any);
            let unopened = parse.gap.filter(|&(word, _)| is_free(word)).and_then(|(word, _)| {
                let mut backwards = self.history.back_from(parse.history);
                let opener = backwards.nth(reading.scores.length - word.id())?;
                Some((word, reading.catalog.without_gap(usize::from(opener.lag_type))?))
            });
            let is_kernel = top.below.is_none()
                && parse.gap.is_some() == unopened.is_some()
                && tables.is_start(top.state)
                && reading.catalog.is_main(top.state);
            let score = parse.score - if is_kernel { 0.0 } else { pass.misfit };
            let score = if unopened.is_some() { score - UNOPENED } else { score };
            score.is_finite().then_some(Finished { score, last: parse.history?, unopened })
        });
        self.best = finished.min_by(|a, b| b.score.total_cmp(&a.score));
    }
}
