//! What `parse` and `readings` do with a sentence under `--grammar`.

use std::path::Path;

use super::{Error, Files, Result, files};
use crate::format::Format;
use crate::lag::grammar::{Entry, Lattice};
use crate::lag::ids::{TypeNumber, WordId};
use crate::lag::phrasing::Phrase;
use crate::lag::reference;
use crate::{Grammar, Kernels, Machine, ParseError, Sentence, Structure};

pub(super) const NO_PHRASES: &str = "the grammar does not derive this tree, so it has no phrases";

/// What to find for each sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    /// The kernels.
    Parse,
    /// The structures of Definition 2.
    Reference,
    /// The number of readings.
    Count,
    /// At most so many readings, kernels first.
    Best(usize),
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Options {
    pub(crate) task: Task,
    /// Stop before reanalysis.
    pub(crate) kernel: bool,
    pub(crate) trace: bool,
    /// Each word comes with a `type_number`.
    pub(crate) indexed_input: bool,
    pub(crate) output: Format,
    pub(crate) max_kernels: usize,
}

/// Something to print about a sentence.
pub(crate) enum Event<'a> {
    /// One structure, with its rank if the sentence may have others, and its phrases if they show.
    Structure(&'a Sentence, Option<usize>, &'a [Phrase]),
    /// The sentence has no structure, for this reason.
    Rejected(&'a Sentence, &'a str),
    /// The number of readings.
    Count(&'a str),
    /// A line of the trace.
    Trace(&'a str),
    Warning(&'a str),
    /// The sentence passed a limit.
    Failed(&'a str),
}

type Emit<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<()>;

/// Reads a grammar file, naming it in any error.
pub(crate) fn load(files: Files, path: &Path) -> Result<Grammar> {
    Grammar::read(&files.read_text(path)?).map_err(|e| Error::new(e.in_file(files::name(path))))
}

#[derive(Debug, Clone)]
pub(crate) struct Runner {
    grammar: Grammar,
    /// What messages call the grammar's file.
    name: String,
    options: Options,
    left: bool,
}

impl Runner {
    pub(crate) fn new(files: Files, path: &Path, options: Options) -> Result<Self> {
        Ok(Self { grammar: load(files, path)?, name: files::name(path), options, left: false })
    }

    /// Whether left modifiers move too.
    pub(crate) fn left(self, left: bool) -> Self {
        Self { left, ..self }
    }

    /// Reports all that there is to say of a sentence whose words have their forms.
    pub(crate) fn sentence(&self, sentence: &mut Sentence, emit: Emit<'_>) -> Result<()> {
        let (words, numbers) = self.words(sentence);
        let lattice = self.grammar.lattice(&words, &numbers);
        let mut report = Report { runner: self, sentence, words: &words, emit };
        match lattice {
            Err(error) => report.error(&error),
            Ok(lattice) if self.options.task == Task::Reference => report.reference(&lattice),
            Ok(lattice) => match self.grammar.kernels(&words, lattice) {
                Err(error @ ParseError::Rejected(_)) if self.is_derivable(&words, &numbers) => {
                    report.lost(&error)
                }
                Err(error) => report.error(&error),
                Ok(kernels) => match self.options.task {
                    Task::Count => report.count(kernels),
                    Task::Best(most) => report.best(kernels, most),
                    _ => report.kernels(kernels),
                },
            },
        }
    }

    /// Whether Definition 2 is known to accept the words.
    fn is_derivable(&self, words: &[String], numbers: &[usize]) -> bool {
        let lattice = self.grammar.lattice(words, numbers);
        lattice.is_ok_and(|lattice| self.grammar.derives(&lattice) == Some(true))
    }

    /// The words as the grammar spells them, with the entry that each must have or else 0.
    ///
    /// `walk_2` is the second type of `walk`, or else a word that the grammar spells so.
    fn words(&self, sentence: &Sentence) -> (Vec<String>, Vec<usize>) {
        let word = |word: crate::Word<'_>| {
            let (form, number) = (word.form(), word.data().type_number.get());
            if !self.options.indexed_input {
                return (form.to_owned(), 0);
            }
            let whole = format!("{form}_{number}");
            let has_entry = self.grammar.lookup(form).any(|entry| entry.number() == number);
            let is_spelt = self.grammar.lookup(&whole).any(|entry| entry.name() != "*");
            match has_entry && (self.is_listed(form) || !is_spelt) {
                true => (form.to_owned(), number),
                false => (whole, 0),
            }
        };
        sentence.words().map(word).unzip()
    }

    /// The form and number that [`words`](Self::words) takes back to this word and entry.
    fn indexed<'a>(&self, word: &'a str, number: usize) -> (&'a str, usize) {
        let own_index = || {
            let (form, digits) = word.rsplit_once('_')?;
            let index: usize = digits.parse().ok()?;
            let mut entries = self.grammar.lookup(word);
            let is_plain = entries.len() == 1 && entries.all(|entry| entry.name() != "*");
            let reads_back = !form.is_empty() && index > 0 && index.to_string() == digits;
            (is_plain && reads_back && !self.is_listed(form)).then_some((form, index))
        };
        own_index().unwrap_or((word, number))
    }

    fn is_listed(&self, word: &str) -> bool {
        !self.grammar.lookup(word).all(Entry::is_wildcard)
    }
}

/// One sentence on its way out.
struct Report<'a> {
    runner: &'a Runner,
    sentence: &'a mut Sentence,
    words: &'a [String],
    emit: Emit<'a>,
}

