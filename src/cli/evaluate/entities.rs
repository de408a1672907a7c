//! Scores entities against those of an IOB2 file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::Sentence;

pub(super) fn is_named_for_them(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    [".iob2", ".iob", ".bio"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end))
}

/// Precision, recall and F1 of whole spans with their labels, and then each label's F1. A label
/// that `gold` lacks is not counted.
pub(super) fn scores(gold: &[Sentence], system: &[Sentence]) -> Result<Vec<(String, f64)>, String> {
    let forms = |sentences: &[Sentence], at: usize| -> Option<Vec<String>> {
        Some(sentences.get(at)?.words().map(|word| word.form().into()).collect())
    };
    if let Some(at) =
        (0..gold.len().max(system.len())).find(|&at| forms(gold, at) != forms(system, at))
    {
        return Err(format!("sentence {} has other words in the other file", at + 1));
    }
    let spans = |sentences: &[Sentence]| -> BTreeSet<_> {
        let entities = sentences
            .iter()
            .enumerate()
            .flat_map(|(at, each)| each.entities().map(move |entity| (at, entity)));
        entities
            .map(|(at, entity)| (entity.label.to_uppercase(), at, entity.ids().into_inner()))
            .collect()
    };
    let (right, found) = (spans(gold), spans(system));
    // By label: how many are in both, in the file, and in the parse.
    let mut counts = BTreeMap::<&str, [f64; 3]>::new();
    for span in &right {
        let [both, own, _] = counts.entry(&span.0).or_default();
        (*both, *own) = (*both + f64::from(found.contains(span)), *own + 1.0);
    }
    if counts.is_empty() {
        return Err("it has no entity to score".into());
    }
    for (label, ..) in &found {
        counts.entry(label).and_modify(|counts| counts[2] += 1.0);
    }
    let f1 = |[both, right, found]: [f64; 3]| 200.0 * both / (right + found);
    let all @ [both, right, found] =
        [0, 1, 2].map(|at| counts.values().map(|counts| counts[at]).sum::<f64>());
    let overall = [
        ("Precision", 100.0 * both / found.max(1.0)),
        ("Recall", 100.0 * both / right),
        ("F1", f1(all)),
    ];
    let by_label = counts.into_iter().map(|(label, counts)| (label, f1(counts)));
    Ok(overall.into_iter().chain(by_label).map(|(name, score)| (name.into(), score)).collect())
}
