//! `lexact find`.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ColorChoice;

use super::error::warn;
use super::grammar::NO_PHRASES;
use super::input::{English, Extras};
use super::stream::{self, Cut, Job, Output};
use super::{Error, Result, Status, print};
use crate::format::{Context, Format};
use crate::lag::phrasing::Phrase;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::convert::adopt;
use crate::parser::trees::Trees;
use crate::stream::Place;
use crate::text::escape::{harmless, is_separator};
use crate::{Input, Match, Parser, Pattern, Sentence, WordsError};

const HIGHLIGHT: [&str; 2] = ["\x1b[1;31m", "\x1b[0m"];

/// Print the sentences whose trees match a pattern
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact find '{lemma:say} >nsubj {}=who' news.txt --output json
  lexact find '{upos:VERB} >obj {} !>/nsubj.*/ {}' treebank.conllu --count

Patterns:
  {}  {lemma:say}  {upos:VERB;word:/.*ing/}  !{upos:PRON}   a word
  A >obj B   A <amod B   A > B   A >> B   A << B   A . B    governs, depends on, at any depth, just before
  A !>nsubj B   A >obj B >nsubj C   A >obj (B >amod C)      negation; both of A; nesting
  A [>obj B | >ccomp B]   {}=name                           either; a named word

The trees of CoNLL-U are searched as they stand. If nothing matches, the exit status is 1.")]
pub(super) struct Args {
    /// What to look for, in the notation of Semgrex
    pattern: String,
    /// Print the number of matching sentences, and nothing else
    #[arg(long)]
    count: bool,
    /// What the input holds [default: by the file's extension, or else text]
    #[arg(long, value_name = "KIND")]
    input: Option<Input>,
    /// What to print [default: each sentence's text on a line]
    #[arg(long, value_name = "FORMAT")]
    output: Option<Format>,
    /// When to highlight the words that match, in that text
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    english: English,
    #[command(flatten)]
    stream: stream::Args,
}

pub(super) fn run(args: &Args) -> Result {
    let is_on_colour_terminal = || {
        let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        io::stdout().is_terminal() && !is_declined
    };
    let is_built_in = args.english.model.is_none() && args.english.lexicon.is_empty();
    let mut finder = Finder {
        args,
        pattern: Pattern::new(&args.pattern).map_err(Error::new)?,
        parser: if is_built_in && !args.shows_phrases() { None } else { Some(args.parser()?) },
        highlights: args.color == ColorChoice::Always
            || args.color == ColorChoice::Auto && is_on_colour_terminal(),
        found: &AtomicUsize::new(0),
    };
    for label in &finder.pattern.foreign_labels {
        warn(format_args!(
            "`{label}` is no label of Universal Dependencies, so the built-in model never gives it"
        ));
    }
    let found = finder.found;
    let rules = finder.parser.as_ref().map(Parser::text_rules).unwrap_or_default();
    let status =
        args.stream.run(Cut::Model(args.input, rules), move |job, out| finder.search(job, out));
    let found = found.load(Ordering::Relaxed);
    if args.count {
        print(&format!("{found}\n"))?;
    }
    Ok(if found == 0 { status.max(Status::Negative) } else { status })
}

impl Args {
    fn shows_phrases(&self) -> bool {
        self.output.is_some_and(Format::shows_phrases)
    }

    fn parser(&self) -> Result<Parser> {
        Ok(self.extras.add_to(self.english.parser(self.stream.files)?))
    }
}

#[derive(Clone)]
struct Finder<'a> {
    args: &'a Args,
    pattern: Pattern,
    /// The built-in model is loaded when it is first needed, which for a treebank is never.
    parser: Option<Parser>,
    highlights: bool,
    found: &'a AtomicUsize,
}

