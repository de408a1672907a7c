//! A model, ready to parse with.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use super::catalog::Catalog;
use super::confidence::Critic;
use super::labels::Labels;
use super::lemmas::inflections::Inflections;
use super::lemmas::{Lemmas, Lemmatizer};
use super::search::Passes;
use super::tokens::{Tokenizer, Words};
use crate::Grammar;
use crate::language::words::WordSplitter;
use crate::language::{Abbreviations, Language};
use crate::model::section::*;
use crate::model::{BUILT_IN, MAX_MODEL_BYTES, ModelError, ModelFolders, Sections};
use crate::network::decisions::{Counts, Decisions};
use crate::network::embedding::Embedder;
use crate::network::encoder::Encoder;
use crate::network::names::Names;
use crate::network::recurrent::Gates;
use crate::network::splitter::SentenceSplitter;
use crate::network::vocabulary::Affixes;
use crate::text::wire::{Keep, ensure};

/// A grammar of one language and the networks that choose among its types.
/// It is immutable, and cheap to clone and share.
#[derive(Clone)]
pub struct Model(pub(crate) Arc<Parts>);

pub(crate) struct Parts {
    version: String,
    pub(super) code: String,
    pub(super) language: &'static Language,
    pub(crate) catalog: Catalog,
    pub(super) passes: Passes,
    words: WordFinder,
    pub(super) labels: Labels,
    pub(crate) embedder: Embedder,
    pub(crate) encoder: Encoder,
    pub(crate) decisions: Decisions,
    pub(crate) sentences: SentenceSplitter,
    /// Empty only in the built-in model, which starts sooner without it.
    critic: OnceLock<Critic>,
    /// Likewise.
    names: OnceLock<Option<Names>>,
}

/// What a model knows of where words end.
enum WordFinder {
    /// Weights that serve its language's rules.
    Ruled(WordSplitter),
    Learned(Box<Tokenizer>),
}

impl Model {
    /// The English model that is built into the library. It is loaded once, on first use.
    pub fn embedded() -> Self {
        static EMBEDDED: LazyLock<Model> = LazyLock::new(|| {
            let parts = Parts::read(&BUILT_IN, Cow::Borrowed);
            Model(Arc::new(parts.expect("the tests load the built-in model")))
        });
        EMBEDDED.clone()
    }

    /// Loads the model with this path or name, as `lexact parse --model` does.
    ///
    /// A file that exists wins, and `en` is built in. Any other name is `NAME.model` or
    /// `NAME/NAME.model` in the folders of `LEXACT_MODELS`, and then in `lexact/models` under the
    /// user's data folder.
    ///
    /// ```
    /// assert_eq!(lexact::Model::load("en")?.language(), "en");
    /// # Ok::<(), lexact::ModelError>(())
    /// ```
    pub fn load(name: impl AsRef<Path>) -> Result<Self, ModelError> {
        let Some(path) = ModelFolders::usual().find(name.as_ref())? else {
            return Ok(Self::embedded());
        };
        let read = || -> Result<Self, Box<dyn Error>> {
            let mut bytes = Vec::new();
            std::fs::File::open(&path)?.take(MAX_MODEL_BYTES + 1).read_to_end(&mut bytes)?;
            if bytes.len() as u64 > MAX_MODEL_BYTES {
                Err(format!("it is larger than the limit of {} MiB", MAX_MODEL_BYTES >> 20))?;
            }
            Ok(Self::from_bytes(&bytes)?)
        };
        read().map_err(|cause| ModelError::File(format!("{}: {cause}", path.display())))
    }

    /// Loads a model that `lexact train` wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        Self::from_sections(&Sections::open(bytes)?)
    }

    pub(crate) fn from_sections(sections: &Sections) -> Result<Self, ModelError> {
        let mut parts = Parts::read(sections, |part| part.to_vec().into())?;
        parts.critic = sections.read(CRITIC, Critic::read)?.into();
        parts.names = parts.read_names(sections, |part| part.to_vec().into())?.into();
        Ok(Self(Arc::new(parts)))
    }

    /// The name that the model was given in training.
    pub fn version(&self) -> &str {
        &self.0.version
    }

    /// The code of the model's language, such as `en` or `pt-BR`.
    pub fn language(&self) -> &str {
        &self.0.code
    }

    /// The grammar that builds the model's trees. Its entry `*_N` is the type with number `N`.
    pub fn grammar(&self) -> &Grammar {
        self.0.catalog.whole_grammar()
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        &self.0.catalog
    }
}

