//! Readings in order of score, and the probability of each attachment.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::forest::Forest;
use super::tree::Tree;
use super::{Structure, TooManyModifiers};
use crate::lag::grammar::Map;
use crate::lag::ids::WordId;

/// The steps that one pass over a forest may take before modifiers lose their farthest heads.
const BUDGET: usize = 32_000_000;

const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

/// A forest with a score for each product.
#[derive(Debug)]
struct Scored {
    forest: Forest,
    scores: Vec<f64>,
}

impl Scored {
    fn new(forest: Forest, mut score: impl FnMut(usize, usize) -> f32) -> Self {
        let mut scores = Vec::with_capacity(forest.products.len());
        for same in forest.products.chunk_by(|a, b| (a.modifier, a.head) == (b.modifier, b.head)) {
            let score = match same[0].modifier {
                0 => 0.0,
                modifier => score(modifier as usize, same[0].head as usize),
            };
            let score = if score.is_nan() { IMPOSSIBLE } else { score.min(f32::MAX).into() };
            scores.extend(same.iter().map(|_| score));
        }
        Self { forest, scores }
    }

    /// The score of each cell, where `join` merges those of two ways to fill it.
    fn inside(&self, join: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        let mut cells = vec![IMPOSSIBLE; self.forest.cell_count];
        self.forest.seeds.iter().for_each(|&seed| cells[seed.index()] = 0.0);
        for (product, score) in self.forest.products.iter().zip(&self.scores) {
            let factor = cells[product.closed.index()] + score;
            if factor > IMPOSSIBLE {
                let (targets, sources) = self.forest.cells(product, 0);
                let (earlier, later) = cells.split_at_mut(targets.start);
                for (target, source) in later.iter_mut().zip(&earlier[sources]) {
                    *target = join(*target, factor + source);
                }
            }
        }
        cells
    }
}

/// `ln(exp(a) + exp(b))`
fn log_sum(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    // The test also fails when both are impossible.
    if low - high > -37.0 { high + (low - high).exp().ln_1p() } else { high }
}

/// How likely each attachment is, when a reading's weight is the exponential of its score.
#[derive(Debug, Clone)]
pub struct Probabilities {
    arcs: Map<(usize, usize), f64>,
}

impl Probabilities {
    /// The share of all the readings' weight in which a movable modifier has this head.
    pub fn get(&self, modifier: usize, head: usize) -> f64 {
        self.arcs.get(&(modifier, head)).map_or(0.0, |share| share.min(1.0))
    }
}

impl Structure {
    /// Every reading once, lazily: this one first, then by how many modifiers have moved.
    pub fn readings(&self) -> Result<Readings, TooManyModifiers> {
        self.readings_by(|modifier, head| self.moved(modifier, head))
    }

    /// The score that puts the readings with the fewest moves first.
    pub(super) fn moved(&self, modifier: usize, head: usize) -> f32 {
        if self.host(modifier) == Some(head) { 0.0 } else { -1.0 }
    }

    pub(super) fn forest(&self) -> Result<Forest, TooManyModifiers> {
        Forest::new(self, &Tree::new(self), Some(BUDGET))
    }

    /// The readings and their probabilities, with or without the moves of `left` modifiers.
    #[cfg(feature = "english")]
    pub(crate) fn weigh(
        &self,
        left: bool,
        score: impl FnMut(usize, usize) -> f32,
    ) -> Result<(Readings, Probabilities), TooManyModifiers> {
        let readings = self.rank(if left { self.left_forest()? } else { self.forest()? }, score);
        let probabilities = readings.scored.probabilities();
        Ok((readings, probabilities))
    }

    /// Every reading once, lazily and best first. A reading scores the sum of
    /// `score(modifier, head)` over its movable modifiers; minus infinity forbids an attachment.
    ///
    /// Where more than about 400 modifiers follow one another, each is offered only its present
    /// head and its nearest others.
    ///
    /// ```
    /// let grammar = lexact::Grammar::read(include_str!("../../../grammars/paper.lag"))?;
    /// let kernel = grammar.parse(&["I_1", "saw_1", "girl_1", "with_1", "telescope_1"])?.next().unwrap();
    /// let prefers_the_verb = |_modifier, head| if head == 2 { 3_f32.ln() } else { 0.0 };
    ///
    /// let heads: Vec<_> = kernel.readings_by(prefers_the_verb)?.map(|r| r.heads()[3]).collect();
    /// assert_eq!(heads, [2, 3]);
    /// assert!((kernel.probabilities(prefers_the_verb)?.get(4, 2) - 0.75).abs() < 1e-6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn readings_by(
        &self,
        score: impl FnMut(usize, usize) -> f32,
    ) -> Result<Readings, TooManyModifiers> {
        Ok(self.rank(self.forest()?, score))
    }

    pub(super) fn rank(&self, forest: Forest, score: impl FnMut(usize, usize) -> f32) -> Readings {
        let scored = Scored::new(forest, score);
        let best = scored.inside(|a, b| if b > a { b } else { a });
        let mut by_target: Vec<_> = (0..scored.forest.products.len() as u32).collect();
        by_target.sort_by_key(|&product| scored.forest.products[product as usize].target);
        let mut queue = BinaryHeap::new();
        if best[scored.forest.top.index()] > IMPOSSIBLE {
            queue.push(Candidate { loss: 0.0, detour: None });
        }
        let (ways, detours) = Default::default();
        Readings { structure: self.clone(), scored, best, by_target, ways, detours, queue }
    }

    /// The probability of each attachment, under the scores of [`readings_by`](Self::readings_by).
    pub fn probabilities(
        &self,
        score: impl FnMut(usize, usize) -> f32,
    ) -> Result<Probabilities, TooManyModifiers> {
        Ok(Scored::new(self.forest()?, score).probabilities())
    }
}

