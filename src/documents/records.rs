//! What CSV and JSON Lines share: records, and the choice of the field that holds the text.

use crate::text::error::ReadError;
use crate::text::escape::quoted;
use crate::ud::sentence::Record;

/// Four times as many as a spreadsheet has columns.
pub(super) const MAX_FIELDS: usize = 1 << 16;
const NAMES_SHOWN: usize = 12;

pub(crate) enum Entry {
    /// A record with its text.
    Record(Record, String),
    /// Why one record cannot be read.
    Fault(ReadError),
    /// A line, and why it may not have been read as was meant.
    Doubt(usize, String),
}

pub(crate) trait Records: Send {
    /// Adds text, or with `None` marks the end of the input.
    fn push(&mut self, piece: Option<&str>);

    /// The next record that is complete. After an error, stop.
    fn next_entry(&mut self) -> Result<Option<Entry>, ReadError>;
}

/// The field that the user asked for, if any.
pub(super) struct Wanted(pub(super) Option<String>);

impl Wanted {
    pub(super) fn name(&self) -> &str {
        self.0.as_deref().unwrap_or("text")
    }

    pub(super) fn takes_the_only_field(&self) -> bool {
        self.0.is_none()
    }

    /// Says that it is none of `names`. `kind` is what the format calls a field.
    pub(super) fn missing(&self, kind: &str, names: &[&str]) -> String {
        let shown: Vec<_> = names.iter().take(NAMES_SHOWN).map(|name| quoted(name)).collect();
        let among = if names.is_empty() { "" } else { " among " };
        let more = if names.len() > NAMES_SHOWN { " and others" } else { "" };
        format!("there is no {kind} {}{among}{}{more}", quoted(self.name()), shown.join(", "))
    }
}

/// Where `wanted` is among `names`: as it is spelled, or else in any letter case.
pub(super) fn position(names: &[&str], wanted: &str) -> Option<usize> {
    let folded = |name: &str| name.trim().to_lowercase();
    let exact = names.iter().position(|&name| name == wanted);
    exact.or_else(|| names.iter().position(|name| folded(name) == folded(wanted)))
}

pub(super) fn too_many_fields() -> String {
    format!("a record may have at most {MAX_FIELDS} fields")
}
