//! Finding the rule that an error came from.

use std::collections::BTreeSet;
use std::ops::Range;

use ahash::AHashMap;

use super::Machine;
use super::recursion::{is_left_recursive, is_recursive};
use crate::error::{Error, ErrorKind, Place};
use crate::program::code::Definition;
use crate::syntax::{Lexer, Token};
use crate::term::Functor;

/// Built-ins of other Prologs, which deserve a plainer message than "unknown".
const UNSUPPORTED: &str = "=@= \\=@= abolish aggregate_all assert asserta assertz atom_number \
    atom_string atom_to_term bagof catch char_code char_type clause close code_type consult \
    current_op dif downcase_atom format frozen get_char halt keysort list_to_set listing max_list \
    min_list nb_getval nb_setval nl op open peek_char predsort print put_char read read_term retract \
    retractall setarg setof split_string string_chars string_codes string_concat sub_atom tab \
    term_to_atom throw unify_with_occurs_check upcase_atom when write write_canonical write_term \
    writeln writeq";

/// A rule that is on the stack this often is the one that runs away.
const DEEP: usize = 8;
/// How many rules are examined when none is.
const MAX_SUSPECTS: usize = 32;

impl Machine<'_> {
    #[cold]
    pub(super) fn fault(&mut self, predicate: usize, error: Error) -> Error {
        let functor = self.program.database.predicates[predicate].functor;
        if error.kind() != ErrorKind::Mistake || self.store.name(functor.name).starts_with('$') {
            return error;
        }
        self.culprit = Some(functor);
        Error::new(format_args!("{}: {error}", self.store.indicator(functor, false)))
    }

    #[cold]
    pub(super) fn unknown(&mut self, functor: Functor, is_nonterminal: bool) -> Error {
        self.culprit = Some(functor);
        let (name, indicator) =
            (self.store.name(functor.name), self.store.indicator(functor, is_nonterminal));
        if !is_nonterminal && UNSUPPORTED.split_whitespace().any(|builtin| builtin == name) {
            return Error::new(format_args!("the built-in {indicator} is not supported"))
                .with_hint("this is a grammar engine and not a whole Prolog; docs/logic.md lists what it has");
        }
        let kind = if is_nonterminal { "nonterminal" } else { "predicate" };
        let error = Error::new(format_args!(
            "unknown {kind} {indicator}: it is neither defined nor a supported built-in"
        ));
        let mut namesakes = self.program.database.predicates.iter().filter(|other| {
            other.functor.name == functor.name && !matches!(other.definition, Definition::Unknown)
        });
        match namesakes.next() {
            Some(other) if other.is_nonterminal && !is_nonterminal => {
                error.with_hint(format_args!(
                    "there is the nonterminal {}, which phrase/2 runs",
                    self.store.indicator(other.functor, true)
                ))
            }
            Some(other) => error.with_hint(format_args!(
                "there is {}",
                self.store.indicator(other.functor, other.is_nonterminal)
            )),
            None => error,
        }
    }

    /// Gives an error its place: the innermost clause of the file, or else the query.
    pub(super) fn blame(&self, error: Error) -> Error {
        if error.kind() != ErrorKind::Mistake {
            return self.blame_runaway(error);
        }
        let database = &self.program.database;
        let name = self.culprit.map(|functor| self.store.name(functor.name));
        let origin = self.positions().find_map(|position| database.origin_at(position));
        let in_query = name.and_then(|name| find(&self.query, 0..self.query.len(), name, false));
        let place = match origin.map(|origin| database.origins[origin].span.clone()) {
            Some(span) => Place::File(
                name.and_then(|name| find(&self.program.source, span.clone(), name, true))
                    .unwrap_or(span),
            ),
            None => Place::Input(in_query.unwrap_or(0..self.query.len())),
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
        let error = Error::of_kind(error.kind(), format_args!("{error} in this rule for {name}"))
            .at(Place::File(origin.span.clone()));
        if !is_left_recursive(self.program, index) {
            return error;
        }
        let before =
            if origin.is_grammar_rule { "it reads a word" } else { "it does anything else" };
        error.with_hint(format_args!(
            "the rule is left recursive: it can call {name} again before {before}; put the recursion later in the rule"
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
