//! Lexicon files, which JPSG and predictive grammars share. A lexicon is a program, so a clause
//! with a body can stand for many entries.

use std::ops::Range;

use ahash::{AHashMap, AHashSet};

use crate::compile::Compiled;
use crate::compile::code::Origin;
use crate::engine::{BUILTINS, Machine};
use crate::error::{Error, ErrorKind, Place, Result};
use crate::limits::Limits;
use crate::program::Program;
use crate::term::{Cell, Constant, Record, Store, Tag, atom};

/// A lexicon file that has been read.
pub(crate) struct LexiconFile {
    program: Compiled,
    store: Store,
    limits: Limits,
}

impl LexiconFile {
    /// Reads a file whose entries are the predicates `known`.
    pub(crate) fn read(source: &str, known: &[&str], limits: Limits) -> Result<Self> {
        let Program(program) = Program::read(source)?;
        let (store, database) = (&program.store, &program.database);
        if let Some(&index) = program.directives.first() {
            let span = database.origins[index].span.clone();
            return Err(Error::in_file(
                span,
                "a directive that runs a goal is not supported in a lexicon",
            ));
        }
        let bodies = database.origins.iter().map(|origin| origin.body);
        let mentioned = bodies.flat_map(|body| {
            store.subterms(body).flat_map(|term| store.parts(term).iter().copied()).chain([body])
        });
        let used: AHashSet<_> =
            mentioned.filter_map(|term| Some(store.functor(term)?.name)).collect();
        for origin in &database.origins {
            let functor = database.predicates[origin.predicate].functor;
            let name = store.indicator(functor, origin.is_grammar_rule);
            if !known.contains(&name.as_str()) && !used.contains(&functor.name) {
                let message = format!("{name} is not an entry, and no entry uses it");
                let hint = format!("this kind of lexicon has {}", known.join(", "));
                return Err(Error::in_file(origin.span.clone(), message).with_hint(hint));
            }
        }
        Ok(Self { store: program.store.clone(), program, limits })
    }

    /// Gives `take` the arguments of each solution of each clause for `name/N`.
    pub(crate) fn each<const N: usize>(
        &mut self,
        name: &str,
        mut take: impl FnMut(&mut Store, [Cell; N]) -> Result<()>,
    ) -> Result<()> {
        let name = self.store.atom(name);
        for origin in &self.program.database.origins {
            if self.store.arguments::<N>(origin.head, name).is_none() {
                continue;
            }
            let here = |error: Error| match error.place() {
                Place::File(_) => error,
                _ => error.at(Place::File(origin.span.clone())),
            };
            for record in
                solutions(&self.program, &mut self.store, origin, self.limits).map_err(here)?
            {
                let entry = |store: &mut Store| {
                    let head = store.recall(&record);
                    if store.is_cyclic(head) || store.subterms(head).any(|t| t.tag() == Tag::Frozen)
                    {
                        return Err(Error::new("an entry cannot contain itself or a frozen goal"));
                    }
                    let arguments = std::array::from_fn(|i| store.resolve(store.parts(head)[i]));
                    take(store, arguments)
                };
                self.store.tentatively(entry).map_err(here)?;
            }
        }
        Ok(())
    }

    /// The table of names that the entries need.
    pub(crate) fn into_store(mut self) -> Store {
        self.store.heap = Vec::new();
        self.store
    }
}

fn solutions(
    program: &Compiled,
    store: &mut Store,
    origin: &Origin,
    limits: Limits,
) -> Result<Vec<Record>> {
    let Origin { head, body, .. } = *origin;
    if body == atom::TRUE.cell() {
        return Ok(vec![store.record(head)]);
    }
    let all = store.variable();
    let findall = store.compound(atom::FINDALL, &[head, body, all]);
    let mark = store.mark();
    let mut machine = Machine::new(program, &BUILTINS, std::mem::take(store), "", limits);
    machine.first(findall)?;
    *store = machine.store;
    let records =
        store.items(all).unwrap_or_default().iter().map(|&head| store.record(head)).collect();
    store.undo(mark);
    Ok(records)
}

/// The entries of each word. A word may have spaces in it, as "is clever" does.
#[derive(Debug)]
pub(crate) struct Words<T> {
    entries: AHashMap<String, Vec<T>>,
    most_parts: usize,
}

impl<T> Words<T> {
    pub(crate) fn new() -> Self {
        Self { entries: AHashMap::new(), most_parts: 0 }
    }

    pub(crate) fn add(&mut self, store: &Store, word: Cell, entry: T) -> Result<()> {
        let text = match word.symbol().map(|symbol| store.constant(symbol)) {
            Some(Constant::Atom(text) | Constant::String(text)) => text.to_string(),
            _ => store.as_integer(word).map(|number| number.to_string()).unwrap_or_default(),
        };
        let parts: Vec<_> = text.split_whitespace().collect();
        if parts.is_empty() {
            return Err(Error::new(format_args!("{} is not a word", store.quote(word)))
                .with_hint("a word with a capital or a space needs quotes, as in 'Mann'"));
        }
        self.most_parts = self.most_parts.max(parts.len());
        self.entries.entry(parts.join(" ")).or_default().push(entry);
        Ok(())
    }

    pub(crate) fn require_any(&self) -> Result<()> {
        match self.entries.is_empty() {
            true => Err(Error::in_file(0..0, "the lexicon has no word/2 entry")),
            false => Ok(()),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &[T])> {
        self.entries.iter().map(|(word, entries)| (word.as_str(), entries.as_slice()))
    }

    /// The words of a sentence, each the longest that the lexicon has there.
    pub(crate) fn split(&self, sentence: &str) -> Result<Vec<(&str, &[T])>> {
        let parts: Vec<_> = sentence.split_whitespace().collect();
        let (mut words, mut rest) = (Vec::new(), &parts[..]);
        while let [first, ..] = rest {
            let entry =
                |count| Some((count, self.entries.get_key_value(&rest[..count].join(" "))?));
            let Some((count, (word, entries))) =
                (1..=self.most_parts.min(rest.len())).rev().find_map(entry)
            else {
                let error = Error::of_kind(
                    ErrorKind::UnknownWord,
                    format_args!("`{first}` is not in the lexicon"),
                );
                return Err(error.at(Place::Input(span_in(sentence, first))));
            };
            words.push((word.as_str(), entries.as_slice()));
            rest = &rest[count..];
        }
        Ok(words)
    }
}

fn span_in(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}

/// What a parser over a lexicon has used of its limits.
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    steps: u64,
    bytes: usize,
}

impl Budget {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, steps: 0, bytes: 0 }
    }

    /// Counts the work of copying and unifying this many bytes of terms.
    pub(crate) fn work(&mut self, bytes: usize) -> Result<()> {
        self.steps += 1 + (bytes / size_of::<Cell>()) as u64;
        self.limits.check(self.steps, self.bytes)
    }

    pub(crate) fn keep(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        self.work(bytes)
    }

    /// Checks that there is room for this much more, for a moment.
    pub(crate) fn afford(&self, bytes: usize) -> Result<()> {
        self.limits.check(self.steps, self.bytes + bytes)
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.bytes -= bytes;
    }
}
