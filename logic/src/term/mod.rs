//! Terms in an arena, with a trail to undo bindings. Nothing here recurses on a term.

mod cell;
mod order;
mod record;
mod symbols;
mod unify;
mod walk;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use cell::{Cell, Functor, Tag};
pub(crate) use order::Number;
pub(crate) use record::Record;
use symbols::Symbols;
pub(crate) use symbols::{Constant, NIL, Symbol, atom};

#[derive(Debug, Clone, Default)]
pub(crate) struct Store {
    symbols: Arc<Symbols>,
    pub(crate) heap: Vec<Cell>,
    /// The cells that were bound. Each holds its own address.
    trail: Vec<Cell>,
    /// Cells from here on are newer than the last mark, so binding them needs no trail.
    pub(crate) boundary: usize,
    /// Frozen goals whose variable has been bound.
    pub(crate) woken: Vec<Cell>,
    /// How many parts of terms have been unified or tabled, for the limit on steps.
    pub(crate) work: u64,
    agenda: Vec<(Cell, Cell)>,
}

/// A state of the store to go back to.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) heap: usize,
    trail: usize,
}

impl Store {
    pub(crate) fn intern(&mut self, constant: Constant) -> Symbol {
        self.symbols
            .find(&constant)
            .unwrap_or_else(|| Arc::make_mut(&mut self.symbols).add(constant))
    }

    pub(crate) fn atom(&mut self, text: &str) -> Symbol {
        self.intern(Constant::Atom(text.into()))
    }

    pub(crate) fn string(&mut self, text: &str) -> Cell {
        self.intern(Constant::String(text.into())).cell()
    }

    pub(crate) fn constant(&self, symbol: Symbol) -> &Constant {
        self.symbols.get(symbol)
    }

