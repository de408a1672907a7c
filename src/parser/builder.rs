//! The stage that makes the tree that the search chose: the machine, raising and labels.

use super::catalog::Catalog;
use super::confidence::Estimator;
use super::labels::{Fixed, LabelScratch};
use super::model::Parts;
use super::options::Options;
use super::search::Choice;
use super::universal::Universal;
use crate::lag::ids::WordId;
use crate::lag::structure::RightEdge;
use crate::network::choices::Sheet;
use crate::network::decisions::Scores;
use crate::ud::sentence::{Sentence, WordData};
use crate::{Machine, Rule, State, Until};

pub(super) struct Builder {
    pub(super) options: Options,
    machine: Machine,
    lexical: Vec<State>,
    universal: Universal,
    labels: LabelScratch,
    pub(super) estimator: Estimator,
}

impl Builder {
    pub(super) fn new(model: &Parts, options: Options) -> Self {
        let machine = Machine::new(&model.catalog.grammar);
        let (lexical, universal, labels, estimator) = Default::default();
        Self { options, machine, lexical, universal, labels, estimator }
    }

    /// Fills the tags, features and lemmas alone.
    pub(super) fn tag(&mut self, model: &Parts, scores: &Sheet, sentence: &mut Sentence) {
        model.labels.tag(|word| scores.row(word.index()), sentence, &mut self.labels);
    }

    /// Fills every column of the sentence. `fixed` has an item for each word, or none at all.
    pub(super) fn build(
        &mut self,
        model: &Parts,
        choices: &[Choice],
        fixed: &[Fixed],
        scores: &mut Scores,
        sentence: &mut Sentence,
    ) {
        sentence.drop_enhanced();
        sentence.until = Until::Tree;
        let (catalog, words) = (&model.catalog, &mut sentence.words);
        sentence.accepted = self.build_kernel(catalog, choices, words);
        if !self.options.kernel_only {
            self.raise(choices, words);
        }
        self.join_pieces(scores, words);
        self.universal.read(catalog, words);
        words.iter_mut().zip(self.universal.heads()).for_each(|(word, &head)| word.head = head);
        model.labels.fill(catalog, &self.universal, scores, sentence, fixed, &mut self.labels);
        if self.options.confidence {
            self.estimator.estimate(model, &self.universal, scores, sentence);
        }
        if self.options.enhanced {
            sentence.enhance();
        }
    }

    /// Runs the machine on the chosen types, and says whether they reduced to one kernel.
    fn build_kernel(
        &mut self,
        catalog: &Catalog,
        choices: &[Choice],
        words: &mut [WordData],
    ) -> bool {
        self.lexical.clear();
        self.lexical.extend(choices.iter().map(|choice| catalog[choice.lag_type].state));
        let mut accepted = self.machine.run(&self.lexical);
        for (id, word) in WordId::up_to(words.len()).zip(words) {
            word.type_number = choices[id].lag_type;
            word.host = self.machine.host(id);
            (word.probability, word.confidence, word.before_move) = (None, None, None);
            // The kernel features, which the machine runs without, refuse a root that is a dependent.
            accepted &= word.host == WordId::ROOT || !catalog.is_main(self.lexical[id]);
        }
        accepted
    }

    /// Moves each right modifier up from its head in the kernel to the one that the search chose.
    fn raise(&self, choices: &[Choice], words: &mut [WordData]) {
        for ((id, word), choice) in WordId::up_to(words.len()).zip(words).zip(choices) {
            // Only in a sentence that stays in pieces can the target be out of reach.
            if let Some(target) = choice.host
                && self.machine.rule(id) == Some(Rule::RightModification)
                && self.machine.reach(word.host).find(|&head| head <= target) == Some(target)
            {
                word.host = target;
            }
        }
    }

    /// Puts what is left on the stack under the piece that is likeliest to be the root.
    fn join_pieces(&self, scores: &Scores, words: &mut [WordData]) {
        let pieces = || self.machine.roots();
        if pieces().nth(1).is_some() {
            let root = pieces().min_by(|&a, &b| scores.root(b).total_cmp(&scores.root(a)));
            let root = root.unwrap_or_default();
            pieces().filter(|&piece| piece != root).for_each(|piece| words[piece].host = root);
        }
    }
}

/// The search has left room for each modifier that it raises, so nothing is in its way.
impl RightEdge for Machine {
    type Place = WordId;

    fn left_head(&self, word: WordId) -> Option<WordId> {
        Some(self.host(word)).filter(|head| head.precedes(word))
    }

    fn awaits_more(&self, _: WordId) -> bool {
        false
    }
}
