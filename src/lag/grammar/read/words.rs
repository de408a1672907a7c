//! The lines that declare words: `word`, `act` and `governs`.

use std::ops::Range;

use lexact_types::{Bindings, Reader, Type};

use super::{Declarations, Mistake, Result, at_end, mistake, within};
use crate::lag::grammar::State;
use crate::lag::grammar::lexicon::{Entry, Lexicon, Neighbour, Role};
use crate::lag::grammar::tables::{MAX_STATES, lexical_state};

const MAX_ENTRIES: usize = 2_000_000;
const MAX_TYPES_OF_A_WORD: usize = 256;

/// A word as it is written in a `word` or `governs` line.
struct Spelling<'a> {
    text: &'a str,
    quoted: bool,
    span: Range<usize>,
}

/// Reads a word, which ends at white space or at the byte `end` of the line.
fn spelling<'a>(line: &mut Reader<'a>, end: usize) -> Result<Spelling<'a>> {
    let (start, rest) = (line.position(), line.rest());
    if at_end(line) || start >= end {
        return Err(line.expected("a word (the word # is written \"#\")").into());
    }
    let token = &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len()).min(end - start)];
    line.eat(token);
    let inner = token.strip_prefix('"').and_then(|token| token.strip_suffix('"'));
    let inner = inner.filter(|inner| !inner.is_empty());
    Ok(Spelling { text: inner.unwrap_or(token), quoted: inner.is_some(), span: line.since(start) })
}

/// Reads the words before the line's last colon, and that colon.
fn spellings<'a>(line: &mut Reader<'a>) -> Result<Vec<Spelling<'a>>> {
    let rest = line.rest();
    let starts_token = |&at: &usize| at == 0 || rest[..at].ends_with(char::is_whitespace);
    let comment = rest.match_indices('#').map(|(at, _)| at).find(starts_token);
    let colon = rest[..comment.unwrap_or(rest.len())].rfind(':').map(|at| line.position() + at);
    let mut words = vec![spelling(line, colon.unwrap_or(usize::MAX))?];
    while let Some(colon) = colon.filter(|&colon| line.position() < colon) {
        words.push(spelling(line, colon)?);
    }
    line.expect(":")?;
    Ok(words)
}

impl Declarations {
    fn state(&mut self, lexical: Type, span: Range<usize>) -> Result<State> {
        if let Some(&known) = self.states.get(&lexical) {
            return Ok(known);
        }
        let Some(state) = lexical_state(self.lexical.len()) else {
            return Err(Mistake(span, format!("more than the limit of {MAX_STATES} states")));
        };
        self.lexical.push(lexical);
        self.states.insert(lexical, state);
        Ok(state)
    }

    pub(super) fn word(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let words = spellings(line)?;
        loop {
            let start = line.position();
            let pattern = line.pattern(&self.rules.types)?;
            let span = line.since(start);
            for bound in self.instances(line)? {
                let lexical = pattern.instantiate(&mut self.rules.types, bound);
                let lexical = lexical.map_err(|e| Mistake(span.clone(), e.to_string()))?;
                let state = self.state(lexical, span.clone())?;
                words.iter().try_for_each(|word| self.entry(word, state, span.clone()))?;
            }
            if !line.eat("|") {
                return Ok(());
            }
        }
    }

    /// The bindings of `for ?X in A B C`, or one empty set of them.
    fn instances(&mut self, line: &mut Reader<'_>) -> Result<Vec<Bindings>> {
        if !line.eat_keyword("for") {
            return Ok(vec![Bindings::default()]);
        }
        if !line.rest().starts_with('?') {
            return Err(line.expected("a variable such as `?X`").into());
        }
        let variable = line.pattern(&self.rules.types)?;
        if !line.eat_keyword("in") {
            return Err(line.expected("`in`").into());
        }
        let mut instances = Vec::new();
        while instances.is_empty() || !(at_end(line) || line.rest().starts_with('|')) {
            let start = line.position();
            let value = line.one_type(&mut self.rules.types)?;
            let bound = variable.bind(&self.rules.types, value, Bindings::default());
            let bound = bound.filter(|_| value.features.is_empty());
            instances.push(bound.ok_or_else(|| mistake(line, start, "expected a basic type"))?);
            within(instances.len(), MAX_TYPES_OF_A_WORD, "types for a word", line.since(start))?;
            line.eat(",");
        }
        Ok(instances)
    }

    fn entry(&mut self, word: &Spelling<'_>, state: State, span: Range<usize>) -> Result<()> {
        let Lexicon { entries, words, wildcards, .. } = &mut self.lexicon;
        let suffix = word.text.strip_prefix('*').filter(|_| !word.quoted);
        let suffix = suffix.filter(|suffix| suffix.is_empty() || suffix.rfind('_') == Some(0));
        let known = match suffix {
            Some(suffix) => wildcards.entry(suffix.into()).or_default(),
            None => words.entry(word.text.into()).or_default(),
        };
        self.entries += 1;
        within(self.entries, MAX_ENTRIES, "entries", word.span.clone())?;
        if known.iter().any(|&entry| entries[entry as usize].state == state) {
            // CAT gives a set, so saying it twice adds nothing.
            return Ok(());
        }
        within(known.len() + 1, MAX_TYPES_OF_A_WORD, "types for a word", span.clone())?;
        known.push(entries.len() as u32);
        entries.push(Entry {
            name: word.text.into(),
            state,
            number: known.len(),
            is_wildcard: suffix.is_some(),
            span: self.offset + span.start..self.offset + span.end,
        });
        Ok(())
    }

    /// Reads `PATTERN as TYPE [first | after PATTERNS] [last | before PATTERNS]`.
    pub(super) fn act(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let subject = self.pattern(line)?;
        if !line.eat_keyword("as") {
            return Err(line.expected("`as`").into());
        }
        let start = line.position();
        let role = line.one_type(&mut self.rules.types)?;
        let state = self.state(role, line.since(start))?;
        let previous = self.neighbour(line, "first", "after")?;
        let next = self.neighbour(line, "last", "before")?;
        self.lexicon.roles.push(Role { subject, state, previous, next });
        Ok(())
    }

    fn neighbour(&mut self, line: &mut Reader<'_>, edge: &str, side: &str) -> Result<Neighbour> {
        Ok(if line.eat_keyword(edge) {
            Neighbour::Nothing
        } else if line.eat_keyword(side) {
            Neighbour::OneOf(self.alternatives(line)?)
        } else {
            Neighbour::Anything
        })
    }

    pub(super) fn governs(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let verbs = spellings(line)?;
        let mut prepositions = vec![spelling(line, usize::MAX)?];
        while !at_end(line) {
            prepositions.push(spelling(line, usize::MAX)?);
        }
        let mut words = verbs.iter().chain(&prepositions);
        if let Some(unknown) = words.find(|word| self.lexicon.find(word.text).is_empty()) {
            let message = format!("unknown word `{}`; declare it with `word`", unknown.text);
            return Err(Mistake(unknown.span.clone(), message));
        }
        for preposition in prepositions {
            self.governed += verbs.len();
            within(
                self.governed,
                MAX_ENTRIES,
                "pairs of a verb and a preposition",
                preposition.span,
            )?;
            let known = self.lexicon.governors.entry(preposition.text.into()).or_default();
            known.extend(verbs.iter().map(|verb| verb.text.into()));
        }
        Ok(())
    }
}
