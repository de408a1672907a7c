//! Gives each word of a Universal Dependencies tree the type from which the machine rebuilds it.

use super::class::Class;
use crate::{Sentence, Word};

/// A tree that needs more lifts than this is no sentence of English.
const MAX_LIFTS: usize = 64;
/// Left modifiers nest without bound, but no grammar has a type this long.
const LONGEST_TYPE: usize = 64;

impl Class {
    fn phrase(self) -> &'static str {
        ["NP", "VP", "AP", "XP"][self as usize]
    }

    fn modifier(self) -> &'static str {
        ["←N", "←V", "←A", "←X"][self as usize]
    }
}

/// A sentence as the grammar sees it.
pub(crate) struct Converted {
    /// In the notation of grammar files.
    pub(crate) types: Vec<String>,
    /// From 1, with 0 for the root. A functor heads its argument.
    pub(crate) heads: Vec<usize>,
}

/// Gives nothing unless the sentence's heads form one tree.
pub(crate) fn convert(sentence: &Sentence) -> Option<Converted> {
    let words: Vec<_> = sentence.words().collect();
    let heads = projective(words.iter().map(Word::head).collect())?;
    let count = words.len();
    let (mut left, mut right) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (word, &head) in heads.iter().enumerate().filter(|(_, head)| **head > 0) {
        let side = if word < head { &mut left } else { &mut right };
        side[head - 1].push(word);
    }
    let root = heads.iter().position(|&head| head == 0)?;
    let is_final_stop = |&mut word: &mut usize| {
        word == count - 1 && words[word].deprel() == "punct" && left[word].is_empty()
    };
    let final_stop = right[root].pop_if(is_final_stop);

    let tree = Tree { words: &words, left: &left, right: &right };
    let result = tree.category(root, &left[root]).to_owned();
    let mut builder = Builder {
        tree,
        pending: vec![Phrase { word: root, left: &left[root], result, head: 0 }],
        converted: Converted { types: vec![String::new(); count], heads: vec![0; count] },
    };
    while let Some(phrase) = builder.pending.pop() {
        builder.build(&phrase);
    }
    if let Some(stop) = final_stop {
        let mut functors = builder.converted.heads.iter();
        let head = functors.position(|&head| head == 0)? + 1;
        builder.assign(stop, "←ROOT", tree.class(stop).feature(), head);
    }
    Some(builder.converted)
}

/// Lifts crossing arcs, shortest first, until none is left.
fn projective(mut heads: Vec<usize>) -> Option<Vec<usize>> {
    for _ in 0..=MAX_LIFTS {
        let subtrees = subtrees(&heads)?;
        let crosses = |&id: &usize| {
            let head = heads[id - 1];
            (id.min(head) + 1..id.max(head)).any(|id| !subtrees[head].contains(&subtrees[id].start))
        };
        let crossing = (1..=heads.len()).filter(crosses);
        let Some(id) = crossing.min_by_key(|&id| id.abs_diff(heads[id - 1])) else {
            return Some(heads);
        };
        heads[id - 1] = heads[heads[id - 1] - 1];
    }
    None
}

/// For each id, the preorder numbers of the words under it.
fn subtrees(heads: &[usize]) -> Option<Vec<std::ops::Range<usize>>> {
    let mut children = vec![Vec::new(); heads.len() + 1];
    for (index, &head) in heads.iter().enumerate() {
        children.get_mut(head)?.push(index + 1);
    }
    let has_one_root = children[0].len() == 1;
    let mut ranges = vec![0..0; children.len()];
    let (mut path, mut visited) = (vec![0], 1);
    while let Some(&id) = path.last() {
        if let Some(child) = children[id].pop() {
            ranges[child].start = visited;
            visited += 1;
            path.push(child);
        } else {
            ranges[id].end = visited;
            path.pop();
        }
    }
    (has_one_root && visited == children.len()).then_some(ranges)
}

#[derive(Clone, Copy)]
struct Tree<'a> {
    words: &'a [Word<'a>],
    /// Each word's dependents on that side, in the order of the text.
    left: &'a [Vec<usize>],
    right: &'a [Vec<usize>],
}

impl<'a> Tree<'a> {
    fn class(self, word: usize) -> Class {
        Class::of(self.words[word].upos())
    }

    fn relation(self, word: usize) -> &'a str {
        self.words[word].deprel().split(':').next().unwrap_or_default()
    }

    fn is_argument(self, word: usize) -> bool {
        matches!(self.relation(word), "obj" | "iobj" | "xcomp" | "ccomp")
    }

    fn subject(self, left: &[usize]) -> Option<usize> {
        left.iter().rposition(|&word| matches!(self.relation(word), "nsubj" | "csubj" | "expl"))
    }

    /// A copula is a functor, unless a question has put it before its subject.
    fn copula(self, left: &[usize]) -> Option<usize> {
        let is_copula = |&word: &usize| self.relation(word) == "cop" && self.left[word].is_empty();
        let at = left.iter().position(is_copula)?;
        (self.subject(&left[..at]).is_some() || self.subject(&left[at..]).is_none()).then_some(at)
    }

    fn opens_modifier(self, word: usize) -> bool {
        self.left[word].is_empty()
            && (matches!(self.relation(word), "case" | "mark" | "cc" | "punct")
                || matches!(self.words[word].xpos(), "WDT" | "WP" | "WRB"))
    }

    /// The type of the phrase that `word` makes with these of its left dependents.
    fn category(self, word: usize, left: &[usize]) -> &'static str {
        match (self.subject(left), self.copula(left)) {
            (Some(_), _) => "S",
            (None, Some(_)) => "VP",
            (None, None) => self.class(word).phrase(),
        }
    }
}

