//! The functions that `js/lexact.js` calls. Only their unmangled names count as `unsafe`.
//!
//! Those that return false leave a message in the buffer.
#![allow(unsafe_code)]

use std::cell::RefCell;

use crate::{Outcome, Session};

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

fn attempt(work: impl FnOnce(&mut Session) -> Outcome) -> bool {
    SESSION.with_borrow_mut(|session| {
        work(session).map_err(|message| session.buffer = message.into_bytes()).is_ok()
    })
}

#[unsafe(no_mangle)]
extern "C" fn resize_buffer(length: usize) {
    SESSION.with_borrow_mut(|session| session.buffer.resize(length, 0));
}

#[unsafe(no_mangle)]
extern "C" fn buffer_start() -> *mut u8 {
    SESSION.with_borrow_mut(|session| session.buffer.as_mut_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn buffer_length() -> usize {
    SESSION.with_borrow(|session| session.buffer.len())
}

#[unsafe(no_mangle)]
extern "C" fn read_model() -> bool {
    attempt(Session::read_model)
}

#[unsafe(no_mangle)]
extern "C" fn read_until() -> bool {
    attempt(Session::read_until)
}

#[unsafe(no_mangle)]
extern "C" fn start(
    kernel: bool,
    enhanced: bool,
    confidence: bool,
    entities: bool,
    chunks: bool,
    triples: bool,
) -> bool {
    attempt(|session| session.start([kernel, enhanced, confidence, entities, chunks, triples]))
}

#[unsafe(no_mangle)]
extern "C" fn parse() -> bool {
    attempt(Session::parse)
}

#[unsafe(no_mangle)]
extern "C" fn next_conllu() {
    SESSION.with_borrow_mut(|session| session.next(|sentence, id| sentence.to_conllu(id)));
}

#[unsafe(no_mangle)]
extern "C" fn next_json() {
    SESSION.with_borrow_mut(|session| session.next(|sentence, _| sentence.to_json()));
}

#[unsafe(no_mangle)]
extern "C" fn next_svg() {
    SESSION.with_borrow_mut(|session| session.next(|sentence, _| sentence.to_svg()));
}
