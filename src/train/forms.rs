//! The distinct forms of the words that are learned from.

use ahash::HashMap;

use crate::text::spelling::normalize;

/// Normalized, and numbered as they come.
#[derive(Default)]
pub(super) struct Forms {
    pub(super) texts: Vec<Box<str>>,
    /// How often each was counted, which decides the features that get weights.
    pub(super) counts: Vec<usize>,
    numbers: HashMap<Box<str>, u32>,
    scratch: String,
}

impl Forms {
    pub(super) fn number(&mut self, typed: &str, is_counted: bool) -> u32 {
        normalize(typed, &mut self.scratch);
        let form = &*self.scratch;
        let number = self.numbers.get(form).copied().unwrap_or_else(|| {
            self.texts.push(form.into());
            self.counts.push(0);
            *self.numbers.entry(form.into()).or_insert(self.texts.len() as u32 - 1)
        });
        self.counts[number as usize] += usize::from(is_counted);
        number
    }
}
