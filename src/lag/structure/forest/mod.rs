//! All the readings of a structure, packed.
//!
//! The words at which movable modifiers begin cut the sentence into *columns*. A *row* is one head
//! at one stage, with a cell for each column in which its phrase so far can end. A [`Product`]
//! adds one cell times a whole row to another row. Counting, ranking and probabilities each run the
//! same products in their own arithmetic.

mod build;

use std::ops::Range;

use super::tree::Stage;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $name(u32);

        impl $name {
            pub(super) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub(super) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A row's position among all rows, from 0.
    RowId
}
id! {
    /// A cell's position among all cells, from 0.
    CellId
}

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
    pub(super) fn cell(&self, column: usize) -> CellId {
        CellId::new(self.offset + column - self.columns.start)
    }
}

/// `target += closed × open`
#[derive(Debug, Clone, Copy)]
pub(super) struct Product {
    pub(super) target: RowId,
    pub(super) closed: CellId,
    pub(super) open: RowId,
    /// The movable modifier that this attaches and its head, or zeros.
    pub(super) modifier: u32,
    pub(super) head: u32,
}

impl Product {
    fn new(target: RowId, closed: CellId, open: RowId, [modifier, head]: [usize; 2]) -> Self {
        Self { target, closed, open, modifier: modifier as u32, head: head as u32 }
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
    pub(super) seeds: Vec<CellId>,
    pub(super) cell_count: usize,
    /// The cell of the whole sentence.
    pub(super) top: CellId,
    /// By word id. Part 0 gathers the roots, and comes last.
    pub(super) parts: Vec<Part>,
    /// The column of each word, by id.
    pub(super) column: Vec<usize>,
}

impl Forest {
    /// Adds a row of one cell, and gives it. Each way to fill it is two earlier such cells, with the
    /// modifier and the head that it joins. With no way, it holds a word alone.
    pub(super) fn add_cell(
        &mut self,
        ways: impl Iterator<Item = ([usize; 2], [usize; 2])>,
    ) -> usize {
        let (cell, before) = (self.cell_count, self.products.len());
        self.products.extend(ways.map(|([closed, open], arc)| {
            Product::new(RowId::new(cell), CellId::new(closed), RowId::new(open), arc)
        }));
        self.seeds.extend((self.products.len() == before).then_some(CellId::new(cell)));
        self.rows.push(Row { columns: 0..1, offset: cell, key: None });
        self.cell_count += 1;
        cell
    }

    /// The cells that a product writes and those that it reads, from the column `from` on.
    pub(super) fn cells(&self, product: &Product, from: usize) -> (Range<usize>, Range<usize>) {
        let [target, open] = [product.target, product.open].map(|row| &self.rows[row.index()]);
        let (start, end) = (from.clamp(open.columns.start, open.columns.end), open.columns.end);
        let cells = |row: &Row| row.cell(start).index()..row.cell(end).index();
        (cells(target), cells(open))
    }
}
