//! The models that the server was started with. A request's name is only ever looked up here.

use std::sync::{Arc, Mutex, PoisonError};

use serde_json::{Map, json};

use crate::Parser;
use crate::http::Refusal;
use crate::text::escape::quoted;

/// What UDPipe's clients call a language, after its code.
const LANGUAGES: [[&str; 3]; 3] =
    [["en", "eng", "english"], ["ja", "jpn", "japanese"], ["pt", "por", "portuguese"]];

pub(crate) struct Served {
    pub(super) name: String,
    pub(super) acknowledgement: String,
    /// Other names for it, unless an earlier model has them.
    aliases: Vec<String>,
    original: Parser,
    /// Clones with warm caches that no thread is using.
    idle: Mutex<Vec<Parser>>,
}

impl Served {
    pub(crate) fn new(name: String, parser: Parser, licence: Option<&str>) -> Self {
        let (version, code) = (parser.model().version(), parser.model().language());
        let mut acknowledgement = format!("Lexact {}, model {version}", env!("CARGO_PKG_VERSION"));
        acknowledgement.extend(licence.map(|licence| format!(", under {licence}")));
        let parts = name.match_indices('-').map(|(end, _)| &name[..end]);
        let language = LANGUAGES.into_iter().filter(|names| names[0] == code).flatten();
        let mut aliases: Vec<_> = parts.chain([version, code]).map(str::to_owned).collect();
        aliases.extend(language.map(str::to_owned));
        Self { name, acknowledgement, aliases, original: parser, idle: Mutex::default() }
    }

    pub(super) fn with_parser<T>(&self, work: impl FnOnce(&mut Parser) -> T) -> T {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let warm = idle().pop();
        let mut parser = warm.unwrap_or_else(|| self.original.clone());
        let result = work(&mut parser);
        idle().push(parser);
        result
    }
}

/// The first is the default.
pub(crate) struct Models(Vec<Arc<Served>>);

impl Models {
    /// There must be at least one.
    pub(crate) fn new(models: Vec<Served>) -> Result<Self, String> {
        for (index, model) in models.iter().enumerate() {
            if models[..index].iter().any(|earlier| earlier.name == model.name) {
                return Err(format!("two models would be called {}", quoted(&model.name)));
            }
        }
        Ok(Self(models.into_iter().map(Arc::new).collect()))
    }

    pub(super) fn find(&self, name: &str) -> Result<Arc<Served>, Refusal> {
        let named = self.0.iter().find(|model| name.is_empty() || model.name == name);
        let aliased = || self.0.iter().find(|model| model.aliases.iter().any(|each| each == name));
        named.or_else(aliased).cloned().ok_or_else(|| {
            let names: Vec<_> = self.0.iter().map(|model| &*model.name).collect();
            let (name, names) = (quoted(name), names.join(", "));
            Refusal::bad_request(format_args!("there is no model {name}; the models are: {names}"))
        })
    }

    /// The answer to `/models`.
    pub(super) fn listing(&self) -> String {
        let stages = json!(["tokenizer", "tagger", "parser"]);
        let models: Map<_, _> =
            self.0.iter().map(|model| (model.name.clone(), stages.clone())).collect();
        format!("{}\n", json!({"models": models, "default_model": self.0[0].name}))
    }
}
