//! Gives each word of a Universal Dependencies tree the type from which the machine rebuilds it.

mod build;
mod layout;
mod order;
#[cfg(test)]
mod tests;

use super::MAX_SENTENCE_WORDS;
use super::catalog::Catalog;
use super::trees::replay;
use super::trees::written::{as_written, typed};
use super::universal::Universal;
use crate::Sentence;
use crate::lag::ids::WordId;
use build::build;
use layout::Layout;
pub(crate) use order::{LEFT_PHRASE, Order, RIGHT_PHRASE};

/// A sentence as the grammar sees it.
pub(crate) struct Converted {
    /// In the notation of grammar files.
    pub(crate) types: Vec<String>,
    /// The word that a rule joins each one to: from 1, with 0 for the root. A functor heads its
    /// argument, and no arcs cross.
    pub(crate) hosts: Vec<usize>,
    /// The arcs that the search scores. They are the hosts, but a displaced phrase has its real head.
    pub(crate) heads: Vec<usize>,
}

/// Gives nothing unless the sentence's heads form one tree.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn convert(sentence: &Sentence, order: Order) -> Option<Converted> {
    convert_within(sentence, order, |_| true)
}

/// The same, but an arc is lifted instead where its gap needs a type that the grammar lacks.
pub(crate) fn convert_within(
    sentence: &Sentence,
    order: Order,
    mut has_type: impl FnMut(&str) -> bool,
) -> Option<Converted> {
    let words: Vec<_> = sentence.words().collect();
    let mut stay = vec![false; words.len()];
    loop {
        let layout = Layout::new(&words, &stay, order)?;
        let (mut converted, tops) = build(&words, &layout, order)?;
        // The search keeps one gap open at a time.
        let mut is_in_gap = vec![false; words.len()];
        let mut is_done = true;
        for (word, head) in layout.real_heads.iter().enumerate() {
            let Some(head) = head.map(|head| head - 1) else { continue };
            let top = tops[word].unwrap_or(word);
            let span = &mut is_in_gap[top.min(head)..=top.max(head)];
            let types = [top, head].map(|end| &*converted.types[end]);
            let types =
                gap_types(types, top < head, tops[word].is_none(), layout.is_stranded[head]);
            match types.filter(|types| types.iter().all(|name| has_type(name))) {
                Some(types) if !span.contains(&true) => {
                    span.fill(true);
                    [converted.types[top], converted.types[head]] = types;
                    if tops[word].is_some() {
                        converted.heads[top] = head + 1;
                    }
                }
                _ => (stay[word], is_done) = (true, false),
            }
        }
        if is_done {
            return Some(converted);
        }
    }
}

/// A tree from CoNLL-U with types, so that its modifiers can move, and no other column changed.
/// Gives nothing if the grammar cannot build the tree, even with its crossing arcs lifted.
pub(crate) fn adopt(catalog: &Catalog, sentence: &Sentence) -> Option<Sentence> {
    (sentence.words.len() <= MAX_SENTENCE_WORDS).then_some(())?;
    let converted = convert_within(sentence, catalog.order, |name| catalog.find(name).is_some())?;
    // Types that Lexact wrote come first, so that a saved correction opens as it was left.
    as_written(catalog, sentence).or_else(|| rebuild(catalog, sentence, &converted))
}

/// Whether the grammar gives the sentence's very tree, with no arc lifted.
pub(crate) fn covers(catalog: &Catalog, sentence: &Sentence) -> bool {
    adopt(catalog, sentence).is_some_and(|adopted| {
        let mut universal = Universal::default();
        universal.read(catalog, &adopted.words);
        sentence.words.iter().map(|word| &word.head).eq(universal.heads())
    })
}

/// The sentence with these types and hosts, if the machine and raising make the one from the other.
fn rebuild(
    catalog: &Catalog,
    sentence: &Sentence,
    Converted { types, hosts, .. }: &Converted,
) -> Option<Sentence> {
    let mut rebuilt = typed(catalog, sentence, types.iter().map(String::as_str))?;
    let mut structure = replay(catalog, &rebuilt)?.structure();
    rebuilt.words.iter_mut().zip(hosts).for_each(|(word, &host)| word.host = WordId::new(host));
    (structure.accepted() && structure.set_heads(hosts)).then_some(rebuilt)
}

/// The types of a displaced word and its head with the features of their gap, unless those would be
/// read back as another tree. A displaced marker that moves `alone` leaves its argument behind.
fn gap_types(
    [displaced, head]: [&str; 2],
    is_filler: bool,
    alone: bool,
    is_stranded: bool,
) -> Option<[String; 2]> {
    let marks_clause = ["/S)&{marker", "/VP)&{marker"].iter().any(|end| displaced.contains(end));
    let is_clear = alone == (is_filler && marks_clause)
        && head.contains("marker") == is_stranded
        && (is_filler || !is_stranded);
    let [own, other] = if is_filler { ["filler", "hole"] } else { ["late", "anchor"] };
    let with = |notation: &str, feature| notation.replace('}', &format!(",{feature}}}"));
    is_clear.then(|| [with(displaced, own), with(head, other)])
}
