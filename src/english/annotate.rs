//! From a sentence's words to its tree: scores, the search, the machine, raising and labels.

use super::catalog::Catalog;
use super::lexicon::Lexicon;
use super::network::decisions::Scores;
use super::search::{Allowed, Choice, Position};
use super::stand_in::embed;
use super::{MAX_SENTENCE_WORDS, Parser};
use crate::sentence::{Sentence, WordData};
use crate::structure::RightEdge;
use crate::{Machine, Rule, State};

/// Sentences are encoded together up to about this many words, which fit in cache.
const BATCH_WORDS: usize = 1024;

impl Parser {
    /// Fills every column. A word whose `type_number` is one of the model's keeps that type.
    /// Callers refuse or cut sentences of more than [`MAX_SENTENCE_WORDS`] words.
    pub(crate) fn annotate(&mut self, mut sentences: &mut [Sentence]) {
        while !sentences.is_empty() {
            let mut words = 0;
            let is_full = |sentence: &Sentence| {
                words += sentence.words.len();
                words >= BATCH_WORDS
            };
            let count = sentences.iter().position(is_full).map_or(sentences.len(), |last| last + 1);
            let (batch, rest) = sentences.split_at_mut(count);
            self.annotate_batch(batch);
            sentences = rest;
        }
    }

    fn annotate_batch(&mut self, batch: &mut [Sentence]) {
        let (model, buffers) = (&*self.model.0, &mut self.buffers);
        let (catalog, cpu) = (&model.catalog, buffers.cpu);
        let embed = |form: &str, out: &mut [u8]| {
            embed(model, &self.lexicon, cpu, form, &mut buffers.cache, out)
        };
        let mut states = model.encoder.encode(cpu, batch, embed, &mut buffers.states);
        for sentence in batch {
            assert!(sentence.words.len() <= MAX_SENTENCE_WORDS, "callers keep to the limit");
            let own;
            (own, states) = states.split_at(sentence.words.len() * model.encoder.width());
            let mut scores = model.decisions.score(cpu, own, &mut buffers.sheets);
            self.lexicon.favour(sentence, &model.labels, &mut scores, &mut buffers.labels);
            let allowed = |word| allowed(catalog, &self.lexicon, sentence, word);
            let choices = buffers.search.run(catalog, &scores, allowed);

            let words = &mut sentence.words;
            sentence.accepted =
                build_kernel(catalog, choices, &mut self.machine, &mut buffers.lexical, words);
            if !self.kernel_only {
                raise(&self.machine, choices, words);
            }
            join_pieces(&self.machine, &scores, words);
            buffers.universal.read(catalog, words);
            words
                .iter_mut()
                .zip(buffers.universal.heads())
                .for_each(|(word, &head)| word.head = head);
            model.labels.fill(
                catalog,
                &buffers.universal,
                &mut scores,
                sentence,
                &mut buffers.labels,
            );
        }
    }

    /// Calls `read` with the network's scores for one sentence.
    pub(super) fn with_scores<T>(
        &mut self,
        sentence: &Sentence,
        read: impl FnOnce(&Scores) -> T,
    ) -> T {
        let (model, buffers) = (&*self.model.0, &mut self.buffers);
        let batch = std::slice::from_ref(sentence);
        let embed = |form: &str, out: &mut [u8]| {
            embed(model, &self.lexicon, buffers.cpu, form, &mut buffers.cache, out)
        };
        let states = model.encoder.encode(buffers.cpu, batch, embed, &mut buffers.states);
        let mut scores = model.decisions.score(buffers.cpu, states, &mut buffers.sheets);
        self.lexicon.favour(sentence, &model.labels, &mut scores, &mut buffers.labels);
        read(&scores)
    }
}

fn allowed<'a>(
    catalog: &Catalog,
    lexicon: &'a Lexicon,
    sentence: &Sentence,
    word: usize,
) -> Allowed<'a> {
    let word = &sentence.words[word];
    if (1..=catalog.types.len()).contains(&word.type_number) {
        Allowed::Exactly(word.type_number as u16 - 1)
    } else {
        lexicon.allowed(sentence.get(word.form))
    }
}

/// Runs the machine on the chosen types, and says whether they reduced to one kernel.
fn build_kernel(
    catalog: &Catalog,
    choices: &[Choice],
    machine: &mut Machine,
    lexical: &mut Vec<State>,
    words: &mut [WordData],
) -> bool {
    lexical.clear();
    for (word, choice) in words.iter_mut().zip(choices) {
        word.type_number = usize::from(choice.lag_type) + 1;
        (word.lag_head, word.probability, word.before_move) = (0, None, None);
        lexical.push(catalog.types[word.type_number - 1].state);
    }
    let accepted = machine.run(lexical);
    (1..).zip(words).for_each(|(id, word)| word.lag_head = machine.host(id));
    accepted
}

/// The search has left room for each modifier that it raises, so nothing is in its way.
impl RightEdge for Machine {
    type Place = usize;

    fn left_head(&self, word: usize) -> Option<usize> {
        Some(self.host(word)).filter(|head| (1..word).contains(head))
    }

    fn awaits_more(&self, _: usize) -> bool {
        false
    }
}

/// Moves each right modifier up from its head in the kernel to the one that the search chose.
fn raise(machine: &Machine, choices: &[Choice], words: &mut [WordData]) {
    for ((id, word), choice) in (1..).zip(words).zip(choices) {
        // Only in a sentence that stays in pieces can the target be out of reach.
        if let Some(target) = choice.target.map(Position::id)
            && machine.rule(id) == Some(Rule::RightModification)
            && machine.reach(word.lag_head).find(|&head| head <= target) == Some(target)
        {
            word.lag_head = target;
        }
    }
}

/// Puts what is left on the stack under the piece that is likeliest to be the root.
fn join_pieces(machine: &Machine, scores: &Scores, words: &mut [WordData]) {
    if machine.roots().nth(1).is_some() {
        let by_score = |a: &usize, b: &usize| scores.root(b - 1).total_cmp(&scores.root(a - 1));
        let root = machine.roots().min_by(by_score).unwrap_or(0);
        let others = machine.roots().filter(|&piece| piece != root);
        others.for_each(|piece| words[piece - 1].lag_head = root);
    }
}
