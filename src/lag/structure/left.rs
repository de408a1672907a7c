//! The readings in which left modifiers move too.
//!
//! Such a move changes where phrases begin, so these readings come from the plain chart.

use super::forest::{CellId, Forest, TooManyModifiers};
use super::{Count, Effort, Readings, Structure};
use crate::lag::grammar::Rule;
use crate::lag::grammar::chart;
use crate::lag::grammar::chart::{Ordered, Way};
use crate::lag::ids::WordId;

/// The most pairs of phrases that the chart may try.
const MAX_PAIRS: usize = 10_000_000;

impl Structure {
    /// Every reading once, where left modifiers move as well as right ones: this one first, then
    /// by how many modifiers have moved.
    ///
    /// ```
    /// let grammar = lexact::Grammar::read(
    ///     r"primitive N
    ///       start N
    ///       word old : →N
    ///       word king castle : N
    ///       word 's : N\(→N)",
    /// )?;
    /// let kernel = grammar.parse(&["old", "king", "'s", "castle"])?.next().unwrap();
    /// let old: Vec<_> = kernel.left_readings()?.map(|reading| reading.heads()[0]).collect();
    /// assert_eq!(old, [2, 4]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn left_readings(&self) -> Result<Readings, TooManyModifiers> {
        Ok(self.rank(self.left_forest()?, |modifier, head| self.moved(modifier, head)))
    }

    /// How many [`left_readings`](Self::left_readings) there are.
    pub fn count_left_readings(&self) -> Result<Count, TooManyModifiers> {
        self.count_left_within(&mut Effort::default())
    }

    pub(crate) fn count_left_within(&self, effort: &mut Effort) -> Result<Count, TooManyModifiers> {
        let Some(forest) = self.chart()? else { return self.count_within(effort) };
        effort.spend_on_products(forest.products.len() + forest.rows.len() * self.nodes.len())?;
        Ok(forest.count_cells())
    }

    pub(super) fn left_forest(&self) -> Result<Forest, TooManyModifiers> {
        self.chart()?.map_or_else(|| self.forest(), Ok)
    }

    /// Whether a word is a right modifier, or a `left` one too, that is not pinned.
    pub(crate) fn moves(&self, id: usize, left: bool) -> bool {
        let is_left =
            |node: &super::Node| node.rule == Some(Rule::LeftModification) && !node.pinned;
        self.is_movable(id) || left && self.node(id).is_some_and(is_left)
    }

    /// `None` if the words are in pieces, or stand only by their kernel features.
    fn chart(&self) -> Result<Option<Forest>, TooManyModifiers> {
        if !self.accepted || !super::tree::Tree::new(self).is_licensed() {
            return Ok(None);
        }
        let tables = self.grammar.without_kernel_features().tables();
        // Counting the fixed dependents keeps a phrase that lacks one from being a dependent.
        let mut fixed = vec![0_u32; self.nodes.len() + 1];
        let ids = || 1..=self.nodes.len();
        ids()
            .filter(|&id| !self.moves(id, true))
            .for_each(|id| fixed[self.nodes[WordId::new(id)].host.get()] += 1);
        let word = |id: usize| {
            vec![(
                id,
                fixed[id],
                Ordered::new(self.grammar.relax(self.nodes[WordId::new(id)].state)),
            )]
        };
        let join = |left: &(usize, u32, Ordered), right: &(usize, u32, Ordered), rule: Rule| {
            let (&(head, awaited, _), &(dependent, lacks, _)) = rule.head_first(left, right);
            let (node, is_free) = (self.nodes[WordId::new(dependent)], self.moves(dependent, true));
            (lacks == 0 && node.rule == Some(rule) && (is_free || node.host.get() == head))
                .then(|| left.2.join(&right.2, rule, tables))?
                .map(|whole| (head, awaited - u32::from(!is_free), whole))
        };
        let (mut forest, mut heads) = (Forest::default(), Vec::new());
        let complete = |&(head, ..): &(usize, u32, Ordered), ways: &[Way]| {
            heads.push(head);
            forest.add_cell(ways.iter().map(|way| {
                let (_, dependent) = way.rule.head_first(way.left, way.right);
                let dependent = heads[dependent.index()];
                let arc = if self.moves(dependent, true) { [dependent, head] } else { [0; 2] };
                ([way.left.index(), way.right.index()], arc)
            }));
        };
        let whole =
            chart::fill(ids().map(word), MAX_PAIRS, join, complete).ok_or(TooManyModifiers)?;
        let sentences = whole.iter().filter(|((_, _, whole), _)| tables.is_start(whole.state));
        let empty = forest.add_cell(std::iter::empty());
        forest.top =
            CellId::new(forest.add_cell(sentences.map(|(_, id)| ([empty, id.index()], [0; 2]))));
        Ok(Some(forest))
    }
}
