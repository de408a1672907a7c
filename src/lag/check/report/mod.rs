//! The findings of a check, as text.

mod conflicts;
mod structures;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::lexicon::{self, Clash};
use super::witness::Witness;
use super::{Check, MAX_STEPS, Verdict};
use crate::lag::grammar::State;

/// How many items of a list are shown, unless all are asked for.
const SHOWN: usize = 10;

/// `{:#}` shows every item of each list.
impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = if f.alternate() { usize::MAX } else { SHOWN };
        let mut report = Report { check: self, out: f, shown, lines: self.grammar.line_starts() };
        report.indexing()?;
        report.definition_3()?;
        report.overlaps()?;
        if self.has_sentence {
            report.structures()?;
            report.warnings()?;
        }
        report.reversed_slashes()?;
        report.verdict()
    }
}

struct Report<'a> {
    check: &'a Check,
    out: &'a mut dyn Write,
    shown: usize,
    /// The byte at which each line of the source starts.
    lines: Vec<usize>,
}

impl Report<'_> {
    fn list<T>(&mut self, items: &[T], describe: impl Fn(&Self, &T) -> String) -> fmt::Result {
        for item in items.iter().take(self.shown) {
            let text = describe(self, item);
            writeln!(self.out, "  {text}")?;
        }
        match items.len().saturating_sub(self.shown) {
            0 => Ok(()),
            hidden => writeln!(self.out, "  and {hidden} more, which `--all` lists"),
        }
    }

    fn line(&self, at: usize) -> usize {
        self.line_of(self.check.grammar.entries()[at].span.start)
    }

    fn line_of(&self, place: usize) -> usize {
        self.lines.partition_point(|&start| start <= place)
    }

    fn entry(&self, at: usize) -> String {
        let entry = &self.check.grammar.entries()[at];
        format!("`{} : {}` (line {})", entry.name(), self.row(&[entry.state()]), self.line(at))
    }

    fn row(&self, states: &[State]) -> String {
        let notations = states.iter().map(|&state| self.check.grammar.notation(state));
        notations.collect::<Vec<_>>().join(", ")
    }

    fn indexing(&mut self) -> fmt::Result {
        if self.check.ambiguous.is_empty() {
            return writeln!(self.out, "indexed: yes");
        }
        writeln!(self.out, "indexed: no; the machine tries each type of these words")?;
        self.list(&self.check.ambiguous, |this, &at| {
            format!("`{}` (line {})", this.check.grammar.entries()[at].name(), this.line(at))
        })
    }

    fn definition_3(&mut self) -> fmt::Result {
        let answer = if self.check.clashes.is_empty() { "yes" } else { "no" };
        writeln!(self.out, "left-recursion-free (Definition 3): {answer}")?;
        let show = |id: lexact_types::TypeId| self.check.grammar.types().show(id);
        self.list(&self.check.clashes, |this, &clash| match clash {
            Clash::Recursive { culprit, as_argument, as_result } => format!(
                "{} is the argument of a `\\` in {} and the result of one in {}",
                show(culprit),
                this.entry(as_argument),
                this.entry(as_result)
            ),
            Clash::Modifier { culprit, as_result } => format!(
                "the modifier {} is the result of a `\\` in {}",
                show(culprit),
                this.entry(as_result)
            ),
        })
    }

    fn overlaps(&mut self) -> fmt::Result {
        if self.check.overlaps.is_empty() {
            return writeln!(self.out, "one rule for each pair of types: yes");
        }
        writeln!(self.out, "one rule for each pair of types: no")?;
        self.list(&self.check.overlaps, |this, [one, other]| {
            let preferred = this.check.grammar.pair(one.left, one.right).map(|(rule, _)| rule);
            let (taken, passed) = match preferred == Some(one.rule) {
                true => (one.rule, other.rule),
                false => (other.rule, one.rule),
            };
            let pair = this.row(&[one.left, one.right]);
            format!("on {pair} the machine takes {taken} over {passed}")
        })
    }

    fn warnings(&mut self) -> fmt::Result {
        let grammar = &self.check.grammar;
        // By word, the entries that are unusable and how many it has in all.
        let mut words: BTreeMap<_, (Vec<usize>, usize)> = BTreeMap::new();
        let key = |at: usize| (grammar.entries()[at].name(), grammar.entries()[at].is_wildcard());
        self.check.unusable.iter().for_each(|&at| words.entry(key(at)).or_default().0.push(at));
        for at in 0..grammar.entries().len() {
            words.entry(key(at)).and_modify(|(_, count)| *count += 1);
        }
        for (whole, what) in [(true, "words"), (false, "types of words that have others")] {
            let chosen = words.values().filter(|(found, count)| (found.len() == *count) == whole);
            let mut entries: Vec<_> = chosen.flat_map(|(found, _)| found).copied().collect();
            entries.sort_unstable();
            if !entries.is_empty() {
                writeln!(self.out, "warning: no sentence can use these {what}")?;
                self.list(&entries, |this, &at| this.entry(at))?;
            }
        }
        Ok(())
    }

    fn reversed_slashes(&mut self) -> fmt::Result {
        let Some((at, parts)) = lexicon::reversed(&self.check.grammar, &self.check.unusable) else {
            return Ok(());
        };
        let types = self.check.grammar.types();
        let [argument, result] = parts.map(|part| match types.show(part).to_string() {
            compound if compound.contains(['/', '\\']) => format!("({compound})"),
            name => name,
        });
        let entry = self.entry(at);
        writeln!(self.out, "warning: the slashes look reversed in {entry}")?;
        writeln!(
            self.out,
            "  The argument of `\\` comes first: CCG's `{argument}\\{result}` is \
             `{result}\\{argument}` here."
        )
    }

    fn verdict(&mut self) -> fmt::Result {
        let (verdict, meaning) = match self.check.verdict() {
            Verdict::Certified => {
                ("certified", "The machine accepts every sentence of this grammar.")
            }
            Verdict::LosesSentences => {
                ("loses sentences", "Definition 2 accepts the witness and the machine rejects it.")
            }
            Verdict::NotProven => {
                ("not proven", "No lost sentence was found, but there may be one.")
            }
            Verdict::NoSentence => {
                ("no sentence", "No row of these words reduces to a start type.")
            }
        };
        writeln!(self.out, "verdict: {verdict}\n  {meaning}")?;
        if let Some(witness) = &self.check.witness {
            self.witness(witness)?;
        }
        self.conflicts()?;
        if self.check.conflicts.is_cut_short {
            writeln!(
                self.out,
                "\nThe check stopped at its limit of {MAX_STEPS} steps, with conflicts unexamined."
            )?;
        }
        Ok(())
    }

    fn witness(&mut self, witness: &Witness) -> fmt::Result {
        writeln!(self.out, "\nwitness: {}\n\nDefinition 2:", witness.sentence)?;
        let rules = witness.derivation.iter().map(|(rule, row)| (rule.to_string(), row));
        for (name, row) in [("read".into(), &witness.types)].into_iter().chain(rules) {
            let row = self.row(row);
            writeln!(self.out, "  {name:<20}{row}")?;
        }
        writeln!(self.out, "\nthe machine, with its lookahead last:")?;
        for (at, line) in witness.trace.iter().enumerate() {
            let note = if at == witness.mistake { "    <- the wrong step" } else { "" };
            writeln!(self.out, "  {line}{note}")?;
        }
        Ok(())
    }
}
