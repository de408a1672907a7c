//! Input with a sentence a line.

use super::Input;
use crate::format::indexed;
use crate::lag::ids::TypeNumber;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::text::error::ReadError;
use crate::text::escape::quoted;
use crate::text::lines::Lines;
use crate::text::offsets::{At, Ruler};
use crate::ud::sentence::WordData;
use crate::ud::sentence::origin::split_visible;
use crate::{Parser, Sentence};

pub(super) struct SentenceLines {
    pub(super) lines: Lines,
    input: Input,
    has_started: bool,
    in_paragraph: bool,
}

impl SentenceLines {
    pub(super) fn new(input: Input, longest: usize) -> Self {
        Self { lines: Lines::new(longest), input, has_started: false, in_paragraph: false }
    }

    /// The next line that is complete and not blank.
    pub(super) fn next_line(&mut self) -> Option<OwnLine> {
        loop {
            let line = self.lines.next_line()?;
            if line.text.chars().all(is_space) {
                self.in_paragraph = false;
                continue;
            }
            return Some(OwnLine {
                text: line.text.to_owned(),
                number: line.number,
                start: line.start,
                continues: line.continues,
                input: self.input,
                starts_document: !std::mem::replace(&mut self.has_started, true),
                starts_paragraph: !std::mem::replace(&mut self.in_paragraph, true),
            });
        }
    }
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// A line that can go to another thread.
pub(super) struct OwnLine {
    pub(super) text: String,
    pub(super) number: usize,
    start: At,
    /// It passed the limit, and goes on in the next one.
    pub(super) continues: bool,
    input: Input,
    starts_document: bool,
    starts_paragraph: bool,
}

impl OwnLine {
    /// With no parser, the line is split at spaces into one sentence of any length.
    pub(super) fn split(
        &self,
        parser: Option<&mut Parser>,
        out: &mut Vec<Sentence>,
    ) -> Result<(), ReadError> {
        let first = out.len();
        let indexed = |most_types| (self.input == Input::Indexed).then_some(most_types);
        let split = |text: &str, out: &mut Vec<Sentence>| match parser {
            Some(parser) if self.input == Input::Lines => {
                parser.split_line(text, out);
                Ok(())
            }
            Some(parser) => split_at_spaces(
                text,
                MAX_SENTENCE_WORDS,
                indexed(parser.model().catalog().numbers().len()),
                out,
            ),
            None => split_at_spaces(text, usize::MAX, indexed(u32::MAX as usize), out),
        };
        split_visible(&self.text, self.start, out, split)
            .map_err(|cause| ReadError::malformed(self.number, cause))?;
        if let Some(first) = out.get_mut(first) {
            (first.starts_document, first.starts_paragraph) =
                (self.starts_document, self.starts_paragraph);
        }
        if let Some(last) = out[first..].last_mut() {
            last.cut_short |= self.continues;
        }
        Ok(())
    }
}

/// Appends the words of `line`, in sentences of at most `most_words`. If they are indexed,
/// their numbers may go up to `indexed_up_to`.
pub(super) fn split_at_spaces(
    line: &str,
    most_words: usize,
    indexed_up_to: Option<usize>,
    out: &mut Vec<Sentence>,
) -> Result<(), String> {
    let tokens: Vec<_> = line.split(is_space).filter(|token| !token.is_empty()).collect();
    let mut ruler = Ruler::new(line, At::default());
    for part in tokens.chunks(most_words) {
        let [first, last] = [part[0], part[part.len() - 1]].map(|token| ruler.bytes_of(token));
        let mut sentence = Sentence::with_room_for(part.len(), last.end - first.start);
        sentence.text = sentence.store(&line[first.start..last.end]);
        sentence.cut_short = part.as_ptr_range().end != tokens.as_ptr_range().end;
        for &token in part {
            let bytes = ruler.bytes_of(token);
            let mut word = WordData { space_after: true, ..WordData::default() };
            let mut typed = token;
            if let Some(most_types) = indexed_up_to {
                let (form, number) = read_indexed(token, most_types)?;
                (word.form, word.type_number) = (sentence.store(&form), TypeNumber::new(number));
                typed = token.rsplit_once('_').map_or(token, |(form, _)| form);
            } else {
                word.form = sentence.text.part(bytes.start - first.start..bytes.end - first.start);
            }
            let place = ruler.place_of(typed);
            (word.start, word.end) = (place.start.chars, place.end.chars);
            sentence.words.push(word);
        }
        if indexed_up_to.is_some() {
            let forms: Vec<_> = sentence.words().map(|word| word.form()).collect();
            sentence.text = sentence.store(&forms.join(" "));
        }
        out.push(sentence);
    }
    Ok(())
}

fn read_indexed(
    token: &str,
    most_types: usize,
) -> Result<(std::borrow::Cow<'_, str>, usize), String> {
    match indexed::read_word(token) {
        Some((form, number)) if (1..=most_types).contains(&number) => Ok((form, number)),
        Some((_, 0)) => Err(format!("{}: types are numbered from 1", quoted(token))),
        Some(_) => Err(format!("{}: the last type has number {most_types}", quoted(token))),
        None => Err(format!("{} is not of the form word_N", quoted(token))),
    }
}
