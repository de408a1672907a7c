//! `lexact parse` and `lexact readings`.

use std::path::PathBuf;

use super::grammar::{Event, NO_PHRASES, Options, Runner, Task};
use super::input::{Extras, ParserFlags};
use super::stream::{self, Cut, Job, Output, Shown, Table, TableArgs};
use super::{Error, Result, Status};
use crate::format::{Context, Format};
use crate::parser::trees::{phrases, replay};
use crate::{Input, Moves, Parser, Sentence, Until};

const DEFAULT_READINGS: usize = 10;

/// Parse text, and print its trees
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'I saw a girl with a telescope.' | lexact parse
  lexact parse book.txt --output conllu > book.conllu
  lexact parse news.txt --triples --output csv > facts.csv
  lexact parse reviews.csv --field comment --keep stars --output csv
  echo 'I_1 saw_1 a_1 girl_1' | lexact parse --grammar grammars/paper.lag --trace")]
pub(super) struct ParseArgs {
    #[command(flatten)]
    common: Common,
    /// Stop after this stage, which saves the time of the rest
    #[arg(long, value_name = "STAGE", default_value = "tree", conflicts_with_all = ["grammar", "trace"])]
    until: Until,
    /// With --grammar: parse by Definition 2, and print each distinct structure once
    #[arg(long, requires = "grammar", conflicts_with = "trace")]
    reference: bool,
    /// With --grammar: the most kernels to print for one sentence
    #[arg(long, value_name = "N", default_value_t = 100, requires = "grammar", value_parser = positive)]
    max_kernels: usize,
}

/// Count or list the readings that raising modifiers gives
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'I hit the man with a stick.' | lexact readings --best 3
  echo 'Flying planes can be dangerous.' | lexact readings --retype
  echo 'I hit the man with a stick.' | lexact readings --count")]
pub(super) struct ReadingsArgs {
    /// Print the number of readings of each sentence, and nothing else
    #[arg(long, conflicts_with = "best")]
    count: bool,
    /// Print up to K readings: by score with a model, kernels first for a grammar file
    #[arg(long, value_name = "K", default_value_t = DEFAULT_READINGS, value_parser = positive)]
    best: usize,
    /// Let left modifiers move too
    #[arg(long)]
    left: bool,
    /// Let words take other types too; those of a grammar file always may
    #[arg(long, conflicts_with = "count")]
    retype: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[group(skip)]
struct Common {
    /// What the input holds [default: by the file's extension, or else text]
    #[arg(long, value_name = "KIND")]
    input: Option<Input>,
    /// What to print
    #[arg(long, value_name = "FORMAT", default_value = "tree", value_parser = Shown::parser(false))]
    output: Shown,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    parsing: ParserFlags,
    /// Use this grammar instead of a model: a sentence a line, words split at spaces
    #[arg(long, value_name = "FILE.lag", conflicts_with_all = ["model", "lexicon", "enhanced", "confidence", "entities", "chunks", "triples"])]
    grammar: Option<PathBuf>,
    /// Print the machine's steps on standard error, each type with its words
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    stream: stream::Args,
}

/// What to find for each sentence, and which moves make its readings.
#[derive(Clone, Copy)]
struct Request {
    task: Task,
    until: Until,
    max_kernels: usize,
    left: bool,
    retype: bool,
}

pub(super) fn positive(text: &str) -> std::result::Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number from 1")
}

pub(super) fn parse(args: &ParseArgs) -> Result {
    let task = if args.reference { Task::Reference } else { Task::Parse };
    args.common.run(Request {
        task,
        until: args.until,
        max_kernels: args.max_kernels,
        left: false,
        retype: false,
    })
}

pub(super) fn readings(args: &ReadingsArgs) -> Result {
    let task = if args.count { Task::Count } else { Task::Best(args.best) };
    args.common.run(Request {
        task,
        until: Until::Tree,
        max_kernels: args.best,
        left: args.left,
        retype: args.retype,
    })
}

impl Common {
    fn run(&self, request: Request) -> Result {
        let Request { task, until, max_kernels, left, .. } = request;
        let (stream, input) = (&self.stream, self.input);
        self.extras.check_shown(self.output.format())?;
        if until != Until::Tree && !self.output.format().shows_more_than_trees() {
            return Err(Error::new("--until needs --output tree, conllu, json, csv or tsv"));
        }
        let layout =
            self.table.layout(Some(self.output).filter(|_| task != Task::Count), |separator| {
                let mut table = self.table(separator, until);
                if task != Task::Parse || self.grammar.is_some() {
                    table.add_rank();
                }
                table
            })?;
        let Some(path) = &self.grammar else {
            let mut parser = self.extras.add_to(self.parsing.parser(stream.files)?.until(until))?;
            let cut = Cut::Model(input, parser.text_rules());
            let work = move |job: &mut Job, out: &mut Output| {
                self.model_job(&mut parser, request, job, out)
            };
            return stream.run(cut, layout, work);
        };
        if matches!(input, Some(Input::Markdown | Input::Html | Input::Jsonl | Input::Csv)) {
            return Err(Error::new(
                "--grammar reads a sentence a line, or CoNLL-U, but no documents",
            ));
        }
        let options = Options {
            task,
            kernel: self.parsing.kernel,
            trace: self.trace,
            indexed_input: input == Some(Input::Indexed),
            output: self.output.format(),
            max_kernels,
        };
        let runner = Runner::new(stream.files, path, options)?.left(left);
        let work = |job: &mut Job, out: &mut Output| self.grammar_job(&runner, task, job, out);
        stream.run(Cut::Grammar(input), layout, work)
    }

