//! Prolog's syntax: text to terms and back.

mod braces;
mod file;
pub(crate) mod lexer;
mod operators;
mod printer;
mod reader;
mod spelling;
mod writer;

pub(crate) use file::{File, Sentence};
pub(crate) use operators::Dialect;
pub(crate) use printer::{Options, Printer};
pub(crate) use reader::Reader;
pub(crate) use spelling::{Quoting, spell};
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
    let File { sentences, ending } = File::read(source, &mut store, &mut dialect);
    ending?;
    let write =
        |s: &Sentence| Writer::new(&store, Style::Canonical, s.term, usize::MAX)?.text(s.term);
    sentences.iter().map(write).collect()
}
