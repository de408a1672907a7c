//! Finding a model by name.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};

use super::{ModelError, Sections};

/// Far above any model that could be trained, and low enough to refuse the wrong file quickly.
pub(crate) const MAX_MODEL_BYTES: u64 = 256 << 20;
const BUILT_IN_NAME: &str = "en";
const EXTENSION: &str = "model";

/// The model that is inside the library.
pub(crate) static BUILT_IN: LazyLock<Sections<'static>> = LazyLock::new(|| {
    Sections::open_trusted(include_bytes!("../../models/en/en.model"))
        .expect("the tests load the built-in model")
});

/// The folders in which models are looked for, in order. Public for the Python package, which adds
/// its own.
pub struct ModelFolders(pub Vec<PathBuf>);

impl ModelFolders {
    /// Those of `LEXACT_MODELS`, and then `lexact/models` in the user's data folder.
    pub fn usual() -> Self {
        let listed = env::var_os("LEXACT_MODELS").unwrap_or_default();
        let listed = env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty());
        Self(listed.chain(data_folder()).collect())
    }

    /// The file to read for a model's name or path, or none for the built-in model.
    pub fn find(&self, name: &Path) -> Result<Option<PathBuf>, ModelError> {
        let is_bare = name.file_name() == Some(name.as_os_str());
        if name.exists() && !name.is_dir() || !is_bare || has_extension(name) {
            // If it is not there, reading it will say so.
            return Ok(Some(name.to_owned()));
        }
        self.named(name).ok_or_else(|| ModelError::Unknown(self.advice(name)))
    }

    fn named(&self, name: &Path) -> Option<Option<PathBuf>> {
        if name == Path::new(BUILT_IN_NAME) {
            return Some(None);
        }
        let file = name.with_added_extension(EXTENSION);
        let places = |folder: &PathBuf| [folder.join(&file), folder.join(name).join(&file)];
        self.0.iter().flat_map(places).find(|path| path.is_file()).map(Some)
    }

    /// Each name in order, with what [`Self::find`] gives for it where no file has that name.
    pub(crate) fn list(&self) -> Vec<(String, Option<PathBuf>)> {
        let entries = self.0.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let names = entries.filter_map(|entry| {
            let path = entry.path();
            let name = if has_extension(&path) { path.file_stem() } else { path.file_name() };
            Some(name?.to_str()?.to_owned())
        });
        let names: BTreeSet<_> = names.chain([BUILT_IN_NAME.to_owned()]).collect();
        let place = |name: String| self.named(Path::new(&name)).map(|place| (name, place));
        names.into_iter().filter_map(place).collect()
    }

    fn advice(&self, name: &Path) -> String {
        let names: Vec<_> = self.list().into_iter().map(|(name, _)| name).collect();
        let (name, names) = (name.display(), names.join(", "));
        let data = data_folder().map(|folder| format!("in {} or ", folder.display()));
        format!(
            "there is no file or model named `{name}`; the models are: {names}\n\
             To add it, put {name}.{EXTENSION} {}in a folder of LEXACT_MODELS. The Python package \
             also finds an installed lexact-model-{name}.",
            data.unwrap_or_default()
        )
    }
}

fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == EXTENSION)
}

fn data_folder() -> Option<PathBuf> {
    Some(choose_native_strategy().ok()?.data_dir().join("lexact").join("models"))
}