/// A word with all its right dependents and the left ones that no functor has yet taken.
struct Phrase<'a> {
    word: usize,
    left: &'a [usize],
    result: String,
    head: usize,
}

struct Builder<'a> {
    tree: Tree<'a>,
    pending: Vec<Phrase<'a>>,
    converted: Converted,
}

impl<'a> Builder<'a> {
    fn build(&mut self, phrase: &Phrase<'a>) {
        let (tree, &Phrase { word, left, ref result, head }) = (self.tree, phrase);
        if result.starts_with(['←', '→'])
            && let [first, rest @ ..] = left
            && tree.opens_modifier(*first)
        {
            return self.marker(*first, result, head, word, rest);
        }
        let copula = tree.copula(left);
        let before = &left[..copula.unwrap_or(left.len())];
        let functor = copula.map_or(word, |at| left[at]);
        let subject = tree.subject(before).filter(|_| result == "S");
        let mut own = result.as_str();
        for (at, &dependent) in before.iter().enumerate() {
            if subject == Some(at) {
                own = "VP";
                self.depend(dependent, "NP".into(), functor);
            } else {
                self.depend(dependent, format!("→{own}"), functor);
            }
        }
        match copula {
            Some(at) => self.marker(functor, own, head, word, &left[at + 1..]),
            None => self.content_word(word, own, head),
        }
    }

    /// Makes `marker` a functor over what is left of the phrase of `word`.
    fn marker(&mut self, marker: usize, result: &str, head: usize, word: usize, left: &'a [usize]) {
        let argument = self.tree.category(word, left);
        self.assign(marker, &format!("{result}/{argument}"), "marker", head);
        self.pending.push(Phrase { word, left, result: argument.into(), head: marker + 1 });
        for &dependent in &self.tree.right[marker] {
            self.depend(dependent, "←M".into(), marker);
        }
    }

    fn content_word(&mut self, word: usize, result: &str, head: usize) {
        let (tree, class) = (self.tree, self.tree.class(word));
        let mut notation = result.to_owned();
        for &dependent in tree.right[word].iter().rev() {
            let left = &tree.left[dependent];
            let is_prepositional = left
                .first()
                .is_some_and(|&first| tree.relation(first) == "case" && tree.opens_modifier(first));
            let result = if tree.is_argument(dependent) {
                let argument = tree.category(dependent, left);
                let has_slash = notation.contains('/');
                notation = if has_slash { format!("({notation})") } else { notation };
                notation.extend(["/", argument]);
                argument
            } else if is_prepositional && class != Class::Other {
                "←NVP"
            } else {
                class.modifier()
            };
            self.depend(dependent, result.into(), word);
        }
        self.assign(word, &notation, class.feature(), head);
    }

    fn depend(&mut self, word: usize, result: String, head: usize) {
        let result = if result.len() > LONGEST_TYPE { "XP".into() } else { result };
        self.pending.push(Phrase { word, left: &self.tree.left[word], result, head: head + 1 });
    }

    fn assign(&mut self, word: usize, notation: &str, feature: &str, head: usize) {
        let main = if head == 0 { ",main" } else { "" };
        let (open, close) = if notation.contains('/') { ("(", ")") } else { ("", "") };
        self.converted.types[word] = format!("{open}{notation}{close}&{{{feature}{main}}}");
        self.converted.heads[word] = head;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_conllu;

    fn converted(words: &str) -> Option<Converted> {
        let rows = words.split(", ").enumerate().map(|(index, word)| {
            let [form, upos, head, relation] = word.split(' ').collect::<Vec<_>>()[..] else {
                panic!("{word}")
            };
            format!("{}\t{form}\t_\t{upos}\t_\t_\t{head}\t{relation}\t_\t_\n", index + 1)
        });
        convert(&read_conllu(&rows.collect::<String>()).unwrap()[0])
    }

    #[test]
    fn a_preposition_is_a_functor_over_its_noun() {
        let words = "I PRON 2 nsubj, saw VERB 0 root, her PRON 2 obj, with ADP 6 case, \
                     a DET 6 det, lens NOUN 2 obl, . PUNCT 2 punct";
        let Converted { types, heads } = converted(words).unwrap();
        assert_eq!(
            types.join(" "),
            "NP&{noun} (VP/NP)&{verb,main} NP&{noun} (←NVP/NP)&{marker} →NP&{other} NP&{noun} \
             ←ROOT&{other}"
        );
        assert_eq!(heads, [2, 0, 2, 2, 6, 4, 2]);
    }

    #[test]
    fn a_copula_takes_the_subject_and_the_predicate() {
        let Converted { types, heads } =
            converted("Now ADV 4 advmod, it PRON 4 nsubj, is AUX 4 cop, late ADJ 0 root").unwrap();
        assert_eq!(types.join(" "), "→S&{other} NP&{noun} (VP/AP)&{marker,main} AP&{adj}");
        assert_eq!(heads, [3, 3, 0, 3]);
    }

    #[test]
    fn a_crossing_arc_is_lifted() {
        assert_eq!(projective(vec![2, 0, 1]), Some(vec![2, 0, 2]));
    }

    #[test]
    fn a_cycle_or_two_roots_are_no_tree() {
        assert!(converted("a X 0 root, b X 3 dep, c X 2 dep").is_none());
        assert!(converted("a X 0 root, b X 0 root").is_none());
    }
}