    /// The text of an atom.
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match self.constant(symbol) {
            Constant::Atom(text) => text,
            _ => "[]",
        }
    }

    pub(crate) fn as_atom(&self, term: Cell) -> Option<Symbol> {
        let symbol = self.resolve(term).symbol()?;
        matches!(self.constant(symbol), Constant::Atom(_)).then_some(symbol)
    }

    /// The text of an atom, or nothing for any other term.
    pub(crate) fn word(&self, term: Cell) -> &str {
        self.as_atom(term).map_or("", |name| self.name(name))
    }

    /// The name and the arguments of an atom or a compound, to match on.
    pub(crate) fn shape(&self, term: Cell) -> (&str, &[Cell]) {
        (self.functor(term).map_or("", |functor| self.name(functor.name)), self.parts(term))
    }

    pub(crate) fn as_string(&self, term: Cell) -> Option<Arc<str>> {
        match self.constant(self.resolve(term).symbol()?) {
            Constant::String(text) => Some(text.clone()),
            _ => None,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        (self.heap.len() + self.trail.len()) * size_of::<Cell>() + self.symbols.bytes()
    }

    pub(crate) fn mark(&mut self) -> Mark {
        self.boundary = self.heap.len();
        Mark { heap: self.heap.len(), trail: self.trail.len() }
    }

    #[inline(always)]
    pub(crate) fn undo(&mut self, mark: Mark) {
        for &cell in &self.trail[mark.trail..] {
            self.heap[cell.payload()] = cell;
        }
        self.trail.truncate(mark.trail);
        self.heap.truncate(mark.heap);
        self.boundary = mark.heap;
        self.woken.clear();
    }

    /// Runs `trial` and takes back all that it built and bound.
    pub(crate) fn tentatively<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = trial(self);
        self.undo(mark);
        result
    }

    /// Follows bindings to what the term is now.
    #[inline(always)]
    pub(crate) fn resolve(&self, mut term: Cell) -> Cell {
        while term.is_bindable() {
            let value = self.heap[term.payload()];
            if value == term {
                break;
            }
            term = value;
        }
        term
    }

    #[inline(always)]
    pub(crate) fn bind(&mut self, unbound: Cell, value: Cell) {
        self.heap[unbound.payload()] = value;
        if unbound.payload() < self.boundary {
            self.trail.push(unbound);
        }
    }

    /// Starts a term that can be bound.
    #[inline(always)]
    pub(crate) fn bindable(&mut self, tag: Tag) -> Cell {
        let cell = Cell::new(tag, self.heap.len());
        self.heap.push(cell);
        cell
    }

    #[inline(always)]
    pub(crate) fn variable(&mut self) -> Cell {
        self.bindable(Tag::Variable)
    }

    pub(crate) fn cons(&mut self, head: Cell, tail: Cell) -> Cell {
        self.heap.extend([head, tail]);
        Cell::new(Tag::List, self.heap.len() - 2)
    }

    pub(crate) fn list(&mut self, items: &[Cell], tail: Cell) -> Cell {
        items.iter().rfold(tail, |tail, &item| self.cons(item, tail))
    }

    pub(crate) fn codes(&mut self, text: &str) -> Cell {
        text.chars().rfold(NIL, |tail, c| self.cons(Cell::count(c as usize), tail))
    }

    pub(crate) fn characters(&mut self, text: &str) -> Cell {
        text.chars().rfold(NIL, |tail, c| {
            let character = self.atom(c.encode_utf8(&mut [0; 4]));
            self.cons(character.cell(), tail)
        })
    }

    pub(crate) fn compound(&mut self, name: Symbol, arguments: &[Cell]) -> Cell {
        match *arguments {
            [] => name.cell(),
            [head, tail] if name == atom::CONS => self.cons(head, tail),
            _ => {
                let cell = Cell::new(Tag::Compound, self.heap.len());
                self.heap.push(Functor::new(name, arguments.len()).cell());
                self.heap.extend_from_slice(arguments);
                cell
            }
        }
    }

    /// A compound whose name the engine seldom needs.
    pub(crate) fn named(&mut self, name: &str, arguments: &[Cell]) -> Cell {
        let name = self.atom(name);
        self.compound(name, arguments)
    }

    pub(crate) fn conjunction(&mut self, goals: &[Cell]) -> Cell {
        let join = |rest, goal| self.compound(atom::COMMA, &[goal, rest]);
        goals.iter().copied().rev().reduce(join).unwrap_or(atom::TRUE.cell())
    }

    /// A partial term, from names that differ.
    pub(crate) fn partial(&mut self, mut features: Vec<[Cell; 2]>) -> Cell {
        features.sort_unstable();
        self.counted(Tag::Partial, features.as_flattened())
    }

    /// A partial term or a set of values, from its cells.
    pub(crate) fn counted(&mut self, tag: Tag, cells: &[Cell]) -> Cell {
        let cell = self.bindable(tag);
        self.heap.push(Cell::count(cells.len()));
        self.heap.extend_from_slice(cells);
        cell
    }

    /// The name and arity of an atom, a compound or a list.
    pub(crate) fn functor(&self, term: Cell) -> Option<Functor> {
        let term = self.resolve(term);
        match term.tag() {
            Tag::List => Some(Functor::new(atom::CONS, 2)),
            Tag::Compound => Some(Functor::of(self.heap[term.payload()])),
            _ => self.as_atom(term).map(|name| Functor::new(name, 0)),
        }
    }

    /// The cells inside a term: its arguments, its names and values, or its set of values.
    #[inline]
    pub(crate) fn parts(&self, term: Cell) -> &[Cell] {
        &self.heap[self.addresses(term)]
    }

    /// For rewriting a term that nothing else refers to.
    pub(crate) fn parts_mut(&mut self, term: Cell) -> &mut [Cell] {
        let addresses = self.addresses(term);
        &mut self.heap[addresses]
    }

    #[inline]
    fn addresses(&self, term: Cell) -> Range<usize> {
        let term = self.resolve(term);
        let at = term.payload();
        let (start, count) = match term.tag() {
            Tag::List => (at, 2),
            Tag::Compound => (at + 1, Functor::of(self.heap[at]).arity),
            Tag::Partial | Tag::OneOf => (at + 2, self.heap[at + 1].payload()),
            _ => (0, 0),
        };
        start..start + count
    }

    /// The resolved arguments of the term, if it is `name/N`.
    pub(crate) fn arguments<const N: usize>(&self, term: Cell, name: Symbol) -> Option<[Cell; N]> {
        (self.functor(term)? == Functor::new(name, N))
            .then(|| std::array::from_fn(|i| self.resolve(self.parts(term)[i])))
    }

    pub(crate) fn features(&self, partial: Cell) -> &[[Cell; 2]] {
        if self.resolve(partial).tag() == Tag::Partial {
            self.parts(partial).as_chunks().0
        } else {
            &[]
        }
    }

    pub(crate) fn feature(&self, partial: Cell, name: Symbol) -> Option<Cell> {
        self.features(partial)
            .iter()
            .find(|[n, _]| *n == name.cell())
            .map(|&[_, v]| self.resolve(v))
    }
}
