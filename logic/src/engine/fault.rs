//! An error while a program runs, and what `catch/3` may see of it.

use std::fmt::Display;

use crate::error::{Error, ErrorKind};
use crate::term::{Cell, Functor, Record, Store, atom};

pub(super) type Result<T> = std::result::Result<T, Fault>;

/// The first argument of a standard `error/2` term.
#[derive(Debug, Clone, Copy)]
pub(super) enum Formal {
    Instantiation,
    Type(&'static str, Cell),
    Domain(&'static str, Cell),
    Evaluable(Functor),
    Existence(Functor),
    /// The predicate is static, and was to be changed.
    Permission(Functor),
    /// A name and its one argument, as in `evaluation_error(undefined)`.
    Other(&'static str, &'static str),
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Cause {
    /// A limit, or something unsupported. No program can catch it.
    Fatal,
    Error(Formal),
    Ball(Cell),
    /// The exception that a handler has just declined.
    Declined,
}

/// It is one word wide, since every call can give one.
#[derive(Debug)]
pub(crate) struct Fault(pub(super) Box<(Cause, Error)>);

/// An exception's term, and the error that it is if nothing catches it.
#[derive(Debug)]
pub(super) struct Thrown {
    pub(super) ball: Record,
    pub(super) error: Error,
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Self {
        Self::caused_by(Cause::Fatal, error)
    }
}

impl Fault {
    pub(super) fn caused_by(cause: Cause, error: Error) -> Self {
        Self(Box::new((cause, error)))
    }

    pub(super) fn catchable(formal: Formal, error: Error) -> Self {
        Self::caused_by(Cause::Error(formal), error)
    }

    pub(super) fn new(formal: Formal, message: impl Display) -> Self {
        Self::catchable(formal, Error::new(message))
    }

    pub(super) fn unsupported(what: impl Display) -> Self {
        Error::new(format_args!("{what} is not supported")).into()
    }

    /// Starts the message with the built-in's name, unless the built-in is not to blame.
    pub(super) fn in_builtin(self, name: &str) -> Self {
        let (cause, error) = *self.0;
        if error.kind() != ErrorKind::Mistake || matches!(cause, Cause::Ball(_)) {
            return Self::caused_by(cause, error);
        }
        Self::caused_by(cause, error.reworded(|message| format!("{name}: {message}")))
    }
}

impl Formal {
    /// `error(Formal, Context)`.
    pub(super) fn ball(self, store: &mut Store, culprit: Option<Functor>) -> Cell {
        let (name, words, last) = match self {
            Self::Instantiation => ("instantiation_error", vec![], None),
            Self::Type(kind, term) => ("type_error", vec![kind], Some(term)),
            Self::Domain(kind, term) => ("domain_error", vec![kind], Some(term)),
            Self::Evaluable(f) => ("type_error", vec!["evaluable"], Some(indicator(store, f))),
            Self::Existence(f) => ("existence_error", vec!["procedure"], Some(indicator(store, f))),
            Self::Permission(f) => {
                ("permission_error", vec!["modify", "static_procedure"], Some(indicator(store, f)))
            }
            Self::Other(name, word) => (name, vec![word], None),
        };
        let arguments: Vec<_> =
            words.into_iter().map(|word| store.atom(word).cell()).chain(last).collect();
        let formal = store.named(name, &arguments);
        let place = match culprit {
            Some(functor) if !matches!(self, Self::Existence(_)) => {
                let parts = [store.atom("system").cell(), indicator(store, functor)];
                store.compound(atom::COLON, &parts)
            }
            _ => store.variable(),
        };
        let message = store.variable();
        let context = store.named("context", &[place, message]);
        store.named("error", &[formal, context])
    }
}

fn indicator(store: &mut Store, functor: Functor) -> Cell {
    store.compound(atom::SLASH, &[functor.name.cell(), Cell::count(functor.arity)])
}
