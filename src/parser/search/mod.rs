//! The search: a beam over types that steps the machine and raises modifiers as it goes.

mod arcs;
mod beam;
mod candidates;
mod judge;
mod passes;
mod pronouns;
mod stacks;

use super::catalog::Catalog;
use super::model::Parts;
use crate::lag::ids::{TypeNumber, WordId};
use crate::lag::machine::step::combine;
use crate::network::decisions::Scores;
use arcs::{ArcScorer, OpenGap};
use beam::Extension;
pub(crate) use candidates::Allowed;
use candidates::Candidate;
pub(crate) use judge::{Judge, Wish};
pub(crate) use passes::Passes;
use passes::{CONSTRAINED, Pass};
use stacks::{Arena, Arenas, Cell, Edge, Link, Outline, Walk};

/// How much a type's score counts beside an arc's.
pub(crate) const TYPE_WEIGHT: f32 = 0.8;

/// What it costs to take back a gap that stays open.
const UNOPENED: f32 = 6.0;

/// What the search decided for one word.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Choice {
    pub(crate) lag_type: TypeNumber,
    /// Its head, if that is to its left. A right modifier has been raised to it.
    pub(crate) host: Option<WordId>,
    /// Its leftmost dependent.
    first_taken: Option<WordId>,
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
    gap: Option<OpenGap>,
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
    unopened: Option<(WordId, TypeNumber)>,
}

#[derive(Default)]
pub(crate) struct Search {
    arenas: Arenas,
    history: Arena<History>,
    beam: Vec<Parse>,
    next_beam: Vec<Parse>,
    outlines: Vec<Outline>,
    candidates: Vec<Candidate>,
    extensions: Vec<Extension>,
    /// A key to sort by, and a position in `extensions`.
    ranks: Vec<(u64, u32)>,
    hopes: Vec<f32>,
    best: Option<Finished>,
    choices: Vec<Choice>,
}

impl Search {
    /// A choice for each word, with as few faults in a judge's eyes as can be found. Ties are broken
    /// by position, so the result never varies.
    pub(crate) fn run<'a>(
        &mut self,
        model: &Parts,
        scores: &mut Scores,
        allowed: impl Fn(WordId) -> Allowed<'a>,
        judge: Option<&mut Judge>,
    ) -> &[Choice] {
        let passes = if judge.is_some() { &CONSTRAINED[..] } else { &model.passes.0 };
        self.search(passes, &model.catalog, scores, &allowed, judge);
        self.recall_best(scores);
        pronouns::mark(model, scores, allowed, &mut self.choices);
        &self.choices
    }

    fn recall_best(&mut self, scores: &Scores) {
        self.choices.clear();
        self.choices.resize(scores.length, Choice::default());
        let backwards = self.history.back_from(self.best.map(|parse| parse.last));
        self.choices.iter_mut().rev().zip(backwards).for_each(|(slot, choice)| *slot = choice);
        if let Some((word, plain)) = self.best.and_then(|parse| parse.unopened) {
            self.choices[word].lag_type = plain;
        }
    }

    /// Tries each pass until one reaches the end.
    fn search<'a>(
        &mut self,
        passes: &[Pass],
        catalog: &Catalog,
        scores: &mut Scores,
        allowed: impl Fn(WordId) -> Allowed<'a>,
        mut judge: Option<&mut Judge>,
    ) {
        let mut hopes = std::mem::take(&mut self.hopes);
        hopes.clear();
        hopes.resize(scores.length, f32::NAN);
        self.best = None;
        let length = scores.length;
        for pass in passes.iter().filter(|pass| length <= pass.longest) {
            let (&Pass { raises, misfit, .. }, hopes) = (pass, &mut hopes[..]);
            let mut scorer = ArcScorer {
                catalog,
                scores,
                raises,
                misfit,
                is_sure: false,
                head_rank: None,
                hopes,
                steps: 0,
            };
            self.attempt(pass, &mut scorer, &allowed, judge.as_deref_mut());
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
        scorer: &mut ArcScorer,
        allowed: impl Fn(WordId) -> Allowed<'a>,
        mut judge: Option<&mut Judge>,
    ) {
        self.arenas.cells.clear();
        self.arenas.edges.clear();
        self.history.clear();
        self.beam.clear();
        self.beam.push(Parse::default());
        for word in WordId::up_to(scorer.scores.length) {
            let scores = scorer.scores.types(word);
            allowed(word).list(scorer.catalog, scores, pass, &mut self.candidates);
            scorer.is_sure = self.beam.len() == 1 && self.candidates.len() == 1;
            self.extend(pass, scorer, word, judge.as_deref_mut());
            self.select(pass, scorer.catalog, word);
            if self.beam.is_empty() || scorer.steps > pass.most_steps(scorer.scores.length) {
                return;
            }
        }
        let tables = scorer.catalog.grammar.tables();
        let finished = self.beam.iter().filter_map(|parse| {
            let mut walk = Walk { cells: &self.arenas.cells, steps: &mut scorer.steps };
            let top = combine(tables.for_steps(), &mut walk, parse.top?, tables.hold(None));
            // The second stack never steers the first, so a gap that stays open can be taken back.
            let is_free = |&word: &WordId| judge.is_none() && matches!(allowed(word), Allowed::Any);
            let unopened = parse.gap.map(|gap| gap.word).filter(is_free).and_then(|word| {
                let mut backwards = self.history.back_from(parse.history);
                let opener = backwards.nth(scorer.scores.length - word.get())?;
                Some((word, scorer.catalog.without_gap(opener.lag_type)?))
            });
            let is_kernel = top.below.is_none()
                && parse.gap.is_some() == unopened.is_some()
                && tables.is_start(top.state)
                && scorer.catalog.is_main(top.state);
            let score = parse.score - if is_kernel { 0.0 } else { pass.misfit };
            let score = if unopened.is_some() { score - UNOPENED } else { score };
            score.is_finite().then_some(Finished { score, last: parse.history?, unopened })
        });
        self.best = finished.min_by(|a, b| b.score.total_cmp(&a.score));
    }
}
