//! All the readings of a structure, packed.
//!
//! The words at which movable modifiers begin cut the sentence into *columns*. A *row* is one head
//! at one stage, with a cell for each column in which its phrase so far can end. A [`Product`]
//! adds one cell times a whole row to another row. Counting, ranking and probabilities each run the
//! same products in their own arithmetic.

use std::ops::Range;

use super::Structure;
use super::tree::{Stage, Tree};
use crate::grammar::State;

/// The most cells, and the most products. A sentence of 4,096 words stays within them.
const MAX_SIZE: usize = 1 << 25;

/// A sentence has too many movable modifiers in a row for its readings to be counted or ranked.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("too many modifiers follow one another for the readings to be worked out")]
#[non_exhaustive]
pub struct TooManyModifiers;

#[derive(Debug, Clone)]
pub(super) struct Row {
    pub(super) columns: Range<usize>,
    /// The position of its first cell among all cells.
    offset: usize,
    /// How many fixed right dependents the head has taken, and its stage. `None` for a row that
    /// only gathers left dependents or roots.
    pub(super) key: Option<(usize, Stage)>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> usize {
        self.offset + column - self.columns.start
    }
}

/// `target += closed × open`, where `closed` is a cell and the others are rows.
#[derive(Debug, Clone, Copy)]
pub(super) struct Product {
    pub(super) target: u32,
    pub(super) closed: u32,
    pub(super) open: u32,
    /// The movable modifier that this attaches and its head, or zeros.
    pub(super) modifier: u32,
    pub(super) head: u32,
}

impl Product {
    fn new(target: usize, closed: usize, open: usize, [modifier, head]: [usize; 2]) -> Self {
        let [target, closed, open, modifier, head] =
            [target, closed, open, modifier, head].map(|index| index as u32);
        Self { target, closed, open, modifier, head }
    }
}

/// The rows and products of one head.
#[derive(Debug, Clone, Default)]
pub(super) struct Part {
    pub(super) rows: Range<usize>,
    pub(super) products: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Forest {
    pub(super) rows: Vec<Row>,
    /// Each comes after those that fill the cells it reads.
    pub(super) products: Vec<Product>,
    /// The cells that hold a word alone.
    pub(super) seeds: Vec<usize>,
    pub(super) cell_count: usize,
    /// The cell of the whole sentence.
    pub(super) top: usize,
    /// By word id. Part 0 gathers the roots, and comes last.
    pub(super) parts: Vec<Part>,
    /// The column of each word, by id.
    pub(super) column: Vec<usize>,
}

impl Forest {
    /// With a `budget` of steps that the whole forest would pass, each modifier keeps only its
    /// present head and its nearest others.
    pub(super) fn new(
        structure: &Structure,
        tree: &Tree<'_>,
        budget: Option<usize>,
    ) -> Result<Self, TooManyModifiers> {
        let mut builder = Builder::new(structure, tree);
        if !tree.is_licensed() {
            // Only the kernel features let these heads stand, so they are the one reading.
            let only = builder.seed(0..1, None)?;
            builder.forest.top = builder.forest.rows[only].cell(0);
            return Ok(builder.forest);
        }
        let column = &builder.forest.column;
        let widths = builder.movable.iter().map(|&(limit, start, _)| column[limit] - column[start]);
        let width: usize = widths.sum();
        if width > MAX_SIZE {
            return Err(TooManyModifiers);
        }
        builder.reach = budget.map_or(usize::MAX, |budget| (budget / width.max(1)).max(MIN_REACH));
        for &head in tree.order.iter().chain(&[0]) {
            let (rows, products) = (builder.forest.rows.len(), builder.forest.products.len());
            if head == 0 {
                builder.roots()?
            } else {
                builder.head(head)?
            }
            let forest = &mut builder.forest;
            forest.parts[head] =
                Part { rows: rows..forest.rows.len(), products: products..forest.products.len() };
        }
        Ok(builder.forest)
    }

    /// Adds a row of one cell, and gives it. Each way to fill it is two earlier such cells, with the
    /// modifier and the head that it joins. With no way, it holds a word alone.
    pub(super) fn add_cell(
        &mut self,
        ways: impl Iterator<Item = ([usize; 2], [usize; 2])>,
    ) -> usize {
        let (cell, before) = (self.cell_count, self.products.len());
        self.products
            .extend(ways.map(|([closed, open], arc)| Product::new(cell, closed, open, arc)));
        self.seeds.extend((self.products.len() == before).then_some(cell));
        self.rows.push(Row { columns: 0..1, offset: cell, key: None });
        self.cell_count += 1;
        cell
    }

