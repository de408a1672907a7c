//! The indexer's search: a beam over types that steps the machine and raises modifiers as it goes.

mod candidates;
mod reading;
mod stacks;

use super::catalog::Catalog;
use super::network::decisions::Scores;
use crate::machine::step::combine;
pub(crate) use candidates::Allowed;
use candidates::Candidate;
use reading::{Join, OpenGap, Reading};
pub(crate) use stacks::Position;
use stacks::{Arena, Arenas, Cell, Edge, Link, mix};

/// How much a type's score counts beside an arc's.
const TYPE_WEIGHT: f32 = 0.8;

/// One attempt at a sentence.
struct Pass {
    width: usize,
    /// Parses and types further than this behind the best are dropped.
    margin: f32,
    types: usize,
    misfit: f32,
    raises: bool,
    /// Longer sentences skip the pass, which bounds the time that a word can take.
    longest: usize,
}

const USUAL: Pass = Pass {
    width: 12,
    margin: 5.0,
    types: 8,
    misfit: f32::INFINITY,
    raises: true,
    longest: usize::MAX,
};
const THOROUGH: Pass = Pass { width: 64, margin: 20.0, types: 24, longest: 200, ..USUAL };
const IN_PIECES: Pass = Pass { width: 4, types: 4, misfit: 10.0, ..USUAL };
/// Each is tried if those before it fail. The last cannot fail.
const PASSES: [Pass; 4] = [USUAL, THOROUGH, IN_PIECES, Pass { raises: false, ..IN_PIECES }];

/// What the search decided for one word.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Choice {
    pub(crate) lag_type: u16,
    /// For a right modifier, the head that it is raised to.
    pub(crate) target: Option<Position>,
}

/// A choice, with those before it.
#[derive(Clone, Copy)]
struct History(Choice, Option<Link<History>>);

/// A parse of the words so far.
#[derive(Clone, Copy, Default)]
struct Parse {
    top: Option<Cell>,
    edge: Option<Link<Edge>>,
    gap: OpenGap,
    history: Option<Link<History>>,
    score: f32,
    /// Parses with the same stacks and right edge have the same future.
    hash: u64,
}

/// A parse with one more word, before it has earned a place in the beam.
#[derive(Clone, Copy)]
struct Extension {
    parse: u16,
    lag_type: u16,
    /// The stack that the word is read onto.
    below: Option<Cell>,
    join: Join,
    gap: OpenGap,
    score: f32,
}

#[derive(Default)]
pub(crate) struct Search {
    arenas: Arenas,
    history: Arena<History>,
    beam: Vec<Parse>,
    next_beam: Vec<Parse>,
    candidates: Vec<Candidate>,
    extensions: Vec<Extension>,
    hopes: Vec<f32>,
    choices: Vec<Choice>,
}

