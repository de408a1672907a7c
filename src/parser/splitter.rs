//! The stage that makes sentences, with words but no analysis yet, from text.

use std::ops::Range;

use super::MAX_SENTENCE_WORDS;
use super::model::Parts;
use super::scorer::Scorer;
use super::tokens::Words;
use crate::language::Abbreviations;
use crate::language::passages::Passage;
use crate::language::words::Token;
use crate::network::buffer::Buffer;
use crate::network::matrix::Code;
use crate::network::shape::{EMBEDDING, spacing};
use crate::network::splitter::{INPUT, Seams};
use crate::text::gap::Gap;
use crate::ud::sentence::{Multiword, Sentence, WordData};

#[derive(Default)]
pub(super) struct Splitter {
    words: Words,
    input: Buffer<u8>,
    seams: Seams,
}

impl Splitter {
    /// Appends the sentences of a passage.
    pub(super) fn passage(
        &mut self,
        model: &Parts,
        declared: &Abbreviations,
        Scorer { cpu, cache, .. }: &mut Scorer,
        passage: Passage,
        out: &mut Vec<Sentence>,
    ) {
        let (first, text, Self { words, input, seams }) = (out.len(), passage.text, self);
        model.split_words(text, declared, words);
        let tokens = &words.places;
        let input = input.room(tokens.len() * INPUT);
        let form = |index| words.form(index, text);
        cache.forms.prefetch((0..tokens.len()).map(form));
        for (index, (token, row)) in tokens.iter().zip(input.chunks_exact_mut(INPUT)).enumerate() {
            model.embedder.embed(*cpu, form(index), cache, row);
            let space_before = index == 0 || token.gap != Gap::None;
            let flags = spacing(space_before, has_space_after(tokens, index), token.joins_next);
            row[EMBEDDING..].copy_from_slice(&flags.map(|flag| Code::SIGNED.byte(flag)));
        }
        let settle = |scores: &mut [f32]| (model.language.settle_ends)(tokens, text, scores);
        model.sentences.score(*cpu, input, settle, seams);
        (model.language.adjust_ends)(tokens, text, &mut seams.scores);
        cut(text, passage.offset, words, &seams.scores, out);
        if let Some(sentence) = out.get_mut(first) {
            sentence.starts_paragraph = passage.starts_paragraph;
        }
        if let Some(sentence) = out[first..].last_mut()
            && let Some(word) = sentence.words.last_mut()
        {
            word.space_after = passage.space_after;
        }
    }

    /// Appends one sentence, or several if the line passes the limit, or none if it is blank.
    pub(super) fn line(
        &mut self,
        model: &Parts,
        declared: &Abbreviations,
        line: &str,
        out: &mut Vec<Sentence>,
    ) {
        let Self { words, seams, .. } = self;
        model.split_words(line, declared, words);
        seams.scores.clear();
        seams.scores.extend(words.places.iter().map(|token| match &line[token.start..token.end] {
            "." | "?" | "!" | ";" | "。" => -1.0,
            _ => -2.0,
        }));
        cut(line, 0, words, &seams.scores, out);
    }
}

fn has_space_after(tokens: &[Token], index: usize) -> bool {
    tokens.get(index + 1).is_none_or(|next| next.gap != Gap::None)
}

/// Ends a sentence after each token with a positive score, and at the best seam when it grows too long.
fn cut(text: &str, offset: usize, words: &Words, scores: &[f32], out: &mut Vec<Sentence>) {
    let mut cursor = Cursor { text, words, byte: 0, character: offset };
    let (tokens, mut start) = (&words.places, 0);
    while start < tokens.len() {
        let limit = start + MAX_SENTENCE_WORDS;
        let ends_here = |&last: &usize| {
            last + 1 == tokens.len() || scores[last] > 0.0 && !tokens[last].joins_next
        };
        let natural = (start..limit).find(ends_here);
        let last = natural.unwrap_or_else(|| {
            let seams =
                (limit - MAX_SENTENCE_WORDS / 2..limit).filter(|&last| !tokens[last].joins_next);
            seams.max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(limit - 1)
        });
        let mut sentence = cursor.sentence(start..last + 1);
        sentence.cut_short = natural.is_none();
        out.push(sentence);
        start = last + 1;
    }
}

struct Cursor<'a> {
    text: &'a str,
    words: &'a Words,
    /// One place in the text, counted both ways.
    byte: usize,
    character: usize,
}

impl Cursor<'_> {
    fn advance_to(&mut self, byte: usize) -> usize {
        // The words of a token that does not spell them all have its place.
        if byte < self.byte {
            return self.character - self.text[byte..self.byte].chars().count();
        }
        let passed = self.text.as_bytes()[self.byte..byte].iter();
        self.character += passed.filter(|&&byte| byte & 0xC0 != 0x80).count();
        self.byte = byte;
        self.character
    }

    fn sentence(&mut self, range: Range<usize>) -> Sentence {
        let tokens = &self.words.places[range.clone()];
        let (first, last) = (tokens[0].start, tokens[tokens.len() - 1].end);
        let mut sentence = Sentence::with_room_for(tokens.len(), last - first);
        sentence.text = sentence.store(&self.text[first..last]);
        for token in tokens.chunk_by(|word, _| word.joins_next) {
            let before = sentence.words.len();
            for word in token {
                let index = range.start + sentence.words.len();
                let form = match self.words.respelled(index) {
                    Some(form) => sentence.store(form),
                    None => sentence.text.part(word.start - first..word.end - first),
                };
                sentence.words.push(WordData {
                    form,
                    start: self.advance_to(word.start),
                    end: self.advance_to(word.end),
                    space_after: has_space_after(&self.words.places, index),
                    ..WordData::default()
                });
            }
            if let [head, .., tail] = token {
                let form = sentence.text.part(head.start - first..tail.end - first);
                let words = before..sentence.words.len();
                sentence.multiwords.push(Multiword { words, form, ..Multiword::default() });
            }
        }
        sentence
    }
}
