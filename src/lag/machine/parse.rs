//! From words to kernels, or to the reason why there are none.

use std::fmt;

use super::Machine;
use super::indexings::{Failure, Indexings};
use crate::lag::grammar::{Choice, Grammar, Lattice, State, chart};
use crate::lag::structure::{Count, Effort, Structure, TooManyModifiers};

/// The most choices of a type in a sentence: a base, and so many more for each word.
const MAX_CHOICES: (usize, usize) = (1 << 20, 16);

/// The readings of so few kernels are always counted a kernel at a time.
const FEW_KERNELS: u64 = 1024;

/// How many types a rejection prints of a stack, and of those expected.
const MAX_LISTED: usize = 16;

/// Why a sentence has no structure.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// A word is not in the grammar.
    #[error("word {id} `{word}` is not in the grammar")]
    #[non_exhaustive]
    UnknownWord {
        /// Its position, from 1.
        id: usize,
        /// The word.
        word: String,
    },
    /// The machine accepts no indexing of the words.
    #[error(transparent)]
    Rejected(#[from] Rejection),
    /// The words' types can be combined in more ways than the limit on work allows.
    #[error("the sentence is too long or too ambiguous for the limit on work")]
    TooLarge,
}

/// Where the machine rejected a sentence. Of several indexings, it tells of those that got furthest.
///
/// ```
/// use lexact::{Grammar, ParseError};
///
/// let grammar = Grammar::read(include_str!("../../../grammars/paper.lag"))?;
/// let Err(ParseError::Rejected(rejection)) = grammar.parse(&["I_1", "saw_1", "saw_1"]) else {
///     panic!("two verbs in a row make no sentence");
/// };
/// assert_eq!(rejection.word(), Some(3));
/// assert_eq!(rejection.stack(), ["NP", "VP/NP"]);
/// assert_eq!(rejection.expected(), ["NP", "→NP"]);
/// # Ok::<(), lexact::GrammarError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Rejection {
    /// The id, form and types of the word.
    word: Option<Box<(usize, String, String)>>,
    stacks: Vec<Vec<String>>,
    /// The words on the second stack.
    open: Box<[String]>,
    expected: Box<[String]>,
    /// The types of the words as far as that one, in one of those indexings.
    pub(crate) read: Vec<State>,
}

impl Rejection {
    /// The id of the first word that no sentence has here, or `None` if the words ended too soon.
    pub fn word(&self) -> Option<usize> {
        self.word.as_ref().map(|word| word.0)
    }

    /// The types on the stack before that word, from the bottom up.
    pub fn stack(&self) -> &[String] {
        self.stacks.first().map_or(&[], Vec::as_slice)
    }

    /// The types that could have followed, with `$` for the end of the sentence.
    pub fn expected(&self) -> &[String] {
        &self.expected
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.word.as_deref() {
            Some((id, form, types)) => write!(f, "rejected at word {id} `{form}` : {types}")?,
            None => write!(f, "rejected at the end of the sentence")?,
        }
        write!(f, "\n  stack:    {}", if self.stacks.is_empty() { "empty" } else { "" })?;
        for (index, stack) in self.stacks.iter().enumerate() {
            let hidden = stack.len().saturating_sub(MAX_LISTED);
            f.write_str(if index > 0 { "\n  or:       " } else { "" })?;
            write!(f, "{}{}", if hidden > 0 { "…, " } else { "" }, stack[hidden..].join(", "))?;
        }
        if !self.open.is_empty() {
            let hidden = self.open.len().saturating_sub(MAX_LISTED);
            let dots = if hidden > 0 { "…, " } else { "" };
            write!(f, "\n  open gap: {dots}{}", self.open[hidden..].join(", "))?;
        }
        let (listed, hidden) = self.expected.split_at(self.expected.len().min(MAX_LISTED));
        let listed = if listed.is_empty() { "nothing".into() } else { listed.join(" | ") };
        write!(f, "\n  expected: {listed}")?;
        if hidden.is_empty() { Ok(()) } else { write!(f, " and {} more", hidden.len()) }
    }
}

