//! The phrase around a word: noun chunks, and the arguments of triples.

use super::Relation::{
    Acl, Advmod, Amod, Appos, Case, Cc, Compound, Conj, Det, Expl, Fixed, Flat, Goeswith, Mark,
    Nmod, Nummod, Obl, Punct,
};
use super::tree::Tree;
use super::{Span, Upos};
use crate::{Sentence, Word};

const MOST_OPENING_MARKS: usize = 4;
const STOPS: [&str; 7] = [",", ";", ":", ".", "、", "，", "。"];
const PAIRED: &str = "\"'“”‘’«»()[]（）「」『』";

impl Sentence {
    /// The base noun phrases, in order: each noun, name, pronoun, date or amount with the
    /// determiners, adjectives and possessors before it. No two overlap.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("My old dog sleeps on the red sofa.").remove(0);
    /// let chunks: Vec<_> = sentence.noun_chunks().map(|chunk| chunk.text()).collect();
    /// assert_eq!(chunks, ["My old dog", "the red sofa"]);
    /// ```
    pub fn noun_chunks(&self) -> impl ExactSizeIterator<Item = Span<'_>> + Clone {
        let tree = Tree::new(self);
        let phrases = Phrases::new(self, &tree);
        let mut taken = vec![false; self.words.len() + 1];
        let mut chunks = Vec::new();
        for word in tree.top_down().iter().map(|&id| self.at(id)) {
            let is_empty = matches!(word.relation(), Some(Expl | Fixed | Goeswith));
            if phrases.is_nominal(word) && !is_empty && !taken[word.id()] {
                let chunk = phrases.chunk(word);
                taken[chunk.ids()].fill(true);
                chunks.push(chunk);
            }
        }
        chunks.sort_unstable_by_key(|chunk| chunk.first);
        chunks.into_iter()
    }
}

pub(super) struct Phrases<'a, 't> {
    sentence: &'a Sentence,
    tree: &'t Tree,
    /// By id, the first and the last word of its subtree.
    edges: Vec<(usize, usize)>,
}

impl<'a, 't> Phrases<'a, 't> {
    pub(super) fn new(sentence: &'a Sentence, tree: &'t Tree) -> Self {
        let mut edges: Vec<_> = (0..=sentence.words.len()).map(|id| (id, id)).collect();
        for &id in tree.top_down().iter().rev() {
            let (parent, (first, last)) = (tree.parent(id).unwrap_or(0), edges[id]);
            edges[parent] = (edges[parent].0.min(first), edges[parent].1.max(last));
        }
        Self { sentence, tree, edges }
    }

    fn is_nominal(&self, word: Word<'a>) -> bool {
        let mut children = self.tree.children(word.id()).map(|id| self.sentence.at(id));
        match word.pos() {
            Some(Upos::Noun | Upos::Propn | Upos::Pron) => true,
            // The day heads `4 July`, and the sign heads `$5`.
            Some(Upos::Num) => children.any(|child| is_part_of_date(child, Upos::Propn)),
            Some(Upos::Sym) => children.any(|child| child.relation() == Some(Nummod)),
            _ => false,
        }
    }

