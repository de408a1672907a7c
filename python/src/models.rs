//! Finding a model by name, among installed packages too.

use std::path::{Path, PathBuf};

use lexact::ModelFolders;
use pyo3::exceptions::PyFileNotFoundError;
use pyo3::prelude::*;

/// `lexact-model-NAME` installs a package of this prefix, which holds `NAME.model`.
const PACKAGE_PREFIX: &str = "lexact_model_";

/// The folders in which models are looked for: the usual ones, and then each installed package.
#[pyfunction]
pub fn _model_folders(py: Python<'_>) -> PyResult<Vec<PathBuf>> {
    let mut folders = ModelFolders::usual().0;
    for entry in py.import("sys")?.getattr("path")?.try_iter()? {
        // As in an import, what is no folder is passed over.
        let Ok(Ok(entries)) = entry?.extract::<PathBuf>().map(std::fs::read_dir) else { continue };
        let mut packages: Vec<_> = (entries.flatten())
            .filter(|entry| entry.file_name().to_string_lossy().starts_with(PACKAGE_PREFIX))
            .map(|entry| entry.path())
            .collect();
        packages.sort();
        folders.extend(packages);
    }
    Ok(folders)
}

/// The file for a model's name or path, or none for the built-in model.
pub fn find(py: Python<'_>, name: &Path) -> PyResult<Option<PathBuf>> {
    let found = ModelFolders(_model_folders(py)?).find(name);
    found.map_err(|error| PyFileNotFoundError::new_err(error.to_string()))
}
