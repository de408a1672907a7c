//! Learns when to overrule the leanings of the word-splitting rules: an averaged perceptron.

use crate::Sentence;
use crate::language::Abbreviations;
use crate::language::english::words::{Question, split_with};
use crate::language::words::{WEIGHTS, WordSplitter};

const EPOCHS: usize = 12;
/// A right answer by less than this still moves the weights.
const MARGIN: i32 = 24;

/// Trains on sentences that have their text. All arithmetic is on integers.
pub(crate) fn train(sentences: &[Sentence], seed: u64) -> WordSplitter {
    let mut examples = Vec::new();
    for paragraph in sentences.chunk_by(|_, next| !next.starts_paragraph) {
        collect_examples(paragraph, &mut examples);
    }
    let mut random = fastrand::Rng::with_seed(seed);
    let mut weights = vec![0; WEIGHTS];
    // Each change times the step it was made at, from which the average follows.
    let mut timed_changes = vec![0_i64; WEIGHTS];
    let mut step = 1;
    for _ in 0..EPOCHS {
        random.shuffle(&mut examples);
        for (question, is_cut) in &examples {
            let sign = if *is_cut { 1 } else { -1 };
            if sign * question.score(|feature| weights[feature]) < MARGIN {
                for &feature in &question.features {
                    weights[feature] += sign;
                    timed_changes[feature] += step * i64::from(sign);
                }
            }
            step += 1;
        }
    }
    let mut splitter = WordSplitter::default();
    for (feature, average) in splitter.weights.iter_mut().enumerate() {
        let total = i64::from(weights[feature]) * step - timed_changes[feature];
        *average = (total + step / 2).div_euclid(step).clamp(-127, 127) as i8;
    }
    splitter
}

/// Adds each open seam of the paragraph, and whether the treebank cuts there.
fn collect_examples(paragraph: &[Sentence], examples: &mut Vec<(Question, bool)>) {
    let (text, starts) = running_text(paragraph);
    split_with(&text, &Abbreviations::default(), &mut Vec::new(), |offset, question| {
        let is_cut = starts.binary_search(&offset).is_ok();
        examples.push((question.clone(), is_cut));
        is_cut
    });
}

/// The sentences joined by spaces, and where each word starts.
fn running_text(paragraph: &[Sentence]) -> (String, Vec<usize>) {
    let (mut text, mut starts) = (String::new(), Vec::new());
    for sentence in paragraph {
        let mut rest = sentence.text();
        let found = sentence.words().map(|word| {
            rest = rest.trim_start();
            let start = text.len() + sentence.text().len() - rest.len();
            rest = rest.strip_prefix(word.form())?;
            Some(start)
        });
        // A sentence whose words do not spell its text teaches nothing.
        if let Some(found) = found.collect::<Option<Vec<_>>>() {
            starts.extend(found);
            text.extend([sentence.text(), " "]);
        }
    }
    (text, starts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_conllu;

    #[test]
    fn a_treebank_can_overrule_a_leaning() {
        let row = |id, form| format!("{id}\t{form}\t_\t_\t_\t_\t0\troot\t_\t_\n");
        let conllu =
            format!("# text = play ping-pong\n{}{}\n", row(1, "play"), row(2, "ping-pong"));
        let sentences = read_conllu(&conllu.repeat(5)).unwrap();
        let count = |splitter: WordSplitter| {
            let mut tokens = Vec::new();
            crate::language::english::words::split(
                &splitter,
                "ping-pong",
                &Abbreviations::default(),
                &mut tokens,
            );
            tokens.len()
        };
        assert_eq!(count(WordSplitter::default()), 3);
        assert_eq!(count(train(&sentences, 1)), 1);
        assert_eq!(train(&sentences, 1).weights, train(&sentences, 1).weights);
    }
}
