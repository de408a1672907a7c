//! The predicates that are written in Prolog, and the names of those that are missing.

pub(super) const STANDARD: &str = concat!(
    include_str!("control.pl"),
    include_str!("grammars.pl"),
    include_str!("gaps.pl"),
    include_str!("tabling.pl"),
    include_str!("solutions.pl"),
    include_str!("clauses.pl"),
    include_str!("terms.pl"),
    include_str!("lists.pl"),
    include_str!("apply.pl"),
    include_str!("sets.pl"),
    include_str!("text.pl"),
);

const BASICS: &str = include_str!("dcg_basics.pl");
const HIGH_ORDER: &str = include_str!("dcg_high_order.pl");

/// The libraries that a file must import, since grammars use the same names for their own rules.
const IMPORTED: [(&str, &str); 3] =
    [("dcg/basics", BASICS), ("http/dcg_basics", BASICS), ("dcg/high_order", HIGH_ORDER)];

/// Importing these changes nothing: each of their predicates is standard here, or an error to call.
const ACCEPTED: &str = "aggregate apply apply_macros assoc backcomp charsio ctypes debug dif \
    error gensym listing lists main ordsets pairs pio plunit portray_text pprint pure_input random \
    readutil solution_sequences tabling when yall";

/// The clauses that importing a library adds, if it is supported.
pub(super) fn source(name: &str) -> Option<&'static str> {
    let imported = IMPORTED.iter().find(|(known, _)| *known == name).map(|&(_, source)| source);
    imported.or(ACCEPTED.split(' ').any(|known| known == name).then_some(""))
}

/// The library to import for a nonterminal of this name.
pub(crate) fn provider(nonterminal: &str) -> Option<&'static str> {
    let defines = |line: &str| line.split([' ', '(']).next() == Some(nonterminal);
    IMPORTED.iter().find(|(_, source)| source.lines().any(defines)).map(|&(name, _)| name)
}

/// Whether SWI-Prolog has this predicate. Only ask about one that is not defined here.
pub(crate) fn is_unsupported(name: &str, arity: usize) -> bool {
    let has_arity = |arities: &str| arities.split(',').any(|known| known.parse() == Ok(arity));
    let mut entries = include_str!("unsupported.txt").split_whitespace();
    entries.any(|entry| {
        entry.strip_prefix(name).and_then(|rest| rest.strip_prefix('/')).is_some_and(has_arity)
    })
}
