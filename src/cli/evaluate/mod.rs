//! `lexact evaluate`.

mod align;
mod entities;
pub(super) mod score;
mod trees;

use std::path::{Path, PathBuf};

use super::input::ParserFlags;
use super::parse::positive;
use super::{Error, Files, Result, Status, files, print, say};
use crate::{Parser, Sentence};

/// Score the parser, or a file, against a treebank
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact evaluate dev.conllu
  lexact evaluate dev.conllu --from words --best 5 --min LAS=80
  lexact evaluate dev.conllu other-parser.conllu
  lexact evaluate names.iob2")]
pub(super) struct Args {
    /// The right answers, in CoNLL-U or, for entities, in IOB2
    gold: PathBuf,
    /// Score this file of the same text instead of parsing
    #[arg(conflicts_with_all = ["from", "kernel", "model", "lexicon", "best"])]
    system: Option<PathBuf>,
    /// What the parser is given
    #[arg(long, value_name = "WHAT", default_value = "text")]
    from: Given,
    /// Also give the UAS of the best of K readings, from the treebank's words
    #[arg(long, value_name = "K", value_parser = positive, value_delimiter = ',')]
    best: Vec<usize>,
    /// Give ELAS, the score of enhanced dependencies [default: if the treebank has any]
    #[arg(long)]
    enhanced: bool,
    /// The file has entities in IOB2 [default: if its name ends in .iob2, .iob or .bio]
    #[arg(long, conflicts_with_all = ["best", "enhanced", "from"])]
    entities: bool,
    /// Exit with 1 if a score is below this
    #[arg(long, value_name = "SCORE=N", value_parser = floor)]
    min: Vec<(String, f64)>,
    #[command(flatten)]
    parsing: ParserFlags,
    #[command(flatten)]
    files: Files,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Given {
    /// Running text: sentences joined by a space, and paragraphs by a blank line
    Text,
    /// The treebank's own sentences and words
    Words,
}

fn floor(text: &str) -> std::result::Result<(String, f64), &'static str> {
    let read = |(name, value): (&str, &str)| {
        Some((name.into(), value.parse().ok().filter(|n: &f64| n.is_finite())?))
    };
    text.split_once('=').and_then(read).ok_or("expected a name and a number, as in LAS=80")
}

pub(super) fn run(args: &Args) -> Result {
    let has_entities = args.entities || entities::is_named_for_them(&args.gold);
    let scores = if has_entities { score_entities(args) } else { score_trees(args) }?;
    print(&table(&scores))?;
    check_floors(&args.min, &scores)
}

pub(super) fn table(scores: &[(String, f64)]) -> String {
    scores.iter().map(|(name, score)| format!("{name:<10} {score:6.2}\n")).collect()
}

fn score_entities(args: &Args) -> Result<Vec<(String, f64)>> {
    let gold = args.files.read_iob2(&args.gold)?;
    let system = if let Some(path) = &args.system {
        args.files.read_iob2(path)?
    } else {
        let parser = args.parsing.parser(args.files)?.entities(true).checked();
        let mut parsed = gold.clone();
        parser.map_err(Error::new)?.annotate(&mut parsed);
        parsed
    };
    entities::scores(&gold, &system).map_err(|cause| Error::in_file(files::name(&args.gold), cause))
}

fn score_trees(args: &Args) -> Result<Vec<(String, f64)>> {
    let gold = read_trees(args.files, &args.gold)?;
    let in_gold = |cause: &dyn std::fmt::Display| Error::in_file(files::name(&args.gold), cause);
    let has_deps = |sentence: &Sentence| sentence.words().any(|word| word.deps().next().is_some());
    let enhanced = args.enhanced || gold.iter().any(has_deps);
    let mut extras = Vec::new();
    let system = if let Some(path) = &args.system {
        read_trees(args.files, path)?
    } else {
        let mut parser = args.parsing.parser(args.files)?;
        let mut from_words = gold.clone();
        if matches!(args.from, Given::Words) || !args.best.is_empty() {
            parser.parse_sentences(&mut from_words).map_err(|error| in_gold(&error))?;
        }
        let best = args
            .best
            .iter()
            .map(|&k| (format!("UAS@{k}"), best_of(&mut parser, &gold, &from_words, k)));
        extras.extend(best);
        let mut system = match args.from {
            Given::Words => from_words,
            Given::Text => parser.parse(&running_text(&gold)),
        };
        if enhanced {
            system.iter_mut().for_each(Sentence::enhance);
        }
        let accepted = system.iter().filter(|sentence| sentence.accepted()).count();
        extras.insert(0, ("Accepted".into(), 100.0 * accepted as f64 / system.len().max(1) as f64));
        system
    };
    let mut scores = score::scores(&gold, &system, enhanced).map_err(|cause| in_gold(&cause))?;
    scores.append(&mut extras);
    Ok(scores)
}

pub(super) fn read_trees(files: Files, path: &Path) -> Result<Vec<Sentence>> {
    let sentences = files.read_conllu(path)?;
    trees::check(&sentences).map_err(|cause| Error::in_file(files::name(path), cause))?;
    Ok(sentences)
}

fn check_floors(floors: &[(String, f64)], scores: &[(String, f64)]) -> Result {
    let mut status = Status::Done;
    for (name, floor) in floors {
        let found = scores.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let (_, score) =
            found.ok_or_else(|| Error::new(format_args!("--min: no score is named {name}")))?;
        if (score * 100.0).round() / 100.0 < *floor {
            say(format_args!("{name} is {score:.2}, which is below {floor}"));
            status = Status::Negative;
        }
    }
    Ok(status)
}

pub(super) fn running_text(sentences: &[Sentence]) -> String {
    let gap = |sentence: &Sentence| if sentence.starts_paragraph { "\n\n" } else { " " };
    sentences.iter().flat_map(|sentence| [gap(sentence), sentence.text()]).collect()
}

/// The UAS of someone who picks the best of each sentence's first `most` readings.
fn best_of(parser: &mut Parser, gold: &[Sentence], parsed: &[Sentence], most: usize) -> f64 {
    let best = |(gold, parsed): (&Sentence, &Sentence)| {
        let right = |reading: &Sentence| {
            gold.words().zip(reading.words()).filter(|(a, b)| a.head() == b.head()).count()
        };
        let readings = parser.readings(parsed).into_iter().flatten().take(most);
        readings.map(|reading| right(&reading)).max().unwrap_or_else(|| right(parsed))
    };
    let right: usize = gold.iter().zip(parsed).map(best).sum();
    100.0 * right as f64 / gold.iter().map(|sentence| sentence.words().len()).sum::<usize>() as f64
}
