//! Turns a tree into one without crossing arcs, and the gaps that give its heads back.

use super::Order;
use crate::Word;
use crate::ud::tree::Tree;

/// A tree that needs more lifts than this is no sentence of any language.
const MAX_LIFTS: usize = 64;
/// The relation of a word to its stranded marker. No treebank's relation has a tab.
const STRANDING: &str = "\t";
/// The relations of phrases that languages displace. Other crossing arcs are mostly slips in the tree.
const FRONTED: &[&str] = &["obj", "iobj", "obl", "nsubj", "advmod", "nmod", "xcomp", "ccomp"];
const EXTRAPOSED: &[&str] = &["acl", "advcl", "obl", "nmod", "conj", "appos", "ccomp"];

/// Words count from 0, but heads from 1, with 0 for the root.
pub(super) struct Layout<'a> {
    pub(super) heads: Vec<usize>,
    /// Without subtypes. A displaced word's is empty, since it is no argument of its host.
    pub(super) relations: Vec<&'a str>,
    /// For a displaced word, its real head.
    pub(super) real_heads: Vec<Option<usize>>,
    /// The prepositions and copulas that stand in the place of their displaced word.
    pub(super) is_stranded: Vec<bool>,
}

impl<'a> Layout<'a> {
    /// The words that `stay` are lifted with no gap. Gives nothing unless the heads form one tree.
    pub(super) fn new(words: &[Word<'a>], stay: &[bool], order: Order) -> Option<Self> {
        let relation = |word: &Word<'a>| word.deprel().split(':').next().unwrap_or_default();
        let mut layout = Self {
            heads: words.iter().map(Word::head).collect(),
            relations: words.iter().map(relation).collect(),
            real_heads: vec![None; words.len()],
            is_stranded: vec![false; words.len()],
        };
        let is_english = order == Order::English;
        if is_english {
            layout.strand(stay)?;
        }
        let real = layout.heads.clone();
        layout.heads = projective(layout.heads)?;
        for (word, &head) in real.iter().enumerate() {
            // A fronted object is a filler even where nothing crosses, in English, so that its type does not
            // hang on how far away its verb is.
            let is_fronted = is_english
                && head > word + 1
                && matches!(layout.relations[word], "obj" | "iobj" | STRANDING);
            let displaceable = if head > word { FRONTED } else { EXTRAPOSED };
            let is_lifted =
                head != layout.heads[word] && displaceable.contains(&layout.relations[word]);
            if (is_fronted || is_lifted) && !stay[word] {
                (layout.real_heads[word], layout.relations[word]) = (Some(head), "");
            }
        }
        Some(layout)
    }

    /// Makes each stranded marker the head of its word, as it is when the two are neighbours.
    fn strand(&mut self, stay: &[bool]) -> Option<()> {
        let crossing = crossing(&self.heads)?;
        let given = self.heads.clone();
        for &marker in crossing.iter().rev() {
            let word = given[marker] - 1;
            if word < marker
                && matches!(self.relations[marker], "case" | "cop")
                && self.heads[word] == given[word]
                && !stay[word]
            {
                for &other in crossing.iter().filter(|&&other| given[other] == word + 1) {
                    if (word..marker).contains(&other) {
                        self.heads[other] = marker + 1;
                    }
                }
                self.heads[marker] = std::mem::replace(&mut self.heads[word], marker + 1);
                self.relations[marker] = std::mem::replace(&mut self.relations[word], STRANDING);
                self.is_stranded[marker] = true;
            }
        }
        Some(())
    }
}

/// Lifts crossing arcs, shortest first, until none is left.
fn projective(mut heads: Vec<usize>) -> Option<Vec<usize>> {
    for _ in 0..=MAX_LIFTS {
        let length = |&word: &usize| (word + 1).abs_diff(heads[word]);
        let Some(word) = crossing(&heads)?.into_iter().min_by_key(length) else {
            return Some(heads);
        };
        heads[word] = heads[heads[word] - 1];
    }
    None
}

/// The words whose arcs cross, if the heads form one tree.
fn crossing(heads: &[usize]) -> Option<Vec<usize>> {
    let mut tree = Tree::default();
    tree.read(heads.iter().copied());
    let is_one = tree.children(0).count() == 1 && !(1..=heads.len()).any(|id| tree.is_in_cycle(id));
    is_one.then(|| (0..heads.len()).filter(|word| tree.crosses(word + 1)).collect())
}