impl Finder<'_> {
    fn parser(&mut self) -> Result<&mut Parser> {
        let parser = self.parser.take().map_or_else(|| self.args.parser(), Ok)?;
        Ok(self.parser.insert(parser))
    }

    fn search(&mut self, job: &mut Job, out: &mut Output) -> Result<()> {
        let parser = if job.has_its_words() { None } else { Some(self.parser()?) };
        let (mut sentences, places) = job.sentences(parser, out)?;
        let needs_parse = |sentence: &Sentence| !sentence.has_tree() && !is_too_long(sentence);
        for run in sentences.chunk_by_mut(|a, b| needs_parse(a) == needs_parse(b)) {
            if needs_parse(&run[0]) {
                self.parser()?.annotate(run);
            }
        }
        let mut searched = sentences.iter_mut().zip(places);
        searched.try_for_each(|(sentence, place)| self.report(sentence, &job.file, place, out))
    }

    /// The phrases to show, if any. A treebank's tree is given types for them.
    fn phrases(&self, sentence: &mut Sentence) -> Option<Vec<Phrase>> {
        let Some(parser) = self.parser.as_ref().filter(|_| self.args.shows_phrases()) else {
            return Some(Vec::new());
        };
        let catalog = parser.model().catalog();
        let phrases = |sentence: &Sentence| Trees::of(catalog, sentence)?.structure.phrases();
        phrases(sentence).or_else(|| {
            *sentence = adopt(catalog, sentence)?;
            phrases(sentence)
        })
    }

    fn report(
        &self,
        sentence: &mut Sentence,
        file: &str,
        place: Place,
        out: &mut Output,
    ) -> Result<()> {
        let args = self.args;
        let is_match = match is_too_long(sentence) && !sentence.has_tree() {
            true => Err(WordsError::TooLong(sentence.words.len()).to_string()),
            false => self.pattern.is_match(sentence).map_err(|limit| limit.to_string()),
        };
        if is_match != Ok(true) {
            out.skip_sentence();
            return is_match
                .map(drop)
                .or_else(|why| out.error(format_args!("{file}: {place}: {why}")));
        }
        self.found.fetch_add(1, Ordering::Relaxed);
        if args.count {
            return Ok(());
        }
        if args.extras.enhanced && sentence.words().all(|word| word.deps().next().is_none()) {
            sentence.enhance();
        }
        let Some(phrases) = self.phrases(sentence) else {
            return out.error(format_args!("{file}: {place}: {NO_PHRASES}"));
        };
        let shows_matches = args.output.map_or(self.highlights, |format| format == Format::Json);
        let matches = if shows_matches { self.pattern.find(sentence) } else { Ok(Vec::new()) };
        let matches = matches.or_else(|limit| {
            out.error(format_args!("{file}: {place}: {limit}")).map(|()| Vec::new())
        })?;
        let file = args.stream.among_several(file);
        match args.output {
            Some(format) => {
                let context =
                    Context { file, matches: &matches, phrases: &phrases, ..Context::default() };
                out.sentence(format, sentence, context)
            }
            None => out.line(&line(sentence, file, &matches)),
        }
    }
}

fn is_too_long(sentence: &Sentence) -> bool {
    sentence.words.len() > MAX_SENTENCE_WORDS
}

/// The sentence on one line, with the words of `matches` highlighted.
fn line(sentence: &Sentence, file: Option<&str>, matches: &[Match]) -> String {
    let mut is_matched = vec![false; sentence.words.len()];
    matches.iter().flat_map(Match::words).for_each(|word| is_matched[word.id() - 1] = true);
    let shown = |c: char| if is_separator(c) { ' ' } else { harmless(c) };
    let mut line = String::new();
    if let Some(file) = file {
        line.extend(file.chars().map(shown).chain(": ".chars()));
    }
    for (words, form) in sentence.tokens() {
        let [on, off] = if is_matched[words.clone()].contains(&true) { HIGHLIGHT } else { [""; 2] };
        line.extend(on.chars().chain(form.chars().map(shown)).chain(off.chars()));
        if words.end < is_matched.len() && sentence.words[words.end - 1].space_after {
            line.push(' ');
        }
    }
    line
}
