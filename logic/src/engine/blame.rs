//! Finding the rule that an error came from.

use std::collections::BTreeSet;
use std::ops::Range;

use ahash::AHashMap;

use super::fault::{Fault, Formal};
use super::machine::Machine;
use super::recursion::{is_left_recursive, is_recursive};
use crate::compile::code::Definition;
use crate::compile::library::{is_unsupported, provider};
use crate::error::{Error, ErrorKind, Place};
use crate::syntax::lexer::{Lexer, Token};
use crate::term::Functor;

/// A rule that is on the stack this often is the one that runs away.
const DEEP: usize = 8;
/// How many rules are examined when none is.
const MAX_SUSPECTS: usize = 32;

impl Machine<'_> {
    #[cold]
    pub(super) fn name_culprit(&mut self, predicate: usize, fault: Fault) -> Fault {
        let functor = self.program.database.predicates[predicate].functor;
        if self.store.name(functor.name).starts_with('$') {
            return fault;
        }
        self.culprit = Some(functor);
        fault.in_builtin(&self.store.indicator(functor, false))
    }

    #[cold]
    pub(super) fn unknown(&mut self, functor: Functor, is_nonterminal: bool) -> Fault {
        self.culprit = Some(functor);
        let (name, indicator) =
            (self.store.name(functor.name), self.store.indicator(functor, is_nonterminal));
        let is_missing = is_unsupported(name, functor.arity);
        let mut error = match (is_nonterminal, is_missing) {
            (false, true) => Error::new(format_args!("the built-in {indicator} is not supported"))
                .with_hint("this is a grammar engine and not a whole Prolog; docs/built-ins.md lists what it has"),
            _ => Error::new(format_args!(
                "unknown {} {indicator}: it is neither defined nor a supported built-in",
                if is_nonterminal { "nonterminal" } else { "predicate" }
            )),
        };
        if let Some(hint) = self.likely_meaning(functor, is_nonterminal) {
            error = error.with_hint(hint);
        }
        // To catch the lack of a built-in would be to give a wrong answer with no error.
        if is_missing { error.into() } else { Fault::catchable(Formal::Existence(functor), error) }
    }

    fn likely_meaning(&self, functor: Functor, is_nonterminal: bool) -> Option<String> {
        let mut namesakes = self.program.database.predicates.iter().rev().filter(|other| {
            other.functor.name == functor.name && !matches!(other.definition, Definition::Unknown)
        });
        let namesake = namesakes.next();
        if is_nonterminal
            && namesake.is_none_or(|other| !other.is_own && !other.is_nonterminal)
            && let Some(library) = provider(self.store.name(functor.name))
        {
            return Some(format!("it may need `:- use_module(library({library})).`"));
        }
        let other = namesake?;
        let indicator = self.store.indicator(other.functor, other.is_nonterminal);
        Some(match other.is_nonterminal && !is_nonterminal {
            true => format!("there is the nonterminal {indicator}, which phrase/2 runs"),
            false => format!("there is {indicator}"),
        })
    }

    /// Gives an error its place: the innermost clause of the file, or else the query.
    pub(super) fn blame(&self, error: Error) -> Error {
        if error.kind() != ErrorKind::Mistake {
            return self.blame_runaway(error);
        }
        let database = &self.program.database;
        let name = self.culprit.map(|functor| self.store.name(functor.name));
        let origin = self.positions().find_map(|position| database.origin_at(position));
        let in_query = || name.and_then(|name| find(&self.query, 0..self.query.len(), name, false));
        let place = match origin.map(|origin| database.origins[origin].span.clone()) {
            Some(span) => Place::File(
                name.and_then(|name| find(&self.program.source, span.clone(), name, true))
                    .unwrap_or(span),
            ),
            None => Place::Input(in_query().unwrap_or(0..self.query.len())),
        };
        error.at(place)
    }

    fn blame_runaway(&self, error: Error) -> Error {
        let database = &self.program.database;
        // For each rule on the stack: how often, and how far out.
        let mut seen = AHashMap::new();
        for (depth, origin) in
            self.positions().filter_map(|position| database.origin_at(position)).enumerate()
        {
            let (count, outermost) = seen.entry(origin).or_insert((0, 0));
            (*count, *outermost) = (*count + 1, depth);
        }
        let mut suspects: Vec<_> = seen.into_iter().collect();
        suspects.sort_unstable_by_key(|&(_, (count, outermost))| {
            (if count < DEEP { 0 } else { count }, outermost)
        });
        let mut stacked = suspects.iter().rev().map(|&(origin, _)| origin);
        let recent: BTreeSet<_> =
            self.recent_calls.iter().filter_map(|&at| database.origin_at(at as usize)).collect();
        let mut candidates =
            stacked.clone().take(MAX_SUSPECTS).chain(recent.into_iter().take(MAX_SUSPECTS));
        let recursive = candidates.find(|&origin| is_recursive(database, origin));
        let Some(index) = recursive.or(stacked.next_back()) else {
            return error.at(Place::Input(0..self.query.len()));
        };
        let origin = &database.origins[index];
        let name = self
            .store
            .indicator(database.predicates[origin.predicate].functor, origin.is_grammar_rule);
        let culprit = match self.program.directives.contains(&index) {
            true => "directive".into(),
            false => format!("rule for {name}"),
        };
        let error = Error::of_kind(error.kind(), format_args!("{error} in this {culprit}"))
            .at(Place::File(origin.span.clone()));
        if !is_left_recursive(self.program, index) {
            return match self.tables.depth() {
                0 => error,
                _ => error.with_hint("a tabled call finds all of its answers before it gives one, and there may be no end of them"),
            };
        }
        let before =
            if origin.is_grammar_rule { "it reads a word" } else { "it does anything else" };
        error.with_hint(format_args!(
            "the rule is left recursive: it can call {name} again before {before}; put the recursion later in the rule, or add `:- table {name}.`"
        ))
    }
}

/// The first token in `span` that is `name`, not counting the head of a clause.
fn find(source: &str, span: Range<usize>, name: &str, skips_head: bool) -> Option<Range<usize>> {
    let mut lexer = Lexer::new(&source[span.clone()]);
    let mut in_head = skips_head;
    loop {
        let (token, at) = lexer.token().ok()?;
        let text = match &token {
            Token::End => return None,
            Token::Name(text) => *text,
            Token::Quoted(text) => text,
            _ => continue,
        };
        if !in_head && text == name {
            return Some(span.start + at.start..span.start + at.end);
        }
        in_head &= !matches!(text, ":-" | "-->");
    }
}
