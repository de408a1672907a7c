//! Matches a pattern by backtracking. It recurses over the pattern, never over the tree.

use std::collections::BTreeMap;

use super::{
    Attribute, Condition, Kind, Match, Node, Operator, Pattern, Test, TooManySteps, Value,
};
use crate::ud::tree::Tree;
use crate::{Sentence, Word};

/// What a match costs beyond its words, so that the limit on steps bounds memory too.
const MATCH_STEPS: usize = 100;

/// Whether to stop, because one way to match was enough.
type Outcome = Result<bool, TooManySteps>;

/// The rest of the pattern, which is tried for each way to match the part at hand.
type Then<'t, 'a> = &'t mut dyn FnMut(&mut Search<'a>) -> Outcome;

struct Search<'a> {
    sentence: &'a Sentence,
    tree: &'a Tree,
    steps_left: usize,
    /// The id of the word for each name, or 0.
    named: Vec<usize>,
    /// The words matched so far. They stay when the search stops.
    used: Vec<usize>,
}

pub(super) fn is_match(pattern: &Pattern, sentence: &Sentence) -> Outcome {
    let tree = Tree::new(sentence);
    let mut search = Search::new(pattern, sentence, &tree);
    any(1..=sentence.words.len(), |id| search.node(&pattern.first, id, &mut |_| Ok(true)))
}

pub(super) fn find<'a>(
    pattern: &'a Pattern,
    sentence: &'a Sentence,
) -> Result<Vec<Match<'a>>, TooManySteps> {
    let tree = Tree::new(sentence);
    let mut search = Search::new(pattern, sentence, &tree);
    let mut found = BTreeMap::new();
    for id in 1..=sentence.words.len() {
        search.node(&pattern.first, id, &mut |search| {
            search.spend(MATCH_STEPS + search.named.len() + search.used.len())?;
            found.entry((id, search.named.clone())).or_insert_with(|| search.used.clone());
            Ok(false)
        })?;
    }
    let matches = found.into_iter().map(|((id, named), mut used)| {
        used.sort_unstable();
        used.dedup();
        Match { word: sentence.at(id), names: &pattern.names, named, used }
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

impl<'a> Search<'a> {
    fn new(pattern: &Pattern, sentence: &'a Sentence, tree: &'a Tree) -> Self {
        let named = vec![0; pattern.names.len()];
        Self { sentence, tree, steps_left: Pattern::MAX_STEPS, named, used: Vec::new() }
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooManySteps> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(TooManySteps)?;
        Ok(())
    }

    fn node(&mut self, node: &Node, id: usize, then: Then<'_, 'a>) -> Outcome {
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

    fn all(&mut self, conditions: &[Condition], id: usize, then: Then<'_, 'a>) -> Outcome {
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

    fn meet(&mut self, kind: &Kind, id: usize, then: Then<'_, 'a>) -> Outcome {
        self.spend(1)?;
        match kind {
            Kind::Any(alternatives) => any(alternatives, |all| self.all(all, id, then)),
            Kind::Not(condition) => {
                let used = self.used.len();
                let met = self.meet(&condition.kind, id, &mut |_| Ok(true))?;
                self.used.truncate(used);
                Ok(!met && then(self)?)
            }
            Kind::Link { operator, relation, other } => {
                let (tree, count) = (self.tree, self.sentence.words.len());
                // `lower` is the dependent of the arc that touches the other word.
                let mut try_word = |other_id: usize, lower: usize| {
                    let deprel = self.sentence.at(lower).deprel();
                    let fits = relation.as_ref().map_or(Ok(true), |value| self.is(value, deprel));
                    Ok(fits? && self.node(other, other_id, then)?)
                };
                let up = |lower: usize| Some((tree.parent(lower)?, lower));
                match operator {
                    Operator::Child => any(tree.children(id), |child| try_word(child, child)),
                    Operator::Descendant => any(&tree.subtree(id)[1..], |&id| try_word(id, id)),
                    Operator::Parent => any(up(id), |(upper, lower)| try_word(upper, lower)),
                    Operator::Ancestor => {
                        let arcs = std::iter::successors(up(id), |&(upper, _)| up(upper));
                        any(arcs, |(upper, lower)| try_word(upper, lower))
                    }
                    Operator::Next => Ok(id < count && try_word(id + 1, id)?),
                }
            }
        }
    }

    fn passes(&mut self, test: &Test, word: Word<'_>) -> Outcome {
        self.spend(1)?;
        match test {
            Test::IsRoot => Ok(word.head() == 0),
            Test::Not(test) => Ok(!self.passes(test, word)?),
            Test::All(tests) => Ok(!any(tests, |test| Ok(!self.passes(test, word)?))?),
            Test::Any(tests) => any(tests, |test| self.passes(test, word)),
            Test::Has(attribute, value) => {
                let text = match attribute {
                    Attribute::Word => word.form(),
                    Attribute::Lemma => word.lemma(),
                    Attribute::Upos => word.upos(),
                    Attribute::Xpos => word.xpos(),
                    Attribute::Type => word.lag_type(),
                    Attribute::Feature(name) => {
                        self.spend(word.feats().len() / 16)?;
                        word.feature(name).unwrap_or_default()
                    }
                };
                self.is(value, text)
            }
        }
    }

    /// A column with no value matches nothing.
    fn is(&mut self, value: &Value, text: &str) -> Outcome {
        match value {
            Value::Exactly(wanted) => self.spend(1).map(|()| text == wanted),
            Value::Like(regex) => {
                // Its time grows with the lengths of both.
                self.spend((1 + text.len()).saturating_mul(1 + regex.as_str().len() / 64))?;
                Ok(!text.is_empty() && regex.is_match(text))
            }
        }
    }
}
