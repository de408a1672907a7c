//! `lexact find`.

mod lines;
mod tally;

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ColorChoice;

use super::error::warn;
use super::grammar::NO_PHRASES;
use super::input::{Extras, ParserFlags};
use super::stream::{self, Cut, Job, Output, Shown, Table, TableArgs};
use super::{Error, Result, Status, print};
use crate::format::{Context, Format};
use crate::lag::phrasing::Phrase;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::convert::adopt;
use crate::parser::trees::phrases;
use crate::stream::Place;
use crate::{Constrained, Constraint, Input, Parser, Pattern, Sentence, WordsError};
use tally::Tally;

/// Print the sentences whose trees match a pattern
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact find '{lemma:say} >nsubj {}=who' news.txt --output json
  lexact find '{upos:VERB} >obj {} !>/nsubj.*/ {}' treebank.conllu --count
  lexact find '{lemma:take} >obj {}=what' corpus/ --tally what.lemma

Patterns:
  {}  {lemma:say}  {upos:VERB;word:/.*ing/}  !{upos:PRON}   a word
  A >obj B   A <amod B   A > B   A >> B   A << B            governs, depends on, at any depth
  A . B   A .. B   A - B   A -- B   A $++ B   A >-- B       order; a later sibling; a child on the left
  A !>nsubj B   A >obj B >nsubj C   A >obj (B >amod C)      negation; both of A; nesting
  A [>obj B | >ccomp B]   {}=name                           either; a named word

The trees of CoNLL-U are searched as they stand. If nothing matches, the exit status is 1.")]
pub(super) struct Args {
    /// What to look for, in the notation of Semgrex
    pattern: String,
    /// Print the number of matching sentences, and nothing else
    #[arg(long)]
    count: bool,
    /// Print how often the matches have each value of these, such as `who.lemma`, commonest first
    #[arg(long, value_name = "NAME.ATTRIBUTE,…", value_delimiter = ',', conflicts_with_all = ["count", "output", "invert_match"])]
    tally: Vec<String>,
    /// Take the sentences that do not match
    #[arg(short = 'v', long)]
    invert_match: bool,
    /// Search the enhanced graph, and not the tree
    #[arg(long)]
    graph: bool,
    /// What the input holds [default: by the file's extension, or else text]
    #[arg(long, value_name = "KIND")]
    input: Option<Input>,
    /// What to print [default: each sentence's text on a line]
    #[arg(long, value_name = "FORMAT", value_parser = Shown::parser(true))]
    output: Option<Shown>,
    #[command(flatten)]
    table: TableArgs,
    /// When to highlight the words that match, in that text
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    parsing: ParserFlags,
    #[command(flatten)]
    stream: stream::Args,
}

pub(super) fn run(args: &Args) -> Result {
    let is_on_colour_terminal = || {
        let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        io::stdout().is_terminal() && !is_declined
    };
    let is_built_in = args.parsing.model.is_none() && args.parsing.lexicon.is_empty();
    if args.invert_match && args.output == Some(Shown::Concordance) {
        return Err(Error::new("a concordance shows matches, so it cannot go with -v"));
    }
    let mut pattern = Pattern::new(&args.pattern).map_err(Error::new)?;
    pattern.in_graph = args.graph;
    pattern.doubts.iter().for_each(warn);
    let layout = args.table.layout(args.output.filter(|_| !args.count), |separator| {
        let mut table = Table::of_matches(separator, &pattern);
        args.extras.add_columns(&mut table);
        table
    })?;
    args.output.map_or(Ok(()), |shown| args.extras.check_shown(shown.format()))?;
    let tally = Tally::new(&args.tally, &pattern)?;
    let tallies_entities = args.tally.iter().any(|name| name.rsplit('.').next() == Some("entity"));
    let needs_entities = args.extras.entities || pattern.asks_for_entities || tallies_entities;
    let mut finder = Finder {
        args,
        pattern,
        needs_entities,
        tally: tally.as_ref(),
        parser: if is_built_in && !args.shows_phrases() {
            None
        } else {
            Some(args.parser(needs_entities)?)
        },
        highlights: args.color == ColorChoice::Always
            || args.color == ColorChoice::Auto && is_on_colour_terminal(),
        found: &AtomicUsize::new(0),
    };
    let found = finder.found;
    let rules = finder.parser.as_ref().map(Parser::text_rules).unwrap_or_default();
    let cut = Cut::Model(args.input, rules);
    let status = args.stream.run(cut, layout, move |job, out| finder.search(job, out))?;
    let found = found.load(Ordering::Relaxed);
    if args.count {
        print(&format!("{found}\n"))?;
    }
    tally.map_or(Ok(()), |tally| print(&tally.into_lines()))?;
    Ok(if found == 0 { status.max(Status::Negative) } else { status })
}

impl Args {
    fn shows_phrases(&self) -> bool {
        self.output.is_some_and(|shown| shown.format().shows_phrases())
    }

    fn parser(&self, needs_entities: bool) -> Result<Parser> {
        let parser = self.extras.add_to(self.parsing.parser(self.stream.files)?)?;
        parser.entities(needs_entities).checked().map_err(Error::new)
    }
}

#[derive(Clone)]
struct Finder<'a> {
    args: &'a Args,
    pattern: Pattern,
    needs_entities: bool,
    /// The built-in model is loaded when it is first needed, which for a treebank is never.
    parser: Option<Parser>,
    highlights: bool,
    tally: Option<&'a Tally>,
    found: &'a AtomicUsize,
}

