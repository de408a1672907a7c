//! The types of a tree without crossing arcs.

use super::Converted;
use super::layout::Layout;
use super::order::{INNER_MODIFIER, LEFT_PHRASE, Order, RIGHT_PHRASE};
use crate::Word;
use crate::parser::class::Class;

/// Left modifiers nest without bound, but no grammar has a type this long.
const LONGEST_TYPE: usize = 64;
/// How deep the leads of a right modifier may nest in a derived grammar.
const DEEPEST_LEAD: usize = 2;

impl Class {
    fn phrase(self) -> &'static str {
        ["NP", "VP", "AP", "XP"][self as usize]
    }

    fn modifier(self) -> &'static str {
        ["←N", "←V", "←A", "←X"][self as usize]
    }
}

/// The types without gaps, and for each word that is no marker, the word that heads its phrase.
pub(super) fn build(
    words: &[Word<'_>],
    layout: &Layout<'_>,
    order: Order,
) -> Option<(Converted, Vec<Option<usize>>)> {
    let heads = &layout.heads;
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

    let tree = Tree { words, layout, order, left: &left, right: &right };
    let result = tree.category(root, &left[root]).to_owned();
    let mut builder = Builder {
        tree,
        pending: vec![Phrase { word: root, left: &left[root], result, head: 0 }],
        types: vec![String::new(); count],
        hosts: vec![0; count],
        tops: vec![None; count],
    };
    while let Some(phrase) = builder.pending.pop() {
        builder.build(&phrase);
    }
    if let Some(stop) = final_stop {
        builder.assign(stop, "←ROOT", tree.class(stop).feature(), builder.tops[root]? + 1);
    }
    let Builder { types, hosts, tops, .. } = builder;
    Some((Converted { types, heads: hosts.clone(), hosts }, tops))
}

#[derive(Clone, Copy)]
struct Tree<'a> {
    words: &'a [Word<'a>],
    layout: &'a Layout<'a>,
    order: Order,
    /// Each word's dependents on that side, in the order of the text.
    left: &'a [Vec<usize>],
    right: &'a [Vec<usize>],
}

impl<'a> Tree<'a> {
    fn class(self, word: usize) -> Class {
        Class::of(self.words[word].upos())
    }

    fn relation(self, word: usize) -> &'a str {
        self.layout.relations[word]
    }

    fn is_argument(self, word: usize) -> bool {
        matches!(self.relation(word), "obj" | "iobj" | "xcomp" | "ccomp")
    }

    /// Whether the machine would lose the word as a modifier of a noun, because a phrase inside it
    /// ends in a nearer noun: *the way in which it works*, *the book Ann Lee wrote*.
    fn passes_a_noun(self, word: usize) -> bool {
        let has_marker =
            |word: usize| self.left[word].first().is_some_and(|&first| self.opens_modifier(first));
        let is_in_the_way = |&inner: &usize| {
            self.class(inner) == Class::Noun && (has_marker(inner) || !self.right[inner].is_empty())
        };
        !has_marker(word) && self.left[word].iter().any(is_in_the_way)
    }

    /// Whether the word's phrase can be a right modifier in a derived grammar, where no lead is
    /// modified or takes an argument.
    fn is_announced(self, word: usize) -> bool {
        let left = &self.left[word];
        let leads = &left[..self.copula(left).unwrap_or(left.len())];
        left.first().is_some_and(|&first| self.opens_modifier(first))
            || leads.iter().all(|&lead| self.is_bare(lead, DEEPEST_LEAD))
    }

    /// Whether the word's phrase has only left modifiers, and at most this many levels.
    fn is_bare(self, word: usize, depth: usize) -> bool {
        depth > 0
            && self.right[word].is_empty()
            && self.copula(&self.left[word]).is_none()
            && self.left[word].iter().all(|&inner| self.is_bare(inner, depth - 1))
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
                || (self.words[word].sentence.usage.opens_clause)(self.words[word]))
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
    types: Vec<String>,
    hosts: Vec<usize>,
    tops: Vec<Option<usize>>,
}

