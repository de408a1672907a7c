//! Prolog's syntax: text to terms and back.

mod lexer;
mod operators;
mod reader;
mod writer;

pub(crate) use lexer::{Lexer, Token};
pub(crate) use operators::Dialect;
pub(crate) use reader::{Reader, Sentence};
pub(crate) use writer::{Style, Writer};

use crate::error::Result;
use crate::term::Store;

/// Reads each term of `source` and writes it as `write_canonical/1` does. Nothing is run, but
/// directives that change the syntax, such as `op/3`, take effect.
///
/// ```
/// let terms = lexact_logic::canonical_terms("sum(X, X + 1, _Rest).")?;
/// assert_eq!(terms, ["sum(A,+(A,1),_)"]);
/// # Ok::<(), lexact_logic::Error>(())
/// ```
pub fn canonical_terms(source: &str) -> Result<Vec<String>> {
    let mut store = Store::default();
    let mut dialect = Dialect::new(&mut store);
    let sentences = Reader::new(source, &mut store, &mut dialect).file()?;
    let write =
        |s: &Sentence| Writer::new(&store, Style::Canonical, s.term, usize::MAX)?.text(s.term);
    sentences.iter().map(write).collect()
}
