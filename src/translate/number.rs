//! Numbers that are written as several words.

use super::tree::{Node, joined};
use super::vocabulary::Part;

/// The numbers that stand before a noun and count it.
pub(super) fn numerals(noun: Node<'_>) -> impl DoubleEndedIterator<Item = Node<'_>> {
    noun.children().filter(move |child| child.relation() == "nummod" && child.index < noun.index)
}

/// `two hundred five` is 205. Digits, and words that the vocabulary lacks, stay as they are.
pub(super) fn number(node: Node) -> String {
    let mut parts: Vec<_> = node.children().filter(|child| child.part() == Part::Number).collect();
    parts.retain(|part| matches!(part.relation(), "compound" | "nummod"));
    let mut pieces: Vec<_> = parts.iter().map(|&part| (part.index, number(part))).collect();
    // The words of one number may each depend on the noun.
    let noun =
        node.head().filter(|noun| node.relation() == "nummod" && noun.part() != Part::Number);
    let earlier = noun.into_iter().flat_map(numerals).filter(|other| other.index < node.index);
    pieces.extend(earlier.map(|other| (other.index, other.japanese())));
    pieces.push((node.index, node.japanese()));
    pieces.sort();
    let add = |(total, group): (u64, u64), (_, piece): &(usize, String)| match piece.parse().ok()? {
        100 => Some((total, group.max(1).checked_mul(100)?)),
        scale @ (1_000 | 1_000_000) => {
            Some((total.checked_add(group.max(1).checked_mul(scale)?)?, 0))
        }
        value => Some((total, group.checked_add(value)?)),
    };
    let value =
        pieces.iter().try_fold((0, 0), add).and_then(|(total, group)| total.checked_add(group));
    match value.filter(|_| pieces.len() > 1) {
        Some(value) => value.to_string(),
        None => joined(pieces.into_iter().map(|(_, piece)| piece)),
    }
}
