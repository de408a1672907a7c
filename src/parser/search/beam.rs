//! One step of the beam: every way to read a word, and then the best of them.

use super::arcs::{ArcScorer, Arcs, Join, OpenGap};
use super::candidates::Candidate;
use super::passes::Pass;
use super::stacks::{Cell, Edge, Walk, mix};
use super::{Choice, History, Judge, Parse, Search, TYPE_WEIGHT};
use crate::lag::ids::WordId;
use crate::lag::machine::step::combine;
use crate::parser::catalog::Catalog;

/// What a broken constraint costs: more than any margin.
const FAULT: f32 = 100.0;

/// A parse with one more word, before it has earned a place in the beam.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    parse: u16,
    choice: Choice,
    /// The stack that the word is read onto.
    below: Option<Cell>,
    join: Join,
    gap: Option<OpenGap>,
    faults: u16,
    score: f32,
}

impl Search {
    /// Lists the ways to read `word`, and the ranks of those within the margin.
    pub(super) fn extend(
        &mut self,
        pass: &Pass,
        scorer: &mut ArcScorer,
        word: WordId,
        mut judge: Option<&mut Judge>,
    ) {
        let catalog = scorer.catalog;
        let tables = catalog.grammar.tables();
        let mut best = f32::MIN;
        self.extensions.clear();
        for (index, parse) in (0..).zip(&self.beam) {
            for &Candidate { lag_type, score: type_score } in &self.candidates {
                let score = parse.score + TYPE_WEIGHT * type_score;
                // Arcs seldom make up for so much, and scoring them is most of the work.
                let has_rival = if judge.is_some() { best > -FAULT / 2.0 } else { best > f32::MIN };
                if score < -pass.margin && has_rival {
                    break;
                }
                let word_type = &catalog[lag_type];
                let hold = tables.hold(Some(word_type.state));
                let mut walk = Walk { cells: &self.arenas.cells, steps: &mut scorer.steps };
                let below = parse.top.map(|top| combine(tables.for_steps(), &mut walk, top, hold));
                let (link, gap) = scorer.gap(parse.gap, word, word_type.end);
                // A judge must see a modifier on each of its heads, and not only on the best.
                for rank in 0.. {
                    scorer.head_rank = judge.is_some().then_some(rank);
                    let Arcs { score: arcs, join, first_taken } =
                        scorer.score(&self.arenas, below, parse.edge, word, word_type);
                    let (mut score, mut faults) = (score + arcs + link, 0);
                    if score >= best - pass.margin {
                        let choice =
                            Choice { lag_type, host: join.host(&self.arenas), first_taken };
                        if let Some(judge) = judge.as_deref_mut() {
                            let earlier = self.history.back_from(parse.history);
                            faults = judge.faults(
                                catalog,
                                word.get(),
                                [choice].into_iter().chain(earlier),
                            );
                            score -= FAULT * (f32::from(faults) - f32::from(parse.faults));
                        }
                        best = best.max(score);
                        self.extensions.push(Extension {
                            parse: index,
                            choice,
                            below,
                            join,
                            gap,
                            faults,
                            score,
                        });
                    }
                    if judge.is_none() || !matches!(join, Join::Modifier(_)) {
                        break;
                    }
                }
            }
        }
        self.ranks.clear();
        for (extension, at) in self.extensions.iter_mut().zip(0..) {
            extension.score -= best;
            if extension.score >= -pass.margin {
                // The bits of a loss, which is never negative, are in the order of its value.
                let loss = (0.0 - extension.score).to_bits();
                let position =
                    u32::from(extension.parse) << 16 | extension.choice.lag_type.get() as u32;
                self.ranks.push((u64::from(loss) << 32 | u64::from(position), at));
            }
        }
    }

    /// Makes the next beam from the best extensions that differ in their future.
    pub(super) fn select(&mut self, pass: &Pass, catalog: &Catalog, word: WordId) {
        self.next_beam.clear();
        self.outlines.clear();
        let batch = 2 * pass.width;
        for rank in 0..self.ranks.len() {
            // The beam is mostly full after one batch, so the rest is seldom put in order.
            if rank % batch == 0 {
                let mut rest = &mut self.ranks[rank..];
                if rest.len() > batch {
                    rest = rest.select_nth_unstable(batch).0;
                }
                rest.sort_unstable();
            }
            let Extension { parse, choice, below, join, gap, faults, score } =
                self.extensions[self.ranks[rank].1 as usize];
            let (parse, lag_type) = (&self.beam[usize::from(parse)], choice.lag_type);
            let word_type = catalog[lag_type];
            let top = Cell {
                state: word_type.state,
                head: word,
                head_type: lag_type,
                below: below.map(|cell| self.arenas.cells.add(cell)),
                edge_before: parse.edge,
                hash_below: below.map_or(0, |cell| cell.hash()),
            };
            let above = join.head(&mut self.arenas);
            let hash_above = above.map_or(0, |above| self.arenas.edges[above].hash());
            let edge = Edge { word, lag_type, awaited: word_type.arguments, above, hash_above };
            let open = gap.map_or(0, |OpenGap { word, end }| mix(end as u64, word.get() as u64));
            let hash = top.hash() ^ edge.hash() ^ open;
            if self.next_beam.iter().any(|better| better.hash == hash) {
                continue;
            }
            if let Some(alike) = pass.alike {
                let outline = self.arenas.outline(top, catalog);
                if self.outlines.iter().filter(|&&other| other == outline).count() >= alike {
                    continue;
                }
                self.outlines.push(outline);
            }
            self.next_beam.push(Parse {
                top: Some(top),
                edge: Some(self.arenas.edges.add(edge)),
                gap,
                history: Some(self.history.add(History(choice, parse.history))),
                faults,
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
