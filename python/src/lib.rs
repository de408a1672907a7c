//! The Python binding. It converts values and errors, and holds no parsing logic.

mod grammar;
mod parser;
mod sentence;

use std::fmt::Display;
use std::path::Path;

use pyo3::exceptions::{PyUnicodeWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

pyo3::create_exception!(lexact, MoveError, PyValueError, "A modifier cannot make that move.");
pyo3::create_exception!(
    lexact,
    GrammarError,
    PyValueError,
    "A grammar or a lexicon has a mistake."
);
pyo3::create_exception!(lexact, Rejected, PyValueError, "A grammar gives the words no structure.");

fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn move_error(error: lexact::MoveError) -> PyErr {
    MoveError::new_err(error.to_string())
}

fn grammar_error(error: lexact::GrammarError, path: Option<&Path>) -> PyErr {
    let error = path.into_iter().fold(error, |error, path| error.in_file(path.display()));
    GrammarError::new_err(error.to_string())
}

/// Through `pathlib`, so that a failure is the `OSError` that Python users expect, with its file name.
fn read_bytes(py: Python<'_>, path: &Path) -> PyResult<Vec<u8>> {
    let bytes = py.import("pathlib")?.call_method1("Path", (path,))?.call_method0("read_bytes")?;
    Ok(bytes.cast_into::<PyBytes>()?.as_bytes().to_vec())
}

fn read_text(py: Python<'_>, path: &Path) -> PyResult<String> {
    let decoded = lexact::format::decode(&read_bytes(py, path)?[..], None)
        .map_err(|error| value_error(format_args!("{}: {error}", path.display())))?;
    if let Some(encoding) = decoded.guessed {
        let message =
            format!("{}: not UTF-8, so guessed to be {}", path.display(), encoding.name());
        py.import("warnings")?
            .call_method1("warn", (message, py.get_type::<PyUnicodeWarning>()))?;
    }
    Ok(decoded.text)
}

fn integer(
    py: Python<'_>,
    count: Result<lexact::Count, impl Display>,
) -> PyResult<Bound<'_, PyAny>> {
    py.get_type::<PyInt>().call1((count.map_err(value_error)?.to_string(),))
}

#[pymodule(name = "_lexact")]
mod module {
    #[pymodule_export]
    use super::grammar::{Grammar, Structure};
    #[pymodule_export]
    use super::parser::Parser;
    #[pymodule_export]
    use super::sentence::{Sentence, Word, read_conllu, to_conllu};
    #[pymodule_export]
    use super::{GrammarError, MoveError, Rejected};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
