//! Finds a word's dictionary form from its spelling and tags.

mod edit;
pub(crate) mod inflections;
mod table;

use crate::language::lemmas::{Case, Group, LemmaRules};
use crate::text::wire::{Damage, Reader, ensure, stable_hash};
pub(crate) use edit::Edit;
use inflections::Inflections;
pub(crate) use table::Table;

/// What a model knows of lemmas.
pub(crate) enum Lemmas {
    /// Tables that serve its language's rules.
    Ruled(Lemmatizer),
    Learned(Inflections),
}

/// The most bytes of a word's ending that a suffix rule looks at.
pub(crate) const LONGEST_SUFFIX: usize = 5;

/// What an edit is filed under, from the most specific to the least.
#[derive(Clone, Copy)]
pub(crate) enum Key<'a> {
    Tagged {
        form: &'a str,
        upos: &'a str,
        xpos: &'a str,
    },
    Grouped {
        lower: &'a str,
        group: Group,
    },
    /// For a word whose lemma is plain even under a wrong tag.
    Untagged {
        lower: &'a str,
    },
    Suffix {
        ending: &'a [u8],
        group: Group,
    },
    /// For a short plural in `-ies`. Only a table that lists the exceptions has this rule.
    Diminutive,
}

impl Key<'_> {
    pub(crate) fn hash(self) -> u64 {
        match self {
            Self::Tagged { form, upos, xpos } => {
                let tags = upos.bytes().chain(xpos.bytes());
                let seed =
                    tags.fold(0, |seed: u32, byte| seed.wrapping_mul(61).wrapping_add(byte.into()));
                stable_hash(seed | 1 << 31, form.as_bytes())
            }
            Self::Grouped { lower, group } => stable_hash(group as u32, lower.as_bytes()),
            Self::Untagged { lower } => stable_hash(100, lower.as_bytes()),
            Self::Suffix { ending, group } => stable_hash(200 + group as u32, ending),
            Self::Diminutive => stable_hash(300, b"ies"),
        }
    }
}

/// Dictionaries and suffix rules. The default has none, and only settles case.
#[derive(Clone, Default)]
pub(crate) struct Lemmatizer {
    pub(crate) table: Table,
    pub(crate) edits: Vec<Edit>,
}

impl Lemmatizer {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let mut edits = Vec::new();
        let count = reader.size()?;
        ensure(count <= 1 << 16, "there are too many lemma edits")?;
        for _ in 0..count {
            let case = Case::ALL.get(usize::from(reader.number::<u8>()?));
            let case = *case.ok_or(Damage("a lemma edit has an unknown case"))?;
            let (strip, append) = (reader.number()?, reader.text()?);
            ensure(!append.contains(char::is_control), "a lemma has a control character")?;
            edits.push(Edit { case, strip, append: append.into() });
        }
        Ok(Self { table: Table::read(reader, edits.len())?, edits })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.size(self.edits.len());
        for edit in &self.edits {
            writer.number(edit.case as u8);
            writer.number(edit.strip);
            writer.text(&edit.append);
        }
        self.table.write(writer);
    }

    /// Starts to fetch what [`Self::lemma`] reads first.
    pub(crate) fn prefetch(&self, form: &str, upos: &str, xpos: &str) {
        self.table.prefetch(Key::Tagged { form, upos, xpos }.hash());
    }

    /// Replaces the contents of `out` with the lemma of a normalized form.
    pub(crate) fn lemma(
        &self,
        rules: &LemmaRules,
        form: &str,
        upos: &str,
        xpos: &str,
        out: &mut String,
    ) {
        if let Some(lemma) = (rules.by_shape)(form, (rules.group)(upos, xpos)) {
            return lemma.clone_into(out);
        }
        match self.find(Key::Tagged { form, upos, xpos }) {
            Some(edit) => edit.apply(form, None, out),
            None => self.unseen(rules, form, upos, xpos, out),
        }
        if out.is_empty() {
            out.push_str(if form.is_empty() { "_" } else { form });
        }
    }

    fn find(&self, key: Key) -> Option<&Edit> {
        self.table.get(key.hash()).map(|index| &self.edits[index])
    }

    fn unseen(&self, rules: &LemmaRules, form: &str, upos: &str, xpos: &str, out: &mut String) {
        let group = (rules.group)(upos, xpos);
        let is_name = matches!(group, Group::Name | Group::Names);
        Case::Lower.apply(form, out);
        let lower = out.as_str();
        if let Some(lemma) = (rules.of_rare_form)(lower, upos) {
            return lemma.clone_into(out);
        }
        self.table.prefetch(Key::Untagged { lower }.hash());
        let listed = self.find(Key::Grouped { lower, group });
        let untagged = || self.find(Key::Untagged { lower }).filter(|_| !is_name);
        if let Some(edit) = listed.or_else(untagged) {
            // A name that is typed with care is spelled as its writer means it.
            let is_typed_with_care = is_name
                && edit.append.is_empty()
                && matches!(form.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
            return edit.apply(form, is_typed_with_care.then_some(Case::Kept), out);
        }
        let case = (rules.usual_case)(form, group, xpos);
        match group.inflection().and_then(|group| self.inflection(rules, lower, group)) {
            Some(edit) => edit.apply(form, Some(case), out),
            None => case.apply(form, out),
        }
        (rules.tidy)(form, upos, group, out);
    }

    /// The edit that undoes an inflection. A word with a hyphen inflects as its last part does.
    fn inflection(&self, rules: &LemmaRules, lower: &str, group: Group) -> Option<&Edit> {
        let last_part = lower.rsplit('-').next().unwrap_or(lower);
        let is_diminutive = group == Group::Plural && (rules.is_diminutive)(last_part);
        (self.find(Key::Grouped { lower: last_part, group }))
            .or_else(|| {
                (last_part != lower).then(|| self.find(Key::Untagged { lower: last_part }))?
            })
            .or_else(|| is_diminutive.then(|| self.find(Key::Diminutive))?)
            .or_else(|| self.suffix_rule(lower, group))
    }

    /// The rule for the longest ending that has one and leaves a stem.
    fn suffix_rule(&self, lower: &str, group: Group) -> Option<&Edit> {
        let starts = lower.len().saturating_sub(LONGEST_SUFFIX).max(1)..lower.len();
        let rule = |start| self.find(Key::Suffix { ending: &lower.as_bytes()[start..], group });
        starts.into_iter().find_map(rule).filter(|edit| usize::from(edit.strip) + 2 <= lower.len())
    }
}
