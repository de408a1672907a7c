//! Learns any language's lemmas: a change for each known form, and one for each ending.

use std::collections::{BTreeMap, BTreeSet};

use super::votes::Votes;
use crate::Sentence;
use crate::parser::lemmas::Table;
use crate::parser::lemmas::inflections::{Entry, Inflections, endings, labels};
use crate::text::change::Change;
use crate::text::spelling::normalize;

/// In bytes. Longer forms are addresses, and comparing them takes too long.
const LONGEST_FORM: usize = 200;
/// An entry names its change in sixteen bits.
const MOST_CHANGES: usize = 1 << 16;

pub(super) fn train(treebank: &[Sentence]) -> Inflections {
    let (mut lemmas, mut pairs) = (Votes::default(), BTreeSet::new());
    for word in treebank.iter().flat_map(Sentence::words) {
        let (mut form, lemma) = (String::new(), word.lemma());
        normalize(word.form(), &mut form);
        let is_sound = !lemma.is_empty() && !lemma.contains(char::is_control);
        if is_sound
            && form.len().max(lemma.len()) <= LONGEST_FORM
            && !form.contains(char::is_control)
        {
            let labels = labels(word.upos(), word.xpos(), word.feats());
            labels.into_iter().for_each(|label| lemmas.add((label, form.clone()), lemma));
            pairs.insert((labels, form, lemma));
        }
    }
    let usual: BTreeMap<_, _> = lemmas.winners().collect();
    let (mut entries, mut by_ending, mut lowering) =
        (BTreeMap::new(), Votes::default(), Votes::default());
    // Each distinct form has one vote, since unknown words are like the rare ones.
    for (labels @ [tag, upos], form, lemma) in &pairs {
        let [of_tag, of_upos] = labels.map(|label| *usual[&(label, form.clone())]);
        entries.insert(Entry::Form.key(*upos, form), Change::between(form, of_upos));
        if of_tag != of_upos {
            entries.insert(Entry::Form.key(*tag, form), Change::between(form, of_tag));
        }
        entries.insert(Entry::Lemma.key(*upos, lemma), Change::default());
        let (lower, lower_lemma) = (form.to_lowercase(), lemma.to_lowercase());
        if lower != *form {
            lowering.add(*upos, lower_lemma == *lemma);
        }
        let change = Change::between(&lower, &lower_lemma);
        if change.stem(&lower).is_some_and(|stem| !stem.is_empty()) {
            for ending in endings(&lower).filter(|ending| ending.len() >= change.old[1].len()) {
                for label in labels {
                    by_ending.add((*label, ending.to_owned()), change.clone());
                }
            }
        }
    }
    let lowered = lowering.winners().filter(|(_, is_lowered)| **is_lowered);
    entries.extend(lowered.map(|(upos, _)| (Entry::Lowered.key(*upos, ""), Change::default())));
    let rules: BTreeMap<_, _> = by_ending.winners().collect();
    for (&(label, ending), &change) in &rules {
        // A rule that the next shorter ending has too adds nothing.
        let shorter = ending.chars().next().map(|first| ending[first.len_utf8()..].to_owned());
        if shorter.and_then(|shorter| rules.get(&(*label, shorter))) != Some(&change) {
            entries.insert(Entry::Ending.key(*label, ending), change.clone());
        }
    }
    tabulate(&entries)
}

/// Leaves out the entries of the rarest changes, if there are too many.
fn tabulate(entries: &BTreeMap<u64, Change>) -> Inflections {
    let mut uses = BTreeMap::<&Change, usize>::new();
    entries.values().for_each(|change| *uses.entry(change).or_default() += 1);
    let mut changes: Vec<_> = uses.keys().copied().collect();
    changes.sort_by_key(|change| std::cmp::Reverse(uses[change]));
    changes.truncate(MOST_CHANGES);
    changes.sort();
    let numbered = entries.iter().filter_map(|(&key, change)| {
        changes.binary_search(&change).ok().map(|number| (key, number as u16))
    });
    let table = Table::new(&Vec::from_iter(numbered));
    Inflections { table, changes: changes.into_iter().cloned().collect() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_conllu;

    /// Both texts have rows of a form, its lemma, its part of speech and its features.
    fn check(treebank: &str, expected: &str) {
        let row = |row: &str| {
            let [form, lemma, upos, feats] = row.split(' ').collect::<Vec<_>>()[..] else {
                panic!()
            };
            format!("1\t{form}\t{lemma}\t{upos}\t_\t{feats}\t0\troot\t_\t_\n\n")
        };
        let read =
            |rows: &str| read_conllu(&rows.split(", ").map(row).collect::<String>()).unwrap();
        let (inflections, mut out) = (train(&read(treebank)), String::new());
        for word in read(expected).iter().flat_map(Sentence::words) {
            inflections.lemma(word.form(), labels(word.upos(), "", word.feats()), &mut out);
            assert_eq!(out, word.lemma());
        }
    }

    #[test]
    fn unknown_forms_inflect_as_known_ones_do_in_any_script() {
        check(
            "gemacht machen VERB V=Part, Ging gehen VERB V=Fin, Häuser Haus NOUN N=Plur, \
             читала читать VERB T=Past, 高く 高い ADJ _",
            "gesagt sagen VERB V=Part, Ging gehen VERB V=Part, Tisch Tisch NOUN N=Sing, \
             Писала писать VERB T=Past, 強く 強い ADJ _",
        );
    }

    #[test]
    fn the_whole_tag_settles_a_form_with_two_lemmas() {
        let rows = "foi ser VERB A=1, foi ser VERB A=1, foi ir VERB A=2";
        check(rows, rows);
    }

    #[test]
    fn a_rule_that_leads_to_a_known_lemma_beats_a_longer_one() {
        check(
            "manda mandar VERB _, coma comer VERB _, beba beber VERB _, vender vender VERB _",
            "venda vender VERB _, anda andar VERB _",
        );
    }
}
