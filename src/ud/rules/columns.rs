//! How relations, features and enhanced arcs must be written.

use unicode_normalization::char::is_combining_mark;

use crate::text::escape::quoted;
use crate::ud::labels::relation_of;

pub(crate) fn is_relation(deprel: &str) -> bool {
    relation_of(deprel).is_some() && deprel.split_once(':').is_none_or(|(_, rest)| is_plain(rest))
}

/// What is wrong with the items of FEATS.
pub(crate) fn features_fault(items: &[&str]) -> Option<String> {
    let is_made_of = |text: &str, is_allowed: fn(&u8) -> bool| {
        !text.is_empty() && text.as_bytes().iter().all(is_allowed)
    };
    let is_value = |text: &str| {
        is_made_of(text, u8::is_ascii_alphanumeric) && !text.starts_with(char::is_lowercase)
    };
    let mut names = Vec::new();
    for &item in items {
        let (name, values) = item.split_once('=').unwrap_or((item, ""));
        let layered = name.strip_suffix(']').and_then(|name| name.split_once('['));
        let is_name = is_value(layered.map_or(name, |(stem, _)| stem))
            && name.starts_with(char::is_uppercase)
            && layered.is_none_or(|(_, layer)| {
                is_made_of(layer, |byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
            });
        let values: Vec<_> = values.split(',').collect();
        if !is_name || !values.iter().all(|value| is_value(value)) {
            return Some(format!("the feature {} is not of the form `Name=Value`", quoted(item)));
        } else if names.contains(&name) || !is_in_order(&values) {
            return Some(format!("the feature {} is repeated or out of order", quoted(item)));
        }
        names.push(name);
    }
    (!is_in_order(items)).then(|| "its features are out of order".into())
}

fn is_in_order(items: &[&str]) -> bool {
    items.is_sorted_by(|a, b| a != b && a.to_lowercase() <= b.to_lowercase())
}

/// What is wrong with the heads and relations in DEPS. `place` orders the nodes that may be heads.
pub(crate) fn enhanced_fault(
    arcs: &[(&str, &str)],
    place: impl Fn(&str) -> Option<usize>,
) -> Option<String> {
    for &(head, relation) in arcs {
        let universal = relation.split(':').next().unwrap_or_default();
        let is_spelled = match relation.split(':').skip(1).collect::<Vec<_>>()[..] {
            [] => true,
            [marker] => is_marker(marker),
            [a, b] => is_plain(a) && is_marker(b) || is_marker(a) && is_plain(b),
            [subtype, marker, case] => is_plain(subtype) && is_marker(marker) && is_plain(case),
            _ => false,
        };
        if place(head).is_none() {
            return Some(format!("DEPS has the head {}, which is no other word", quoted(head)));
        } else if !is_spelled || universal != "ref" && !is_relation(universal) {
            return Some(format!("DEPS has {}, which is no enhanced relation", quoted(relation)));
        } else if (head == "0") != (universal == "root") {
            return Some("DEPS must have `root` with the head 0, and with no other".into());
        }
    }
    let is_sorted = arcs.is_sorted_by(|a, b| (place(a.0), a.1) < (place(b.0), b.1));
    (!is_sorted).then(|| "DEPS has arcs that are repeated or out of order".into())
}

fn is_plain(subtype: &str) -> bool {
    !subtype.is_empty() && subtype.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// The lemmas of a case marker or a conjunction, such as `out_of`.
fn is_marker(subtype: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !c.is_uppercase() || is_combining_mark(c);
    subtype.split('_').all(|word| !word.is_empty() && word.chars().all(is_letter))
}