impl Scored {
    fn probabilities(&self) -> Probabilities {
        let (inside, forest) = (self.inside(log_sum), &self.forest);
        // The probability that a reading uses each cell flows down from the top.
        let mut used = vec![0.0; forest.cell_count];
        used[forest.top.index()] = f64::from(inside[forest.top.index()] > IMPOSSIBLE);
        let mut arcs = Map::default();
        for (product, score) in forest.products.iter().zip(&self.scores).rev() {
            let factor = inside[product.closed.index()] + score;
            let (targets, sources) = forest.cells(product, 0);
            let mut total = 0.0;
            for (target, source) in targets.zip(sources) {
                if used[target] > 1e-30 {
                    let share = used[target] * (factor + inside[source] - inside[target]).exp();
                    used[source] += share;
                    total += share;
                }
            }
            used[product.closed.index()] += total;
            if product.modifier != 0 && total > 0.0 {
                *arcs.entry((product.modifier as usize, product.head as usize)).or_default() +=
                    total;
            }
        }
        Probabilities { arcs }
    }
}

/// A reading is the best one except at its detours: cells that it fills in a worse way.
#[derive(Debug, Clone, Copy)]
struct Detour {
    /// The reading's detour before this one.
    earlier: Option<usize>,
    /// Which cell, counting in the order that they are visited.
    visit: usize,
    /// Which way, counting from the best.
    way: usize,
}

#[derive(Debug)]
struct Candidate {
    /// How much less than the best reading it scores.
    loss: f64,
    detour: Option<usize>,
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        other.loss.total_cmp(&self.loss).then(other.detour.cmp(&self.detour))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}

/// The readings of a [`Structure`], best first. Each takes time about linear in its length.
#[derive(Debug)]
pub struct Readings {
    structure: Structure,
    scored: Scored,
    best: Vec<f64>,
    /// The products, by their target row.
    by_target: Vec<u32>,
    /// For each cell visited so far, the score and product of each way to fill it, best first.
    ways: Map<usize, Vec<(f64, u32)>>,
    detours: Vec<Detour>,
    queue: BinaryHeap<Candidate>,
}

impl Readings {
    /// The score of the reading that comes next.
    #[cfg(feature = "english")]
    pub(crate) fn next_score(&self) -> Option<f64> {
        Some(self.best[self.scored.forest.top.index()] - self.queue.peek()?.loss)
    }

    fn ways(&mut self, cell: usize) -> &[(f64, u32)] {
        let Scored { forest, scores } = &self.scored;
        self.ways.entry(cell).or_insert_with(|| {
            let row =
                forest.rows.partition_point(|row| row.cell(row.columns.start).index() <= cell) - 1;
            let target = |&product: &u32| forest.products[product as usize].target.index();
            let from = self.by_target.partition_point(|product| target(product) < row);
            let products = self.by_target[from..].iter().take_while(|p| target(p) == row);
            let scored = products.filter_map(|&at| {
                let product = &forest.products[at as usize];
                let (targets, sources) = forest.cells(product, 0);
                let source =
                    targets.contains(&cell).then(|| sources.start + cell - targets.start)?;
                let factor = self.best[product.closed.index()] + scores[at as usize];
                Some((factor + self.best[source], at)).filter(|way| way.0 > IMPOSSIBLE)
            });
            let mut ways: Vec<_> = scored.collect();
            ways.sort_by(|a, b| b.0.total_cmp(&a.0));
            ways
        })
    }
}

impl Iterator for Readings {
    type Item = Structure;

    fn next(&mut self) -> Option<Structure> {
        let candidate = self.queue.pop()?;
        let last = candidate.detour.map(|at| self.detours[at]);
        let earlier = |detour: &Detour| detour.earlier.map(|at| self.detours[at]);
        let mut ahead: Vec<_> = std::iter::successors(last, earlier).collect();
        let mut reading = self.structure.clone();
        let mut cells = vec![self.scored.forest.top.index()];
        let mut visit = 0;
        while let Some(cell) = cells.pop() {
            visit += 1;
            let taken = ahead.pop_if(|detour| detour.visit == visit);
            let way = taken.map_or(0, |detour| detour.way);
            let ways = self.ways(cell);
            let (Some(&(score, product)), next) = (ways.get(way), ways.get(way + 1).copied())
            else {
                continue;
            };
            // Every other reading is proposed once: by the one that lacks its last step aside.
            if let Some((worse, _)) = next.filter(|_| ahead.is_empty()) {
                let earlier = taken.map_or(candidate.detour, |detour| detour.earlier);
                let loss = candidate.loss + (score - worse);
                self.queue.push(Candidate { loss, detour: Some(self.detours.len()) });
                self.detours.push(Detour { earlier, visit, way: way + 1 });
            }
            let product = &self.scored.forest.products[product as usize];
            if let Some(node) = reading.nodes.get_mut((product.modifier as usize).wrapping_sub(1)) {
                node.host = WordId::new(product.head as usize);
            }
            let (targets, sources) = self.scored.forest.cells(product, 0);
            cells.extend([product.closed.index(), sources.start + cell - targets.start]);
        }
        Some(reading)
    }
}
