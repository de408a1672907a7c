//! Lays out the rows and products of a structure's readings.

use std::ops::Range;

use super::{CellId, Forest, Part, Product, Row, RowId, TooManyModifiers};
use crate::lag::grammar::State;
use crate::lag::structure::Structure;
use crate::lag::structure::tree::{Stage, Tree};

/// The most cells, and the most products. A sentence of 4,096 words stays within them.
const MAX_SIZE: usize = 1 << 25;

impl Forest {
    /// With a `budget` of steps that the whole forest would pass, each modifier keeps only its
    /// present head and its nearest others.
    pub(in crate::lag::structure) fn new(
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
        self.forest.seeds.push(CellId::new(self.forest.cell_count));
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
        closed: CellId,
        open: usize,
        arc: [usize; 2],
    ) -> Result<(), TooManyModifiers> {
        self.forest.products.push(Product::new(RowId::new(target), closed, RowId::new(open), arc));
        if self.forest.products.len() <= MAX_SIZE { Ok(()) } else { Err(TooManyModifiers) }
    }
}

struct Gap {
    head: usize,
    number: usize,
    columns: Range<usize>,
    first_row: usize,
}
