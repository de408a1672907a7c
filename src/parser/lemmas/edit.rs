//! How a form becomes its lemma: a change of case, then a change of ending.

use crate::language::lemmas::Case;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edit {
    /// How many characters to take off the end.
    pub(crate) strip: u8,
    pub(crate) append: Box<str>,
    pub(crate) case: Case,
}

impl Edit {
    /// Replaces the contents of `out` with the lemma, in `case` if one is given.
    pub(super) fn apply(&self, form: &str, case: Option<Case>, out: &mut String) {
        case.unwrap_or(self.case).apply(form, out);
        for _ in 0..self.strip {
            out.pop();
        }
        out.push_str(&self.append);
    }
}
