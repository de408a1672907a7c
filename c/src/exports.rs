//! The functions that C calls. This is the crate's only module with `unsafe`.
//!
//! Each trusts that a pointer is NULL or valid as the header describes, and checks all else.
//! References, `Option` and `Box` have the layout of C's pointers, so handles need no `unsafe`.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::path::Path;
use std::{ptr, slice};

use crate::error::{self, LexactStatus, Result};
use crate::grammar::LexactGrammar;
use crate::output::{LexactString, LexactText, LexactWord, LexactWords};
use crate::parser::LexactParser;

/// The version of the library, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn lexact_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why this thread's last failed call failed. The string lasts until its next failure.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_error_message() -> *const c_char {
    error::message()
}

/// Makes a parser. With NULL paths it has the embedded model and no lexicon.
/// `model_path` may be a model's name. `flags` is 0, or any of the flags above joined by `|`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_parser_new(
    model_path: *const c_char,
    lexicon_path: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut LexactParser>>,
) -> LexactStatus {
    // SAFETY: the caller passes NULL or C strings.
    give(out, || unsafe { LexactParser::new(path(model_path)?, path(lexicon_path)?, flags) })
}

/// Makes a parser for another thread, which shares this one's model, lexicon and flags.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_parser_clone(
    parser: Option<&LexactParser>,
    out: Option<&mut MaybeUninit<*mut LexactParser>>,
) -> LexactStatus {
    give(out, || required(parser, "parser").cloned())
}

/// Frees a parser.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_parser_free(parser: Option<Box<LexactParser>>) {
    drop(parser);
}

/// Parses running text, and gives what `lexact parse --output conllu` prints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_parse_to_conllu(
    parser: Option<&mut LexactParser>,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut LexactText>>,
) -> LexactStatus {
    give(out, || {
        // SAFETY: the caller passes `length` bytes.
        let sentences = required(parser, "parser")?.parse(unsafe { utf8(text, length) }?);
        Ok(LexactText::new(lexact::format::write_conllu(&sentences)))
    })
}

/// Parses running text, and gives what `lexact parse --output json` prints: a line a sentence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_parse_to_json(
    parser: Option<&mut LexactParser>,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut LexactText>>,
) -> LexactStatus {
    give(out, || {
        // SAFETY: the caller passes `length` bytes.
        let sentences = required(parser, "parser")?.parse(unsafe { utf8(text, length) }?);
        Ok(LexactText::new(sentences.iter().map(lexact::Sentence::to_json).collect()))
    })
}

/// Parses running text, and gives the words of all its sentences in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_parse_to_words(
    parser: Option<&mut LexactParser>,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut LexactWords>>,
) -> LexactStatus {
    give(out, || {
        // SAFETY: the caller passes `length` bytes.
        let sentences = required(parser, "parser")?.parse(unsafe { utf8(text, length) }?);
        Ok(LexactWords::of(&sentences))
    })
}

/// Reads a `.lag` file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_grammar_load(
    file_path: *const c_char,
    out: Option<&mut MaybeUninit<*mut LexactGrammar>>,
) -> LexactStatus {
    // SAFETY: the caller passes NULL or a C string.
    give(out, || LexactGrammar::load(required(unsafe { path(file_path) }?, "file_path")?))
}

/// Reads the text of a `.lag` file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_grammar_read(
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut LexactGrammar>>,
) -> LexactStatus {
    // SAFETY: the caller passes `length` bytes.
    give(out, || LexactGrammar::read(unsafe { utf8(text, length) }?))
}

/// Parses one sentence, split at white space, and gives the words of up to `limit` structures, one
/// structure after another. They have types and heads, but no relations, lemmas or tags.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lexact_grammar_parse(
    grammar: Option<&LexactGrammar>,
    text: *const c_char,
    length: usize,
    limit: usize,
    out: Option<&mut MaybeUninit<*mut LexactWords>>,
) -> LexactStatus {
    // SAFETY: the caller passes `length` bytes.
    give(out, || required(grammar, "grammar")?.parse(unsafe { utf8(text, length) }?, limit))
}

/// Frees a grammar.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_grammar_free(grammar: Option<Box<LexactGrammar>>) {
    drop(grammar);
}

/// The bytes of a document, or none for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_text_string(text: Option<&LexactText>) -> LexactString {
    text.map_or(LexactString::EMPTY, LexactText::string)
}

/// Frees a document and its string.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_text_free(text: Option<Box<LexactText>>) {
    drop(text);
}

/// The number of words, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_words_count(words: Option<&LexactWords>) -> usize {
    words.map_or(0, |array| array.words.len())
}

/// The first of the array's words, or NULL if it has none.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_words_data(words: Option<&LexactWords>) -> *const LexactWord {
    words.filter(|array| !array.words.is_empty()).map_or(ptr::null(), |array| array.words.as_ptr())
}

/// Frees an array, with its words and their strings.
#[unsafe(no_mangle)]
pub extern "C" fn lexact_words_free(words: Option<Box<LexactWords>>) {
    drop(words);
}

/// Sets `out` to a handle for what `make` gives, or else to NULL.
fn give<T>(
    out: Option<&mut MaybeUninit<*mut T>>,
    make: impl FnOnce() -> Result<T>,
) -> LexactStatus {
    error::guard(|| {
        let out = required(out, "out")?.write(ptr::null_mut());
        *out = Box::into_raw(Box::new(make()?));
        Ok(())
    })
}

fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| LexactStatus::BadArgument.because(format_args!("`{name}` is NULL")))
}

/// # Safety
/// `text` must be NULL, or point to `length` bytes that last for `'a`.
unsafe fn utf8<'a>(text: *const c_char, length: usize) -> Result<&'a str> {
    if length == 0 {
        return Ok("");
    }
    if isize::try_from(length).is_err() {
        return Err(LexactStatus::BadArgument.because("`length` is negative"));
    }
    let text = required(ptr::NonNull::new(text.cast_mut()), "text")?;
    // SAFETY: the pointer is not NULL, and the caller vouches for the bytes.
    let bytes = unsafe { slice::from_raw_parts(text.as_ptr().cast::<u8>(), length) };
    str::from_utf8(bytes).map_err(|error| {
        let offset = error.valid_up_to();
        LexactStatus::BadText.because(format_args!("the text is not UTF-8 at byte offset {offset}"))
    })
}

/// # Safety
/// `path` must be NULL, or a C string that lasts for `'a`.
unsafe fn path<'a>(path: *const c_char) -> Result<Option<&'a Path>> {
    if path.is_null() {
        return Ok(None);
    }
    // SAFETY: the pointer is not NULL, and the caller vouches for the string.
    let bytes = unsafe { CStr::from_ptr(path) }.to_bytes();
    #[cfg(unix)]
    let name = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
    #[cfg(not(unix))]
    let name = str::from_utf8(bytes)
        .map_err(|_| LexactStatus::BadArgument.because("a path is not UTF-8"))?;
    Ok(Some(Path::new(name)))
}
