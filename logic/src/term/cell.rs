//! A term in one word.

use super::Symbol;

/// What a [`Cell`] holds. The first four can be bound: while they are not, the cell at their
/// address is the cell itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tag {
    Variable,
    /// A variable, followed by the goal that waits for it.
    Frozen,
    /// A partial term, followed by a count and then by names and values, sorted by name.
    Partial,
    /// One of a set of constants, followed by a count and the constants.
    OneOf,
    /// The address of a head and a tail.
    List,
    /// The address of a [`Functor`] and its arguments.
    Compound,
    Symbol,
    Integer,
}

/// A tag in the low three bits, and an address, a symbol or an integer above them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Cell(u64);

impl Cell {
    pub(crate) const fn new(tag: Tag, payload: usize) -> Self {
        Self::wide(tag, payload as u64)
    }

    pub(crate) const fn wide(tag: Tag, payload: u64) -> Self {
        Self(payload << 3 | tag as u64)
    }

    /// The integer, if it fits in 61 bits.
    pub(crate) fn integer(value: i64) -> Option<Self> {
        (value << 3 >> 3 == value).then_some(Self((value << 3) as u64 | Tag::Integer as u64))
    }

    pub(crate) const fn count(count: usize) -> Self {
        Self::new(Tag::Integer, count)
    }

    /// Two numbers that are not a term, for the header of a frame.
    pub(crate) fn pack(high: usize, low: usize) -> Self {
        Self((high as u64) << 32 | low as u64)
    }

    pub(crate) fn unpack(self) -> (usize, usize) {
        ((self.0 >> 32) as usize, self.0 as u32 as usize)
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Variable,
            1 => Tag::Frozen,
            2 => Tag::Partial,
            3 => Tag::OneOf,
            4 => Tag::List,
            5 => Tag::Compound,
            6 => Tag::Symbol,
            _ => Tag::Integer,
        }
    }

    pub(crate) fn payload(self) -> usize {
        (self.0 >> 3) as usize
    }

    pub(crate) fn signed(self) -> i64 {
        self.0 as i64 >> 3
    }

    pub(crate) fn is_bindable(self) -> bool {
        self.0 & 4 == 0
    }

    pub(crate) fn is_variable(self) -> bool {
        self.0 & 6 == 0
    }

    pub(crate) fn is_atomic(self) -> bool {
        self.0 & 6 == 6
    }

    pub(crate) fn symbol(self) -> Option<Symbol> {
        (self.tag() == Tag::Symbol).then(|| Symbol(self.payload() as u32))
    }

    /// The same term after everything has moved up by `offset` cells.
    pub(crate) fn moved(self, offset: usize) -> Self {
        if self.is_atomic() { self } else { Self::new(self.tag(), self.payload() + offset) }
    }
}

/// A name and a number of arguments.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Functor {
    pub(crate) name: Symbol,
    pub(crate) arity: usize,
}

impl Functor {
    pub(crate) const MAX_ARITY: usize = (1 << 24) - 1;

    pub(crate) const fn new(name: Symbol, arity: usize) -> Self {
        Self { name, arity }
    }

    /// The first cell of a compound. It is tagged as an integer so that moving leaves it alone.
    pub(crate) fn cell(self) -> Cell {
        Cell((u64::from(self.name.0) << 24 | self.arity as u64) << 3 | Tag::Integer as u64)
    }

    pub(crate) fn of(cell: Cell) -> Self {
        Self::new(Symbol((cell.0 >> 27) as u32), cell.payload() & Self::MAX_ARITY)
    }
}
