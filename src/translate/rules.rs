//! The tables of `rules.txt`, and inflection by them.

use std::collections::HashMap;
use std::sync::LazyLock;

type Row = Vec<&'static str>;

/// The columns of `[bases]` after the class and its family.
const BASES: [&str; 6] = ["plain", "negative", "stem", "te", "past", "passive"];

/// Each row of a data file, with the name of its section. A field of `-` is empty.
pub(super) fn rows(source: &'static str) -> impl Iterator<Item = (&'static str, Row)> {
    let mut section = "";
    source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).filter_map(
        move |line| {
            if line.starts_with('[') {
                section = line.trim_matches(['[', ']']);
                return None;
            }
            Some((
                section,
                line.split_whitespace()
                    .map(|field| if field == "-" { "" } else { field })
                    .collect(),
            ))
        },
    )
}

pub(super) fn section(name: &str) -> &'static [Row] {
    static SECTIONS: LazyLock<HashMap<&str, Vec<Row>>> = LazyLock::new(|| {
        let mut sections = HashMap::<_, Vec<_>>::new();
        rows(include_str!("rules.txt"))
            .for_each(|(name, row)| sections.entry(name).or_default().push(row));
        sections
    });
    &SECTIONS[name]
}

/// The rest of the first row whose leading fields are `*` or among the keys for them.
pub(super) fn find(name: &str, keys: &[&[&str]]) -> Option<&'static [&'static str]> {
    let fits = |row: &&Row| {
        row.iter().zip(keys).all(|(field, keys)| *field == "*" || keys.contains(field))
    };
    section(name).iter().find(fits).map(|row| &row[keys.len()..])
}

pub(super) fn sign(name: &str) -> &'static str {
    find("signs", &[&[name]]).map_or("", |row| row[0])
}

/// A word or a phrase that inflects at its end.
#[derive(Debug, Clone)]
pub(super) struct Inflecting {
    stem: String,
    /// Its row of `[bases]`.
    class: &'static [&'static str],
}

impl Inflecting {
    /// Nothing, unless the class exists and the word ends as that class does.
    pub(super) fn new(word: &str, class: &str) -> Option<Self> {
        if class == "vs" {
            return Some(Self {
                stem: word.into(),
                class: section("bases").iter().find(|row| row[0] == "vs-i")?,
            });
        }
        let is_class = |row: &&Row| {
            row[0] == class || class == "v5" && row[0].len() == 3 && row[0].starts_with(class)
        };
        let mut classes = section("bases").iter().filter(is_class);
        classes.find_map(|class| Some(Self { stem: word.strip_suffix(class[2])?.into(), class }))
    }

    /// A noun, which inflects through the copula.
    pub(super) fn noun(word: &str) -> Self {
        Self::new(word, "n").expect("rules.txt has a class for nouns")
    }

    pub(super) fn family(&self) -> &'static str {
        self.class[1]
    }

    pub(super) fn form(&self, name: &str) -> String {
        let row = find("forms", &[&[self.family()], &[name]]).unwrap_or(&["plain", ""]);
        let base =
            BASES.iter().position(|base| *base == row[0]).map_or("", |at| self.class[2 + at]);
        [&self.stem, base, row[1]].concat()
    }

    /// The predicate wrapped in an auxiliary, and whether that denies it.
    pub(super) fn with_auxiliary(&self, name: &str) -> Option<(Self, bool)> {
        let row = find("auxiliaries", &[&[name], &[self.family()]])?;
        Some((Self::new(&(self.form(row[0]) + row[1]), row[2])?, row.contains(&"denies")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_conjugates() {
        for (word, class, expected) in [
            ("見る", "v1", "見ます 見ない 見て 見た"),
            ("買う", "v5", "買います 買わない 買って 買った"),
            ("書く", "v5", "書きます 書かない 書いて 書いた"),
            ("行く", "v5k-s", "行きます 行かない 行って 行った"),
            ("泳ぐ", "v5", "泳ぎます 泳がない 泳いで 泳いだ"),
            ("話す", "v5", "話します 話さない 話して 話した"),
            ("待つ", "v5", "待ちます 待たない 待って 待った"),
            ("死ぬ", "v5", "死にます 死なない 死んで 死んだ"),
            ("飛ぶ", "v5", "飛びます 飛ばない 飛んで 飛んだ"),
            ("読む", "v5", "読みます 読まない 読んで 読んだ"),
            ("走る", "v5", "走ります 走らない 走って 走った"),
            ("ある", "v5r-i", "あります ない あって あった"),
            ("勉強", "vs", "勉強します 勉強しない 勉強して 勉強した"),
            ("来る", "vk", "来ます 来ない 来て 来た"),
            ("高い", "adj-i", "高いです 高くない 高くて 高かった"),
            ("いい", "adj-ix", "いいです よくない よくて よかった"),
            ("静か", "adj-na", "静かです 静かではない 静かで 静かだった"),
        ] {
            let word = Inflecting::new(word, class).unwrap();
            assert_eq!(
                ["polite", "negative", "te", "past"].map(|name| word.form(name)).join(" "),
                expected
            );
        }
    }

    #[test]
    fn every_row_is_whole() {
        let widths = [
            ("bases", 8),
            ("forms", 4),
            ("prepositions", 4),
            ("conjunctions", 3),
            ("coordinators", 5),
            ("particles", 3),
            ("signs", 2),
        ];
        for (name, width) in widths {
            section(name).iter().for_each(|row| assert_eq!(row.len(), width, "{row:?}"));
        }
        for row in section("auxiliaries") {
            assert!(section("forms").iter().any(|form| form[1] == row[2]), "{row:?}");
            assert!(Inflecting::new(row[3], row[4]).is_some(), "{row:?}");
        }
    }
}
