//! Gaps for a random grammar and its sentences.

use std::fmt::Write;

use arbitrary::{Result, Unstructured};

use super::samples::Sample;
use crate::lag::grammar::Grammar;

/// The openers and closers of two kinds of gap.
const KINDS: [[&str; 2]; 2] = [["a", "b"], ["c", "d"]];
/// Word `w1` gets a twin `w1a` with the feature `a`, and so on.
const TWINS: [&str; 6] = ["a", "b", "c", "d", "bc", "ac"];

fn source(u: &mut Unstructured<'_>, plain: &str) -> Result<String> {
    let mut source = plain.replace("pass all", "pass {p, q, r}") + "feature a b c d\n";
    for [opener, closer] in KINDS {
        let (arrow, order) = (u.choose(&["→", "←"])?, u.choose(&["", " crossing"])?);
        let _ = writeln!(source, "gap {opener} {arrow} {closer}{order}");
    }
    if u.ratio(1, 4)? {
        let _ = writeln!(source, "pass b from both if dependent _&{{!a}}");
    }
    for (word, notation) in plain.lines().filter_map(|l| l.strip_prefix("word ")?.split_once(':')) {
        let word = word.trim();
        for twin in TWINS {
            let features: Vec<_> = twin.chars().map(String::from).collect();
            let _ = writeln!(source, "word {word}{twin} : ({notation})&{{{}}}", features.join(","));
        }
        if u.ratio(1, 4)? {
            let _ = writeln!(source, "word {word} : ({notation})&{{{}}}", u.choose(&TWINS[..4])?);
        }
    }
    Ok(source)
}

/// Gives the grammar two kinds of gap, and most sentences some gaps, which nest or cross.
pub(super) fn add(u: &mut Unstructured<'_>, sample: &mut Sample) -> Result<()> {
    let source = source(u, &sample.source)?;
    let grammar = Grammar::read(&source).unwrap_or_else(|error| panic!("{error}\n{source}"));
    for sentence in &mut sample.sentences {
        let mut marks = vec![String::new(); sentence.entries.len()];
        for _ in 0..u.int_in_range(0..=3)? {
            let (one, other) = (u.choose_index(marks.len())?, u.choose_index(marks.len())?);
            let [opener, closer] = u.choose(&KINDS)?;
            let (first, last) = (one.min(other), one.max(other));
            let ends = [format!("{}{opener}", marks[first]), format!("{closer}{}", marks[last])];
            if first < last && ends.iter().all(|end| TWINS.contains(&end.as_str())) {
                [marks[first], marks[last]] = ends;
            }
        }
        for (entry, mark) in sentence.entries.iter_mut().zip(marks) {
            let twin = grammar.lookup(&format!("{}{mark}", entry.name())).nth(entry.number() - 1);
            *entry = twin.expect("each entry has each twin").clone();
        }
    }
    (sample.source, sample.grammar) = (source, grammar);
    Ok(())
}