impl Report<'_> {
    fn kernels(&mut self, mut kernels: Kernels) -> Result<()> {
        let (options, total) = (self.runner.options, kernels.total());
        for rank in 1..=options.max_kernels {
            let Some(mut kernel) = kernels.next() else { return Ok(()) };
            self.trace(kernels.machine())?;
            if !options.kernel {
                kernel.reanalyse(self.words);
            }
            self.structure(&kernel, (total > 1).then_some(rank))?;
        }
        if total > options.max_kernels as u64 {
            let (shown, about) =
                (options.max_kernels, if total == u64::MAX { "at least " } else { "" });
            let message =
                format!("printed {shown} of {about}{total} kernels; --max-kernels sets how many");
            (self.emit)(Event::Warning(&message))?;
        }
        Ok(())
    }

    fn reference(&mut self, lattice: &Lattice) -> Result<()> {
        let grammar = &self.runner.grammar;
        match reference::derivations(grammar, lattice) {
            Err(error) => self.error(&error),
            Ok(found) if found.is_empty() => {
                self.rejected("rejected: Definition 2 gives no structure")
            }
            Ok(found) => (1..).zip(&found).try_for_each(|(rank, derivation)| {
                let rank = (found.len() > 1).then_some(rank);
                self.show(&derivation.structure(grammar), rank, || {
                    Some(derivation.phrases(grammar))
                })
            }),
        }
    }

    fn count(&mut self, mut kernels: Kernels) -> Result<()> {
        if self.runner.options.trace && kernels.next().is_some() {
            self.trace(kernels.machine())?;
        }
        let left = self.runner.left;
        match if left { kernels.count_left_readings() } else { kernels.count_readings() } {
            Ok(count) => (self.emit)(Event::Count(&count.to_string())),
            Err(error) => (self.emit)(Event::Failed(&error.to_string())),
        }
    }

    fn best(&mut self, mut kernels: Kernels, most: usize) -> Result<()> {
        let mut ranks = 1..=most;
        while !ranks.is_empty()
            && let Some(kernel) = kernels.next()
        {
            self.trace(kernels.machine())?;
            self.structure(&kernel, ranks.next())?;
        }
        kernels.rewind();
        while !ranks.is_empty()
            && let Some(kernel) = kernels.next()
        {
            let readings =
                match if self.runner.left { kernel.left_readings() } else { kernel.readings() } {
                    Ok(readings) => readings,
                    Err(error) => return (self.emit)(Event::Failed(&error.to_string())),
                };
            for (reading, rank) in readings.skip(1).zip(&mut ranks) {
                self.structure(&reading, Some(rank))?;
            }
        }
        Ok(())
    }

    fn structure(&mut self, structure: &Structure, rank: Option<usize>) -> Result<()> {
        self.show(structure, rank, || structure.phrases())
    }

    fn show(
        &mut self,
        structure: &Structure,
        rank: Option<usize>,
        phrases: impl FnOnce() -> Option<Vec<Phrase>>,
    ) -> Result<()> {
        let shows_phrases = self.runner.options.output.shows_phrases();
        let Some(phrases) = (if shows_phrases { phrases() } else { Some(Vec::new()) }) else {
            return (self.emit)(Event::Failed(NO_PHRASES));
        };
        let mut out = self.sentence.clone();
        out.accepted = true;
        for (at, (node, head)) in structure.nodes.iter().zip(structure.heads()).enumerate() {
            if self.runner.options.output == Format::Indexed {
                let (form, number) = self.runner.indexed(&self.words[at], node.number.into());
                (out.words[at].form, out.words[at].type_number) =
                    (out.store(form), TypeNumber::new(number));
            }
            let lag_type = out.store(self.runner.grammar.notation(node.state));
            let word = &mut out.words[at];
            (word.lag_type, word.head, word.host) =
                (lag_type, WordId::new(head), WordId::new(head));
            // What CoNLL-U input said of its own tree does not hold for this one.
            (word.deprel, word.deps) = Default::default();
        }
        (self.emit)(Event::Structure(&out, rank, &phrases))
    }

    fn trace(&mut self, machine: &Machine) -> Result<()> {
        if !self.runner.options.trace {
            return Ok(());
        }
        machine.trace_with(self.words).try_for_each(|line| (self.emit)(Event::Trace(&line)))
    }

    fn error(&mut self, error: &ParseError) -> Result<()> {
        match error {
            ParseError::TooLarge => return (self.emit)(Event::Failed(&error.to_string())),
            ParseError::Rejected(rejection) if self.runner.options.trace => {
                let mut machine = Machine::new(&self.runner.grammar);
                rejection.read.iter().for_each(|&word| machine.push(word));
                if rejection.word().is_none() {
                    machine.finish();
                }
                self.trace(&machine)?;
            }
            _ => {}
        }
        self.rejected(&error.to_string())
    }

    fn lost(&mut self, error: &ParseError) -> Result<()> {
        self.error(error)?;
        let hint = format!(
            "Definition 2 accepts this sentence, so the machine loses sentences of this grammar; \
             `lexact check {}` says why",
            self.runner.name
        );
        (self.emit)(Event::Warning(&hint))
    }

    fn rejected(&mut self, why: &str) -> Result<()> {
        if self.runner.options.task == Task::Count {
            (self.emit)(Event::Count("0"))?;
        }
        self.sentence.accepted = false;
        (self.emit)(Event::Rejected(self.sentence, why))
    }
}
