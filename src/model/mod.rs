//! A model's file of named sections, the formats before it, and finding a model by name.
//!
//! Whatever a section describes reads and writes it. `docs/model.md` lists them.

mod file;
mod folders;
mod migrate;

pub(crate) use file::Sections;
#[cfg(feature = "cli")]
pub(crate) use file::write_whole;
pub use folders::ModelFolders;
pub(crate) use folders::{BUILT_IN, MAX_MODEL_BYTES};

use crate::text::wire::Damage;

/// The names of the sections that this release reads. It passes over any other.
pub(crate) mod section {
    pub(crate) const NAME: &str = "name";
    pub(crate) const LANGUAGE: &str = "language";
    #[cfg(feature = "cli")]
    pub(crate) const SCORES: &str = "scores";
    #[cfg(feature = "cli")]
    pub(crate) const CREDITS: &str = "credits";
    #[cfg(feature = "cli")]
    pub(crate) const LICENCE: &str = "licence";
    pub(crate) const GRAMMAR: &str = "grammar";
    pub(crate) const SEARCH: &str = "search";
    pub(crate) const TAGS: &str = "tags";
    pub(crate) const RELATIONS: &str = "relations";
    pub(crate) const WORDS: &str = "words";
    pub(crate) const LEMMAS: &str = "lemmas";
    pub(crate) const TOKENS: &str = "tokens";
    pub(crate) const INFLECTIONS: &str = "inflections";
    pub(crate) const AFFIXES: &str = "affixes";
    pub(crate) const GATES: &str = "gates";
    pub(crate) const EMBEDDER: &str = "embedder";
    pub(crate) const ENCODER: &str = "encoder";
    pub(crate) const DECISIONS: &str = "decisions";
    pub(crate) const SENTENCES: &str = "sentences";
    pub(crate) const CRITIC: &str = "critic";
    pub(crate) const NAMES: &str = "names";
}

/// Why a model cannot be found, or used by this release.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The bytes do not start as a model does.
    #[error("this is not a Lexact model")]
    NotAModel,
    /// A later release wrote the model, in the format with this number.
    #[error(
        "the model has format {0}, but this release reads up to format {newest}; upgrade Lexact",
        newest = file::FORMAT
    )]
    NewerFormat(u32),
    /// The file was cut short or changed. The text says how that shows.
    #[error("the model is damaged: {0}")]
    Damaged(String),
    /// No file or model has the name. The text lists those that there are, and how to get more.
    #[error("{0}")]
    Unknown(String),
    /// A file could not be read, or holds no usable model. The text names it and the cause.
    #[error("{0}")]
    File(String),
}

impl ModelError {
    pub(crate) fn in_section(name: &str, cause: impl std::fmt::Display) -> Self {
        Self::Damaged(format!("in its section `{name}`, {cause}"))
    }
}

impl From<Damage> for ModelError {
    fn from(damage: Damage) -> Self {
        Self::Damaged(damage.0.into())
    }
}
