//! The names that the user's lexicon declares.

use std::collections::BTreeMap;
use std::ops::{Bound, Range};

use crate::Sentence;
use crate::text::spelling::normalize;

/// Each name, with single spaces, and its label.
#[derive(Clone, Default)]
pub(crate) struct Declared(BTreeMap<String, String>);

impl Declared {
    pub(crate) fn declare(&mut self, name: &str, label: &str) {
        let mut key = String::new();
        normalize(&name.split_whitespace().collect::<Vec<_>>().join(" "), &mut key);
        self.0.insert(key, label.into());
    }

    /// The longest name at each place, from the left. One in lower case matches in any case.
    pub(super) fn find<'a>(&'a self, sentence: &Sentence) -> Vec<(Range<usize>, &'a str)> {
        let (mut found, mut start) = (Vec::new(), 0);
        while start < sentence.words.len() && !self.0.is_empty() {
            let names =
                [false, true].map(|in_lower_case| self.longest(sentence, start, in_lower_case));
            let longest =
                names.into_iter().flatten().min_by_key(|(words, _)| usize::MAX - words.end);
            start = longest.as_ref().map_or(start + 1, |(words, _)| words.end);
            found.extend(longest);
        }
        found
    }

    fn longest(
        &self,
        sentence: &Sentence,
        start: usize,
        in_lower_case: bool,
    ) -> Option<(Range<usize>, &str)> {
        let (mut text, mut form, mut longest) = (String::new(), String::new(), None);
        for word in sentence.words().skip(start) {
            normalize(word.form(), &mut form);
            text.push_str(&if in_lower_case { form.to_lowercase() } else { form.clone() });
            let mut later = self.0.range::<str, _>((Bound::Included(&*text), Bound::Unbounded));
            match later.next().filter(|(name, _)| name.starts_with(&text)) {
                Some((name, label)) if *name == text => {
                    longest = Some((start..word.id(), &**label))
                }
                Some(_) => {}
                None => break,
            }
            text.extend(word.space_after().then_some(' '));
        }
        longest
    }
}
