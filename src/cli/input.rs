//! Makes sentences from each kind of input.

use std::fmt;
use std::path::PathBuf;

use super::stream::{Cut, Job, Output, Unit};
use super::{Error, Files, Result, files};
use crate::english::MAX_SENTENCE_WORDS;
use crate::english::passages::LONGEST_PASSAGE;
use crate::format::indexed;
use crate::format::lines::Line;
use crate::format::text::quoted;
use crate::sentence::WordData;
use crate::{Model, Parser, Sentence, WordsError};

/// Far above any model that could be trained, and low enough to refuse the wrong file quickly.
const MAX_MODEL_BYTES: u64 = 256 << 20;
/// Room for a sentence of several million words under `--grammar`.
const LONGEST_GRAMMAR_LINE: usize = 64 << 20;

/// What the input holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Input {
    /// Running text
    Text,
    /// A sentence a line
    Lines,
    /// A sentence a line, already split at spaces
    Tokens,
    /// The words of a CoNLL-U file; its comments, ids and MISC are kept
    Conllu,
    /// What `--output indexed` prints: a sentence a line, each word as `form_N`
    Indexed,
}

/// The flags that set up the English parser.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct English {
    /// Stop at the kernel, where each modifier has its nearest possible head
    #[arg(long)]
    pub(crate) kernel: bool,
    /// Use a model made by `lexact train` instead of the built-in one
    #[arg(long, value_name = "FILE")]
    pub(crate) model: Option<PathBuf>,
    /// Restrict or add words' types, and name prepositions as arguments of verbs
    #[arg(long, value_name = "FILE")]
    pub(crate) lexicon: Vec<PathBuf>,
}

impl English {
    pub(crate) fn parser(&self, files: Files) -> Result<Parser> {
        let load = |path: &PathBuf| {
            let bytes = files::read_bytes(path, MAX_MODEL_BYTES)?;
            Model::from_bytes(&bytes).map_err(|error| Error::in_file(files::name(path), error))
        };
        let model = self.model.as_ref().map_or_else(|| Ok(Model::embedded()), load)?;
        self.lexicon.iter().try_fold(
            Parser::with_model(model).kernel_only(self.kernel),
            |parser, path| {
                let parser = parser.with_lexicon(&files.read_text(path)?);
                parser.map_err(|error| Error::new(error.in_file(files::name(path))))
            },
        )
    }
}

/// Where a sentence is in its file.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Place {
    Line(usize),
    /// From 0, as in JSON output.
    Character(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Character(offset) => write!(f, "character {offset}"),
        }
    }
}

impl Input {
    pub(crate) fn cut_for_english(self) -> Cut {
        match self {
            Self::Text => Cut::Passages,
            Self::Conllu => Cut::Conllu,
            // An index adds up to four bytes to a word of one, and must still read back whole.
            Self::Indexed => Cut::Lines(5 * LONGEST_PASSAGE),
            Self::Lines | Self::Tokens => Cut::Lines(LONGEST_PASSAGE),
        }
    }

    pub(crate) fn cut_for_grammar(self) -> Cut {
        if self == Self::Conllu { Cut::Conllu } else { Cut::Lines(LONGEST_GRAMMAR_LINE) }
    }

    /// The job's sentences, not yet parsed, with their places. Bad ones are reported and left out.
    pub(crate) fn english(
        self,
        parser: &mut Parser,
        job: &mut Job,
        out: &mut Output,
    ) -> Result<(Vec<Sentence>, Vec<Place>)> {
        let (file, types) = (job.file.clone(), parser.model().type_count());
        let (mut sentences, mut places) = (Vec::new(), Vec::new());
        for unit in job.take_units() {
            let before = sentences.len();
            let (line, is_cut) = match unit {
                Unit::Passage(passage) => {
                    parser.split_passage(passage, &mut sentences);
                    (None, passage.is_cut_short)
                }
                Unit::Line(line) if self == Self::Lines => {
                    parser.split_line(line.text, line.offset, &mut sentences);
                    (Some(line.number), line.continues)
                }
                Unit::Line(line) => {
                    match self.split_at_spaces(line, MAX_SENTENCE_WORDS, types) {
                        Ok(parts) => sentences.extend(parts),
                        Err(cause) => {
                            out.error(format_args!("{file}: line {}: {cause}", line.number))?
                        }
                    }
                    (Some(line.number), line.continues)
                }
                Unit::Conllu(sentence, line) => {
                    match sentence.words.len() {
                        ..=MAX_SENTENCE_WORDS => sentences.push(*sentence),
                        long => out.error(format_args!(
                            "{file}: line {line}: {}",
                            WordsError::TooLong(long)
                        ))?,
                    }
                    (Some(line), false)
                }
            };
            if let Some(last) = sentences[before..].last_mut() {
                last.cut_short |= is_cut;
            }
            for sentence in &sentences[before..] {
                let place = line.map_or(Place::Character(sentence.words[0].start), Place::Line);
                if sentence.cut_short {
                    let (words, kilobytes) = (MAX_SENTENCE_WORDS, LONGEST_PASSAGE >> 10);
                    out.warn(format_args!(
                        "{file}: {place}: the sentence passes the limit of {words} words or \
                         {kilobytes} KiB, so it was split; no word is lost"
                    ))?;
                }
                places.push(place);
            }
        }
        Ok((sentences, places))
    }

    /// The line's words, in sentences of at most `most_words`. Indexed words may have numbers up
    /// to `most_types`.
    pub(crate) fn split_at_spaces(
        self,
        line: Line,
        most_words: usize,
        most_types: usize,
    ) -> std::result::Result<Vec<Sentence>, String> {
        let place = |token: &str| token.as_ptr().addr() - line.text.as_ptr().addr();
        let mut tokens = line
            .text
            .split(|c: char| c.is_whitespace() || c == '\u{feff}')
            .filter(|token| !token.is_empty())
            .peekable();
        let (mut sentences, mut byte, mut character) = (Vec::new(), 0, line.offset);
        while let Some(first) = tokens.peek().copied().map(place) {
            let (mut sentence, mut forms) = (Sentence::default(), String::new());
            for token in tokens.by_ref().take(most_words) {
                let start = character + line.text[byte..place(token)].chars().count();
                (byte, character) = (place(token) + token.len(), start + token.chars().count());
                let (form, type_number) = self.read_word(token, most_types)?;
                let end = match self {
                    Self::Indexed => start + token[..token.rfind('_').unwrap_or(0)].chars().count(),
                    _ => character,
                };
                if self == Self::Indexed {
                    forms.extend([&*form, " "]);
                }
                let form = sentence.store(&form);
                sentence.words.push(WordData {
                    form,
                    type_number,
                    start,
                    end,
                    space_after: true,
                    ..WordData::default()
                });
            }
            let text = forms.strip_suffix(' ').unwrap_or(&line.text[first..byte]);
            sentence.text = sentence.store(text);
            sentence.cut_short = tokens.peek().is_some();
            sentences.push(sentence);
        }
        Ok(sentences)
    }

    fn read_word(
        self,
        token: &str,
        most_types: usize,
    ) -> std::result::Result<(std::borrow::Cow<'_, str>, usize), String> {
        match indexed::read_word(token) {
            _ if self != Self::Indexed => Ok((token.into(), 0)),
            Some((form, number)) if (1..=most_types).contains(&number) => Ok((form, number)),
            Some((_, 0)) => Err(format!("{}: types are numbered from 1", quoted(token))),
            Some(_) => Err(format!("{}: the last type has number {most_types}", quoted(token))),
            None => Err(format!("{} is not of the form word_N", quoted(token))),
        }
    }
}
