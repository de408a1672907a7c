//! The indexer's search: a beam over types that steps the machine and raises modifiers as it goes.

mod candidates;
mod reading;
mod stacks;

use super::catalog::Catalog;
use super::network::decisions::Scores;
pub(crate) use candidates::Allowed;
use candidates::Candidate;
use reading::{Join, Reading};
use stacks::{Arenas, Cell, Edge, Link, NONE, link};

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
    /// For a right modifier, the head that it is raised to. Words count from 0.
    pub(crate) target: Option<u16>,
}

/// A parse of the words so far.
#[derive(Clone, Copy)]
struct Parse {
    top: Option<Cell>,
    edge: Link,
    history: Link,
    score: f32,
    /// Parses with the same stack and right edge have the same future.
    hash: u64,
}

/// A parse with one more word, before it has earned a place in the beam.
#[derive(Clone, Copy)]
struct Extension {
    parse: u16,
    lag_type: u16,
    join: Join,
    score: f32,
}

#[derive(Default)]
pub(crate) struct Search {
    arenas: Arenas,
    history: Vec<(Choice, Link)>,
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
            let Pass { raises, misfit, .. } = *pass;
            self.attempt(
                pass,
                &mut Reading { catalog, scores, raises, misfit, hopes: &mut hopes },
                &allowed,
            )
        });
        self.hopes = hopes;
        self.choices.clear();
        self.choices.resize(scores.length, Choice::default());
        let mut at = found.unwrap_or(NONE);
        for choice in self.choices.iter_mut().rev() {
            (*choice, at) = self.history.get(at as usize).copied().unwrap_or((*choice, NONE));
        }
        &self.choices
    }

    /// The history of the best parse that reaches the end.
    fn attempt<'a>(
        &mut self,
        pass: &Pass,
        reading: &mut Reading,
        allowed: impl Fn(usize) -> Allowed<'a>,
    ) -> Option<Link> {
        self.arenas.cells.clear();
        self.arenas.edges.clear();
        self.history.clear();
        self.beam.clear();
        self.beam.push(Parse { top: None, edge: NONE, history: NONE, score: 0.0, hash: 0 });
        for word in 0..reading.scores.length {
            allowed(word).list(
                reading.scores.types(word),
                pass.margin,
                pass.types,
                &mut self.candidates,
            );
            self.extend(pass, reading, word);
            self.select(pass, reading.catalog, word);
            self.beam.first()?;
        }
        let tables = reading.catalog.grammar.tables();
        let finished = self.beam.iter().rev().filter_map(|parse| {
            let top = self.arenas.reduce(tables, parse.top?, tables.hold(None));
            let is_kernel = top.below == NONE
                && tables.is_start(top.state)
                && reading.catalog.is_main(top.state);
            let score = parse.score - if is_kernel { 0.0 } else { pass.misfit };
            score.is_finite().then_some((score, parse.history))
        });
        finished.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, history)| history)
    }

    /// Lists the ways to read `word`, best first.
    fn extend(&mut self, pass: &Pass, reading: &mut Reading, word: usize) {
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
                let top = parse.top.map(|top| self.arenas.reduce(tables, top, hold));
                let (arcs, join) = reading.score(&self.arenas, top, parse.edge, word, word_type);
                let score = score + arcs;
                if score >= best - pass.margin {
                    best = best.max(score);
                    self.extensions.push(Extension { parse: index, lag_type, join, score });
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
    fn select(&mut self, pass: &Pass, catalog: &Catalog, word: usize) {
        let (tables, word) = (catalog.grammar.tables(), word as u16);
        self.next_beam.clear();
        for &Extension { parse, lag_type, join, score } in &self.extensions {
            let (parse, word_type) =
                (self.beam[usize::from(parse)], catalog.types[usize::from(lag_type)]);
            let state = word_type.state;
            let below =
                parse.top.map(|top| self.arenas.reduce(tables, top, tables.hold(Some(state))));
            let top = Cell {
                state,
                head: word,
                below: below.map_or(NONE, |cell| link(&mut self.arenas.cells, cell)),
                edge_before: parse.edge,
                hash_below: below.map_or(0, |cell| cell.hash()),
            };
            let above = join.head(&mut self.arenas);
            let head = self.arenas.edge(above);
            let hash_above = head.map_or(0, |head| head.hash());
            let edge = Edge { word, lag_type, awaited: word_type.arguments, above, hash_above };
            let hash = top.hash() ^ edge.hash();
            if self.next_beam.iter().any(|better| better.hash == hash) {
                continue;
            }
            let target = head.filter(|_| matches!(join, Join::Modifier(_))).map(|head| head.word);
            self.next_beam.push(Parse {
                top: Some(top),
                edge: link(&mut self.arenas.edges, edge),
                history: link(&mut self.history, (Choice { lag_type, target }, parse.history)),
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
