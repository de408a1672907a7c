//! Japanese Phrase Structure Grammar: one rule, `M → D H`, parsed bottom-up on a chart.

mod sets;

use ahash::AHashSet;

use crate::error::Result;
use crate::lexicon::{Budget, LexiconFile, Words};
use crate::limits::Limits;
use crate::syntax::{Style, Writer};
use crate::term::{Cell, NIL, Record, Store, Symbol, atom};
use sets::{SETS, Unifications, complete, members, set_of, without};

/// A JPSG parser over a lexicon of `word(Word, Category)` entries.
///
/// ```
/// let grammar = lexact_logic::Jpsg::read(
///     "word(ken, {pos/n, sem/ken}).
///      word(aruku, {pos/v, subcat/[{pos/n, sem/X}], sem/walk(X)}).",
/// )?;
/// let readings = grammar.parse("ken aruku", Default::default())?;
/// assert_eq!(readings[0].meaning, "walk(ken)");
/// # Ok::<(), lexact_logic::Error>(())
/// ```
#[derive(Debug)]
pub struct Jpsg {
    store: Store,
    words: Words<Record>,
}

/// One tree of a sentence, with one binding of its reflexives.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The tree, as in `[[ken ga] aruku]`.
    pub brackets: String,
    /// The `sem` of the sentence.
    pub meaning: String,
    /// The `sem` of each reflexive that nothing binds.
    pub free: Vec<String>,
    /// Each node before its daughters. A variable has one name throughout the reading.
    pub nodes: Vec<Node>,
}

/// A node of a [`Reading`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// How many nodes are above it.
    pub depth: usize,
    /// The words under it.
    pub words: String,
    /// Its category, as a partial term.
    pub features: String,
}

/// A phrase that has been found. The chart files it under its end.
struct Edge {
    start: usize,
    brackets: String,
    /// `[Category, Start, End|Daughters]`, so that binding a variable reaches every node.
    tree: Record,
}

struct Chart {
    store: Store,
    budget: Budget,
    /// The edges that end after the word being read.
    edges: Vec<Edge>,
    /// Their starts, trees and categories. A reflexive can be bound to one subject at several
    /// nodes, and this makes those one reading.
    seen: AHashSet<(usize, String, String)>,
}

impl Jpsg {
    /// Reads a lexicon.
    pub fn read(source: &str) -> Result<Self> {
        Self::read_within(source, Limits::default())
    }

    /// The same, with these limits on finding the entries of each clause that has a body.
    pub fn read_within(source: &str, limits: Limits) -> Result<Self> {
        let mut file = LexiconFile::read(source, &["word/2"], limits)?;
        let mut words = Words::new();
        file.each("word", |store, [word, category]| {
            complete(store, category)?;
            words.add(store, word, store.record(category))
        })?;
        words.require_any()?;
        Ok(Self { store: file.into_store(), words })
    }

    /// The distinct readings of a sentence whose words are split by spaces.
    pub fn parse(&self, sentence: &str, limits: Limits) -> Result<Vec<Reading>> {
        let words = self.words.split(sentence)?;
        let (store, budget) = (self.store.clone(), Budget::new(limits));
        let mut chart = Chart { store, budget, edges: Vec::new(), seen: AHashSet::new() };
        let mut ending_at: Vec<Vec<Edge>> = vec![Vec::new()];
        for (start, &(word, entries)) in words.iter().enumerate() {
            for entry in entries {
                let category = chart.store.recall(entry);
                chart.add(category, start..start + 1, &[], word)?;
            }
            let mut next = 0;
            while let Some(head) = chart.edges.get(next) {
                let head =
                    Edge { brackets: head.brackets.clone(), tree: head.tree.clone(), ..*head };
                for daughter in &ending_at[head.start] {
                    let mark = chart.store.mark();
                    chart.combine(daughter, &head, start + 1)?;
                    chart.store.undo(mark);
                }
                next += 1;
            }
            ending_at.push(std::mem::take(&mut chart.edges));
            chart.seen.clear();
        }
        let words: Vec<_> = words.iter().map(|&(word, _)| word).collect();
        let whole = ending_at[words.len()].iter().filter(|edge| edge.start == 0);
        whole.filter_map(|edge| chart.reading(edge, &words).transpose()).collect()
    }
}

impl Chart {
    fn add(
        &mut self,
        category: Cell,
        span: std::ops::Range<usize>,
        daughters: &[Cell],
        brackets: &str,
    ) -> Result<()> {
        let text =
            Writer::new(&self.store, Style::Canonical, category, self.budget.limits.bytes())?
                .text(category)?;
        let key_bytes = text.len();
        if self.seen.insert((span.start, brackets.into(), text)) {
            let label = [category, Cell::count(span.start), Cell::count(span.end)];
            let tree = self.store.list(&[&label, daughters].concat(), NIL);
            let tree = self.store.record(tree);
            self.budget.keep(tree.bytes() + 2 * brackets.len() + key_bytes)?;
            self.edges.push(Edge { start: span.start, brackets: brackets.into(), tree });
        }
        Ok(())
    }

