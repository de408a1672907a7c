//! Whether a rule calls itself, to explain a runaway search.

use ahash::{AHashMap, AHashSet};

use crate::compile::Compiled;
use crate::compile::code::{Op, Origin};
use crate::compile::database::Database;
use crate::term::{Cell, Functor, NIL, Store, Symbol, Tag, atom};

/// This only chooses a hint, so it may give up on bodies nested deeper, or chains longer.
const MAX_DEPTH: usize = 32;

/// Whether following `calls` from a rule leads back to its predicate.
fn returns_to_itself(
    database: &Database,
    rule: usize,
    calls: impl Fn(&Origin) -> Vec<usize>,
) -> bool {
    let mut rules: AHashMap<usize, Vec<&Origin>> = AHashMap::new();
    for origin in &database.origins {
        rules.entry(origin.predicate).or_default().push(origin);
    }
    let start = &database.origins[rule];
    let mut agenda = calls(start);
    while let Some(predicate) = agenda.pop() {
        if predicate == start.predicate {
            return true;
        }
        agenda.extend(rules.remove(&predicate).into_iter().flatten().flat_map(&calls));
    }
    false
}

pub(super) fn is_recursive(database: &Database, rule: usize) -> bool {
    returns_to_itself(database, rule, |origin| {
        let callee = |op: &Op| {
            if let Op::Call { predicate, .. } = op { Some(*predicate as usize) } else { None }
        };
        database.code[origin.code.clone()].iter().filter_map(callee).collect()
    })
}

pub(super) fn is_left_recursive(program: &Compiled, rule: usize) -> bool {
    let mut corners = Corners { program, store: &program.store, empty: AHashSet::new() };
    corners.find_empty();
    returns_to_itself(&program.database, rule, |origin| {
        let mut calls = Vec::new();
        corners.first_calls(origin, origin.body, 0, &mut calls);
        // A table breaks the loop.
        calls.retain(|&predicate| program.database.predicates[predicate].untabled.is_none());
        calls
    })
}

/// What rules can start with.
struct Corners<'a> {
    program: &'a Compiled,
    store: &'a Store,
    /// The nonterminals that can read nothing.
    empty: AHashSet<usize>,
}

impl Corners<'_> {
    fn predicate(&self, goal: Cell, is_nonterminal: bool) -> Option<usize> {
        let Functor { name, arity } = self.store.functor(goal)?;
        self.program.database.find(Functor::new(name, arity + 2 * usize::from(is_nonterminal)))
    }

    fn find_empty(&mut self) {
        let rules = || self.program.database.origins.iter().filter(|origin| origin.is_grammar_rule);
        let subterms = rules().flat_map(|rule| self.store.subterms(rule.body));
        let gaps = subterms.filter_map(|term| self.store.arguments(term, atom::GAP));
        self.empty = gaps.filter_map(|[_, gap]| self.predicate(gap, true)).collect();
        for _ in 0..MAX_DEPTH {
            let known = self.empty.len();
            for rule in rules() {
                if self.first_calls(rule, rule.body, 0, &mut Vec::new()) {
                    self.empty.insert(rule.predicate);
                }
            }
            if self.empty.len() == known {
                break;
            }
        }
    }

    /// Adds what `body` can call before it reads a word, and says whether it can read none.
    fn first_calls(&self, rule: &Origin, body: Cell, depth: usize, calls: &mut Vec<usize>) -> bool {
        let body = self.store.resolve(body);
        let Some(functor) =
            self.store.functor(body).filter(|_| body.tag() != Tag::List && depth < MAX_DEPTH)
        else {
            return body == NIL;
        };
        let mut visit = |part| self.first_calls(rule, part, depth + 1, calls);
        let operands = |operator: Symbol| self.store.chain(body, operator).into_iter();
        let is_set_grammar = self.program.dialect.is_set_grammar;
        match (functor.name, self.store.parts(body)) {
            (atom::COMMA | atom::IF | atom::SOFT_IF, [_, _]) => operands(functor.name).all(visit),
            (atom::OR | atom::BAR, [_, _]) => {
                operands(functor.name).filter(|&part| visit(part)).count() > 0
            }
            (atom::GAP | atom::WITH, &[mother, _]) => visit(mother),
            (atom::BRACES, _) | (atom::CUT, []) => true,
            (atom::ADD, [_]) if is_set_grammar => true,
            (atom::NEGATION | atom::NOT | atom::TEST, &[inner])
                if is_set_grammar || functor.name == atom::NEGATION =>
            {
                visit(inner);
                true
            }
            _ => {
                let predicate = self.predicate(body, rule.is_grammar_rule);
                calls.extend(predicate);
                rule.is_grammar_rule
                    && predicate.is_some_and(|predicate| self.empty.contains(&predicate))
            }
        }
    }
}
