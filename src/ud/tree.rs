//! An index of a sentence's heads, for work that visits many words.

use crate::Sentence;

/// Words go by their ids, and 0 stands above every root. A cycle is cut above one of its words.
pub(super) struct Tree {
    nodes: Vec<Node>,
    /// Each word comes before its descendants, and sisters come in sentence order.
    preorder: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: usize,
    first_child: usize,
    next_sister: usize,
    /// Its place in `preorder`.
    place: usize,
    /// How many words are below it.
    descendants: usize,
}

impl Tree {
    pub(super) fn new(sentence: &Sentence) -> Self {
        let heads = std::iter::once(0).chain(sentence.words.iter().map(|word| word.head));
        let mut nodes: Vec<_> = heads.map(|parent| Node { parent, ..Node::default() }).collect();
        cut_cycles(&mut nodes);
        for id in (1..nodes.len()).rev() {
            let parent = nodes[id].parent;
            nodes[id].next_sister = std::mem::replace(&mut nodes[parent].first_child, id);
        }
        let mut preorder = Vec::with_capacity(nodes.len());
        let mut id = 0;
        loop {
            nodes[id].place = preorder.len();
            preorder.push(id);
            let mut next = nodes[id].first_child;
            while next == 0 {
                nodes[id].descendants = preorder.len() - nodes[id].place - 1;
                if id == 0 {
                    return Self { nodes, preorder };
                }
                (id, next) = (nodes[id].parent, nodes[id].next_sister);
            }
            id = next;
        }
    }

    pub(super) fn parent(&self, id: usize) -> Option<usize> {
        word(self.nodes[id].parent)
    }

    /// In sentence order.
    pub(super) fn children(&self, id: usize) -> impl Iterator<Item = usize> + Clone {
        let first = word(self.nodes[id].first_child);
        std::iter::successors(first, |&child| word(self.nodes[child].next_sister))
    }

    /// The word, then all below it, each before its own descendants.
    pub(super) fn subtree(&self, id: usize) -> &[usize] {
        let Node { place, descendants, .. } = self.nodes[id];
        &self.preorder[place..=place + descendants]
    }

    /// Every word, each before its descendants.
    pub(super) fn top_down(&self) -> &[usize] {
        &self.preorder[1..]
    }
}

fn word(id: usize) -> Option<usize> {
    (id != 0).then_some(id)
}

fn cut_cycles(nodes: &mut [Node]) {
    // Until places are given out, `place` holds the word from which a node was first reached.
    for start in 1..nodes.len() {
        let mut id = start;
        while id != 0 && nodes[id].place == 0 {
            nodes[id].place = start;
            id = nodes[id].parent;
        }
        if nodes[id].place == start {
            nodes[id].parent = 0;
        }
    }
}
