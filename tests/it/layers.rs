//! Each folder of `src/` uses only those before it in the table of `docs/architecture.md`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn layers() -> Vec<&'static str> {
    let rows = include_str!("../../docs/architecture.md").lines();
    rows.filter_map(|row| Some(row.strip_prefix("| `src/")?.split_once("/`")?.0)).collect()
}

fn children(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Each file's code, less its comments and its tests.
fn sources(path: PathBuf) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return children(path).into_iter().flat_map(sources).collect();
    }
    if path.extension().is_none_or(|ending| ending != "rs") || path.ends_with("tests.rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(&path).unwrap();
    let lines = text.split("mod tests {").next().unwrap().lines();
    vec![(path, lines.filter(|line| !line.trim_start().starts_with("//")).collect())]
}

fn names(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|name| !name.is_empty())
}

/// The folders that some code names, directly or through what `lib.rs` exports.
fn used(code: &str) -> BTreeSet<&str> {
    let exports = include_str!("../../src/lib.rs").split("pub use ").skip(1);
    let exports: Vec<Vec<_>> =
        exports.map(|rest| names(rest.split(';').next().unwrap()).collect()).collect();
    let folder = |name| match layers().contains(&name) {
        true => Some(name),
        false => exports.iter().find(|path| path.contains(&name)).map(|path| path[0]),
    };
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| folder(names(path).next()?)).collect()
}

#[test]
fn the_table_has_every_folder() {
    let folders = children("src").into_iter().filter(|path| path.is_dir());
    let listed = layers().into_iter().map(|name| Path::new("src").join(name));
    assert_eq!(BTreeSet::from_iter(folders), BTreeSet::from_iter(listed));
}

#[test]
fn no_folder_uses_a_later_one() {
    assert_eq!(
        used("use crate::{Grammar, Parser, format}; crate::ud::x"),
        ["lag", "parser", "format", "ud"].into()
    );
    let layers = layers();
    for (place, layer) in layers.iter().enumerate() {
        for (path, code) in sources(Path::new("src").join(layer)) {
            let upwards: Vec<_> =
                used(&code).into_iter().filter(|name| !layers[..=place].contains(name)).collect();
            assert!(upwards.is_empty(), "{} uses {upwards:?}", path.display());
            let is_top = path.ends_with(Path::new(layer).join("mod.rs"));
            assert!(!(is_top && code.contains("super::")), "{} must say `crate::`", path.display());
        }
    }
}

#[test]
fn only_training_reaches_past_the_language_value_to_english() {
    for layer in layers().into_iter().filter(|layer| !matches!(*layer, "language" | "train")) {
        for (path, code) in sources(Path::new("src").join(layer)) {
            assert!(!code.contains("language::english"), "{}", path.display());
        }
    }
}
