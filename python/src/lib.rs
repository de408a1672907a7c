//! The Python binding. It converts values and errors, and holds no parsing logic.

mod entity;
mod grammar;
mod models;
mod options;
mod parser;
mod pattern;
mod pipe;
mod sentence;
mod span;
mod table;
mod texts;
mod triple;
mod word;

use std::ffi::OsString;
use std::fmt::Display;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyUnicodeWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyIterator};

/// About how many words are dealt with between two checks for Ctrl-C.
const STEP_WORDS: usize = 4000;

pyo3::create_exception!(lexact, MoveError, PyValueError, "A modifier cannot make that move.");
pyo3::create_exception!(
    lexact,
    GrammarError,
    PyValueError,
    "A grammar or a lexicon has a mistake."
);
pyo3::create_exception!(lexact, PatternError, PyValueError, "A pattern has a mistake.");
pyo3::create_exception!(lexact, Rejected, PyValueError, "A grammar gives the words no structure.");

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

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

fn iterator<'py>(
    py: Python<'py>,
    items: impl IntoPyObject<'py>,
) -> PyResult<Bound<'py, PyIterator>> {
    items.into_bound_py_any(py)?.try_iter()
}

/// Collects without the GIL, and stops for Ctrl-C. Each item costs about as much as `words` words.
fn gather<T: Send>(
    py: Python<'_>,
    mut items: impl Iterator<Item = T> + Send,
    words: usize,
) -> PyResult<Vec<T>> {
    let (mut all, step) = (Vec::new(), STEP_WORDS.div_ceil(words.max(1)));
    loop {
        let wanted = all.len() + step;
        py.detach(|| all.extend(items.by_ref().take(step)));
        if all.len() < wanted {
            return Ok(all);
        }
        py.check_signals()?;
    }
}

/// Runs the `lexact` command, and gives its exit status.
#[pyfunction]
fn _run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| lexact::cli::run(arguments))
}

#[pymodule(name = "_lexact")]
mod module {
    #[pymodule_export]
    use super::entity::Entity;
    #[pymodule_export]
    use super::grammar::{Grammar, Structure, fuzz};
    #[pymodule_export]
    use super::models::_model_folders;
    #[pymodule_export]
    use super::parser::Parser;
    #[pymodule_export]
    use super::pattern::{Match, Pattern};
    #[pymodule_export]
    use super::pipe::Pipe;
    #[pymodule_export]
    use super::sentence::{Sentence, read_conllu, to_conllu};
    #[pymodule_export]
    use super::span::Span;
    #[pymodule_export]
    use super::table::Table;
    #[pymodule_export]
    use super::triple::{Oblique, Triple};
    #[pymodule_export]
    use super::word::Word;
    #[pymodule_export]
    use super::{_run_command, GrammarError, MoveError, PatternError, Rejected};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
