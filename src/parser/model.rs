//! The English model and its file.
//!
//! A file is [`MAGIC`], then the format version, the body's length and the body's CRC-32 as
//! little-endian 32-bit numbers, then the body, whose parts are in the order that `read` takes them.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, LazyLock};

use super::catalog::Catalog;
use super::labels::Labels;
use super::lemmas::FUNCTION_VERBS;
use crate::Grammar;
use crate::language::english::words::WordSplitter;
use crate::network::decisions::{Counts, Decisions};
use crate::network::embedding::Embedder;
use crate::network::encoder::Encoder;
use crate::network::splitter::SentenceSplitter;
use crate::text::wire::{Damage, Keep, Reader, Version, ensure};

const MAGIC: &[u8] = b"LEXACTM\n";
const FORMAT: u32 = Version::Two as u32;

/// Why some bytes are not a model that this release can use.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The bytes do not start as a model does.
    #[error("this is not a Lexact model")]
    NotAModel,
    /// A later release wrote the model, in the format with this number.
    #[error(
        "the model has format {0}, but this release reads up to format {FORMAT}; upgrade Lexact"
    )]
    NewerFormat(u32),
    /// The file was cut short or changed. The text says how that shows.
    #[error("the model is damaged: {0}")]
    Damaged(String),
}

impl From<Damage> for ModelError {
    fn from(damage: Damage) -> Self {
        Self::Damaged(damage.0.into())
    }
}

/// A grammar of English and the networks that choose among its types.
/// It is immutable, and cheap to clone and share.
#[derive(Clone)]
pub struct Model(pub(super) Arc<Parts>);

pub(super) struct Parts {
    version: String,
    pub(super) catalog: Catalog,
    pub(super) words: WordSplitter,
    pub(super) labels: Labels,
    pub(super) embedder: Embedder,
    pub(super) encoder: Encoder,
    pub(super) decisions: Decisions,
    pub(super) sentences: SentenceSplitter,
}

impl Model {
    /// The model that is built into the library. It is loaded once, on first use.
    pub fn embedded() -> Self {
        static EMBEDDED: LazyLock<Model> = LazyLock::new(|| {
            // The checksum would cost every start, and these bytes are as safe as the code.
            let file = File::open(include_bytes!("../../models/english.model"));
            let parts = file.and_then(|file| Parts::read(&file, Cow::Borrowed));
            Model(Arc::new(parts.expect("the tests load the embedded model")))
        });
        EMBEDDED.clone()
    }

    /// Loads a model that `lexact train` wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        let file = File::open(bytes)?;
        ensure(crc32fast::hash(file.body) == file.checksum, "its checksum does not match")?;
        Ok(Self(Arc::new(Parts::read(&file, |part| part.to_vec().into())?)))
    }

    /// The name that the model was given in training.
    pub fn version(&self) -> &str {
        &self.0.version
    }

    /// The grammar that builds the model's trees. Its entry `*_N` is the type with number `N`.
    pub fn grammar(&self) -> &Grammar {
        self.0.catalog.whole_grammar()
    }
}

#[cfg(feature = "train")]
impl Model {
    pub(crate) fn catalog(&self) -> &Catalog {
        &self.0.catalog
    }

    /// The units in each direction of each of the encoder's layers.
    pub(crate) fn units(&self) -> Vec<usize> {
        self.0.encoder.widths().map(|width| width / 2).collect()
    }
}

pub(crate) struct File<'a> {
    pub(crate) format: Version,
    checksum: u32,
    pub(crate) body: &'a [u8],
}

impl<'a> File<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, ModelError> {
        let mut reader = Reader(bytes.strip_prefix(MAGIC).ok_or(ModelError::NotAModel)?);
        let format = match reader.number()? {
            0 => return Err(ModelError::NotAModel),
            1 => Version::One,
            FORMAT => Version::Two,
            newer => return Err(ModelError::NewerFormat(newer)),
        };
        let (length, checksum, body) = (reader.size()?, reader.number()?, reader.0);
        if body.len() != length {
            let found = body.len();
            return Err(ModelError::Damaged(format!("its body has {found} bytes, not {length}")));
        }
        Ok(Self { format, checksum, body })
    }
}

impl Parts {
    fn read<'a>(file: &File<'a>, keep: Keep<'a>) -> Result<Self, ModelError> {
        let (reader, format) = (&mut Reader(file.body), file.format);
        let version = reader.text()?.to_owned();
        ensure(!version.contains(char::is_control), "its name is not plain text")?;
        let grammar = Grammar::read_relaxed(reader.text()?).map_err(|error| error.to_string());
        let catalog = (grammar.and_then(Catalog::new))
            .map_err(|cause| ModelError::Damaged(format!("in its grammar, {cause}")))?;
        let (words, labels) = (WordSplitter::read(reader)?, Labels::read(reader, FUNCTION_VERBS)?);
        let (embedder, encoder) = (Embedder::read(reader, keep)?, Encoder::read(reader, format)?);
        let (tags, relations) = (labels.tag_count(), labels.relation_count());
        let counts = Counts { types: catalog.scored_count(), tags, relations };
        let decisions = Decisions::read(reader, encoder.width(), counts, format)?;
        let sentences = SentenceSplitter::read(reader, format)?;
        ensure(reader.0.is_empty(), "it goes on after its last part")?;
        Ok(Self { version, catalog, words, labels, embedder, encoder, decisions, sentences })
    }
}

/// The whole file for a model with this body.
#[cfg(any(test, feature = "train"))]
pub(crate) fn seal(body: &[u8]) -> Vec<u8> {
    let mut writer = crate::text::wire::Writer(MAGIC.to_vec());
    writer.number(FORMAT);
    writer.size(body.len());
    writer.number(crc32fast::hash(body));
    writer.0.extend_from_slice(body);
    writer.0
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.version()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &[u8] = include_bytes!("../../models/english.model");

    #[test]
    fn the_embedded_model_is_small_and_has_the_shipped_grammar() {
        assert!(FILE.len() <= 9_500_000 && Model::from_bytes(FILE).is_ok());
        let mut body = Reader(&FILE[MAGIC.len() + 12..]);
        assert_eq!(body.text().unwrap(), Model::embedded().version());
        let rules = |source: &'static str| source.lines().filter(|line| !line.starts_with('#'));
        assert!(rules(body.text().unwrap()).eq(rules(include_str!("../../grammars/english.lag"))));
    }

    #[test]
    fn each_kind_of_bad_file_is_named() {
        let error = |bytes: &[u8]| Model::from_bytes(bytes).unwrap_err().to_string();
        let changed = |at: usize| [&FILE[..at], &[FILE[at] ^ 4], &FILE[at + 1..]].concat();
        assert_eq!(error(b"word"), "this is not a Lexact model");
        assert!(error(&changed(MAGIC.len())).contains("has format 6"));
        assert!(error(&changed(100_000)).contains("checksum"));
        assert!(error(&FILE[..1020]).contains("has 1000 bytes"));
        assert!(error(&seal(&FILE[MAGIC.len() + 12..FILE.len() - 4])).contains("ends too early"));
    }
}
