//! From a sentence's words to its tree: scores, the search, the machine, raising and labels.

use super::catalog::Catalog;
use super::confidence::Estimator;
use super::interface::{Buffers, Extras};
use super::labels::LabelScratch;
use super::lexicon::Lexicon;
use super::model::Parts;
use super::search::{Allowed, Choice, Position, Search};
use super::stand_in::embed;
use super::universal::Universal;
use super::{MAX_SENTENCE_WORDS, Parser, pronouns};
use crate::lag::structure::RightEdge;
use crate::network::decisions::{Scores, Sheets};
use crate::network::simd::Cpu;
use crate::ud::sentence::{Sentence, WordData};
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
        let (mut scorer, search, mut builder) = self.encode(batch);
        let (Parts { catalog, passes, .. }, lexicon) = (scorer.model, scorer.lexicon);
        for sentence in batch {
            assert!(sentence.words.len() <= MAX_SENTENCE_WORDS, "callers keep to the limit");
            let mut scores = scorer.next(sentence, builder.labels);
            let allowed = |word| allowed(catalog, lexicon, sentence, word);
            let is_steered = |word| matches!(allowed(word), Allowed::Only(_) | Allowed::Also(_));
            if (0..scores.length).any(is_steered) {
                scores.complete();
            }
            let choices = search.run(passes, catalog, &mut scores, allowed);
            pronouns::mark(builder.model, &scores, allowed, choices);
            builder.build(choices, &mut scores, sentence);
        }
    }

    /// Runs the encoder on a batch, and lends the stages that follow it.
    fn encode(&mut self, batch: &[Sentence]) -> (Scorer<'_>, &mut Search, Builder<'_>) {
        let (model, lexicon) = (&*self.model.0, &*self.lexicon);
        let Buffers {
            cpu,
            cache,
            states,
            sheets,
            search,
            lexical,
            universal,
            labels,
            estimator,
            ..
        } = &mut *self.buffers;
        cache.forms.prefetch(batch.iter().flat_map(Sentence::words).map(|word| word.form()));
        let embed = |form: &str, out: &mut [u8]| embed(model, lexicon, *cpu, form, cache, out);
        let forms = batch.iter().map(|sentence| sentence.words().map(|word| word.form()));
        let states = model.encoder.encode(*cpu, forms, embed, states);
        let (kernel_only, extras, machine) = (self.kernel_only, self.extras, &mut self.machine);
        let builder =
            Builder { model, kernel_only, extras, machine, lexical, universal, labels, estimator };
        (Scorer { model, lexicon, cpu: *cpu, states, sheets }, search, builder)
    }

    /// Calls `work` with the network's scores for one sentence, and the means to make trees of them.
    pub(super) fn with_builder<T>(
        &mut self,
        sentence: &Sentence,
        work: impl FnOnce(&mut Search, &mut Scores, &mut Builder) -> T,
    ) -> T {
        let (mut scorer, search, mut builder) = self.encode(std::slice::from_ref(sentence));
        let mut scores = scorer.next(sentence, builder.labels);
        scores.complete();
        work(search, &mut scores, &mut builder)
    }

    /// Calls `read` with the network's scores for one sentence.
    pub(super) fn with_scores<T>(
        &mut self,
        sentence: &Sentence,
        read: impl FnOnce(&mut Scores) -> T,
    ) -> T {
        self.with_builder(sentence, |_, scores, _| read(scores))
    }
}

/// Scores the sentences of an encoded batch, in order.
struct Scorer<'a> {
    model: &'a Parts,
    lexicon: &'a Lexicon,
    cpu: Cpu,
    /// Those of the sentences that are left.
    states: &'a [u8],
    sheets: &'a mut Sheets,
}

impl Scorer<'_> {
    fn next(&mut self, sentence: &Sentence, scratch: &mut LabelScratch) -> Scores<'_> {
        let own;
        (own, self.states) =
            self.states.split_at(sentence.words.len() * self.model.encoder.width());
        let margin = self.model.passes.first_margin();
        let mut scores = self.model.decisions.score(self.cpu, own, margin, self.sheets);
        self.lexicon.favour(sentence, &self.model.labels, &mut scores, scratch);
        scores
    }
}

/// Makes the tree that the search chose.
pub(super) struct Builder<'a> {
    pub(super) model: &'a Parts,
    kernel_only: bool,
    extras: Extras,
    machine: &'a mut Machine,
    lexical: &'a mut Vec<State>,
    universal: &'a mut Universal,
    labels: &'a mut LabelScratch,
    estimator: &'a mut Estimator,
}

impl Builder<'_> {
    /// Fills every column of the sentence.
    pub(super) fn build(
        &mut self,
        choices: &[Choice],
        scores: &mut Scores,
        sentence: &mut Sentence,
    ) {
        sentence.drop_enhanced();
        sentence.set_language(&self.model.code);
        let (catalog, words) = (&self.model.catalog, &mut sentence.words);
        sentence.accepted = build_kernel(catalog, choices, self.machine, self.lexical, words);
        if !self.kernel_only {
            raise(self.machine, choices, words);
        }
        join_pieces(self.machine, scores, words);
        self.universal.read(catalog, words);
        words.iter_mut().zip(self.universal.heads()).for_each(|(word, &head)| word.head = head);
        self.model.labels.fill(catalog, self.universal, scores, sentence, self.labels);
        if self.labels.fixed.is_empty() {
            self.universal.fillers().for_each(|filler| mend_subject(sentence, filler));
        }
        if self.extras.confidence {
            self.estimator.estimate(self.model, self.universal, scores, sentence);
        }
        if self.extras.enhanced {
            sentence.enhance();
        }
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
        word.confidence = None;
        lexical.push(catalog.types[word.type_number - 1].state);
    }
    let accepted = machine.run(lexical);
    (1..).zip(words).for_each(|(id, word)| word.lag_head = machine.host(id));
    // The kernel features, which the machine runs without, refuse a root that is a dependent.
    let is_stray = |(id, &state)| catalog.is_main(state) && machine.host(id) != 0;
    accepted && !(1..).zip(&*lexical).any(is_stray)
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
        if let Some(target) = choice.host.map(Position::id)
            && machine.rule(id) == Some(Rule::RightModification)
            && machine.reach(word.lag_head).find(|&head| head <= target) == Some(target)
        {
            word.lag_head = target;
        }
    }
}

/// A clause that is a `ccomp` has a subject. Where nothing else is one, its filler is: *who* do you
/// think won.
fn mend_subject(sentence: &mut Sentence, filler: usize) {
    let relation = |id: usize| sentence.get(sentence.words[id - 1].deprel);
    let verb = sentence.words[filler - 1].head;
    let before = || (filler + 1..verb).filter(|&id| sentence.words[id - 1].head == verb);
    if (relation(filler), relation(verb)) == ("obj", "ccomp")
        && before().all(|id| matches!(relation(id), "aux" | "aux:pass" | "advmod"))
    {
        let is_passive = before().any(|id| relation(id) == "aux:pass");
        sentence.words[filler - 1].deprel =
            sentence.store(if is_passive { "nsubj:pass" } else { "nsubj" });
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
