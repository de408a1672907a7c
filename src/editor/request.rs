//! The JSON object that the page sends. A key that is missing reads as nothing.

use serde_json::Value;

#[derive(Clone, Copy)]
pub(super) struct Request<'a>(pub(super) &'a Value);

impl<'a> Request<'a> {
    pub(super) fn number(self, key: &str) -> Option<usize> {
        self.0[key].as_u64().and_then(|number| number.try_into().ok())
    }

    pub(super) fn text(self, key: &str) -> &'a str {
        self.0[key].as_str().unwrap_or_default()
    }

    pub(super) fn flag(self, key: &str) -> bool {
        self.0[key] == true
    }

    /// Whether the array at `key` has this number.
    pub(super) fn lists(self, key: &str, number: usize) -> bool {
        self.0[key].as_array().is_some_and(|numbers| numbers.iter().any(|item| *item == number))
    }

    /// The object at `key`.
    pub(super) fn part(self, key: &str) -> Option<Self> {
        self.0.get(key).filter(|part| part.is_object()).map(Self)
    }

    /// The id of the selected word, or 0.
    pub(super) fn word(self) -> usize {
        self.number("word").unwrap_or(0)
    }
}
