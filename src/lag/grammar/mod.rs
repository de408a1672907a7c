//! Grammars: read from text, and compiled to tables.

pub(crate) mod chart;
mod error;
mod gaps;
mod lattice;
mod lexicon;
mod read;
mod relaxed;
mod rules;
mod steps;
mod tables;

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use lexact_types::{Type, Types};

pub use error::GrammarError;
pub(crate) use gaps::{Gap, GapRule, SecondStack};
pub(crate) use lattice::{Choice, Lattice};
pub use lexicon::Entry;
use lexicon::Lexicon;
use read::Declarations;
pub use rules::Rule;
pub(crate) use rules::Rules;
pub(crate) use steps::{Pairing, StepTables};
pub use tables::State;
pub(crate) use tables::{Combination, Hold, Tables};

pub(crate) type Map<K, V> = HashMap<K, V, ahash::RandomState>;

/// A Lexical Action Grammar, compiled. It is immutable, and cheap to clone and share.
///
/// ```
/// let grammar = lexact::Grammar::read(
///     r"primitive S NP
///       start S
///       type VP = NP\S
///       word walk : NP | VP | VP/NP",
/// )?;
/// let types: Vec<_> = grammar.lookup("walk").map(|e| grammar.notation(e.state())).collect();
/// assert_eq!(types, ["NP", "VP", "VP/NP"]);
/// # Ok::<(), lexact::GrammarError>(())
/// ```
#[derive(Clone)]
pub struct Grammar(Arc<Compiled>);

struct Compiled {
    source: Arc<str>,
    rules: Rules,
    lexicon: Lexicon,
    tables: Tables,
    notations: Vec<Box<str>>,
    lexical_count: usize,
    beginnings: OnceLock<Vec<Vec<State>>>,
    /// The grammar with its kernel features off, and what each lexical state is in it.
    relaxed: Option<(Grammar, Vec<State>)>,
}

impl Grammar {
    /// Reads and compiles the text of a grammar file.
    pub fn read(source: &str) -> Result<Self, GrammarError> {
        let (declared, shared) = (read::read(source)?, Arc::<str>::from(source));
        let mut relaxed = None;
        if !declared.rules.kernel.is_empty() {
            let (plain, states) = declared.without_kernel_features();
            relaxed = Some((Self::compile(shared.clone(), plain, None)?, states));
        }
        Self::compile(shared, declared, relaxed)
    }

    fn compile(
        source: Arc<str>,
        Declarations { rules, lexicon, lexical, .. }: Declarations,
        relaxed: Option<(Self, Vec<State>)>,
    ) -> Result<Self, GrammarError> {
        let tables = Tables::compile(&rules, &lexical)
            .map_err(|overflow| GrammarError::new(&source, 0..0, overflow.to_string()))?;
        let notations = tables.types.iter().map(|&t| rules.types.show(t).to_string().into());
        let notations = notations.collect();
        let (lexical_count, beginnings) = (lexical.len(), OnceLock::new());
        Ok(Self(Arc::new(Compiled {
            source,
            rules,
            lexicon,
            tables,
            notations,
            lexical_count,
            beginnings,
            relaxed,
        })))
    }

    /// The same grammar with the features that its `kernel` lines name switched off.
    /// It numbers its states afresh.
    pub fn without_kernel_features(&self) -> &Self {
        self.0.relaxed.as_ref().map_or(self, |(grammar, _)| grammar)
    }

    /// Every entry, in the order of the file.
    pub fn entries(&self) -> &[Entry] {
        &self.0.lexicon.entries
    }