    /// Adds every mother of two neighbours.
    fn combine(&mut self, daughter: &Edge, head: &Edge, end: usize) -> Result<()> {
        self.budget.work(daughter.tree.bytes() + head.tree.bytes())?;
        let trees = [self.store.recall(&daughter.tree), self.store.recall(&head.tree)];
        let [d, h] = trees.map(|tree| self.store.parts(tree)[0]);
        let brackets = format!("[{} {}]", daughter.brackets, head.brackets);
        let (wanted, wanted_end) = set_of(&self.store, h, atom::SUBCAT);
        for (taken, &member) in wanted.iter().enumerate() {
            // SUBCAT: the daughter is any one member of the head's set.
            let mut ways = Unifications::new(&mut self.store, member, d);
            while ways.advance(&mut self.store, &mut self.budget)? {
                // Unifying may have told more of an open end.
                let (more, open_end) = members(&self.store, wanted_end);
                let subcat = [without(&wanted, taken), more].concat();
                let (refl, slash) =
                    (self.foot(d, h, atom::REFL)?, self.foot(d, h, atom::SLASH_FEATURE)?);
                let add = |chart: &mut Self, refl: &[Cell]| {
                    let sets = [(&subcat[..], open_end), (refl, NIL), (&slash[..], NIL)];
                    let sets = sets.map(|(members, end)| chart.store.list(members, end));
                    let mother = chart.mother(h, sets);
                    chart.add(mother, daughter.start..end, &trees, &brackets)
                };
                // Binding: a subject that is still to come may stand for a reflexive.
                let subjects: Vec<_> =
                    subcat.iter().filter(|&&member| self.is_subject(member)).collect();
                for &subject in subjects {
                    for (bound, &reflexive) in refl.iter().enumerate() {
                        let mut ways = Unifications::new(&mut self.store, subject, reflexive);
                        while ways.advance(&mut self.store, &mut self.budget)? {
                            add(self, &without(&refl, bound))?;
                        }
                    }
                }
                add(self, &refl)?;
            }
        }
        Ok(())
    }

    /// FOOT: the union of the daughters' sets, in which members that unify are one.
    fn foot(&mut self, daughter: Cell, head: Cell, name: Symbol) -> Result<Vec<Cell>> {
        let mut union = set_of(&self.store, daughter, name).0;
        'members: for member in set_of(&self.store, head, name).0 {
            for &other in &union {
                if Unifications::new(&mut self.store, other, member)
                    .advance(&mut self.store, &mut self.budget)?
                {
                    continue 'members;
                }
            }
            union.push(member);
        }
        Ok(union)
    }

    /// HEAD: the mother has the head's features, and its SEM, but sets of its own.
    fn mother(&mut self, head: Cell, sets: [Cell; 3]) -> Cell {
        let mut features = self.store.features(head).to_vec();
        features.retain(|&[name, _]| !SETS.iter().any(|set| set.cell() == name));
        let is_shown = |&(name, set): &(Symbol, Cell)| name != atom::SLASH_FEATURE || set != NIL;
        features.extend(
            SETS.into_iter().zip(sets).filter(is_shown).map(|(name, set)| [name.cell(), set]),
        );
        self.store.partial(features)
    }

    fn has(&self, category: Cell, name: Symbol, value: Cell) -> bool {
        self.store.feature(category, name) == Some(value)
    }

    fn is_subject(&self, category: Cell) -> bool {
        self.has(category, atom::POS, atom::POSTPOSITION.cell())
            && self.has(category, atom::GR, atom::SBJ.cell())
    }

    /// The reading of an edge over all the words, if it is a verb that wants nothing more.
    fn reading(&mut self, edge: &Edge, words: &[&str]) -> Result<Option<Reading>> {
        let root = self.store.recall(&edge.tree);
        let (store, sentence) = (&self.store, self.store.parts(root)[0]);
        if !self.has(sentence, atom::POS, atom::VERB.cell())
            || !self.has(sentence, atom::SUBCAT, NIL)
        {
            return Ok(None);
        }
        let mut writer = Writer::new(store, Style::Readable, root, self.budget.limits.bytes())?;
        let mut sem = |category| {
            store.feature(category, atom::SEM).map_or(Ok("_".into()), |sem| writer.text(sem))
        };
        let meaning = sem(sentence)?;
        let free =
            set_of(store, sentence, atom::REFL).0.into_iter().map(sem).collect::<Result<_>>()?;
        let (mut nodes, mut agenda) = (Vec::new(), vec![(root, 0)]);
        while let Some((tree, depth)) = agenda.pop() {
            if let [category, start, end, daughters @ ..] = &members(store, tree).0[..] {
                let words = words[start.payload()..end.payload()].join(" ");
                let features = writer.text(*category)?;
                self.budget.keep(words.len() + features.len())?;
                nodes.push(Node { depth, words, features });
                agenda.extend(daughters.iter().rev().map(|&daughter| (daughter, depth + 1)));
            }
        }
        Ok(Some(Reading { brackets: edge.brackets.clone(), meaning, free, nodes }))
    }
}