    fn chunk(&self, head: Word<'a>) -> Span<'a> {
        let is_day = head.pos() == Some(Upos::Num);
        self.grow(head, |child| match child.relation() {
            Some(Compound | Fixed | Flat | Goeswith | Nummod) => true,
            // A possessor is a part of it, but `for example` is not.
            Some(Nmod) if child.id() < head.id() => self.opening(child).relation() != Some(Case),
            Some(Amod | Det) if child.id() < head.id() => true,
            Some(Conj) => self.continues_name(child.id()),
            // `May 2014`, `King Jr.`
            Some(Nmod) if child.id() == head.id() + 1 && child.pos() == Some(Upos::Num) => true,
            Some(Nmod) if child.deprel() == "nmod:desc" => true,
            _ => is_day && [Upos::Propn, Upos::Num].iter().any(|&pos| is_part_of_date(child, pos)),
        })
    }

    /// A subject or an object, less its conjuncts, its appositions and the clauses after it.
    pub(super) fn argument(&self, head: Word<'a>) -> Span<'a> {
        self.whole_names(self.grow(head, |child| self.belongs_to_noun(child, head)))
    }

    /// The same with its conjuncts.
    pub(super) fn list(&self, head: Word<'a>) -> Span<'a> {
        let wanted =
            |child: Word<'a>| child.relation() == Some(Conj) || self.belongs_to_noun(child, head);
        self.whole_names(self.grow(head, wanted))
    }

    /// Takes in the rest of any entity that the span has a part of.
    fn whole_names(&self, mut span: Span<'a>) -> Span<'a> {
        let [first, last] = [span.first, span.last].map(|id| self.sentence.at(id).entity());
        span.first = first.map_or(span.first, |entity| entity.words.start + 1);
        span.last = last.map_or(span.last, |entity| entity.words.end);
        span
    }

    /// Whether the word is *Finch* in `Harlow & Finch`: a conjunct, but no second thing.
    pub(super) fn continues_name(&self, id: usize) -> bool {
        let word = self.sentence.at(id);
        let Some(first) = word.parent().filter(|_| word.relation() == Some(Conj)) else {
            return false;
        };
        let children = self.tree.children(id).map(|id| self.sentence.at(id));
        let mut conjunctions = children.filter(|child| child.relation() == Some(Cc));
        word.entity().is_some_and(|entity| entity.words.contains(&first.index))
            || [first, word].iter().all(|each| each.pos() == Some(Upos::Propn))
                && conjunctions.any(|each| (self.sentence.usage.facts.joins_name)(each, first))
    }

    fn belongs_to_noun(&self, child: Word<'a>, head: Word<'a>) -> bool {
        match child.relation() {
            Some(Amod | Compound | Det | Fixed | Flat | Goeswith | Nmod | Nummod) => true,
            Some(Advmod) => child.id() < head.id() && !child.is_negation(),
            Some(Acl) => child.id() < head.id(),
            Some(Conj) => self.continues_name(child.id()),
            // `the firm Datapoint`, with no comma.
            Some(Appos) => {
                let is_apart =
                    |id| self.sentence.word(id).is_some_and(|word| word.relation() == Some(Punct));
                let first = self.edges[child.id()].0;
                !is_apart(first) && !is_apart(first - 1)
            }
            _ => false,
        }
    }

    /// What follows a copula: `very old`, `in the garden`, `proud of her`.
    pub(super) fn predicate(&self, head: Word<'a>) -> Span<'a> {
        self.grow(head, |child| match child.relation() {
            Some(Case) => true,
            Some(Obl) => head.pos() == Some(Upos::Adj),
            _ => self.belongs_to_noun(child, head),
        })
    }

    pub(super) fn clause(&self, head: Word<'a>) -> Span<'a> {
        self.grow(head, |_| true)
    }

    /// The first word of the phrase that is no punctuation mark.
    pub(super) fn opening(&self, head: Word<'a>) -> Word<'a> {
        let words = (self.edges[head.id()].0..head.id()).map(|id| self.sentence.at(id));
        words.take(MOST_OPENING_MARKS).find(|word| word.relation() != Some(Punct)).unwrap_or(head)
    }

    /// A clause as someone's words: less its *that*, and the aside that says whose they are.
    pub(super) fn report(&self, head: Word<'a>, aside: Option<Word<'a>>) -> Span<'a> {
        let words = self.sentence.usage;
        let is_kept = |marker: Word| {
            marker.is_one_of(words.facts.questions) || marker.is_one_of(words.infinitive_markers)
        };
        let is_last = |child: Word| {
            self.tree
                .children(head.id())
                .all(|id| id <= child.id() || self.sentence.at(id).relation() == Some(Punct))
        };
        self.grow(head, |child| match child.relation() {
            Some(Mark) => is_kept(child),
            _ => {
                Some(child) != aside
                    || !is_last(child) && self.edges[child.id()].0 > self.edges[head.id()].0
            }
        })
    }

    /// The part of a clause that follows the copula whose predicate it is.
    pub(super) fn clause_after(&self, copula: usize, head: Word<'a>) -> Span<'a> {
        self.grow(head, |child| child.id() > copula)
    }

    /// The head with its dependents' subtrees on each side, as far as the first that is not wanted
    /// or that a crossing arc has broken or set apart.
    fn grow(&self, head: Word<'a>, wanted: impl Fn(Word<'a>) -> bool) -> Span<'a> {
        let children: Vec<_> = self.tree.children(head.id()).collect();
        let (left, right) = children.split_at(children.partition_point(|&id| id < head.id()));
        let mut span = Span { root: head, first: head.id(), last: head.id() };
        for side in [left.iter().rev().collect::<Vec<_>>(), right.iter().collect()] {
            let mut reach = span;
            for &id in side {
                let (child, (first, last)) = (self.sentence.at(id), self.edges[id]);
                let is_whole = self.tree.subtree(id).len() == last + 1 - first;
                let is_next = last + 1 == reach.first || first == reach.last + 1;
                let is_mark = child.relation() == Some(Punct);
                if !(is_whole && is_next && (is_mark || wanted(child))) {
                    break;
                }
                (reach.first, reach.last) = (reach.first.min(first), reach.last.max(last));
                span = if is_mark { span } else { reach };
            }
        }
        self.tidy(span, &children)
    }

    /// Drops a comma at the edge, and closes a bracket or a quotation that the span opens.
    fn tidy(&self, mut span: Span<'a>, children: &[usize]) -> Span<'a> {
        let form = |id: usize| self.sentence.at(id).form();
        let is_stop = |id: usize| id != span.root.id() && STOPS.contains(&form(id));
        let is_paired = |id: usize| {
            self.sentence.at(id).relation() == Some(Punct)
                && form(id).starts_with(|first| PAIRED.contains(first))
        };
        span.first += usize::from(is_stop(span.first));
        span.last -= usize::from(is_stop(span.last));
        let inside = children.iter().filter(|id| span.ids().contains(id) && is_paired(**id));
        if inside.count() % 2 == 1 {
            let closes = |id: usize| children.binary_search(&id).is_ok() && is_paired(id);
            if closes(span.last + 1) {
                span.last += 1;
            } else if closes(span.first - 1) {
                span.first -= 1;
            }
        }
        span
    }
}

fn is_part_of_date(word: Word<'_>, pos: Upos) -> bool {
    word.pos() == Some(pos) && word.deprel() == "nmod:unmarked"
}
