//! Reading text in any common encoding, and reading and writing sentences.
//!
//! The writers are methods of [`Sentence`], such as [`Sentence::to_conllu`]. Each gives what
//! `lexact parse --output` prints for that sentence, down to the final line end.

mod brackets;
pub(crate) mod conllu;
pub(crate) mod indexed;
#[cfg(feature = "cli")]
pub(crate) mod iob2;
mod json;
mod packed;
#[cfg(feature = "cli")]
mod phrases;
mod spans;
pub(crate) mod svg;
mod tree;
mod walk;

#[cfg(test)]
mod tests;

pub use crate::text::decode::{Decoded, Encoding, decode};
pub use crate::text::error::ReadError;
pub use conllu::{read_conllu, write_conllu};
// For the Python package.
#[doc(hidden)]
pub use spans::{Cell, Spans};

use std::ops::Range;

use crate::{Match, Sentence};

/// A way to write a sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    /// A drawing for a terminal
    Tree,
    /// CoNLL-U, the format of Universal Dependencies
    Conllu,
    /// One JSON object a line
    Json,
    /// A sentence a line, each word as `form_N`, N its type's number
    Indexed,
    /// A sentence a line, each word bracketed with its dependents
    Brackets,
    /// One picture of all the sentences, with their types and labelled arcs
    Svg,
    /// A sentence a line, as phrases in round brackets labelled with their types
    #[cfg(feature = "cli")]
    Phrases,
    /// One SVG picture of all the derivations: words, types, and a rule on each line
    #[cfg(feature = "cli")]
    Derivation,
}

#[cfg(feature = "cli")]
impl Format {
    /// Whether it needs the [`Context::phrases`].
    pub(crate) fn shows_phrases(self) -> bool {
        matches!(self, Self::Phrases | Self::Derivation)
    }

    /// Whether it can show a sentence that has no tree, and entities, chunks and triples.
    pub(crate) fn shows_more_than_trees(self) -> bool {
        matches!(self, Self::Tree | Self::Conllu | Self::Json)
    }

    /// The sentence's picture, if this format is one.
    pub(crate) fn draw(self, sentence: &Sentence, context: Context<'_>) -> Option<svg::Picture> {
        match self {
            Self::Svg => Some(svg::draw(sentence, context.rank)),
            Self::Derivation => {
                Some(svg::derivation::draw(sentence, context.phrases, context.rank))
            }
            _ => None,
        }
    }
}

/// What is known of a structure besides its sentence.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    /// Its place, from 1, among several structures of one sentence.
    pub(crate) rank: Option<usize>,
    /// The file that it came from, when there are several.
    pub(crate) file: Option<&'a str>,
    /// Why it has no tree. Only JSON can say so.
    pub(crate) rejection: Option<&'a str>,
    /// Where a pattern was found in it. Only JSON can say so.
    pub(crate) matches: &'a [Match<'a>],
    /// The phrases of its derivation, for a format that shows them.
    #[cfg(feature = "cli")]
    pub(crate) phrases: &'a [crate::lag::phrasing::Phrase],
}

/// The scratch space of the writers.
#[derive(Default)]
pub(crate) struct Writer {
    walk: walk::Walk,
}

impl Writer {
    /// Appends `sentence`, and says where in `out` its id is, if the format has ids.
    /// [`conllu::Ids`] completes it.
    pub(crate) fn write(
        &mut self,
        out: &mut String,
        format: Format,
        sentence: &Sentence,
        context: Context<'_>,
    ) -> Option<Range<usize>> {
        match format {
            Format::Conllu => return Some(conllu::write(out, sentence, context)),
            Format::Tree => tree::write(out, &mut self.walk, sentence, context.rank),
            Format::Json => json::write(out, sentence, context),
            Format::Indexed => indexed::write(out, sentence),
            Format::Svg => out.push_str(&svg::document(&[svg::draw(sentence, context.rank)])),
            Format::Brackets => brackets::write(out, &mut self.walk, sentence),
            #[cfg(feature = "cli")]
            Format::Phrases => phrases::write(out, sentence, context.phrases),
            #[cfg(feature = "cli")]
            Format::Derivation => {
                out.push_str(&svg::document(format.draw(sentence, context).as_slice()))
            }
        }
        None
    }
}

impl Sentence {
    /// The sentence in CoNLL-U, with `id` as its `sent_id` unless it has one of its own.
    pub fn to_conllu(&self, id: usize) -> String {
        self.render(Format::Conllu, id)
    }

    /// The sentence as a JSON object on one line.
    pub fn to_json(&self) -> String {
        self.render(Format::Json, 0)
    }

    /// The tree drawn for a terminal, a word a line.
    pub fn to_tree(&self) -> String {
        self.render(Format::Tree, 0)
    }

    /// The tree as labelled brackets on one line: `[root [nsubj We] won]`.
    pub fn to_brackets(&self) -> String {
        self.render(Format::Brackets, 0)
    }

    /// The words on one line, each as `form_N`, where `N` is the number of its type.
    pub fn to_indexed(&self) -> String {
        self.render(Format::Indexed, 0)
    }

    /// A picture of the words, their types and labelled arcs, as an SVG document.
    pub fn to_svg(&self) -> String {
        self.render(Format::Svg, 0)
    }

    fn render(&self, format: Format, id: usize) -> String {
        let mut out = String::new();
        let own_id = Writer::default().write(&mut out, format, self, Context::default());
        if let Some(missing) = own_id.filter(Range::is_empty) {
            out.insert_str(missing.end, itoa::Buffer::new().format(id));
        }
        out
    }
}