impl Finder<'_> {
    fn parser(&mut self) -> Result<&mut Parser> {
        let parser =
            self.parser.take().map_or_else(|| self.args.parser(self.needs_entities), Ok)?;
        Ok(self.parser.insert(parser))
    }

    fn search(&mut self, job: &mut Job, out: &mut Output) -> Result<()> {
        let parser = if job.has_its_words() { None } else { Some(self.parser()?) };
        let (mut sentences, places) = job.sentences(parser, out)?;
        let needs_parse = |sentence: &Sentence| !sentence.has_tree() && !is_too_long(sentence);
        for sentence in sentences.iter_mut().filter(|each| needs_parse(each) && is_tagged(each)) {
            parse_tagged(self.parser()?, sentence);
        }
        for run in sentences.chunk_by_mut(|a, b| needs_parse(a) == needs_parse(b)) {
            if needs_parse(&run[0]) {
                self.parser()?.annotate(run);
            }
        }
        for sentence in &mut sentences {
            if self.needs_entities && !sentence.listed.entities && !is_too_long(sentence) {
                self.parser()?.find_entities(std::slice::from_mut(sentence));
            }
            sentence.listed.chunks |= self.args.extras.chunks;
            sentence.listed.triples |= self.args.extras.triples;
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
        phrases(catalog, sentence).or_else(|| {
            *sentence = adopt(catalog, sentence)?;
            phrases(catalog, sentence)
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
        let fault =
            |why: &dyn Display, out: &mut Output| out.error(format_args!("{file}: {place}: {why}"));
        if is_too_long(sentence) && !sentence.has_tree() {
            out.skip_sentence(sentence);
            return fault(&WordsError::TooLong(sentence.words.len()), out);
        }
        // A graph that is only searched is not printed.
        let graph = args.graph.then(|| with_graph(sentence));
        let is_match = self.pattern.is_match(graph.as_deref().unwrap_or(sentence));
        if is_match != Ok(!args.invert_match) {
            out.skip_sentence(sentence);
            return is_match.map(drop).or_else(|limit| fault(&limit, out));
        }
        self.found.fetch_add(1, Ordering::Relaxed);
        if args.count {
            return Ok(());
        }
        let graph = graph.map(Cow::into_owned);
        if args.extras.enhanced {
            *sentence = graph.clone().unwrap_or_else(|| with_graph(sentence).into_owned());
        }
        let Some(phrases) = self.phrases(sentence) else { return fault(&NO_PHRASES, out) };
        let shows_matches = match args.output {
            None => self.highlights || self.tally.is_some(),
            Some(Shown::Sentences(format)) => format == Format::Json,
            Some(Shown::Table(_) | Shown::Concordance) => true,
        };
        let searched = graph.as_ref().unwrap_or(sentence);
        let matches = if shows_matches { self.pattern.find(searched) } else { Ok(Vec::new()) };
        let matches = matches.or_else(|limit| fault(&limit, out).map(|()| Vec::new()))?;
        let file = args.stream.among_several(file);
        match (self.tally, args.output) {
            (Some(tally), _) => {
                tally.add(&matches);
                Ok(())
            }
            (None, None) => out.line(&lines::sentence(sentence, file, &matches)),
            (None, Some(Shown::Concordance)) => matches
                .iter()
                .try_for_each(|found| out.line(&lines::in_context(found, file, self.highlights))),
            (None, Some(shown)) => {
                let context =
                    Context { file, matches: &matches, phrases: &phrases, ..Context::default() };
                out.sentence(shown.format(), sentence, context)
            }
        }
    }
}

/// The sentence with its own enhanced graph, or else with one that is derived from its tree.
fn with_graph(sentence: &Sentence) -> Cow<'_, Sentence> {
    let mut sentence = Cow::Borrowed(sentence);
    if sentence.words().all(|word| word.deps().next().is_none()) {
        sentence.to_mut().enhance();
    }
    sentence
}

fn is_too_long(sentence: &Sentence) -> bool {
    sentence.words.len() > MAX_SENTENCE_WORDS
}

/// Parses a sentence that has no tree, and keeps whatever tags and lemmas it came with.
fn parse_tagged(parser: &mut Parser, sentence: &mut Sentence) {
    let tagged = sentence.words().filter(|word| !word.upos().is_empty());
    let tags: Vec<_> = tagged.map(|word| Constraint::Upos(word.id(), word.upos().into())).collect();
    let Ok(Constrained { sentence: mut parsed, .. }) = parser.parse_around(sentence, &tags) else {
        return;
    };
    // Where some words have features, a word without them has none.
    let has_feats = sentence.words().any(|word| !word.feats().is_empty());
    for (own, word) in sentence.words.iter().zip(&mut parsed.words) {
        // The parse is a copy of the sentence, so it still holds the text of the old columns.
        let kept = |own, new| if sentence.get(own).is_empty() { new } else { own };
        (word.lemma, word.upos, word.xpos) =
            (kept(own.lemma, word.lemma), kept(own.upos, word.upos), kept(own.xpos, word.xpos));
        word.feats = if has_feats { own.feats } else { word.feats };
    }
    *sentence = parsed;
}

fn is_tagged(sentence: &Sentence) -> bool {
    let mut columns =
        sentence.words().flat_map(|word| [word.lemma(), word.upos(), word.xpos(), word.feats()]);
    columns.any(|column| !column.is_empty())
}
