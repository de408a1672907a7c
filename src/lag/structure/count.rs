//! The exact number of readings.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;

use super::forest::{Forest, Product};
use super::tree::Tree;
use super::{Structure, TooManyModifiers};

/// What counting one sentence may still cost, in products of two machine words.
pub(crate) struct Effort(u64);

impl Default for Effort {
    fn default() -> Self {
        Self(8_000_000_000)
    }
}

impl Effort {
    /// What a multiplication costs besides its products.
    const OVERHEAD: u64 = 60;
    /// What a word of a kernel, or a product of a forest, costs to set up.
    const WORD: u64 = 2000;
    const PRODUCT: u64 = 100;
    /// The most that one structure's multiplications may cost, which is about a second.
    const ARITHMETIC: u64 = 800_000_000;

    fn spend(&mut self, cost: u64) -> Result<(), TooManyModifiers> {
        self.0 = self.0.checked_sub(cost).ok_or(TooManyModifiers)?;
        Ok(())
    }

    pub(crate) fn spend_on_words(&mut self, words: u64) -> Result<(), TooManyModifiers> {
        self.spend(words.saturating_mul(Self::WORD))
    }

    pub(super) fn spend_on_products(&mut self, products: usize) -> Result<(), TooManyModifiers> {
        self.spend(products as u64 * Self::PRODUCT)
    }
}

/// The longest period, in words, at which a repeated phrase is noticed.
const MAX_PERIOD: usize = 64;

/// A whole number of any size.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The first cells of a row are those of another row, which is filled earlier.
#[derive(Clone, Copy, Default)]
struct Twin {
    row: usize,
    cells: usize,
}

impl Forest {
    /// The count of a forest whose rows have one cell each.
    pub(super) fn count_cells(&self) -> Count {
        let mut counts = vec![BigUint::ZERO; self.cell_count];
        self.seeds.iter().for_each(|&seed| counts[seed.index()] = 1_u8.into());
        for product in &self.products {
            let term = &counts[product.closed.index()] * &counts[product.open.index()];
            counts[product.target.index()] += term;
        }
        Count(counts.swap_remove(self.top.index()))
    }
}

impl Structure {
    /// How many readings the structure has, itself included. The time is at most cubic in the
    /// number of modifiers.
    pub fn count_readings(&self) -> Result<Count, TooManyModifiers> {
        self.count_within(&mut Effort::default())
    }

    pub(crate) fn count_within(&self, effort: &mut Effort) -> Result<Count, TooManyModifiers> {
        let tree = Tree::new(self);
        let forest = Forest::new(self, &tree, None)?;
        let twins = self.twins(&tree, &forest);
        let cells = |product: &Product| {
            let target = product.target.index();
            forest.cells(product, forest.rows[target].columns.start + twins[target].cells)
        };
        // The cost is told in advance, so that a refusal is quick. A column adds two bits at most.
        effort.spend_on_products(forest.products.len())?;
        let mut arithmetic = Effort(Effort::ARITHMETIC);
        for product in &forest.products {
            let [target, open] =
                [product.target, product.open].map(|row| &forest.rows[row.index()].columns);
            let cells = cells(product).0.len();
            let spans = [open.start.saturating_sub(target.start), open.len() - cells / 2];
            let [closed, open] = spans.map(|columns| columns as u64 / 32);
            let cost = cells as u64 * (Effort::OVERHEAD + closed * open);
            arithmetic.spend(cost).and(effort.spend(cost))?;
        }
        let [zero, one] = [0_u8, 1].map(|number| Rc::new(BigUint::from(number)));
        let mut counts = vec![zero; forest.cell_count];
        forest.seeds.iter().for_each(|&seed| counts[seed.index()] = one.clone());
        for part in tree.order.iter().chain(&[0]).map(|&head| &forest.parts[head]) {
            for row in part.rows.clone() {
                let first =
                    |row: usize| forest.rows[row].cell(forest.rows[row].columns.start).index();
                for at in 0..twins[row].cells {
                    counts[first(row) + at] = counts[first(twins[row].row) + at].clone();
                }
            }
            for product in &forest.products[part.products.clone()] {
                let factor = counts[product.closed.index()].clone();
                if factor.bits() == 0 {
                    continue;
                }
                let (targets, sources) = cells(product);
                for (target, source) in targets.zip(sources) {
                    if counts[target].bits() == 0 && factor == one {
                        counts[target] = counts[source].clone();
                    } else if counts[source].bits() != 0 {
                        let term = &*factor * &*counts[source];
                        *Rc::make_mut(&mut counts[target]) += term;
                    }
                }
            }
        }
        Ok(Count(BigUint::clone(&counts[forest.top.index()])))
    }

    /// Equal runs of words have equal counts, so a phrase repeated k times costs k², not k³.
    fn twins(&self, tree: &Tree<'_>, forest: &Forest) -> Vec<Twin> {
        let Forest { rows, parts, column, .. } = forest;
        // Everything that the cells over a word depend on, whatever its position.
        let describe = |id: usize| {
            let word = &tree.words[id];
            let head = (!self.is_movable(id)).then(|| word.head.wrapping_sub(id));
            let last_fixed = word.rights.iter().rfind(|&&right| !self.is_movable(right));
            let shape = (id - word.start, last_fixed.map(|last| last - id));
            (word.state, word.rule, word.kept, head, shape, column[id] - column[id - 1])
        };
        let words: Vec<_> = (1..tree.words.len()).map(describe).collect();
        let mut runs = [0; MAX_PERIOD + 1];
        let mut longest = vec![(0, 0); words.len()];
        for at in (0..words.len()).rev() {
            for (period, run) in runs.iter_mut().enumerate().skip(1) {
                *run = if words.get(at + period) == Some(&words[at]) { *run + 1 } else { 0 };
                longest[at] = longest[at].max((*run, period));
            }
        }
        let mut twins = vec![Twin::default(); rows.len()];
        for head in 1..tree.words.len() {
            let start = tree.words[head].start;
            let (run, period) = longest[start - 1];
            if start + run <= head {
                continue;
            }
            for row in parts[head].rows.clone().filter(|&row| rows[row].key.is_some()) {
                let mut others = parts[head + period].rows.clone();
                if let Some(twin) = others.find(|&other| rows[other].key == rows[row].key) {
                    let equal = column[start + run - 1].saturating_sub(rows[row].columns.start);
                    let cells = equal.min(rows[row].columns.len()).min(rows[twin].columns.len());
                    twins[row] = Twin { row: twin, cells };
                }
            }
        }
        twins
    }
}