impl<'a> Builder<'a> {
    fn build(&mut self, phrase: &Phrase<'a>) {
        let (tree, &Phrase { word, left, ref result, head }) = (self.tree, phrase);
        let is_modifier = result.starts_with(['←', '→']) || result == LEFT_PHRASE;
        if is_modifier
            && !self.is_lead(result)
            && let [first, rest @ ..] = left
            && tree.opens_modifier(*first)
        {
            return self.marker(*first, result, head, word, rest);
        }
        let copula = tree.copula(left);
        let before = &left[..copula.unwrap_or(left.len())];
        let functor = copula.map_or(word, |at| left[at]);
        // The first word of a right modifier must announce it, which an argument cannot.
        let own = &match before {
            [first, inner @ ..] if tree.order == Order::HeadFinal && !result.contains('←') => {
                self.depend(*first, LEFT_PHRASE.into(), functor);
                inner.iter().for_each(|&inner| self.depend(inner, INNER_MODIFIER.into(), functor));
                format!("{LEFT_PHRASE}\\{result}")
            }
            _ => self.left_modifiers(before, result, functor).into(),
        };
        match copula {
            Some(at) => self.marker(functor, own, head, word, &left[at + 1..]),
            None => self.content_word(word, own, head),
        }
    }

    /// Gives what is left of `result` for the head, once it has taken any subject.
    fn left_modifiers<'r>(&mut self, words: &[usize], result: &'r str, head: usize) -> &'r str {
        let subject = self.tree.subject(words).filter(|_| result == "S");
        let mut own = result;
        for (at, &dependent) in words.iter().enumerate() {
            if subject == Some(at) {
                own = "VP";
                self.depend(dependent, "NP".into(), head);
            } else {
                self.depend(dependent, format!("→{own}"), head);
            }
        }
        own
    }

    /// Whether the type is that of a left modifier of a right modifier, in a derived grammar.
    fn is_lead(&self, notation: &str) -> bool {
        self.tree.order != Order::English && notation.contains("→←")
    }

    /// Makes `marker` a functor over what is left of the phrase of `word`.
    fn marker(&mut self, marker: usize, result: &str, head: usize, word: usize, left: &'a [usize]) {
        let argument = self.tree.category(word, left);
        self.tops[word].get_or_insert(marker);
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
            // Any host will do for an extraposed phrase, so its marker need not tell them apart.
            let is_late = tree.layout.real_heads[dependent].is_some();
            let is_prepositional = tree.layout.is_stranded[dependent]
                || left.first().is_some_and(|&first| {
                    (is_late || tree.relation(first) == "case") && tree.opens_modifier(first)
                });
            let category = tree.category(dependent, left);
            let argument = match tree.order {
                _ if tree.is_argument(dependent) => Some(category),
                _ if is_late => None,
                Order::English => {
                    (class == Class::Noun && tree.passes_a_noun(dependent)).then_some(category)
                }
                _ => (!tree.is_announced(dependent)).then_some(RIGHT_PHRASE),
            };
            let result = if let Some(argument) = argument {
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
        self.tops[word].get_or_insert(word);
        let feature = if tree.layout.is_stranded[word] { "marker" } else { class.feature() };
        self.assign(word, &notation, feature, head);
    }

    fn depend(&mut self, word: usize, result: String, head: usize) {
        let result = if result.len() > LONGEST_TYPE { "XP".into() } else { result };
        self.pending.push(Phrase { word, left: &self.tree.left[word], result, head: head + 1 });
    }

    fn assign(&mut self, word: usize, notation: &str, feature: &str, head: usize) {
        let main = if head == 0 { ",main" } else { "" };
        let lead = if self.is_lead(notation) { ",lead" } else { "" };
        let (open, close) = if notation.contains(['/', '\\']) { ("(", ")") } else { ("", "") };
        self.types[word] = format!("{open}{notation}{close}&{{{feature}{main}{lead}}}");
        self.hosts[word] = head;
    }
}
