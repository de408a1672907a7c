//! Entities, chunks and triples as items of MISC.

use crate::format::Spans;
use crate::network::names::is_label;
use crate::text::escape::push_probability;
use crate::ud::entity::EntityData;
use crate::ud::sentence::{Sentence, Span};

/// In the order of [`Spans::ALL`].
pub(crate) const MARK_KEYS: [&str; 3] = ["LagEntity", "LagChunk", "LagTriples"];
/// These are on an entity's first word.
const VALUE_KEY: &str = "LagValue";
const UNIT_KEY: &str = "LagUnit";
const CONFIDENCE_KEY: &str = "LagEntityConf";

/// The items of each word, each after a bar. There are none if nothing is listed.
pub(super) fn items(sentence: &Sentence) -> Vec<String> {
    let mut items = Vec::new();
    for (spans, key) in Spans::ALL.into_iter().zip(MARK_KEYS) {
        if spans.are_listed_in(sentence) {
            items.resize(sentence.words.len(), String::new());
            let marks = spans.marks(sentence);
            items.iter_mut().zip(marks).for_each(|(items, mark)| push(items, key, &mark));
        }
        for entity in sentence.entities.iter().filter(|_| spans == Spans::Entities) {
            let (first, mut confidence) = (&mut items[entity.words.start], String::new());
            push_probability(&mut confidence, entity.confidence);
            push(first, VALUE_KEY, sentence.get(entity.value));
            push(first, UNIT_KEY, sentence.get(entity.unit));
            push(first, CONFIDENCE_KEY, &confidence);
        }
    }
    items
}

fn push(items: &mut String, key: &str, value: &str) {
    if !value.is_empty() {
        items.extend(["|", key, "=", value]);
    }
}

/// Takes an item of the sentence's next word, if it is one of these. `place` finds a part of it.
/// Chunks and triples follow from the tree, so only their presence is noted.
pub(super) fn read(
    item: &str,
    place: impl Fn(&str) -> Span,
    sentence: &mut Sentence,
) -> Option<()> {
    let ((key, value), index) = (item.split_once('=')?, sentence.words.len());
    let [entity_key, chunk_key, triples_key] = MARK_KEYS;
    if key == chunk_key {
        sentence.listed.chunks = true;
    } else if key == triples_key {
        sentence.listed.triples = true;
    } else if key == entity_key {
        let (tag, label) = value
            .split_once('-')
            .filter(|&(tag, label)| matches!(tag, "B" | "I") && is_label(label))?;
        let last = sentence.entities.last().filter(|last| last.words.end >= index);
        let goes_on = match last {
            Some(last) if last.words.end > index => return None,
            last => tag == "I" && last.is_some_and(|last| sentence.get(last.label) == label),
        };
        if !goes_on {
            let (words, label) = (index..index, place(label));
            sentence.entities.push(EntityData {
                words,
                label,
                confidence: 1.0,
                ..EntityData::default()
            });
        }
        sentence.entities.last_mut()?.words.end += 1;
        sentence.listed.entities = true;
    } else {
        let entity =
            sentence.entities.last_mut().filter(|last| last.words == (index..index + 1))?;
        match key {
            VALUE_KEY => entity.value = place(value),
            UNIT_KEY => entity.unit = place(value),
            CONFIDENCE_KEY => entity.confidence = value.parse().ok()?,
            _ => return None,
        }
    }
    Some(())
}
