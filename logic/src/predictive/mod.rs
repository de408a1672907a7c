//! Predictive categorial grammar: after each word, the category of all that is still to come.

mod categories;
mod rules;
mod search;

use ahash::{AHashMap, AHashSet};

use crate::error::{Error, Result};
use crate::lexicon::{LexiconFile, Words};
use crate::limits::Limits;
use crate::term::{Cell, Record, Store};
use rules::Settings;
use search::Search;

/// A predictive parser over a lexicon of `word/2` and `filler/2` entries.
///
/// ```
/// let grammar = lexact_logic::Predictive::read("start(s). word(kim, np). word(sleeps, s/np).")?;
/// let trace = grammar.parse("kim sleeps", Default::default())?;
/// assert_eq!(trace.steps[0].outcomes[0].prediction.as_deref(), Some("s/np"));
/// assert_eq!(trace.analyses.len(), 1);
/// assert_eq!(grammar.next_words("kim", Default::default())?, ["sleeps"]);
/// # Ok::<(), lexact_logic::Error>(())
/// ```
#[derive(Debug)]
pub struct Predictive {
    store: Store,
    /// Positions in `entries`.
    words: Words<usize>,
    /// Each distinct entry once.
    entries: Vec<Entry>,
    /// Every category that an entry has, or gives once it has some of its arguments.
    results: Vec<Record>,
    start: Record,
    settings: Settings,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Entry {
    category: Record,
    is_filler: bool,
}

/// What the parser did with a sentence.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// One for each word.
    pub steps: Vec<Step>,
    /// The ways that the sentence is accepted. There are none if it is rejected.
    pub analyses: Vec<Analysis>,
}

/// A word of a [`Trace`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The word.
    pub word: String,
    /// The alternatives after it. There are none if the sentence was already complete.
    pub outcomes: Vec<Outcome>,
}

/// One alternative after a word.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Outcome {
    /// The rules that applied, in order: `21`, `match`, `8a`, `8b`, `8c`, `24a`, `24b`, or
    /// `mod`, which `25` may come before.
    pub rules: Vec<&'static str>,
    /// The category that is predicted, with its gap. It is `None` once the sentence is complete.
    pub prediction: Option<String>,
}

/// One way that a sentence is accepted.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Analysis {
    /// The rules that applied at the end of the input, starting with `25`, if any did.
    pub rules: Vec<&'static str>,
    /// The category of each word, with all that the sentence has settled about its features.
    pub categories: Vec<String>,
}

impl Predictive {
    /// Reads a lexicon.
    pub fn read(source: &str) -> Result<Self> {
        Self::read_within(source, Limits::default())
    }

    /// The same, with these limits on finding the entries of each clause that has a body.
    pub fn read_within(source: &str, limits: Limits) -> Result<Self> {
        let mut file = LexiconFile::read(
            source,
            &["word/2", "filler/2", "start/1", "after_filler/1"],
            limits,
        )?;
        let (mut words, mut entries, mut results) = (Words::new(), Vec::new(), Vec::new());
        let (mut positions, mut known_results) = (AHashMap::new(), AHashSet::new());
        for (name, is_filler) in [("word", false), ("filler", true)] {
            file.each(name, |store, [word, category]| {
                categories::prepare(store, category)?;
                let entry = Entry { category: store.record(category), is_filler };
                let position = *positions.entry(entry).or_insert_with_key(|entry| {
                    let own =
                        categories::results(store, category).map(|result| store.record(result));
                    results.extend(own.filter(|result| known_results.insert(result.clone())));
                    entries.push(entry.clone());
                    entries.len() - 1
                });
                words.add(store, word, position)
            })?;
        }
        words.require_any()?;
        let start = setting(&mut file, "start")?.ok_or_else(|| {
            Error::in_file(0..0, "the lexicon has no start/1")
                .with_hint("name the category of a sentence, as in `start(s).`")
        })?;
        let after_filler = setting(&mut file, "after_filler")?.unwrap_or_else(|| start.clone());
        let mut store = file.into_store();
        let modified =
            results.iter().filter_map(|result| categories::modified(&mut store, result)).collect();
        Ok(Self {
            store,
            words,
            entries,
            results,
            start,
            settings: Settings { after_filler, modified },
        })
    }

    /// Reads a sentence whose words are split by spaces.
    pub fn parse(&self, sentence: &str, limits: Limits) -> Result<Trace> {
        let mut search = Search::new(self, limits, true);
        let step = |(word, entries): (&str, &[usize])| {
            Ok(Step { word: word.into(), outcomes: search.read(entries)? })
        };
        let steps = self.words.split(sentence)?.into_iter().map(step).collect::<Result<_>>()?;
        Ok(Trace { steps, analyses: search.analyses()? })
    }

    /// Whether the words are a sentence. It keeps no analyses, so ambiguity costs it far less than
    /// it costs [`parse`](Self::parse).
    pub fn accepts(&self, sentence: &str, limits: Limits) -> Result<bool> {
        Ok(!self.search_after(sentence, limits)?.analyses()?.is_empty())
    }

    fn search_after(&self, words: &str, limits: Limits) -> Result<Search<'_>> {
        let mut search = Search::new(self, limits, false);
        for (_, entries) in self.words.split(words)? {
            search.read(entries)?;
        }
        Ok(search)
    }

    /// The words that can follow `beginning` in a sentence, sorted. A word is left out only when a
    /// search shows that no sentence goes on with it. [`accepts`](Self::accepts) tells whether a
    /// sentence can end there.
    pub fn next_words(&self, beginning: &str, limits: Limits) -> Result<Vec<String>> {
        let mut search = self.search_after(beginning, limits)?;
        let fits = self
            .entries
            .iter()
            .map(|entry| search.can_go_on_with(entry))
            .collect::<Result<Vec<_>>>()?;
        let fitting =
            self.words.iter().filter(|(_, entries)| entries.iter().any(|&entry| fits[entry]));
        let mut words: Vec<String> = fitting.map(|(word, _)| word.into()).collect();
        words.sort_unstable();
        Ok(words)
    }
}

/// The category that the one `name/1` clause gives.
fn setting(file: &mut LexiconFile, name: &str) -> Result<Option<Record>> {
    let mut setting = None;
    file.each(name, |store, [category]: [Cell; 1]| {
        categories::prepare(store, category)?;
        match setting.replace(store.record(category)) {
            Some(_) => Err(Error::new(format_args!("{name}/1 is given twice"))),
            None => Ok(()),
        }
    })?;
    Ok(setting)
}
