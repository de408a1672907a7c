//! `lexact model`, and reading the model that a flag names.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};

use super::error::for_terminal;
use super::files::{check_distinct, is_standard_input, name, read_bytes};
use super::{Error, Files, Result, Status, print};
use crate::model::section::{CREDITS, CRITIC, GRAMMAR, LANGUAGE, LICENCE, NAME, SCORES, SEARCH};
use crate::model::write_whole;
use crate::model::{BUILT_IN, MAX_MODEL_BYTES, ModelFolders, Sections};
use crate::parser::catalog::Catalog;
use crate::{Grammar, Model, ModelError};

/// The sections that can be replaced without training.
const SETTABLE: [&str; 8] = [NAME, LANGUAGE, LICENCE, CREDITS, SCORES, GRAMMAR, SEARCH, CRITIC];

/// List the models, describe one, or replace some of its sections
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexact model\n  lexact model en\n  \
    lexact model my.model --set credits=credits.txt --out my.model")]
pub(super) struct Args {
    /// The model to describe [default: list them all]
    #[arg(value_name = "NAME|FILE")]
    model: Option<PathBuf>,
    /// Print this section, which must be text
    #[arg(long, value_name = "SECTION", requires = "model", conflicts_with = "out")]
    section: Option<String>,
    /// Replace name, language, licence, credits, scores, grammar, search or critic with a file
    #[arg(long, value_name = "SECTION=FILE", requires = "out", value_parser = replacement)]
    set: Vec<(&'static str, PathBuf)>,
    /// Write the model here, in the newest format
    #[arg(long, value_name = "FILE", requires = "model")]
    out: Option<PathBuf>,
    #[command(flatten)]
    files: Files,
}

fn replacement(text: &str) -> std::result::Result<(&'static str, PathBuf), String> {
    let (section, path) = text.split_once('=').ok_or("expected SECTION=FILE")?;
    let section = SETTABLE.into_iter().find(|known| *known == section);
    Ok((section.ok_or(format!("the section must be one of {}", SETTABLE.join(", ")))?, path.into()))
}

/// A model as it is stored.
pub(super) struct Stored {
    /// What messages call it.
    pub(super) name: String,
    /// The built-in model has none.
    file: Option<Vec<u8>>,
}

impl Stored {
    pub(super) fn find(model: &Path) -> Result<Self> {
        let path = match is_standard_input(model) {
            true => Some(model.to_owned()),
            false => ModelFolders::usual().find(model).map_err(Error::new)?,
        };
        let file = path.as_deref().map(|path| read_bytes(path, MAX_MODEL_BYTES)).transpose()?;
        Ok(Self { name: name(path.as_deref().unwrap_or(model)), file })
    }

    pub(super) fn sections(&self) -> Result<Sections<'_>> {
        let sections = self.file.as_deref().map_or_else(|| Ok(BUILT_IN.clone()), Sections::open);
        sections.map_err(|error| Error::in_file(&self.name, error))
    }

    pub(super) fn load(&self) -> Result<Model> {
        let model = self.file.as_deref().map_or_else(|| Ok(Model::embedded()), Model::from_bytes);
        model.map_err(|error| Error::in_file(&self.name, error))
    }
}

/// The types of a grammar that is to go into a model. Loading makes only the cheaper of these checks.
pub(super) fn read_catalog(source: &str, name: &str) -> Result<Catalog> {
    let grammar = Grammar::read(source).map_err(|error| Error::new(error.in_file(name)))?;
    if !grammar.moves_alike_relaxed() {
        let cause =
            "its `kernel` features change the machine's moves, and a model runs without them";
        return Err(Error::in_file(name, cause));
    }
    Catalog::new(grammar.without_kernel_features().clone())
        .map_err(|cause| Error::in_file(name, cause))
}

pub(super) fn run(args: &Args) -> Result {
    let Some(model) = &args.model else {
        return print(&for_terminal(&listing())).map(|()| Status::Done);
    };
    let stored = Stored::find(model)?;
    let sections = stored.sections()?;
    match (&args.out, &args.section) {
        (Some(out), _) => rewrite(args, sections, out)?,
        (_, Some(section)) => {
            let bytes = sections.get(section).ok_or("has no section");
            let text = bytes.and_then(|bytes| as_text(bytes).ok_or("has no text in its section"));
            let refusal = |cause| Error::in_file(&stored.name, format!("it {cause} `{section}`"));
            print(&for_terminal(text.map_err(refusal)?))?;
        }
        _ => print(&for_terminal(&description(&stored.load()?, &sections)))?,
    }
    Ok(Status::Done)
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'))
}

fn listing() -> String {
    let models = ModelFolders::usual().list();
    let width = models.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let row = |(model, path): &(String, Option<PathBuf>)| {
        format!("{model:width$}  {}\n", path.as_deref().map_or("built in".into(), name))
    };
    models.iter().map(row).collect()
}

fn description(model: &Model, sections: &Sections) -> String {
    let stated = |section| sections.get(section).and_then(as_text).unwrap_or("not stated");
    let (name, language, format) = (model.version(), model.language(), sections.format);
    let licence = stated(LICENCE);
    let mut out =
        format!("name: {name}\nlanguage: {language}\nformat: {format}\nlicence: {licence}\n");
    let size = |(name, bytes): (&str, &[u8])| format!("{name:<12}{:>10} bytes\n", bytes.len());
    let sizes: String = sections.iter().map(size).collect();
    let blocks = [("sections", &*sizes), (SCORES, stated(SCORES)), (CREDITS, stated(CREDITS))];
    for (title, text) in blocks {
        // Writing to a string cannot fail.
        let _ = write!(out, "\n{title}:\n");
        for line in text.lines() {
            out.extend([if line.is_empty() { "" } else { "  " }, line, "\n"]);
        }
    }
    out
}

fn rewrite(args: &Args, mut sections: Sections, out: &Path) -> Result<()> {
    check_distinct(out, args.set.iter().map(|(_, path)| path))?;
    for &(section, ref path) in &args.set {
        let bytes = match section {
            CRITIC => read_bytes(path, MAX_MODEL_BYTES)?,
            NAME | LANGUAGE | LICENCE => args.files.read_text(path)?.trim().into(),
            GRAMMAR => {
                let source = args.files.read_text(path)?;
                read_catalog(&source, &name(path))?;
                source.into()
            }
            _ => args.files.read_text(path)?.into(),
        };
        sections.set(section, bytes);
    }
    let refusal = |cause: String| Error::in_file(name(out), format!("not written: {cause}"));
    Model::from_sections(&sections).map_err(|error| match error {
        ModelError::Damaged(cause) => refusal(cause),
        other => refusal(other.to_string()),
    })?;
    let file = sections.to_file();
    if file.len() as u64 > MAX_MODEL_BYTES {
        return Err(refusal(format!("it would pass the limit of {} MiB", MAX_MODEL_BYTES >> 20)));
    }
    write_whole(out, &file).map_err(|error| Error::in_file(name(out), error))
}
