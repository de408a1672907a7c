//! Runs of sentences, from which the splitter learns where one ends.

use fastrand::Rng;

use super::corpus::{Corpus, Example, Source, Token};

/// Long paragraphs are learned in runs of this many sentences, which batch better.
const LONGEST_RUN: usize = 6;
/// An epoch has about this many model-labelled words for each word of the treebank.
const LABELLED_SHARE: usize = 1;
/// The chance that a sentence loses its stop, as in mail and chat.
const NO_STOP_SHARE: f32 = 0.01;
/// The parser shows the splitter windows of text, so runs are sometimes cut at their ends too.
const CUT_SHARE: f32 = 0.3;
const LONGEST_CUT: usize = 12;

pub(super) struct Run {
    /// Each with whether a sentence ends after it.
    pub(super) words: Vec<(Token, bool)>,
    /// It has ends that no writer would leave unmarked, and ends that a model chose.
    pub(super) is_made_up: bool,
}

/// The runs within the paragraphs of one source.
pub(super) fn within_paragraphs(corpus: &Corpus, source: Source) -> Vec<Run> {
    let examples: Vec<_> = corpus.from(source).collect();
    pieces(&examples).map(|run| join(corpus, run, || 1.0)).collect()
}

/// One epoch: the treebank's paragraphs, and a sample of the rest.
pub(super) fn draw(corpus: &Corpus, random: &mut Rng) -> Vec<Run> {
    let [treebank, labelled] = [Source::Treebank, Source::ModelLabelled]
        .map(|source| corpus.from(source).collect::<Vec<_>>());
    let mut chosen: Vec<_> = pieces(&treebank).collect();
    let words = |run: &[&Example]| run.iter().map(|example| example.words.len()).sum::<usize>();
    let mut wanted = (LABELLED_SHARE * words(&treebank)).min(words(&labelled));
    while wanted > 0 {
        // These run on over the ends of paragraphs, which are the only ends that no model chose.
        let start = random.usize(..labelled.len());
        let run = &labelled[start..labelled.len().min(start + random.usize(2..LONGEST_RUN))];
        wanted = wanted.saturating_sub(words(run));
        chosen.push(run);
    }
    let vary = |run| {
        let mut run = join(corpus, run, || random.f32());
        let mut cut = |length: usize| match random.f32() {
            ..CUT_SHARE => random.usize(..=LONGEST_CUT.min(length / 3)),
            _ => 0,
        };
        run.words.drain(..cut(run.words.len()));
        run.words.truncate(run.words.len() - cut(run.words.len()));
        run
    };
    chosen.into_iter().map(vary).collect()
}

/// Pieces overlap by one sentence, so that every end is in one.
fn pieces<'a>(examples: &'a [&'a Example]) -> impl Iterator<Item = &'a [&'a Example]> {
    examples.chunk_by(|_, next| !next.starts_paragraph).flat_map(|paragraph| {
        let starts = (0..paragraph.len().max(2) - 1).step_by(LONGEST_RUN - 1);
        starts.map(|start| &paragraph[start..paragraph.len().min(start + LONGEST_RUN)])
    })
}

/// `draw` gives numbers from 0 to 1, of which the low ones vary the text.
fn join(corpus: &Corpus, examples: &[&Example], mut draw: impl FnMut() -> f32) -> Run {
    let mut run = Vec::new();
    for example in examples {
        let words = corpus.words(example);
        run.extend(words.iter().map(|&word| (word, false)));
        let is_bare = example.ends_in_stop && words.len() > 1 && draw() < NO_STOP_SHARE;
        run.truncate(run.len() - usize::from(is_bare));
        if let Some((last, ends)) = run.last_mut() {
            let is_spaced = if example.needs_no_space { draw() >= 0.5 } else { last.space_after };
            (last.space_after, *ends) = (is_spaced || is_bare, true);
        }
    }
    Run { words: run, is_made_up: examples[0].source == Source::ModelLabelled }
}