    /// The cells that a product writes and those that it reads, from the column `from` on.
    pub(super) fn cells(&self, product: &Product, from: usize) -> (Range<usize>, Range<usize>) {
        let [target, open] = [product.target, product.open].map(|row| &self.rows[row as usize]);
        let (start, end) = (from.clamp(open.columns.start, open.columns.end), open.columns.end);
        (target.cell(start)..target.cell(end), open.cell(start)..open.cell(end))
    }
}

/// The fewest heads that a budget leaves each modifier.
const MIN_REACH: usize = 8;

struct Builder<'a> {
    structure: &'a Structure,
    tree: &'a Tree<'a>,
    forest: Forest,
    /// The last word that each word's phrase can reach in any reading.
    limits: Vec<usize>,
    /// The limit, first word and id of each movable modifier, sorted.
    movable: Vec<(usize, usize, usize)>,
    /// The rows in which each word's phrase is complete, with its type there.
    wholes: Vec<Vec<(usize, State)>>,
    /// How many heads each modifier has been offered, and may be.
    offers: Vec<usize>,
    reach: usize,
}

impl<'a> Builder<'a> {
    fn new(structure: &'a Structure, tree: &'a Tree<'a>) -> Self {
        let words = &tree.words;
        let mut limits = vec![0; words.len()];
        let mut limit = words.len() - 1;
        for root in (1..words.len()).rev().filter(|&id| words[id].head == 0) {
            limits[root] = std::mem::replace(&mut limit, words[root].start - 1);
        }
        for &head in tree.order.iter().rev() {
            let mut limit = head - 1;
            for &left in &words[head].lefts {
                limits[left] = std::mem::replace(&mut limit, words[left].start - 1);
            }
            limit = limits[head];
            for &right in words[head].rights.iter().rev() {
                limits[right] = limit;
                if !structure.is_movable(right) {
                    limit = words[right].start - 1;
                }
            }
        }
        let movable = (1..words.len()).filter(|&id| structure.is_movable(id));
        let mut movable: Vec<_> = movable.map(|id| (limits[id], words[id].start, id)).collect();
        movable.sort_unstable();
        let mut column = vec![0; words.len()];
        movable.iter().for_each(|&(_, start, _)| column[start] = 1);
        (1..words.len()).for_each(|id| column[id] += column[id - 1]);
        let parts = vec![Part::default(); words.len()];
        let forest = Forest { column, parts, ..Forest::default() };
        let (wholes, offers) = (vec![Vec::new(); words.len()], vec![0; words.len()]);
        Self { structure, tree, forest, limits, movable, wholes, offers, reach: usize::MAX }
    }

    fn roots(&mut self) -> Result<(), TooManyModifiers> {
        let words = &self.tree.words;
        let roots: Vec<_> = (1..words.len()).filter(|&id| words[id].head == 0).collect();
        let row = self.gather(&roots, 0..1, None)?;
        self.forest.top = self.forest.rows[row].cell(0);
        Ok(())
    }

    fn head(&mut self, head: usize) -> Result<(), TooManyModifiers> {
        let (tree, structure) = (self.tree, self.structure);
        let word = &tree.words[head];
        let fixed: Vec<_> = word.rights.iter().filter(|&&id| !structure.is_movable(id)).collect();
        // A gap is the room for movable modifiers between one fixed right dependent and the next.
        let mut stages = 0..0;
        for gap in 0..=fixed.len() {
            let first = gap.checked_sub(1).map_or(head, |before| *fixed[before]);
            let last = fixed.get(gap).map_or(self.limits[head], |&&id| tree.words[id].start - 1);
            let columns = self.forest.column[first]..self.forest.column[last] + 1;
            let mut gap = Gap { head, number: gap, columns, first_row: self.forest.rows.len() };
            if gap.number == 0 {
                let key = Some((0, tree.begin(head)));
                gap.first_row = self.gather(&word.lefts, gap.columns.clone(), key)?;
            } else {
                self.take(&gap, stages, first)?;
            }
            let from =
                self.movable.partition_point(|&(limit, start, _)| (limit, start) <= (last, first));
            let to = self.movable.partition_point(|&(limit, ..)| limit <= last);
            for at in from..to {
                let modifier = self.movable[at].2;
                if self.offers[modifier] < self.reach || tree.words[modifier].head == head {
                    let taken = self.take(&gap, gap.first_row..self.forest.rows.len(), modifier)?;
                    self.offers[modifier] += usize::from(taken);
                }
            }
            stages = gap.first_row..self.forest.rows.len();
        }
        let whole = |row: usize| Some((row, tree.end(head, self.forest.rows[row].key?.1)?));
        self.wholes[head] = stages.filter_map(whole).collect();
        Ok(())
    }

