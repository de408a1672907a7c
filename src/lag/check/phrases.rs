//! Which phrases occur in sentences, beside what, and the shortest words for each.

use std::collections::VecDeque;

use super::lexicon;
use super::routes::Routes;
use crate::lag::grammar::{Combination, Grammar, Map, Rule, State};

/// The most words in a witness.
pub(super) const MAX_WITNESS_WORDS: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// A phrase and its sibling on this side, in the order of the sentence.
    pub(super) fn arrange(self, own: State, sibling: State) -> (State, State) {
        match self {
            Self::Left => (sibling, own),
            Self::Right => (own, sibling),
        }
    }
}

/// A combination as one of its two parts sees it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// Where the sibling stands.
    pub(super) side: Side,
    pub(super) sibling: State,
    pub(super) rule: Rule,
    pub(super) result: State,
}

impl Link {
    /// Whether the phrase that takes the sibling is the head.
    pub(super) fn keeps_head(self) -> bool {
        self.rule.head_is_left() == (self.side == Side::Right)
    }

    /// Both parts of a combination, each with its view.
    fn views(&Combination { left, right, rule, result }: &Combination) -> [(State, Self); 2] {
        [
            (left, Self { side: Side::Right, sibling: right, rule, result }),
            (right, Self { side: Side::Left, sibling: left, rule, result }),
        ]
    }
}

/// The first words that hold back the same phrases, and the shortest phrases that they begin.
pub(super) struct Opening {
    /// One such word's type.
    pub(super) lookahead: State,
    /// A phrase's two parts, or `None` for a word.
    routes: Routes<Option<(State, State)>>,
}

impl Opening {
    pub(super) fn begins(&self, phrase: State) -> bool {
        self.routes.reaches(phrase)
    }

    /// The fewest words in a phrase of this type that one of these begins.
    pub(super) fn length(&self, phrase: State) -> u32 {
        self.routes.words(phrase).unwrap_or(u32::MAX)
    }
}

/// What Definition 2 says of a grammar's states. A state is *useful* if some sentence has it.
pub(crate) struct Phrases<'a> {
    pub(super) grammar: &'a Grammar,
    /// The types that words can have.
    pub(super) lexical: Vec<State>,
    pub(super) openings: Vec<Opening>,
    shortest: Routes<Option<(State, State)>>,
    /// The first link from each useful state towards a sentence, or `None` for a sentence.
    contexts: Routes<Option<Link>>,
    /// The combinations with a useful result, by result.
    parts: Vec<Vec<Combination>>,
    /// The same by side and part, in the order of the siblings.
    links: [Vec<Vec<Link>>; 2],
    /// The same by side and result, with only the shortest sibling of each part.
    descents: [Vec<Vec<(State, Link)>>; 2],
}

