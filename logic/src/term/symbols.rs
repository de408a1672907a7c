//! The table of constants that do not fit in a cell.

use std::sync::Arc;

use ahash::AHashMap;

use super::{Cell, Tag};

/// A position in the table. Equal constants have one symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub(super) u32);

impl Symbol {
    pub(crate) const fn cell(self) -> Cell {
        Cell::new(Tag::Symbol, self.0 as usize)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Constant {
    /// `[]`, which is not the atom `'[]'`.
    EmptyList,
    Atom(Arc<str>),
    String(Arc<str>),
    /// The bits of an `f64`.
    Float(u64),
    Integer(i64),
}

pub(crate) const NIL: Cell = Symbol(0).cell();

macro_rules! known_atoms {
    ($($name:ident $text:literal)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "named as the constants are")]
        enum Position { $($name),* }
        /// The atoms that the engine itself names.
        pub(crate) mod atom {
            use super::{Position, Symbol};
            $(pub(crate) const $name: Symbol = Symbol(Position::$name as u32 + 1);)*
        }
        const KNOWN: &[&str] = &[$($text),*];
    };
}

known_atoms! {
    CONS "[|]" BRACES "{}" COMMA "," OR ";" BAR "|" IF "->" SOFT_IF "*->" NEGATION "\\+" CUT "!"
    NECK ":-" QUERY "?-" ARROW "-->" EQUALS "=" SLASH "/" TRUE "true"
    FAIL "fail" CALL "call" FINDALL "findall" GAP "//" WITH "@" TEST "test" NOT "not" ADD "add"
    NONTERMINAL "$nonterminal" BODY "$body" TAKE "$take" OPEN_GAP "$open_gap" CLOSE_GAP "$close_gap"
    OPEN_SEARCH "$open_search" CLOSE_SEARCH "$close_search" CONTROL "$control"
    COLON ":" MINUS "-" PHRASE "phrase" CONVERT "convert" SUBSET "subset" VALUE "$value" VAR "$VAR"
    TABLED "$tabled" DYNAMIC "$dynamic" DIRECTIVE "$directive" USER "user" END "end_of_file"
    POS "pos" SUBCAT "subcat" REFL "refl" SEM "sem" SLASH_FEATURE "slash" GR "gr" SBJ "sbj"
    VERB "v" POSTPOSITION "p"
}

#[derive(Debug, Clone)]
pub(crate) struct Symbols {
    constants: Vec<Constant>,
    positions: AHashMap<Constant, Symbol>,
    bytes: usize,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut table = Self { constants: Vec::new(), positions: AHashMap::new(), bytes: 0 };
        table.add(Constant::EmptyList);
        for &text in KNOWN {
            table.add(Constant::Atom(text.into()));
        }
        table
    }
}

impl Symbols {
    pub(super) fn find(&self, constant: &Constant) -> Option<Symbol> {
        self.positions.get(constant).copied()
    }

    pub(super) fn add(&mut self, constant: Constant) -> Symbol {
        let symbol = Symbol(self.constants.len() as u32);
        self.bytes += 4 * size_of::<Constant>();
        if let Constant::Atom(text) | Constant::String(text) = &constant {
            self.bytes += text.len();
        }
        self.positions.insert(constant.clone(), symbol);
        self.constants.push(constant);
        symbol
    }

    pub(super) fn get(&self, symbol: Symbol) -> &Constant {
        &self.constants[symbol.0 as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}