impl Parts {
    fn read<'a>(sections: &'a Sections, keep: Keep<'a>) -> Result<Self, ModelError> {
        let version = sections.text(NAME)?.to_owned();
        ensure(!version.contains(char::is_control), "its name is not plain text")?;
        let code = language_code(sections.text(LANGUAGE)?)
            .map_err(|cause| ModelError::in_section(LANGUAGE, cause))?;
        let grammar =
            Grammar::read_relaxed(sections.text(GRAMMAR)?).map_err(|error| error.to_string());
        let catalog = (grammar.and_then(Catalog::new))
            .map_err(|cause| ModelError::in_section(GRAMMAR, cause))?;
        let language = Language::named(&code);
        let passes = Passes::read(sections.text(SEARCH)?)
            .map_err(|cause| ModelError::in_section(SEARCH, cause))?;
        let words = match sections.get(TOKENS) {
            Some(_) => WordFinder::Learned(sections.read(TOKENS, Tokenizer::read)?.into()),
            None => WordFinder::Ruled(sections.read(WORDS, WordSplitter::read)?),
        };
        let lemmas = match sections.get(INFLECTIONS) {
            Some(_) => Lemmas::Learned(sections.read(INFLECTIONS, Inflections::read)?),
            None => Lemmas::Ruled(sections.read(LEMMAS, Lemmatizer::read)?),
        };
        let labels =
            Labels::new(sections.text(TAGS)?, sections.text(RELATIONS)?, lemmas, language)?;
        let (tags, relations) = (labels.tag_count(), labels.relation_count());
        let counts = Counts { types: catalog.scored_count(), tags, relations };
        let gates = Gates::named(sections.text(GATES)?)?;
        let affixes = Affixes::named(sections.text(AFFIXES)?)?;
        let encoder = sections.read(ENCODER, |reader| Encoder::read(reader, gates))?;
        let width = encoder.width();
        Ok(Self {
            embedder: sections.read(EMBEDDER, |reader| Embedder::read(reader, keep, affixes))?,
            decisions: sections
                .read(DECISIONS, |reader| Decisions::read(reader, width, counts, gates))?,
            sentences: sections.read(SENTENCES, |reader| SentenceSplitter::read(reader, gates))?,
            critic: OnceLock::new(),
            names: OnceLock::new(),
            version,
            code,
            language,
            catalog,
            passes,
            words,
            labels,
            encoder,
        })
    }

    /// Replaces `words` with those of the text.
    pub(super) fn split_words(&self, text: &str, declared: &Abbreviations, words: &mut Words) {
        match &self.words {
            WordFinder::Ruled(weights) => {
                (self.language.split_words)(weights, text, declared, &mut words.places);
            }
            WordFinder::Learned(tokenizer) => tokenizer.split(text, declared, words),
        }
    }

    fn read_names<'a>(
        &self,
        sections: &'a Sections,
        keep: Keep<'a>,
    ) -> Result<Option<Names>, ModelError> {
        let read = |reader: &mut _| Names::read(reader, keep, &self.embedder, self.encoder.width());
        sections.get(NAMES).map(|_| sections.read(NAMES, read)).transpose()
    }

    pub(crate) fn names(&self) -> Option<&Names> {
        let built_in =
            || self.read_names(&BUILT_IN, Cow::Borrowed).expect("the tests load its names");
        self.names.get_or_init(built_in).as_ref()
    }

    pub(super) fn critic(&self) -> &Critic {
        let built_in = || BUILT_IN.read(CRITIC, Critic::read).expect("the tests load its critic");
        self.critic.get_or_init(built_in)
    }
}

/// The text, if it has the form of a language's code.
pub(crate) fn language_code(text: &str) -> Result<String, &'static str> {
    let (language, rest) = text.split_once('-').unwrap_or((text, ""));
    let is_code = (2..=3).contains(&language.len())
        && language.bytes().all(|byte| byte.is_ascii_lowercase())
        && rest.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    is_code.then(|| text.to_owned()).ok_or("expected a code such as en, pt or pt-BR")
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.version()).finish()
    }
}