    /// Lets each of the rows `stages` take a right dependent, and says whether any could.
    fn take(
        &mut self,
        gap: &Gap,
        stages: Range<usize>,
        dependent: usize,
    ) -> Result<bool, TooManyModifiers> {
        let column = self.forest.column[self.tree.words[dependent].start - 1];
        let arc = if self.structure.is_movable(dependent) { [dependent, gap.head] } else { [0; 2] };
        let before = self.forest.products.len();
        for source in stages {
            for at in 0..self.wholes[dependent].len() {
                let (open, whole) = self.wholes[dependent][at];
                let row = &self.forest.rows[source];
                let closed = row.cell(column);
                let taken =
                    row.key.and_then(|key| self.tree.take_right(gap.head, key.1, dependent, whole));
                let Some(stage) = taken else { continue };
                let key = Some((gap.number, stage));
                let mut known = gap.first_row..self.forest.rows.len();
                let target = match known.find(|&row| self.forest.rows[row].key == key) {
                    Some(row) => row,
                    None => self.row(gap.columns.clone(), key)?,
                };
                self.product(target, closed, open, arc)?;
            }
        }
        Ok(self.forest.products.len() > before)
    }

    /// A row whose first cell is the product of some phrases whose ends cannot move.
    fn gather(
        &mut self,
        phrases: &[usize],
        columns: Range<usize>,
        key: Option<(usize, Stage)>,
    ) -> Result<usize, TooManyModifiers> {
        let column = |id: usize| self.forest.column[id];
        let has_choices = |&id: &usize| column(self.limits[id]) > column(self.tree.words[id].start);
        let phrases: Vec<_> = phrases.iter().copied().filter(has_choices).collect();
        let shape = |done: usize| match done == phrases.len() {
            true => (columns.clone(), key),
            false => (columns.start..columns.start + 1, None),
        };
        let mut open = self.seed(shape(0).0, shape(0).1)?;
        for (done, &phrase) in (1..).zip(&phrases) {
            let target = self.row(shape(done).0, shape(done).1)?;
            for at in 0..self.wholes[phrase].len() {
                let row = &self.forest.rows[self.wholes[phrase][at].0];
                self.product(target, row.cell(row.columns.end - 1), open, [0; 2])?;
            }
            open = target;
        }
        Ok(open)
    }

    fn seed(
        &mut self,
        columns: Range<usize>,
        key: Option<(usize, Stage)>,
    ) -> Result<usize, TooManyModifiers> {
        self.forest.seeds.push(self.forest.cell_count);
        self.row(columns, key)
    }

    fn row(
        &mut self,
        columns: Range<usize>,
        key: Option<(usize, Stage)>,
    ) -> Result<usize, TooManyModifiers> {
        let offset = self.forest.cell_count;
        self.forest.cell_count += columns.len();
        self.forest.rows.push(Row { columns, offset, key });
        (self.forest.cell_count <= MAX_SIZE)
            .then(|| self.forest.rows.len() - 1)
            .ok_or(TooManyModifiers)
    }

    fn product(
        &mut self,
        target: usize,
        closed: usize,
        open: usize,
        arc: [usize; 2],
    ) -> Result<(), TooManyModifiers> {
        self.forest.products.push(Product::new(target, closed, open, arc));
        if self.forest.products.len() <= MAX_SIZE { Ok(()) } else { Err(TooManyModifiers) }
    }
}

struct Gap {
    head: usize,
    number: usize,
    columns: Range<usize>,
    first_row: usize,
}
