//! How one spelling becomes another: a stem stays, and what stands at each end of it is replaced.

use super::wire::{Damage, Reader, ensure};

/// A stem that does not begin the word must be longer by this much than one that does.
const LEAD_OF_A_PREFIX: usize = 2;

/// What stands before the stem and after it, in each spelling.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Change {
    pub(crate) old: [Box<str>; 2],
    pub(crate) new: [Box<str>; 2],
}

impl Change {
    /// The change that keeps the longest stem.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn between(old: &str, new: &str) -> Self {
        let shared = |at: (usize, usize)| {
            let pairs = old[at.0..].chars().zip(new[at.1..].chars());
            pairs.take_while(|(a, b)| a == b).map(|(a, _)| a)
        };
        let starts = (old.char_indices())
            .flat_map(|(from, _)| new.char_indices().map(move |(to, _)| (from, to)));
        let worth = |&at: &_| shared(at).count() + if at == (0, 0) { LEAD_OF_A_PREFIX } else { 0 };
        let (from, to) = starts.min_by_key(|at| std::cmp::Reverse(worth(at))).unwrap_or_default();
        let stem: usize = shared((from, to)).map(char::len_utf8).sum();
        Self {
            old: [&old[..from], &old[from + stem..]].map(Box::from),
            new: [&new[..to], &new[to + stem..]].map(Box::from),
        }
    }

    /// What is left of the form, if it has the old ends.
    #[inline]
    pub(crate) fn stem<'a>(&self, form: &'a str) -> Option<&'a str> {
        form.strip_suffix(&*self.old[1])?.strip_prefix(&*self.old[0])
    }

    /// Replaces the contents of `out` with the stem between the new ends.
    pub(crate) fn spell(&self, stem: &str, out: &mut String) {
        out.clear();
        out.extend([&self.new[0], stem, &self.new[1]]);
    }

    pub(crate) fn read_list(reader: &mut Reader) -> Result<Vec<Self>, Damage> {
        let count = reader.size()?;
        let mut end = || {
            let text = reader.text()?;
            ensure(!text.contains(char::is_control), "a spelling has a control character")?;
            Ok(Box::from(text))
        };
        (0..count).map(|_| Ok(Self { old: [end()?, end()?], new: [end()?, end()?] })).collect()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write_list(changes: &[Self], writer: &mut super::wire::Writer) {
        writer.size(changes.len());
        let ends = changes.iter().flat_map(|change| change.old.iter().chain(&change.new));
        ends.for_each(|end| writer.text(end));
    }
}

#[cfg(test)]
mod tests {
    use super::Change;

    #[test]
    fn a_change_carries_over_to_another_stem() {
        for [old, new, other, expected] in [
            ["gemacht", "machen", "gesagt", "sagen"],
            ["falei", "falar", "lavei", "lavar"],
            ["高く", "高い", "強く", "強い"],
            ["juntar-se-á", "juntará se", "dar-se-á", "dará se"],
        ] {
            let (change, mut out) = (Change::between(old, new), String::new());
            change.spell(change.stem(other).unwrap(), &mut out);
            assert_eq!(out, expected);
        }
        assert_eq!(Change::between("gemacht", "machen").stem("sagt"), None);
    }
}