/// The kernels of a sentence, one for each indexing that the machine accepts. There is at least one.
#[derive(Debug)]
pub struct Kernels {
    machine: Machine,
    lattice: Lattice,
    /// `None` when each word has one type, and the machine has already run.
    indexings: Option<Indexings>,
    given: u64,
}

impl Kernels {
    /// How many kernels there are in all, up to `u64::MAX`.
    pub fn total(&self) -> u64 {
        self.indexings.as_ref().map_or(1, Indexings::total)
    }

    /// The sum of the kernels' numbers of readings.
    ///
    /// Past 1,024 kernels it is found in polynomial time where that can be proved to give the same
    /// number. Otherwise the kernels are counted one by one, up to a limit on work.
    pub fn count_readings(self) -> Result<Count, TooManyModifiers> {
        let many = self.indexings.as_ref().filter(|all| all.total() > FEW_KERNELS);
        match many.and_then(|all| super::census::count(&self.machine.grammar, &self.lattice, all)) {
            Some(count) => Ok(Count(count)),
            None => self.sum(Structure::count_within),
        }
    }

    /// The sum of the kernels' numbers of [`left_readings`](Structure::left_readings).
    pub fn count_left_readings(self) -> Result<Count, TooManyModifiers> {
        self.sum(Structure::count_left_within)
    }

    /// The [`left_readings`](Structure::left_readings) of each kernel in turn. They end early at a
    /// kernel, after the first, that is too large for them.
    pub fn left_readings(mut self) -> Result<impl Iterator<Item = Structure>, TooManyModifiers> {
        self.rewind();
        let first = self.next().map(|kernel| kernel.left_readings()).transpose()?;
        let others = self.map_while(|kernel| kernel.left_readings().ok());
        Ok(first.into_iter().chain(others).flatten())
    }

    fn sum(
        mut self,
        count: fn(&Structure, &mut Effort) -> Result<Count, TooManyModifiers>,
    ) -> Result<Count, TooManyModifiers> {
        let mut effort = Effort::default();
        effort.spend_on_words(self.total().saturating_mul(self.lattice.word_count() as u64))?;
        self.rewind();
        self.map(|kernel| Ok(count(&kernel, &mut effort)?.0)).sum::<Result<_, _>>().map(Count)
    }

    /// The sum by one chart alone, however few the kernels, if the chart can give it.
    #[cfg(any(test, feature = "fuzzing"))]
    pub(crate) fn census(&self) -> Option<Count> {
        super::census::count(&self.machine.grammar, &self.lattice, self.indexings.as_ref()?)
            .map(Count)
    }

    /// Goes back to the first kernel.
    pub(crate) fn rewind(&mut self) {
        self.given = 0;
    }

    /// The machine as it was when it built the latest kernel, for its [`trace`](Machine::trace).
    pub fn machine(&self) -> &Machine {
        &self.machine
    }
}

impl Iterator for Kernels {
    type Item = Structure;

    fn next(&mut self) -> Option<Structure> {
        if self.given == self.total() {
            return None;
        }
        let chosen: Vec<Choice>;
        let mut choices = &self.lattice.choices;
        if let Some(indexings) = &self.indexings {
            chosen = indexings.nth(self.given).iter().map(|&at| choices[at]).collect();
            choices = &chosen;
            self.machine.run(&choices.iter().map(|choice| choice.state).collect::<Vec<_>>());
        }
        self.given += 1;
        let mut kernel = self.machine.structure();
        kernel.nodes.iter_mut().zip(choices).for_each(|(node, c)| node.number = c.number as u16);
        Some(kernel)
    }
}

impl Grammar {
    /// Runs the machine on a sentence. A word with several types may give several kernels, and
    /// finding them takes at most cubic time however many there are.
    pub fn parse(&self, words: &[impl AsRef<str>]) -> Result<Kernels, ParseError> {
        self.kernels(words, self.lattice(words, &[])?)
    }

