//! The conflicts that are left, by cause.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::Report;
use crate::lag::check::cases::{Conflict, Kind};
use crate::lag::check::causes::Cause;
use crate::lag::check::conflicts::{Fate, Group};
use crate::lag::check::phrases::MAX_WITNESS_WORDS;
use crate::lag::check::witness::Vocabulary;

impl Report<'_> {
    pub(super) fn conflicts(&mut self) -> fmt::Result {
        let groups = &self.check.conflicts.groups;
        if groups.is_empty() {
            return Ok(());
        }
        let mut causes = BTreeMap::<_, Vec<_>>::new();
        groups
            .iter()
            .for_each(|group| causes.entry(Cause::of(&group.conflict)).or_default().push(group));
        let mut causes = Vec::from_iter(causes);
        causes.sort_by_key(|(_, groups)| Reverse(groups.len()));
        writeln!(self.out, "\nconflicts left: {}", groups.len())?;
        let vocabulary = Vocabulary::new(&self.check.grammar);
        let shown = if self.shown == usize::MAX { usize::MAX } else { 1 };
        for (cause, groups) in &causes {
            let [what, remedy] = cause.describe();
            writeln!(self.out, "  {} where {what}", groups.len())?;
            for group in groups.iter().take(shown) {
                self.conflict(group, &vocabulary)?;
            }
            writeln!(self.out, "    try:          {remedy}")?;
        }
        if shown == 1 && groups.len() > causes.len() {
            writeln!(self.out, "  `--all` lists every conflict.")?;
        }
        Ok(())
    }

    fn conflict(&mut self, group: &Group, vocabulary: &Vocabulary) -> fmt::Result {
        let Conflict { kind, left, right, next, .. } = group.conflict;
        let pair = self.row(&[left, right]);
        let ahead = next.map_or("…".into(), |phrase| self.row(&[phrase]));
        let (class, taken, needed) = match kind {
            Kind::Combines(rule) => ("shift/reduce", rule.to_string(), "read".into()),
            Kind::Reads(rule) => ("shift/reduce", "read".into(), rule.to_string()),
            Kind::Prefers { taken, needed } => {
                ("reduce/reduce", taken.to_string(), needed.to_string())
            }
        };
        writeln!(self.out, "    {class} on {pair} • {ahead}: {taken}, not {needed}")?;
        let lines = self.lines_behind(group, vocabulary);
        let lines = match &lines[..] {
            [] => String::new(),
            [one] => format!("  (line {one})"),
            _ => format!("  (lines {})", lines.join(", ")),
        };
        let example = group.example.as_ref();
        let Some((fate, words)) =
            example.and_then(|(fate, types)| Some((fate, vocabulary.words(types)?)))
        else {
            return writeln!(self.out, "    no example within {MAX_WITNESS_WORDS} words{lines}");
        };
        writeln!(self.out, "    for example:  {}{lines}", words.join(" "))?;
        let excuse = match fate {
            Fate::Lost if self.check.grammar.parse(&words).is_err() => return Ok(()),
            Fate::Lost => "the machine parses it with other types",
            Fate::Survives => "the machine parses it, by more than one repair",
            Fate::OpenGap => "it leaves a gap open",
        };
        writeln!(self.out, "    no witness:   {excuse}")
    }

    /// The lines of the example's words, and of the licences of the conflict's phrases.
    fn lines_behind(&self, group: &Group, vocabulary: &Vocabulary) -> Vec<String> {
        let (grammar, Conflict { left, right, next, .. }) = (&self.check.grammar, group.conflict);
        let phrases = [left, right].into_iter().chain(next);
        let licences = phrases
            .clone()
            .flat_map(|state| grammar.rules().licence_places(grammar.type_of(state).basic));
        let words = group.example.clone().map_or_else(|| phrases.collect(), |(_, types)| types);
        let words = words.iter().filter_map(|&state| vocabulary.place(state));
        let lines: BTreeSet<_> = licences.chain(words).map(|place| self.line_of(place)).collect();
        lines.iter().map(usize::to_string).collect()
    }
}
