//! Runs the user's files through the library's threads, and prints what comes of them in order.

mod jobs;
mod output;
mod printer;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::{Error, Files, Result, Status, files};
use crate::Input;
use crate::language::TextRules;
use crate::stream::{Settings, Stopped, Turn, in_order, usable_threads};
pub(crate) use jobs::Job;
use jobs::Jobs;
pub(crate) use output::Output;
use printer::Printer;

const MAX_THREADS: i64 = 1024;

/// The flags that say what to read.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// The files to read [default: standard input, which `-` also names]
    #[arg(value_name = "FILE")]
    pub(crate) paths: Vec<PathBuf>,
    /// The field of JSON Lines, or the column of CSV, that holds the text
    /// [default: `text` in any letter case, or the only one]
    #[arg(long, value_name = "NAME")]
    field: Option<String>,
    /// How many threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
    #[command(flatten)]
    pub(crate) files: Files,
}

/// What the files are read for, and what `--input` says that they hold.
pub(crate) enum Cut {
    /// With the rules of the parser that will read them.
    Model(Option<Input>, TextRules),
    Grammar(Option<Input>),
}

impl Args {
    /// Calls a clone of `work` for each job. Bad files are reported, and the rest are still read.
    pub(crate) fn run<W>(&self, cut: Cut, mut work: W) -> Status
    where
        W: FnMut(&mut Job, &mut Output) -> Result<()> + Clone + Sync,
    {
        let paths = if self.paths.is_empty() { vec!["-".into()] } else { self.paths.clone() };
        let progress = progress_bar(&paths);
        let files: Vec<_> =
            paths.into_iter().map(|path| (self.settings(&cut, &path), path)).collect();
        let reads = |kinds: &[Input]| files.iter().any(|(file, _)| kinds.contains(&file.input()));
        if self.field.is_some() && !reads(&[Input::Jsonl, Input::Csv]) {
            return Error::new("--field needs records: add --input jsonl or --input csv").report();
        }
        let printer = Printer::new(progress.clone(), reads(&[Input::Conllu]));
        let work = move |mut job: Job, turn: &mut Turn<Printer>| {
            let mut output = Output::new(turn);
            match job.error.take().map_or_else(|| work(&mut job, &mut output), Err) {
                Err(Error::Message(message)) => output.error(message),
                done => done,
            }
            .map_err(|_| Stopped)
        };
        let threads = usable_threads(self.threads.map(usize::from));
        in_order(Jobs::new(files, progress), threads, work, printer).finish()
    }

    /// What the output calls a job's file, if there are several to tell apart.
    pub(crate) fn among_several<'a>(&self, file: &'a str) -> Option<&'a str> {
        (self.paths.len() > 1).then_some(file)
    }

    fn settings(&self, cut: &Cut, path: &Path) -> Settings {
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
            rules,
            keeps_lines_whole,
        }
    }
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