    /// The entries of one word: its own, or else those of a wildcard.
    pub fn lookup<'a>(
        &'a self,
        word: &str,
    ) -> impl ExactSizeIterator<Item = &'a Entry> + Clone + use<'a> {
        self.0.lexicon.find(word).iter().map(|&entry| &self.entries()[entry as usize])
    }

    /// A state in the notation of grammar files, with aliases.
    pub fn notation(&self, state: State) -> &str {
        &self.0.notations[state.index()]
    }

    /// The positions in [`entries`](Self::entries) of those that a type or a pattern covers, those
    /// with fewest features first. The error's span is in `notation`.
    #[cfg(feature = "english")]
    pub(crate) fn resolve(
        &self,
        notation: &str,
    ) -> Result<Vec<usize>, lexact_types::NotationError> {
        let mut reader = lexact_types::Reader::new(notation);
        let pattern = reader.pattern(self.types())?;
        reader.end()?;
        let type_at = |at: usize| self.type_of(self.entries()[at].state);
        let covered = |&at: &usize| pattern.matches(self.types(), type_at(at));
        let mut found: Vec<_> = (0..self.entries().len()).filter(covered).collect();
        found.sort_by_key(|&at| type_at(at).features.bits().count_ones());
        Ok(found)
    }

    /// The text that it was read from.
    pub(crate) fn source(&self) -> &str {
        &self.0.source
    }

    pub(crate) fn types(&self) -> &Types {
        &self.0.rules.types
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    /// The `gap` lines.
    pub(crate) fn gaps(&self) -> &[GapRule] {
        &self.0.rules.gaps
    }

    #[inline]
    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    /// The types of the entries and roles, and all that Definition 2 makes of them.
    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        self.tables().all_states()
    }

    /// The types of the entries and roles.
    pub(crate) fn lexical_states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        self.states().take(self.0.lexical_count)
    }

    /// The states that some rule turns into `result` together with a right neighbour.
    pub(crate) fn beginnings(&self, result: State) -> &[State] {
        let all = self.0.beginnings.get_or_init(|| {
            let mut all = vec![Vec::new(); self.state_count()];
            self.combinations().iter().for_each(|c| all[c.result.index()].push(c.left));
            all.iter_mut().for_each(Vec::dedup);
            all
        });
        &all[result.index()]
    }

    pub(crate) fn state_count(&self) -> usize {
        self.tables().types.len()
    }

    #[inline]
    pub(crate) fn type_of(&self, state: State) -> Type {
        self.tables().types[state.index()]
    }

    pub(crate) fn state_of(&self, reached: Type) -> Option<State> {
        self.tables().states.get(&reached).copied()
    }

    /// What the state of an entry or a role is in the grammar without kernel features.
    #[inline]
    pub(crate) fn relax(&self, lexical: State) -> State {
        self.0.relaxed.as_ref().map_or(lexical, |(_, states)| states[lexical.index()])
    }

    /// Every way that Definition 2 combines two states, by left state, right state and rule.
    pub(crate) fn combinations(&self) -> &[Combination] {
        &self.tables().combinations
    }

    /// The rule that the machine has for two neighbours, and its result.
    #[inline]
    pub(crate) fn pair(&self, left: State, right: State) -> Option<(Rule, State)> {
        self.tables().pair(left, right)
    }

    #[inline]
    pub(crate) fn is_start(&self, state: State) -> bool {
        self.tables().is_start(state)
    }

    /// Whether some `governs` line names this word as an argument.
    pub(crate) fn is_governed(&self, word: &str) -> bool {
        self.0.lexicon.governors.contains_key(word)
    }

    /// Whether a `governs` line names `preposition` as an argument of `verb`.
    pub(crate) fn governs(&self, verb: &str, preposition: &str) -> bool {
        self.0.lexicon.governors.get(preposition).is_some_and(|verbs| verbs.contains(verb))
    }

    /// The byte at which each line of the source starts.
    pub(crate) fn line_starts(&self) -> Vec<usize> {
        let source = self.source();
        let ends = source.match_indices(['\n', '\r']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !source[at..].starts_with("\r\n"));
        [0].into_iter().chain(ends.map(|at| at + 1)).collect()
    }

    /// The types that `act` lines can give a word of this type.
    pub(crate) fn roles(&self, own: State) -> impl Iterator<Item = State> {
        self.roles_of(own).map(|role| role.state)
    }

    /// The type that a word has between these neighbours, each given by its entry's type.
    pub(crate) fn role(&self, previous: Option<State>, own: State, next: Option<State>) -> State {
        let [previous, next] = [previous, next].map(|side| side.map(|state| self.type_of(state)));
        let fitting = self.roles_of(own).find(|role| {
            role.previous.admits(self.types(), previous) && role.next.admits(self.types(), next)
        });
        fitting.map_or(own, |role| role.state)
    }

    fn roles_of(&self, own: State) -> impl Iterator<Item = &lexicon::Role> {
        let roles = self.0.lexicon.roles.iter();
        roles.filter(move |role| role.subject.matches(self.types(), self.type_of(own)))
    }
}

impl std::str::FromStr for Grammar {
    type Err = GrammarError;

    fn from_str(source: &str) -> Result<Self, GrammarError> {
        Self::read(source)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (entries, states) = (self.entries().len(), self.state_count());
        f.debug_struct("Grammar").field("entries", &entries).field("states", &states).finish()
    }
}
