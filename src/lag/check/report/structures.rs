//! Whether each sentence has one structure, as text.

use std::fmt;

use super::Report;
use crate::lag::check::ambiguity::Ambiguity;
use crate::lag::ids::WordId;
use crate::lag::reference::Derivation;

impl Report<'_> {
    pub(super) fn structures(&mut self) -> fmt::Result {
        let Ambiguity { types_decide, clear, witness } = &self.check.ambiguity;
        write!(self.out, "one structure for each sentence: ")?;
        if self.check.has_one_structure() == Some(true) {
            return writeln!(self.out, "yes");
        }
        let short = format!("none of up to {clear} word{}", if *clear == 1 { "" } else { "s" });
        match witness.as_ref().map(|witness| &witness.words) {
            None => writeln!(self.out, "not proven; {short} has more")?,
            Some(words) if words.len() == clear + 1 => {
                writeln!(self.out, "no; the shortest with more is `{}`", words.join(" "))?;
            }
            Some(words) => writeln!(self.out, "no; `{}` has more, and {short}", words.join(" "))?,
        }
        if let Some(witness) = witness {
            for structure in &witness.structures {
                let brackets = self.brackets(&witness.words, structure);
                writeln!(self.out, "  {brackets}")?;
            }
        }
        if *types_decide {
            writeln!(self.out, "  Each choice of the words' types has one.")?;
        }
        Ok(())
    }

    /// Each word with its type and its dependents, as `--output brackets` has them.
    fn brackets(&self, words: &[String], structure: &Derivation) -> String {
        let mut phrases = words.to_vec();
        let closed = |phrases: &[String], at: WordId| {
            format!("[{} {}]", self.row(&[structure.words[at].state]), phrases[at])
        };
        for step in &structure.steps {
            let (head, dependent) = (step.head, step.dependent);
            let (left, right) =
                step.rule.head_first(phrases[head].clone(), closed(&phrases, dependent));
            phrases[head] = format!("{left} {right}");
        }
        closed(&phrases, structure.steps.last().map_or(WordId::new(1), |step| step.head))
    }
}
