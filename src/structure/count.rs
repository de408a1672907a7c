//! The exact number of readings.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;

use super::forest::{Forest, Product};
use super::tree::Tree;
use super::{Structure, TooManyModifiers};

/// The most multiplications that one count may take.
const MAX_MULTIPLICATIONS: usize = 1_000_000_000;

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

impl Structure {
    /// How many readings the structure has, itself included. The time is at most cubic in the
    /// number of modifiers.
    pub fn count_readings(&self) -> Result<Count, TooManyModifiers> {
        let tree = Tree::new(self);
        let forest = Forest::new(self, &tree, None)?;
        let twins = self.twins(&tree, &forest);
        let cells = |product: &Product| {
            let target = product.target as usize;
            forest.cells(product, forest.rows[target].columns.start + twins[target].cells)
        };
        if forest.products.iter().map(|p| cells(p).0.len()).sum::<usize>() > MAX_MULTIPLICATIONS {
            return Err(TooManyModifiers);
        }
        let [zero, one] = [0_u8, 1].map(|number| Rc::new(BigUint::from(number)));
        let mut counts = vec![zero; forest.cell_count];
        forest.seeds.iter().for_each(|&seed| counts[seed] = one.clone());
        for part in tree.order.iter().chain(&[0]).map(|&head| &forest.parts[head]) {
            for row in part.rows.clone() {
                let first = |row: usize| forest.rows[row].cell(forest.rows[row].columns.start);
                for at in 0..twins[row].cells {
                    counts[first(row) + at] = counts[first(twins[row].row) + at].clone();
                }
            }
            for product in &forest.products[part.products.clone()] {
                let factor = counts[product.closed as usize].clone();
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
        Ok(Count(BigUint::clone(&counts[forest.top])))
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
