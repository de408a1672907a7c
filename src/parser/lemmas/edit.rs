//! How a form becomes its lemma: a change of case, then a change of ending.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Case {
    Lower,
    Title,
    Upper,
    Kept,
}

impl Case {
    pub(crate) const ALL: [Self; 4] = [Self::Lower, Self::Title, Self::Upper, Self::Kept];

    /// Replaces the contents of `out` with `form` in this case.
    pub(crate) fn apply(self, form: &str, out: &mut String) {
        out.clear();
        let capitals = match self {
            Self::Kept => return out.push_str(form),
            Self::Lower => 0,
            Self::Title => form.ceil_char_boundary(1),
            Self::Upper => form.len(),
        };
        if form.is_ascii() {
            out.push_str(form);
            out[..capitals].make_ascii_uppercase();
            out[capitals..].make_ascii_lowercase();
        } else {
            out.extend(form[..capitals].chars().flat_map(char::to_uppercase));
            out.push_str(&form[capitals..].to_lowercase());
        }
    }
}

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
