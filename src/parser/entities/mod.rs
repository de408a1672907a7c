//! The stage that finds entities: the user's own names, the network's, and the language's amounts.

mod declared;
mod decode;

use std::ops::Range;

use super::lexicon::Lexicon;
use super::model::Parts;
use crate::Sentence;
use crate::language::Amount;
use crate::network::names::Room;
use crate::network::simd::Cpu;
use crate::ud::entity::EntityData;
pub(super) use declared::Declared;
use decode::{Decoder, Name};

#[derive(Default)]
pub(super) struct Finder {
    cpu: Cpu,
    room: Room,
    decoder: Decoder,
    /// The network's names in the batch, each after the index of its sentence.
    names: Vec<(usize, Name)>,
    amounts: Vec<Amount>,
}

impl Finder {
    /// Runs the network's head on the encoder's states for a batch.
    pub(super) fn score(&mut self, model: &Parts, sentences: &[Sentence], states: &[u8]) {
        self.names.clear();
        let Some(head) = model.names() else { return };
        let forms = sentences.iter().map(|sentence| sentence.words().map(|word| word.form()));
        let (mut scores, mut rows) =
            (head.score(self.cpu, forms, states, &mut self.room), Vec::new());
        for (index, sentence) in sentences.iter().enumerate() {
            rows.clear();
            rows.extend(scores.by_ref().take(sentence.words.len()));
            let starts_line = |word| starts_line(sentence, word);
            self.decoder.decode(&rows, starts_line, |name| self.names.push((index, name)));
        }
    }

    /// Gives the same batch its entities, now that it has its tags.
    pub(super) fn finish(&mut self, model: &Parts, lexicon: &Lexicon, sentences: &mut [Sentence]) {
        let labels = model.names().map_or(&[][..], |head| &head.labels);
        let mut later = &self.names[..];
        for (index, sentence) in sentences.iter_mut().enumerate() {
            let names;
            (names, later) = later.split_at(later.partition_point(|&(own, _)| own == index));
            sentence.entities.clear();
            sentence.listed.entities = true;
            for (words, label) in lexicon.names.find(sentence) {
                add(sentence, words, [label, "", ""], 1.0);
            }
            self.amounts.clear();
            (model.language.find_amounts)(sentence, &mut self.amounts);
            // What a model has learned to label, it labels by its own conventions.
            self.amounts.retain(|amount| !labels.iter().any(|label| label == amount.label));
            self.amounts.retain(|amount| !names.iter().any(|(_, name)| surrounds(name, amount)));
            // `April 9` is a date, whatever the network says; but `April` may be a person.
            for is_first_turn in [true, false] {
                let is_own = |name: &Name| !matches!(&*labels[name.label], "PER" | "ORG" | "LOC");
                for (_, name) in names.iter().filter(|(_, name)| is_own(name) == is_first_turn) {
                    let texts = [&labels[name.label], "", ""];
                    add(sentence, name.words.clone(), texts, name.confidence);
                }
                for Amount { words, label, value, unit } in &self.amounts {
                    let first = sentence.get(sentence.words[words.start].form);
                    if is_first_turn == (words.len() > 1 || first.contains(char::is_numeric)) {
                        add(sentence, words.clone(), [label, value, unit], 1.0);
                    }
                }
            }
        }
    }
}

/// As `20th Century Fox` does its date.
fn surrounds(Name { words, .. }: &Name, amount: &Amount) -> bool {
    words.start <= amount.words.start && amount.words.end <= words.end && *words != amount.words
}

/// Adds an entity in its place, with its label, value and unit, unless one of its words is taken.
fn add(sentence: &mut Sentence, words: Range<usize>, texts: [&str; 3], confidence: f32) {
    let place = sentence.entities.partition_point(|other| other.words.end <= words.start);
    if sentence.entities.get(place).is_none_or(|next| next.words.start >= words.end) {
        let [label, value, unit] = texts.map(|text| sentence.store(text));
        sentence.entities.insert(place, EntityData { words, label, value, unit, confidence });
    }
}

/// Whether the word with this index starts a line after one that has only capitalised words, as in
/// a list or a signature. Where prose is wrapped, a name may go on in the next line.
fn starts_line(sentence: &Sentence, index: usize) -> bool {
    let place = |index: usize| sentence.words[index].form.within(sentence.text);
    let Some((before, own)) = place(index - 1).zip(place(index)) else { return false };
    let (text, line_ends) = (sentence.text(), ['\n', '\r']);
    let is_listed = |line: &str| !line.split(' ').any(|word| word.starts_with(char::is_lowercase));
    text.get(before.end..own.start).is_some_and(|gap| gap.contains(line_ends))
        && text[..before.end].rsplit(line_ends).next().is_some_and(is_listed)
}