    /// A row for each span, if just one kind was asked for, and otherwise for each word.
    fn table(&self, separator: char, until: Until) -> Table {
        if let [spans] = self.extras.spans()[..] {
            return Table::of_spans(separator, spans);
        }
        let mut table = Table::of_words(separator, until);
        self.extras.add_columns(&mut table);
        table
    }

    fn context<'a>(&self, file: &'a str, rank: Option<usize>) -> Context<'a> {
        Context { rank, file: self.stream.among_several(file), ..Context::default() }
    }

    fn model_job(
        &self,
        parser: &mut Parser,
        Request { task, left, retype, .. }: Request,
        job: &mut Job,
        out: &mut Output,
    ) -> Result<()> {
        let (mut sentences, places) = job.sentences(Some(parser), out)?;
        parser.annotate(&mut sentences);
        let (file, moves) = (&*job.file, Moves::new().left(left).retype(retype));
        for (sentence, place) in sentences.iter().zip(places) {
            if self.trace
                && let Some(machine) = replay(parser.model().catalog(), sentence)
            {
                let words: Vec<_> = sentence.words().map(|word| word.form()).collect();
                machine.trace_with(&words).try_for_each(|line| out.say(Status::Done, line))?;
            }
            let mut print = |parser: &Parser, sentence: &Sentence, rank| {
                let is_wanted = self.output.format().shows_phrases();
                match if is_wanted {
                    phrases(parser.model().catalog(), sentence)
                } else {
                    Some(Vec::new())
                } {
                    Some(phrases) => {
                        let context = Context { phrases: &phrases, ..self.context(file, rank) };
                        out.sentence(self.output.format(), sentence, context)
                    }
                    None => out.error(format_args!("{file}: {place}: {NO_PHRASES}")),
                }
            };
            let printed = match task {
                Task::Count => {
                    let count =
                        if left { Parser::count_left_readings } else { Parser::count_readings };
                    count(parser, sentence).map(|count| out.line(&count.to_string()))
                }
                Task::Best(most) => parser.readings_with(sentence, moves).map(|readings| {
                    (1..=most)
                        .zip(readings)
                        .try_for_each(|(rank, reading)| print(parser, &reading, Some(rank)))
                }),
                Task::Parse | Task::Reference => Ok(print(parser, sentence, None)),
            };
            printed.unwrap_or_else(|limit| out.error(format_args!("{file}: {place}: {limit}")))?;
        }
        Ok(())
    }

    fn grammar_job(
        &self,
        runner: &Runner,
        task: Task,
        job: &mut Job,
        out: &mut Output,
    ) -> Result<()> {
        let (sentences, places) = job.sentences(None, out)?;
        for (mut sentence, place) in sentences.into_iter().zip(places) {
            let place = format!("{}: {place}", job.file);
            sentence.forget_tree();
            runner.sentence(&mut sentence, &mut |event| {
                self.report(event, task, &job.file, &place, out)
            })?;
        }
        Ok(())
    }

    fn report(
        &self,
        event: Event,
        task: Task,
        file: &str,
        place: &str,
        out: &mut Output,
    ) -> Result<()> {
        let reject = |sentence: &Sentence, why: &str, out: &mut Output| {
            if self.output.format() == Format::Json && task != Task::Count {
                let context = Context { rejection: Some(why), ..self.context(file, None) };
                out.sentence(Format::Json, sentence, context)?;
            }
            out.say(Status::Negative, format_args!("{place}: {why}"))
        };
        match event {
            Event::Structure(sentence, rank, phrases) => out.sentence(
                self.output.format(),
                sentence,
                Context { phrases, ..self.context(file, rank) },
            ),
            Event::Rejected(sentence, why) => reject(sentence, why, out),
            Event::Count(count) => out.line(count),
            Event::Trace(line) => out.say(Status::Done, line),
            Event::Warning(message) => out.warn(format_args!("{place}: {message}")),
            Event::Failed(message) => out.error(format_args!("{place}: {message}")),
        }
    }
}
