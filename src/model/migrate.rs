//! Cuts the body of formats 1 and 2, whose parts go by position, into sections.
//!
//! Those layouts never change, so they are spelled out here and borrow nothing from the readers of
//! today's sections, which check every size afterwards.

use super::section::*;
use super::{ModelError, Sections};
use crate::Grammar;
use crate::text::wire::{Damage, Reader, Writer};

/// What these formats left to the code: one critic, and a search for each kind of grammar.
const SHARED_CRITIC: &[u8] = include_bytes!("critic.weights");
const SEARCH_WITH_GAPS: &str = "\
width=8 margin=4 types=8
width=16 margin=9 types=8
width=32 margin=16 types=12 longest=200
";
const SEARCH_WITHOUT_GAPS: &str = "\
width=12 margin=5 types=8
width=64 margin=20 types=24 longest=200
";

/// The bytes in an item of each list that makes up a part.
const MATRIX: &[usize] = &[1, 4, 4];
const FLOATS: &[usize] = &[4];
const LEMMA_TABLE: &[usize] = &[4, 2];
const CLUSTERS_AND_VECTORS: &[usize] = &[4, 2, 4, 1];
const FEATURE_ROWS: &[usize] = &[4, 1, 4];
/// Format 2 scores any answers beyond this many in a second step.
const COMMON_ANSWERS: usize = 63;

pub(super) fn from_positions<'a>(
    reader: &mut Reader<'a>,
    sections: &mut Sections<'a>,
) -> Result<(), ModelError> {
    let is_second = sections.format == 2;
    let (name, source) = (reader.bytes()?, reader.text()?);
    let grammar =
        Grammar::read_relaxed(source).map_err(|error| ModelError::in_section(GRAMMAR, error))?;
    let search = if grammar.gaps().is_empty() { SEARCH_WITHOUT_GAPS } else { SEARCH_WITH_GAPS };
    sections.set(NAME, name);
    sections.set(LANGUAGE, b"en");
    sections.set(GRAMMAR, source.as_bytes());
    sections.set(SEARCH, search.as_bytes());
    sections.set(WORDS, Part::new(reader).lists(&[&[1]])?.end());
    let tags = reader.text()?;
    sections.set(TAGS, tags.as_bytes());
    sections.set(RELATIONS, reader.bytes()?);
    sections.set(LEMMAS, lemmas(Part::new(reader))?);
    let embedder = [CLUSTERS_AND_VECTORS, FEATURE_ROWS, MATRIX, FLOATS];
    sections.set(EMBEDDER, Part::new(reader).lists(&embedder)?.end());
    sections.set(ENCODER, encoder(Part::new(reader), is_second)?);
    let counts = [grammar.entries().len(), tags.split('\n').count()];
    sections.set(DECISIONS, decisions(Part::new(reader), counts, is_second)?);
    sections.set(SENTENCES, sentences(Part::new(reader), is_second)?);
    sections.set(CRITIC, SHARED_CRITIC);
    Ok(())
}

fn lemmas(mut part: Part) -> Result<Vec<u8>, Damage> {
    let edits = part.reader.size()?;
    part.out.size(edits);
    for _ in 0..edits {
        part.bytes(2)?.lists(&[&[1]])?;
    }
    Ok(part.bytes(4)?.lists(&[LEMMA_TABLE])?.end())
}

fn encoder(mut part: Part, carries: bool) -> Result<Vec<u8>, Damage> {
    let layers = part.reader.number::<u8>()?;
    part.out.flag(carries);
    part.out.number(layers);
    for _ in 0..layers {
        part.lstm()?;
    }
    Ok(part.end())
}

/// `counts` are those of the types and of the tags.
fn decisions(mut part: Part, counts: [usize; 2], in_two_steps: bool) -> Result<Vec<u8>, Damage> {
    part.lists(&[MATRIX])?;
    for count in counts {
        let has_rare = in_two_steps && count > COMMON_ANSWERS;
        part.out.size(count);
        part.out.flag(has_rare);
        part.lists(if has_rare { &[MATRIX, MATRIX] } else { &[MATRIX] })?;
    }
    Ok(part.lists(&[MATRIX, FLOATS, FLOATS])?.end())
}

fn sentences(mut part: Part, has_screen: bool) -> Result<Vec<u8>, Damage> {
    part.lstm()?.lists(&[MATRIX, FLOATS, FLOATS])?;
    part.out.flag(has_screen);
    if has_screen {
        part.lists(&[MATRIX, FLOATS, FLOATS])?;
    }
    Ok(part.end())
}

/// A section that is being copied out of the body.
struct Part<'a, 'r> {
    reader: &'r mut Reader<'a>,
    out: Writer,
}

impl<'a, 'r> Part<'a, 'r> {
    fn new(reader: &'r mut Reader<'a>) -> Self {
        Self { reader, out: Writer::default() }
    }

    fn bytes(&mut self, count: usize) -> Result<&mut Self, Damage> {
        self.out.0.extend_from_slice(self.reader.take(count)?);
        Ok(self)
    }

    fn lists(&mut self, parts: &[&[usize]]) -> Result<&mut Self, Damage> {
        for width in parts.concat() {
            let length = self.reader.size()?;
            self.out.size(length);
            self.bytes(length.saturating_mul(width))?;
        }
        Ok(self)
    }

    fn lstm(&mut self) -> Result<&mut Self, Damage> {
        self.bytes(size_of::<u16>())?.lists(&[MATRIX; 4])
    }

    fn end(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.out.0)
    }
}
