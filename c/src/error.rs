//! Status codes, their messages, and the guard that keeps panics from reaching C.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

/// How a call ended. Later releases may add codes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub enum LexactStatus {
    /// It succeeded.
    Ok = 0,
    /// A pointer is NULL, a flag is unknown or a number is out of range.
    BadArgument = 1,
    /// The text is not UTF-8.
    BadText = 2,
    /// A file cannot be read.
    BadFile = 3,
    /// The model is damaged, or of another format.
    BadModel = 4,
    /// The grammar or the lexicon has a mistake.
    BadGrammar = 5,
    /// The grammar gives the words no structure.
    Rejected = 6,
    /// The words are too many or too ambiguous for the limit on work.
    TooLarge = 7,
    /// Lexact has a bug. Every handle can still be used.
    Panic = 8,
}

pub struct Error(LexactStatus, String);

pub type Result<T> = std::result::Result<T, Error>;

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

impl LexactStatus {
    pub fn because(self, cause: impl Display) -> Error {
        Error(self, cause.to_string())
    }

    pub fn in_file(self, path: &Path, cause: impl Display) -> Error {
        self.because(format_args!("{}: {cause}", path.display()))
    }
}

/// Runs `work`, and keeps the message if it fails or panics.
pub fn guard(work: impl FnOnce() -> Result<()>) -> LexactStatus {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(LexactStatus::Panic.because(format_args!("a bug in Lexact: {cause}")))
    });
    let Err(Error(status, message)) = outcome else { return LexactStatus::Ok };
    let message = CString::new(message.replace('\0', "␀")).unwrap_or_default();
    // A thread that is ending may have lost its storage already.
    let _ = MESSAGE.try_with(|slot| slot.replace(message));
    status
}

pub fn message() -> *const c_char {
    MESSAGE.try_with(|slot| slot.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        let cause = "no\0good";
        assert_eq!(guard(|| panic!("{cause}")), LexactStatus::Panic);
        assert_eq!(MESSAGE.take().to_str(), Ok("a bug in Lexact: no␀good"));
    }
}
