//! An index of a sentence's heads, which also finds their cycles and crossings.

use crate::Sentence;

/// Words go by their ids, and 0 stands above every root. A cycle is cut above one of its words.
#[derive(Default)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    /// Each word comes before its descendants, and sisters come in sentence order.
    preorder: Vec<usize>,
    has_crossings: bool,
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
    /// The first and the last of the unbroken run of words around it that are below it.
    run: (usize, usize),
    is_in_cycle: bool,
}

impl Tree {
    pub(crate) fn new(sentence: &Sentence) -> Self {
        let mut tree = Self::default();
        tree.read(sentence.words.iter().map(|word| word.head.get()));
        tree
    }

    /// Takes each word's head in turn.
    pub(crate) fn read(&mut self, heads: impl Iterator<Item = usize>) {
        self.nodes.clear();
        self.nodes
            .extend([0].into_iter().chain(heads).map(|parent| Node { parent, ..Node::default() }));
        cut_cycles(&mut self.nodes);
        self.order();
        self.find_runs();
        self.has_crossings = (1..self.nodes.len()).any(|id| self.crosses(id));
    }

    fn order(&mut self) {
        let Self { nodes, preorder, .. } = self;
        for id in (1..nodes.len()).rev() {
            let parent = nodes[id].parent;
            nodes[id].next_sister = std::mem::replace(&mut nodes[parent].first_child, id);
        }
        preorder.clear();
        preorder.reserve(nodes.len());
        let mut id = 0;
        loop {
            nodes[id].place = preorder.len();
            preorder.push(id);
            let mut next = nodes[id].first_child;
            while next == 0 {
                nodes[id].descendants = preorder.len() - nodes[id].place - 1;
                if id == 0 {
                    return;
                }
                (id, next) = (nodes[id].parent, nodes[id].next_sister);
            }
            id = next;
        }
    }

    /// A run takes in the runs of its neighbours whole, so this is linear.
    fn find_runs(&mut self) {
        let count = self.nodes.len();
        for id in 0..count {
            let mut first = id;
            while first > 0 && self.dominates(id, first - 1) {
                first = self.nodes[first - 1].run.0;
            }
            self.nodes[id].run.0 = first;
        }
        for id in (0..count).rev() {
            let mut last = id;
            while last + 1 < count && self.dominates(id, last + 1) {
                last = self.nodes[last + 1].run.1;
            }
            self.nodes[id].run.1 = last;
        }
    }

    fn dominates(&self, ancestor: usize, id: usize) -> bool {
        let Node { place, descendants, .. } = self.nodes[ancestor];
        (place..=place + descendants).contains(&self.nodes[id].place)
    }

    /// Whether the word's arc passes over a word that is not below its head.
    pub(crate) fn crosses(&self, id: usize) -> bool {
        let (first, last) = self.nodes[self.nodes[id].parent].run;
        !(first..=last).contains(&id)
    }

    /// Whether an arc that none of the word's ancestors heads passes over it, and ends under its own.
    pub(super) fn is_crossed(&self, id: usize) -> bool {
        let spans = |arc: usize, word: usize| {
            let head = self.nodes[arc].parent;
            arc.min(head) < word && word < arc.max(head)
        };
        let crosses_it = |(other, &Node { parent, .. }): (usize, &Node)| {
            spans(other, id)
                && (spans(id, other) || spans(id, parent))
                && !self.dominates(parent, id)
        };
        self.has_crossings && self.nodes.iter().enumerate().any(crosses_it)
    }

    pub(crate) fn is_in_cycle(&self, id: usize) -> bool {
        self.nodes[id].is_in_cycle
    }

    pub(super) fn parent(&self, id: usize) -> Option<usize> {
        word(self.nodes[id].parent)
    }

    /// In sentence order.
    pub(crate) fn children(&self, id: usize) -> impl Iterator<Item = usize> + Clone {
        let first = word(self.nodes[id].first_child);
        std::iter::successors(first, |&child| word(self.nodes[child].next_sister))
    }

    /// The word, then all below it, each before its own descendants.
    pub(super) fn subtree(&self, id: usize) -> &[usize] {
        let Node { place, descendants, .. } = self.nodes[id];
        &self.preorder[place..=place + descendants]
    }

    /// By id, how many words are above it.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.nodes.len()];
        for &id in self.top_down() {
            depths[id] = self.parent(id).map_or(0, |parent| depths[parent] + 1);
        }
        depths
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
            while !std::mem::replace(&mut nodes[id].is_in_cycle, true) {
                id = nodes[id].parent;
            }
            nodes[id].parent = 0;
        }
    }
}