impl<'a> Phrases<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.state_count();
        let mut phrases = Self {
            grammar,
            lexical: lexicon::types_of_words(grammar),
            openings: Vec::new(),
            shortest: Routes::new(count),
            contexts: Routes::new(count),
            parts: vec![Vec::new(); count],
            links: [(); 2].map(|()| vec![Vec::new(); count]),
            descents: [(); 2].map(|()| vec![Vec::new(); count]),
        };
        for (part, link) in grammar.combinations().iter().flat_map(Link::views) {
            phrases.links[link.side as usize][part.index()].push(link);
        }
        phrases.find_shortest();
        phrases.find_contexts();
        phrases.drop_useless();
        phrases.find_openings();
        phrases
    }

    fn find_shortest(&mut self) {
        self.lexical.iter().for_each(|&word| self.shortest.offer(word, 1, None));
        while let Some((part, words)) = self.shortest.settle() {
            for link in self.links.iter().flat_map(|links| &links[part.index()]) {
                if let Some(more) = self.shortest.words(link.sibling) {
                    let parts = link.side.arrange(part, link.sibling);
                    self.shortest.offer(link.result, words.saturating_add(more), Some(parts));
                }
            }
        }
    }

    fn find_contexts(&mut self) {
        for combination in self.grammar.combinations() {
            if self.shortest.reaches(combination.left) && self.shortest.reaches(combination.right) {
                self.parts[combination.result.index()].push(*combination);
            }
        }
        for state in self.grammar.states() {
            if self.grammar.is_start(state) && self.shortest.reaches(state) {
                self.contexts.offer(state, 0, None);
            }
        }
        while let Some((whole, words)) = self.contexts.settle() {
            for (part, link) in self.parts[whole.index()].iter().flat_map(Link::views) {
                let words = words.saturating_add(self.length(link.sibling));
                self.contexts.offer(part, words, Some(link));
            }
        }
    }

    fn drop_useless(&mut self) {
        let useful = |state| self.contexts.reaches(state);
        for state in self.grammar.states() {
            self.parts[state.index()].retain(|_| useful(state));
            for links in &mut self.links {
                let links = &mut links[state.index()];
                links.retain(|link| useful(state) && useful(link.sibling) && useful(link.result));
                for &link in &*links {
                    let known = &mut self.descents[link.side as usize][link.result.index()];
                    let length = |link: Link| self.shortest.words(link.sibling);
                    match known.last_mut().filter(|(part, _)| *part == state) {
                        Some((_, best)) if length(link) < length(*best) => *best = link,
                        Some(_) => {}
                        None => known.push((state, link)),
                    }
                }
            }
        }
    }

    fn find_openings(&mut self) {
        let (mut openings, mut numbers) = (Vec::new(), Map::default());
        for &word in self.lexical.iter().filter(|&&word| self.is_useful(word)) {
            let number =
                numbers.entry(self.grammar.tables().hold(Some(word))).or_insert_with(|| {
                    let routes = Routes::new(self.grammar.state_count());
                    openings.push(Opening { lookahead: word, routes });
                    openings.len() - 1
                });
            openings[*number].routes.offer(word, 1, None);
        }
        let mut ascents = vec![Vec::new(); self.grammar.state_count()];
        for &(part, link) in self.descents[Side::Right as usize].iter().flatten() {
            ascents[part.index()].push(link);
        }
        for Opening { routes, .. } in &mut openings {
            while let Some((part, words)) = routes.settle() {
                for link in &ascents[part.index()] {
                    let words = words.saturating_add(self.length(link.sibling));
                    routes.offer(link.result, words, Some((part, link.sibling)));
                }
            }
        }
        self.openings = openings;
    }

    pub(super) fn is_useful(&self, state: State) -> bool {
        self.contexts.reaches(state)
    }

    /// The fewest words in a phrase of this type.
    pub(crate) fn length(&self, state: State) -> u32 {
        self.shortest.words(state).unwrap_or(u32::MAX)
    }

    /// The fewest other words in a sentence that has a phrase of this type.
    pub(super) fn surroundings(&self, state: State) -> u32 {
        self.contexts.words(state).unwrap_or(u32::MAX)
    }

    /// The types of whole sentences.
    pub(crate) fn starts(&self) -> impl Iterator<Item = State> {
        self.grammar.states().filter(|&state| self.surroundings(state) == 0)
    }

    /// The ways to build a useful phrase.
    pub(crate) fn parts(&self, whole: State) -> &[Combination] {
        &self.parts[whole.index()]
    }

    /// The ways that a phrase takes a sibling on one side in some sentence.
    pub(super) fn links(&self, part: State, side: Side) -> &[Link] {
        &self.links[side as usize][part.index()]
    }

    /// Those of the [`links`](Self::links) that have this sibling.
    pub(super) fn links_to(&self, part: State, side: Side, sibling: State) -> &[Link] {
        let links = self.links(part, side);
        let links = &links[links.partition_point(|link| link.sibling < sibling)..];
        &links[..links.partition_point(|link| link.sibling == sibling)]
    }

    /// The parts that become `whole` by taking a sibling on one side.
    pub(super) fn descents(&self, whole: State, side: Side) -> &[(State, Link)] {
        &self.descents[side as usize][whole.index()]
    }

    /// The links that take a useful phrase to the shortest sentence around it.
    pub(super) fn context(&self, state: State) -> impl Iterator<Item = Link> {
        let next = |state| self.contexts.how(state).flatten();
        std::iter::successors(next(state), move |link| next(link.result))
    }

    /// Adds the shortest words of a phrase at one end of `words`, the first of them in `opening`.
    /// Gives `None` when they grow too many for a witness.
    pub(super) fn spell(
        &self,
        words: &mut VecDeque<State>,
        side: Side,
        phrase: State,
        opening: Option<&Opening>,
    ) -> Option<()> {
        let routes = opening.map_or(&self.shortest, |opening| &opening.routes);
        if routes.words(phrase)? as usize > MAX_WITNESS_WORDS - words.len() {
            return None;
        }
        match (routes.how(phrase)?, side) {
            (None, Side::Left) => words.push_front(phrase),
            (None, Side::Right) => words.push_back(phrase),
            (Some((left, right)), Side::Left) => {
                self.spell(words, side, right, None)?;
                self.spell(words, side, left, opening)?;
            }
            (Some((left, right)), Side::Right) => {
                self.spell(words, side, left, opening)?;
                self.spell(words, side, right, None)?;
            }
        }
        Some(())
    }
}