    /// The choices of each word. Where `numbers` has one that is not 0, only that entry counts.
    pub(crate) fn lattice(
        &self,
        words: &[impl AsRef<str>],
        numbers: &[usize],
    ) -> Result<Lattice, ParseError> {
        let mut entries = Vec::with_capacity(words.len());
        for (at, word) in words.iter().map(AsRef::as_ref).enumerate() {
            let number = numbers.get(at).copied().unwrap_or(0);
            let found = self.lookup(word).filter(move |e| number == 0 || e.number() == number);
            if found.clone().next().is_none() {
                return Err(ParseError::UnknownWord { id: at + 1, word: word.into() });
            }
            entries.push(found);
        }
        Lattice::new(self, &entries, MAX_CHOICES.0 + MAX_CHOICES.1 * words.len())
            .ok_or(ParseError::TooLarge)
    }

    pub(crate) fn kernels(
        &self,
        words: &[impl AsRef<str>],
        lattice: Lattice,
    ) -> Result<Kernels, ParseError> {
        let mut machine = Machine::new(self);
        if lattice.choices.len() == words.len() {
            lattice.choices.iter().for_each(|choice| machine.push(choice.state));
            if machine.finish() {
                return Ok(Kernels { machine, lattice, indexings: None, given: 0 });
            }
        }
        let split = self.split_by_gaps(&lattice)?;
        let paths = split.as_ref().unwrap_or(&lattice);
        match Indexings::new(self, paths).map_err(|_| ParseError::TooLarge)? {
            Ok(indexings) => {
                let lattice = split.unwrap_or(lattice);
                Ok(Kernels { machine, lattice, indexings: Some(indexings), given: 0 })
            }
            Err(failure) => Err(self.rejection(words, [&lattice, paths], failure).into()),
        }
    }

    /// Whether Definition 2 accepts some path, or `None` past the limit on work. Unlike the
    /// reference, it takes no longer for words that have many structures.
    pub(crate) fn derives(&self, lattice: &Lattice) -> Option<bool> {
        let split = self.split_by_gaps(lattice).ok()?;
        let paths = split.as_ref().unwrap_or(lattice);
        chart::derives(self, (0..paths.word_count()).map(|at| &paths.choices[paths.column(at)]), 0)
    }

    /// The lattice that follows the second stack, if the grammar has gaps.
    fn split_by_gaps(&self, lattice: &Lattice) -> Result<Option<Lattice>, ParseError> {
        let limit = MAX_CHOICES.0 + MAX_CHOICES.1 * lattice.word_count();
        let split = || lattice.with_gaps(self, limit).ok_or(ParseError::TooLarge);
        (!self.gaps().is_empty()).then(split).transpose()
    }

    fn rejection(
        &self,
        words: &[impl AsRef<str>],
        [lattice, paths]: [&Lattice; 2],
        failure: Failure,
    ) -> Rejection {
        let show = |states: &[State]| states.iter().map(|&s| self.notation(s).to_owned()).collect();
        let word = words.get(failure.read).map(|word| {
            let choices = &lattice.choices[lattice.column(failure.read)];
            let mut states: Vec<_> = choices.iter().map(|choice| choice.state).collect();
            states.sort_unstable();
            states.dedup();
            let types: Vec<_> = show(&states);
            Box::new((failure.read + 1, word.as_ref().to_owned(), types.join(" | ")))
        });
        let mut expected: Vec<_> = show(&failure.expected);
        expected.splice(..0, failure.could_end.then(|| "$".to_owned()));
        let stacks = failure.stacks.iter().map(|stack| show(stack)).collect();
        let mut read: Vec<_> = failure.prefix.iter().map(|&at| paths.choices[at].state).collect();
        let mut machine = Machine::new(self);
        read.iter().for_each(|&word| machine.push(word));
        let waiting = machine.second.0.iter().map(|waiting| waiting.word);
        let open =
            waiting.map(|id| format!("word {} `{}`", id.get(), words[id].as_ref())).collect();
        read.extend(
            word.is_some().then(|| lattice.choices[lattice.column(failure.read).start].state),
        );
        Rejection { word, stacks, open, expected: expected.into(), read }
    }
}
