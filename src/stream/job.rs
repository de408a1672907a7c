//! A share of the input that one thread takes at a time, and the sentences that it makes of it.

use std::fmt;

use super::lines::OwnLine;
use super::prose::OwnPassage;
use super::suspicion::Kind;
use crate::format::conllu::Block;
use crate::language::passages::LONGEST_PASSAGE;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::text::decode::Guess;
use crate::text::error::ReadError;
use crate::{Parser, Sentence, WordsError};

/// About 2,000 words: enough to batch well, and little enough to keep threads evenly busy.
const JOB_BYTES: usize = 10 << 10;
const BYTES_A_WORD: usize = 5;

/// The least that can be parsed by itself, or something to pass on in its place among those.
pub(super) enum Unit {
    Passage(OwnPassage),
    Line(OwnLine),
    Conllu(Block),
    /// From [`Sentence::from_words`].
    Words(Box<Sentence>),
    Notice(Notice),
}

/// What there is to say between two sentences.
#[derive(Debug)]
pub(crate) enum Notice {
    Warning(Warning),
    Fault(ReadError),
    /// One of the texts given to [`Parser::pipe`] ends here.
    EndOfText,
}

#[derive(Debug)]
pub(crate) enum Warning {
    Guess(Guess),
    CutShort(Place),
    NotProse(Kind),
    /// The text is not in the model's language.
    Foreign,
    /// A line, and why it may not have been read as was meant.
    #[cfg(feature = "documents")]
    Doubt(usize, String),
}

impl From<Warning> for Unit {
    fn from(warning: Warning) -> Self {
        Self::Notice(Notice::Warning(warning))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Guess(guess) => guess.fmt(f),
            Self::CutShort(place) => write!(
                f,
                "{place}: the sentence passes the limit of {MAX_SENTENCE_WORDS} words or {} KiB, \
                 so it was split; no word is lost",
                LONGEST_PASSAGE >> 10
            ),
            Self::NotProse(Kind::Unreadable(kind, advice)) => {
 write!(f, "this looks like {kind}, but is parsed as plain text; {advice}")
 }
 Self::NotProse(Kind::Readable(kind)) => {
                write!(f, "this looks like {kind}, but is parsed as plain text")
            }
            Self::Foreign => f.write_str("the text does not seem to be in the model's language, so its trees may mean nothing"),
            #[cfg(feature = "documents")]
            Self::Doubt(line, doubt) => write!(f, "line {line}: {doubt}"),
        }
    }
}

/// Where a sentence is in its file.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Place {
    Line(usize),
    /// From 0, as in JSON output.
    Character(usize),
    Record(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Character(offset) => write!(f, "character {offset}"),
            Self::Record(number) => write!(f, "record {number}"),
        }
    }
}

/// Some consecutive units of one input.
#[derive(Default)]
pub(crate) struct Job {
    units: Vec<Unit>,
    size: usize,
}

/// A job's sentences. Bad ones are left out.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) sentences: Vec<Sentence>,
    pub(crate) places: Vec<Place>,
    /// Each with how many of the sentences come before it.
    pub(crate) notices: Vec<(usize, Notice)>,
}

impl Job {
    pub(super) fn add(&mut self, unit: Unit) {
        self.size += BYTES_A_WORD
            + match &unit {
                Unit::Passage(passage) => passage.size(),
                Unit::Line(line) => line.text.len(),
                // Comments count too, or a job of them could fill memory.
                Unit::Conllu(block) => (block.rows * BYTES_A_WORD).max(block.text.len() / 16),
                Unit::Words(sentence) => sentence.text().len(),
                Unit::Notice(_) => 0,
            };
        self.units.push(unit);
    }

    pub(super) fn warn(&mut self, warning: Option<Warning>) {
        warning.into_iter().for_each(|warning| self.add(warning.into()));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.units.is_empty()
    }

    pub(super) fn is_full(&self) -> bool {
        self.size >= JOB_BYTES
    }

    /// Whether it is all CoNLL-U, whose sentences can be had with no parser.
    #[cfg(feature = "cli")]
    pub(crate) fn has_its_words(&self) -> bool {
        self.units.iter().all(|unit| matches!(unit, Unit::Conllu(_) | Unit::Notice(_)))
    }

    pub(super) fn parse(self, parser: &mut Parser) -> Batch {
        let mut batch = self.split(Some(parser));
        parser.annotate(&mut batch.sentences);
        batch
    }

    /// The sentences, not yet parsed. With no parser, text is split at spaces alone, and a
    /// sentence may be of any length.
    pub(crate) fn split(self, mut parser: Option<&mut Parser>) -> Batch {
        let Batch { mut sentences, mut places, mut notices } = Batch::default();
        for unit in self.units {
            let first = sentences.len();
            let line = match (unit, parser.as_deref_mut()) {
                (Unit::Passage(passage), parser) => {
                    passage.split(parser, &mut sentences);
                    Ok(None)
                }
                (Unit::Line(line), parser) => {
                    line.split(parser, &mut sentences).map(|()| Some(line.number))
                }
                (Unit::Conllu(block), parser) => block.read().and_then(|sentence| {
                    let length = sentence.words.len();
                    if parser.is_some() && length > MAX_SENTENCE_WORDS {
                        let cause = WordsError::TooLong(length).to_string();
                        return Err(ReadError::malformed(block.line, cause));
                    }
                    sentences.push(sentence);
                    Ok(Some(block.line))
                }),
                (Unit::Words(sentence), _) => {
                    sentences.push(*sentence);
                    Ok(None)
                }
                (Unit::Notice(notice), _) => {
                    notices.push((first, notice));
                    continue;
                }
            };
            let line = line.unwrap_or_else(|fault| {
                sentences.truncate(first);
                notices.push((first, Notice::Fault(fault)));
                None
            });
            for (index, sentence) in sentences.iter().enumerate().skip(first) {
                let place = line.map(Place::Line).or(sentence.record().map(Place::Record));
                let place = place.unwrap_or(Place::Character(sentence.words[0].start));
                if sentence.cut_short {
                    notices.push((index, Notice::Warning(Warning::CutShort(place))));
                }
                places.push(place);
            }
        }
        Batch { sentences, places, notices }
    }
}

impl Batch {
    /// The sentences, and the notices in their places among them.
    pub(super) fn into_items(self) -> impl Iterator<Item = Result<Sentence, Notice>> {
        let (mut sentences, mut notices) =
            (self.sentences.into_iter(), self.notices.into_iter().peekable());
        let count = sentences.len();
        std::iter::from_fn(move || {
            match notices.next_if(|&(at, _)| at == count - sentences.len()) {
                Some((_, notice)) => Some(Err(notice)),
                None => sentences.next().map(Ok),
            }
        })
    }
}