impl Search {
    /// A choice for each word. Ties are broken by position, so the result never varies.
    pub(crate) fn run<'a>(
        &mut self,
        catalog: &Catalog,
        scores: &Scores,
        allowed: impl Fn(usize) -> Allowed<'a>,
    ) -> &[Choice] {
        let mut hopes = std::mem::take(&mut self.hopes);
        hopes.clear();
        hopes.resize(scores.length, f32::NAN);
        let mut passes = PASSES.iter().filter(|pass| scores.length <= pass.longest);
        let found = passes.find_map(|pass| {
            let (&Pass { raises, misfit, .. }, hopes) = (pass, &mut hopes[..]);
            let mut reading = Reading { catalog, scores, raises, misfit, is_sure: false, hopes };
            self.attempt(pass, &mut reading, &allowed)
        });
        self.hopes = hopes;
        self.choices.clear();
        self.choices.resize(scores.length, Choice::default());
        let backwards = std::iter::successors(found, |&at| self.history[at].1);
        for (choice, at) in self.choices.iter_mut().rev().zip(backwards) {
            *choice = self.history[at].0;
        }
        &self.choices
    }

    /// The history of the best parse that reaches the end.
    fn attempt<'a>(
        &mut self,
        pass: &Pass,
        reading: &mut Reading,
        allowed: impl Fn(usize) -> Allowed<'a>,
    ) -> Option<Link<History>> {
        self.arenas.cells.clear();
        self.arenas.edges.clear();
        self.history.clear();
        self.beam.clear();
        self.beam.push(Parse::default());
        for word in (0..reading.scores.length as u16).map(Position) {
            let scores = reading.scores.types(word.index());
            allowed(word.index()).list(scores, pass.margin, pass.types, &mut self.candidates);
            reading.is_sure = self.beam.len() == 1 && self.candidates.len() == 1;
            self.extend(pass, reading, word);
            self.select(pass, reading.catalog, word);
            self.beam.first()?;
        }
        let tables = reading.catalog.grammar.tables();
        let finished = self.beam.iter().rev().filter_map(|parse| {
            let top = combine(tables, &mut &self.arenas.cells, parse.top?, tables.hold(None));
            let is_kernel = top.below.is_none()
                && parse.gap.is_none()
                && tables.is_start(top.state)
                && reading.catalog.is_main(top.state);
            let score = parse.score - if is_kernel { 0.0 } else { pass.misfit };
            score.is_finite().then_some((score, parse.history?))
        });
        finished.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, history)| history)
    }

    /// Lists the ways to read `word`, best first.
    fn extend(&mut self, pass: &Pass, reading: &mut Reading, word: Position) {
        let catalog = reading.catalog;
        let tables = catalog.grammar.tables();
        let mut best = f32::MIN;
        self.extensions.clear();
        for (index, parse) in (0..).zip(&self.beam) {
            for &(lag_type, type_score) in &self.candidates {
                let score = parse.score + TYPE_WEIGHT * type_score;
                // Arcs seldom make up for so much, and scoring them is most of the work.
                if score < -pass.margin && !self.extensions.is_empty() {
                    break;
                }
                let word_type = &catalog.types[usize::from(lag_type)];
                let hold = tables.hold(Some(word_type.state));
                let below =
                    parse.top.map(|top| combine(tables, &mut &self.arenas.cells, top, hold));
                let (arcs, join) = reading.score(&self.arenas, below, parse.edge, word, word_type);
                let (link, gap) = reading.gap(parse.gap, word, word_type.end);
                let score = score + arcs + link;
                if score >= best - pass.margin {
                    best = best.max(score);
                    self.extensions.push(Extension {
                        parse: index,
                        lag_type,
                        below,
                        join,
                        gap,
                        score,
                    });
                }
            }
        }
        self.extensions.retain_mut(|extension| {
            extension.score -= best;
            extension.score >= -pass.margin
        });
        self.extensions.sort_unstable_by(|a, b| {
            b.score.total_cmp(&a.score).then((a.parse, a.lag_type).cmp(&(b.parse, b.lag_type)))
        });
    }

    /// Makes the next beam from the best extensions that differ in their future.
    fn select(&mut self, pass: &Pass, catalog: &Catalog, word: Position) {
        self.next_beam.clear();
        for &Extension { parse, lag_type, below, join, gap, score } in &self.extensions {
            let (parse, word_type) =
                (&self.beam[usize::from(parse)], catalog.types[usize::from(lag_type)]);
            let top = Cell {
                state: word_type.state,
                head: word,
                head_type: lag_type,
                below: below.map(|cell| self.arenas.cells.add(cell)),
                edge_before: parse.edge,
                hash_below: below.map_or(0, |cell| cell.hash()),
            };
            let above = join.head(&mut self.arenas);
            let head = above.map(|above| self.arenas.edges[above]);
            let hash_above = head.map_or(0, |head| head.hash());
            let edge = Edge { word, lag_type, awaited: word_type.arguments, above, hash_above };
            let open = gap.map_or(0, |(word, end)| mix(end as u64, word.id() as u64));
            let hash = top.hash() ^ edge.hash() ^ open;
            if self.next_beam.iter().any(|better| better.hash == hash) {
                continue;
            }
            let target = head.filter(|_| matches!(join, Join::Modifier(_))).map(|head| head.word);
            self.next_beam.push(Parse {
                top: Some(top),
                edge: Some(self.arenas.edges.add(edge)),
                gap,
                history: Some(
                    self.history.add(History(Choice { lag_type, target }, parse.history)),
                ),
                score,
                hash,
            });
            if self.next_beam.len() == pass.width {
                break;
            }
        }
        std::mem::swap(&mut self.beam, &mut self.next_beam);
    }
}
