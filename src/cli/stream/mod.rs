//! Runs the user's files through the library's threads, and prints what comes of them in order.

mod jobs;
mod output;
mod printer;
mod shown;
mod table;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use walkdir::{DirEntry, WalkDir};

use super::{Error, Files, Result, Status, files, print};
use crate::Input;
use crate::format::Format;
use crate::language::TextRules;
use crate::stream::{Settings, Stopped, Turn, in_order, usable_threads};
pub(crate) use jobs::Job;
use jobs::Jobs;
pub(crate) use output::Output;
use printer::Printer;
pub(crate) use shown::Shown;
pub(crate) use table::Table;

const MAX_THREADS: i64 = 1024;

/// The flags that say what to read.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// The files to read, or folders of them [default: standard input, which `-` also names]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The field of JSON Lines, or the column of CSV, that holds the text
    /// [default: `text` in any letter case, or the only one]
    #[arg(long, value_name = "NAME")]
    field: Option<String>,
    /// How many threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
    #[command(flatten)]
    pub(crate) files: Files,
    #[arg(skip)]
    has_several: OnceLock<bool>,
}

/// The flags of a command that can print tables.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct TableArgs {
    /// Carry these other columns of CSV, or fields of JSON Lines, to the output
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',')]
    keep: Vec<String>,
    /// Start a table with a byte-order mark, by which Excel knows UTF-8
    #[arg(long)]
    bom: bool,
}

/// What is printed besides what a command's own work says.
#[derive(Default)]
pub(crate) struct Layout<'a> {
    table: Option<Table>,
    keep: &'a [String],
    bom: bool,
}

impl TableArgs {
    /// `table` makes the columns, if a table is shown.
    pub(crate) fn layout(
        &self,
        shown: Option<Shown>,
        table: impl FnOnce(char) -> Table,
    ) -> Result<Layout<'_>> {
        let table = match shown {
            Some(Shown::Table(separator)) => Some(table(separator)),
            _ if self.bom => return Err(Error::new("--bom needs --output csv or tsv")),
            Some(Shown::Sentences(Format::Json | Format::Conllu)) => None,
            _ if self.keep.is_empty() => None,
            _ => return Err(Error::new("--keep needs --output csv, tsv, json or conllu")),
        };
        Ok(Layout { table, keep: &self.keep, bom: self.bom })
    }
}

/// What the files are read for, and what `--input` says that they hold.
pub(crate) enum Cut {
    /// With the rules of the parser that will read them.
    Model(Option<Input>, TextRules),
    Grammar(Option<Input>),
}

impl Args {
    /// Calls a clone of `work` for each job. Bad files are reported, and the rest are still read.
    pub(crate) fn run<W>(&self, cut: Cut, layout: Layout, mut work: W) -> Result
    where
        W: FnMut(&mut Job, &mut Output) -> Result<()> + Clone + Sync,
    {
        let (Layout { mut table, keep, bom }, (paths, status)) = (layout, self.files_to_read());
        let progress = progress_bar(&paths);
        let files: Vec<_> =
            paths.into_iter().map(|path| (self.settings(&cut, keep, &path), path)).collect();
        let reads = |kinds: &[Input]| files.iter().any(|(file, _)| kinds.contains(&file.input()));
        if (self.field.is_some() || !keep.is_empty()) && !reads(&[Input::Jsonl, Input::Csv]) {
            let flag = if keep.is_empty() { "--field" } else { "--keep" };
            return Err(Error::new(format_args!(
                "{flag} needs records: add --input jsonl or --input csv"
            )));
        }
        if let Some(table) = &mut table {
            if self.has_several() {
                table.add_file();
            }
            table.add_kept(keep);
            print(&format!("{}{}", if bom { "\u{feff}" } else { "" }, table.header()))?;
        }
        let (printer, table) =
            (Printer::new(progress.clone(), reads(&[Input::Conllu])), table.as_ref());
        let work = move |mut job: Job, turn: &mut Turn<Printer>| {
            let mut output = Output::new(turn, table, job.file_index);
            match job.error.take().map_or_else(|| work(&mut job, &mut output), Err) {
                Err(Error::Message(message)) => output.error(message),
                done => done,
            }
            .map_err(|_| Stopped)
        };
        let threads = usable_threads(self.threads.map(usize::from));
        Ok(in_order(Jobs::new(files, progress), threads, work, printer).finish().max(status))
    }

    /// A folder stands for all the files in it and below it that are not hidden, in order of name.
    fn files_to_read(&self) -> (Vec<PathBuf>, Status) {
        let (mut paths, mut status) =
            (Vec::from_iter(self.paths.is_empty().then(|| "-".into())), Status::Done);
        let is_shown = |entry: &DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for path in &self.paths {
            if !is_folder(path) {
                paths.push(path.clone());
                continue;
            }
            let before = paths.len();
            for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown) {
                match entry {
                    Ok(entry) => {
                        paths.extend(Some(entry.into_path()).filter(|path| path.is_file()))
                    }
                    Err(error) => status = Error::new(error).report(),
                }
            }
            if paths.len() == before {
                status = Error::in_file(files::name(path), "the folder has no files").report();
            }
        }
        (paths, status)
    }

    fn has_several(&self) -> bool {
        *self
            .has_several
            .get_or_init(|| self.paths.len() > 1 || self.paths.iter().any(|path| is_folder(path)))
    }

    /// What the output calls a job's file, if there may be several to tell apart.
    pub(crate) fn among_several<'a>(&self, file: &'a str) -> Option<&'a str> {
        self.has_several().then_some(file)
    }

    fn settings(&self, cut: &Cut, keep: &[String], path: &Path) -> Settings {
        let by_name = Some(Input::for_path(path)).filter(|&input| input != Input::Text);
        let (input, rules, keeps_lines_whole) = match cut {
            Cut::Model(input, rules) => (input.or(by_name), rules.clone(), false),
            Cut::Grammar(input) => (
                input.or(by_name.filter(|&input| input == Input::Conllu)),
                TextRules::default(),
                true,
            ),
        };
        Settings {
            input,
            encoding: self.files.encoding,
            field: self.field.clone(),
            keep: keep.into(),
            rules,
            keeps_lines_whole,
        }
    }
}

fn is_folder(path: &Path) -> bool {
    !files::is_standard_input(path) && path.is_dir()
}

/// Hidden until the run proves long.
fn progress_bar(paths: &[PathBuf]) -> ProgressBar {
    let size = |path: &PathBuf| {
        let metadata = path.metadata().ok().filter(|_| !files::is_standard_input(path))?;
        metadata.is_file().then_some(metadata.len())
    };
    let total: Option<u64> = paths.iter().map(size).sum();
    let template = match total {
        Some(_) => "{wide_bar} {bytes} of {total_bytes}, {eta} left",
        None => "{spinner} {bytes} read",
    };
    let style = ProgressStyle::with_template(template).expect("both templates are well formed");
    ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden()).with_style(style)
}
