//! Matches a pattern by backtracking. It recurses over the pattern, never over the tree.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::attribute::{Attribute, Value};
use super::links::Links;
use super::{Condition, Kind, Link, Match, Node, Pattern, Test, TooManySteps};
use crate::{Sentence, Word};

/// What a match costs beyond its words, so that the limit on steps bounds memory too.
const MATCH_STEPS: usize = 100;

/// Whether to stop, because one way to match was enough.
type Outcome = Result<bool, TooManySteps>;

/// The rest of the pattern, which is tried for each way to match the part at hand.
type Then<'t, 'a, 'l> = &'t mut dyn FnMut(&mut Search<'a, 'l>) -> Outcome;

struct Search<'a, 'l> {
    sentence: &'a Sentence,
    links: &'l Links<'a>,
    steps_left: usize,
    /// The id of the word for each name, or 0.
    named: Vec<usize>,
    relations: Vec<Option<&'a str>>,
    /// The words matched so far. They stay when the search stops.
    used: Vec<usize>,
}

pub(super) fn is_match(pattern: &Pattern, sentence: &Sentence) -> Outcome {
    let links = Links::new(sentence, pattern.in_graph);
    let mut search = Search::new(pattern, sentence, &links);
    any(1..=sentence.words.len(), |id| search.node(&pattern.first, id, &mut |_| Ok(true)))
}

pub(super) fn find<'a>(
    pattern: &'a Pattern,
    sentence: &'a Sentence,
) -> Result<Vec<Match<'a>>, TooManySteps> {
    let links = Links::new(sentence, pattern.in_graph);
    let mut search = Search::new(pattern, sentence, &links);
    let mut found = BTreeMap::new();
    for id in 1..=sentence.words.len() {
        search.node(&pattern.first, id, &mut |search| {
            search.spend(
                MATCH_STEPS + search.named.len() + search.relations.len() + search.used.len(),
            )?;
            found
                .entry((id, search.named.clone(), search.relations.clone()))
                .or_insert_with(|| search.used.clone());
            Ok(false)
        })?;
    }
    let matches = found.into_iter().map(|((id, named, relations), mut used)| {
        used.sort_unstable();
        used.dedup();
        Match { word: sentence.at(id), pattern, named, relations, used }
    });
    Ok(matches.collect())
}

fn any<T>(items: impl IntoIterator<Item = T>, mut holds: impl FnMut(T) -> Outcome) -> Outcome {
    for item in items {
        if holds(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl<'a, 'l> Search<'a, 'l> {
    fn new(pattern: &Pattern, sentence: &'a Sentence, links: &'l Links<'a>) -> Self {
        let named = vec![0; pattern.names.len()];
        let relations = vec![None; pattern.relation_names.len()];
        Self { sentence, links, steps_left: Pattern::MAX_STEPS, named, relations, used: Vec::new() }
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooManySteps> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(TooManySteps)?;
        Ok(())
    }

    fn node(&mut self, node: &Node, id: usize, then: Then<'_, 'a, 'l>) -> Outcome {
        if !self.passes(&node.test, self.sentence.at(id))? {
            return Ok(false);
        }
        let before = node.name.map_or(0, |name| self.named[name]);
        if before != 0 && before != id {
            return Ok(false);
        }
        node.name.inspect(|&name| self.named[name] = id);
        self.used.push(id);
        let stop = self.all(&node.conditions, id, then)?;
        node.name.inspect(|&name| self.named[name] = before);
        if !stop {
            self.used.pop();
        }
        Ok(stop)
    }

    fn all(&mut self, conditions: &[Condition], id: usize, then: Then<'_, 'a, 'l>) -> Outcome {
        let Some((first, rest)) = conditions.split_first() else { return then(self) };
        if first.has_names {
            return self.meet(&first.kind, id, &mut |search| search.all(rest, id, then));
        }
        let used = self.used.len();
        let stop = self.meet(&first.kind, id, &mut |_| Ok(true))? && self.all(rest, id, then)?;
        if !stop {
            self.used.truncate(used);
        }
        Ok(stop)
    }

    fn meet(&mut self, kind: &Kind, id: usize, then: Then<'_, 'a, 'l>) -> Outcome {
        self.spend(1)?;
        match kind {
            Kind::Any(alternatives) => any(alternatives, |all| self.all(all, id, then)),
            Kind::Not(condition) => {
                let used = self.used.len();
                let met = self.meet(&condition.kind, id, &mut |_| Ok(true))?;
                self.used.truncate(used);
                Ok(!met && then(self)?)
            }
            Kind::Optional(condition) => {
                let mut is_met = false;
                let stop = self.meet(&condition.kind, id, &mut |search| {
                    is_met = true;
                    then(search)
                })?;
                Ok(stop || !is_met && then(self)?)
            }
            Kind::Link(link) => {
                let (links, sentence) = (self.links, self.sentence);
                let flow = links.follow(
                    sentence,
                    link.operator.path,
                    id,
                    &mut |other, relation| match self.link(link, id, other, relation, then) {
                        Ok(false) => ControlFlow::Continue(()),
                        outcome => ControlFlow::Break(outcome),
                    },
                );
                flow.break_value().unwrap_or(Ok(false))
            }
        }
    }

    /// Tries one of the words on the link's path.
    fn link(
        &mut self,
        link: &Link,
        from: usize,
        to: usize,
        relation: &'a str,
        then: Then<'_, 'a, 'l>,
    ) -> Outcome {
        self.spend(link.relation.as_ref().map_or(1, |value| value.cost(relation)))?;
        let before = link.name.and_then(|name| self.relations[name]);
        let fits = |value: &Value| value.matches(relation);
        if !link.operator.allows(from, to)
            || !link.relation.as_ref().is_none_or(fits)
            || before.is_some_and(|before| before != relation)
        {
            return Ok(false);
        }
        link.name.inspect(|&name| self.relations[name] = Some(relation));
        let stop = self.node(&link.other, to, then)?;
        link.name.inspect(|&name| self.relations[name] = before);
        Ok(stop)
    }

    fn passes(&mut self, test: &Test, word: Word<'_>) -> Outcome {
        self.spend(1)?;
        match test {
            Test::IsRoot => Ok(word.head() == 0),
            Test::Not(test) => Ok(!self.passes(test, word)?),
            Test::All(tests) => Ok(!any(tests, |test| Ok(!self.passes(test, word)?))?),
            Test::Any(tests) => any(tests, |test| self.passes(test, word)),
            Test::Has(attribute, value) => {
                if let Attribute::Feature(_) = attribute {
                    self.spend((word.feats().len() + word.misc().len()) / 16)?;
                }
                let text = attribute.of(word);
                self.spend(value.cost(&text))?;
                Ok(value.matches_as(attribute, &text))
            }
        }
    }
}
