//! From a word to its neighbours in the tree.

use std::hash::{Hash, Hasher};

use super::tree::Tree;
use crate::{Sentence, Until, Word};

impl Sentence {
    /// The word that has no head. Only a broken tree from CoNLL-U has none, or several, of which
    /// this is the first. A parse that stopped before the tree has none.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("The old dog barked.").remove(0);
    /// let root = sentence.root().unwrap();
    /// let children: Vec<_> = root.children().map(|word| word.form()).collect();
    /// assert_eq!((root.form(), children), ("barked", vec!["dog", "."]));
    /// ```
    pub fn root(&self) -> Option<Word<'_>> {
        self.words().find(|word| word.head() == 0 && self.until == Until::Tree)
    }

    /// The word with an id that is known to be in range.
    pub(super) fn at(&self, id: usize) -> Word<'_> {
        Word { sentence: self, index: id - 1 }
    }
}

impl<'a> Word<'a> {
    /// The word that this one depends on. The root has none.
    pub fn parent(&self) -> Option<Word<'a>> {
        self.sentence.word(self.head())
    }

    /// The words that depend on this one, in sentence order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Word<'a>> + Clone + use<'a> {
        let id = self.id();
        self.sentence.words().filter(move |word| word.head() == id)
    }

    /// This word and all below it, in sentence order.
    pub fn subtree(&self) -> impl DoubleEndedIterator<Item = Word<'a>> + Clone + use<'a> {
        let sentence = self.sentence;
        let mut ids = Tree::new(sentence).subtree(self.id()).to_vec();
        ids.sort_unstable();
        ids.into_iter().map(move |id| sentence.at(id))
    }

    /// The parent, its parent, and so on up to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = Word<'a>> + Clone + use<'a> {
        let mut seen = vec![false; self.sentence.words.len()];
        seen[self.index] = true;
        std::iter::successors(self.parent(), Word::parent)
            .take_while(move |word| !std::mem::replace(&mut seen[word.index], true))
    }

    /// The value of one morphological feature, such as `Plur` for `Number`.
    pub fn feature(&self, name: &str) -> Option<&'a str> {
        self.feats().split('|').find_map(|item| item.strip_prefix(name)?.strip_prefix('='))
    }

    /// Whether its form or its lemma is in a list, in any letter case.
    pub(crate) fn is_one_of(&self, words: &[&str]) -> bool {
        let (form, lemma) = (self.form(), self.lemma());
        words.iter().any(|word| word.eq_ignore_ascii_case(form) || word.eq_ignore_ascii_case(lemma))
    }
}

/// Words are equal if they have the same place in the same sentence, and not in a copy of it.
impl PartialEq for Word<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.sentence, other.sentence) && self.index == other.index
    }
}

impl Eq for Word<'_> {}

impl Hash for Word<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.index, self.start(), self.form()).hash(state);
    }
}

impl<'a> IntoIterator for &'a Sentence {
    type Item = Word<'a>;
    type IntoIter = Box<dyn DoubleEndedIterator<Item = Word<'a>> + Send + Sync + 'a>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.words())
    }
}
