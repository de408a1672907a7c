//! What in a sentence breaks the rules of Universal Dependencies that hold for every language.

use std::collections::HashMap;

use unicode_normalization::is_nfc;

use super::{BLANK, Column, Row, Table};
use crate::text::escape::quoted;
use crate::ud::rules::columns::{enhanced_fault, features_fault, is_relation};
use crate::ud::rules::faults;
use crate::{Sentence, Upos};

pub(crate) struct Problem {
    /// The id of the word at fault, or 0 for the whole sentence.
    pub(crate) word: usize,
    pub(crate) text: String,
}

/// `sentence` is the same as `table`, as the reader gives it.
pub(crate) fn find(table: &Table, sentence: &Sentence) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut report = |word: usize, text: String| problems.push(Problem { word, text });
    comments(table, |text| report(0, text));
    faults::find(sentence, |id, text| {
        if table.slots[id - 1].word[Column::Head] != BLANK {
            report(id, text);
        }
    });
    let ids = ["0"].into_iter().chain(table.nodes().map(|row| &*row.id));
    let places: HashMap<_, _> = ids.zip(0..).collect();
    let reached = table.is_enhanced().then(|| table.reached_by_enhanced());
    for row in table.nodes() {
        // An empty node is not drawn, so its problems go to the word before it.
        let mut report = |text: String| match row.id.split_once('.') {
            Some((id, _)) => report(id.parse().unwrap_or(0), format!("in node {}, {text}", row.id)),
            None => report(row.id.parse().unwrap_or(0), text),
        };
        cells(row, &mut report);
        let place = |head: &str| places.get(head).copied().filter(|_| head != row.id);
        enhanced_fault(&Vec::from_iter(row.enhanced()), place).into_iter().for_each(&mut report);
        if reached.as_ref().is_some_and(|reached| !reached.contains(&row.id)) {
            report("DEPS does not connect it to the root".into());
        }
    }
    problems.sort_by_key(|problem| problem.word);
    problems
}

fn comments(table: &Table, mut report: impl FnMut(String)) {
    match table.comment("sent_id") {
        None => report("there is no `# sent_id`".into()),
        Some(id) if id.is_empty() || id.contains(char::is_whitespace) => {
            report("`# sent_id` must be one word".into());
        }
        Some(_) => {}
    }
    match table.comment("text") {
        None => report("there is no `# text`".into()),
        Some(text) if !text.split_whitespace().eq(table.spelling().split_whitespace()) => {
            report("`# text` is not what the words spell".into());
        }
        Some(_) => {}
    }
}

fn cells(row: &Row, mut report: impl FnMut(String)) {
    let (is_word, upos, deprel) = (!row.id.contains('.'), &row[Column::Upos], &row[Column::Deprel]);
    if Upos::from_name(upos).is_none() && (is_word || upos != BLANK) {
        report(format!("{} is no universal part of speech", quoted(upos)));
    }
    if is_word && row[Column::Head] == BLANK {
        report("it has no head".into());
    } else if is_word && !is_relation(deprel) {
        report(format!("{} is no universal relation", quoted(deprel)));
    }
    features_fault(&row.items(Column::Feats).collect::<Vec<_>>()).into_iter().for_each(&mut report);
    if row[Column::Xpos].contains(char::is_whitespace) {
        report("XPOS has a space".into());
    }
    if !row.cells.iter().all(|cell| is_nfc(cell)) {
        report("its letters are not composed, as Unicode's NFC has them".into());
    }
}
