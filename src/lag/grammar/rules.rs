//! `g_r`, `g_m` and `f`, as a grammar file declares them.

use std::fmt;

use lexact_types::{Bindings, Features, Pattern, Shape, Type, TypeId, Types};

use super::GapRule;

/// A way to combine two neighbours.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// `→β, β ⊢ β`
    LeftModification,
    /// `β, β\α ⊢ α`
    LeftReduction,
    /// `α/β, β ⊢ α`
    RightReduction,
    /// `β, ←β ⊢ β`
    RightModification,
}

impl Rule {
    /// In the order of the discriminants.
    pub(crate) const ALL: [Self; 4] = [
        Self::LeftModification,
        Self::LeftReduction,
        Self::RightReduction,
        Self::RightModification,
    ];

    /// Whether the head, which is the functor or the modified type, is the left neighbour.
    #[inline]
    pub fn head_is_left(self) -> bool {
        matches!(self, Self::RightReduction | Self::RightModification)
    }

    /// Turns left and right into head and dependent, or back.
    #[inline]
    pub(crate) fn head_first<T>(self, left: T, right: T) -> (T, T) {
        if self.head_is_left() { (left, right) } else { (right, left) }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::LeftModification => "left modification",
            Self::LeftReduction => "left reduction",
            Self::RightReduction => "right reduction",
            Self::RightModification => "right modification",
        })
    }
}

/// A `modify` or `reduce` line.
#[derive(Debug, Clone)]
pub(super) struct Licence {
    pub(super) subject: Pattern,
    pub(super) licensed: Vec<Pattern>,
    /// The byte at which its line starts in the source.
    pub(super) place: usize,
}

/// A `pass` or `set` line.
#[derive(Debug, Clone, Default)]
pub(super) struct Propagation {
    pub(super) from_head: Features,
    pub(super) from_dependent: Features,
    pub(super) set: Features,
    /// Empty for every rule.
    pub(super) rules: Vec<Rule>,
    pub(super) head: Option<Pattern>,
    pub(super) dependent: Option<Pattern>,
}

/// A `keep` line.
#[derive(Debug, Clone)]
pub(super) struct Keeping {
    pub(super) features: Features,
    pub(super) results: Vec<Pattern>,
}

/// Everything in a grammar but its words.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rules {
    pub(super) types: Types,
    pub(super) starts: Vec<Pattern>,
    pub(super) modify: Vec<Licence>,
    pub(super) reduce: Vec<Licence>,
    pub(super) propagations: Vec<Propagation>,
    pub(super) keepings: Vec<Keeping>,
    /// Each feature with those that it displaces.
    pub(super) strengths: Vec<(Features, Features)>,
    pub(super) gaps: Vec<GapRule>,
    /// The features that exist only to force the kernel.
    pub(super) kernel: Features,
    /// The features that are switched off: no type has them and no pattern asks for them.
    pub(super) off: Features,
}

/// The value of `g_r` or `g_m` for one type.
pub(crate) struct Licensed<'a> {
    rules: &'a Rules,
    /// The default, when no line speaks of the type.
    identity: Option<TypeId>,
    patterns: Vec<(&'a Pattern, Bindings)>,
}

impl Licensed<'_> {
    #[inline]
    pub(crate) fn contains(&self, candidate: Type) -> bool {
        self.identity == Some(candidate.basic)
            || self
                .patterns
                .iter()
                .any(|&(p, bound)| self.rules.bind(p, candidate, bound).is_some())
    }

    /// How many patterns one test may try.
    pub(super) fn cost(&self) -> usize {
        self.patterns.len().max(1)
    }
}

impl Rules {
    /// `g_r(argument)`
    pub(crate) fn g_r(&self, argument: TypeId) -> Licensed<'_> {
        self.licensed(&self.reduce, argument, Some(argument))
    }

    /// `g_m(modifier)`, which is empty for a type that is no modifier.
    pub(crate) fn g_m(&self, modifier: TypeId) -> Licensed<'_> {
        match self.types.shape(modifier) {
            Shape::LeftModifier(target) | Shape::RightModifier(target) => {
                self.licensed(&self.modify, modifier, Some(target))
            }
            _ => self.licensed(&[], modifier, None),
        }
    }

    /// `f`: the features of the result when `rule` combines `left` and `right`.
    pub(crate) fn f(&self, rule: Rule, left: Type, right: Type) -> Features {
        let (head, dependent) = rule.head_first(left, right);
        let mut features = Features::empty();
        for line in &self.propagations {
            let test = |pattern: &Option<Pattern>, candidate, bound| match pattern {
                Some(pattern) => self.bind(pattern, candidate, bound),
                None => Some(bound),
            };
            let applies = (line.rules.is_empty() || line.rules.contains(&rule))
                && test(&line.head, head, Bindings::default())
                    .is_some_and(|bound| test(&line.dependent, dependent, bound).is_some());
            if applies {
                features |= line.set
                    | head.features & line.from_head
                    | dependent.features & line.from_dependent;
            }
        }
        features -= self.off;
        let present = self.strengths.iter().filter(|(stronger, _)| features.contains(*stronger));
        let features = present.fold(features, |kept, &(_, weaker)| kept - weaker);
        self.kept(Type { basic: self.result(rule, head.basic), features })
    }

    /// The basic type that `rule` makes of its head's.
    pub(super) fn result(&self, rule: Rule, head: TypeId) -> TypeId {
        match (rule, self.types.shape(head)) {
            (Rule::RightReduction, Shape::Right { result, .. })
            | (Rule::LeftReduction, Shape::Left { result, .. }) => result,
            _ => head,
        }
    }

    /// The features of a result, less those that `keep` lines name only for other results.
    fn kept(&self, result: Type) -> Features {
        let (mut named, mut kept) = (Features::empty(), Features::empty());
        let covers = |pattern| self.bind(pattern, result, Bindings::default()).is_some();
        for line in &self.keepings {
            named |= line.features;
            if (result.features - kept).intersects(line.features) && line.results.iter().any(covers)
            {
                kept |= line.features;
            }
        }
        result.features - (named - kept)
    }

    /// The same rules with the kernel features off, less the lines that then do nothing.
    pub(super) fn without_kernel_features(&self) -> Self {
        let mut rules = Self { off: self.kernel, ..self.clone() };
        let given = |line: &Propagation| line.from_head | line.from_dependent | line.set;
        rules.propagations.retain(|line| !self.kernel.contains(given(line)));
        rules.keepings.retain(|line| !self.kernel.contains(line.features));
        rules.strengths.retain(|&(stronger, _)| !self.kernel.contains(stronger));
        rules
    }

    /// How many patterns [`f`](Self::f) may try.
    pub(super) fn cost_of_f(&self) -> usize {
        let kept: usize = self.keepings.iter().map(|line| line.results.len()).sum();
        self.propagations.len() + self.strengths.len() + kept
    }

    /// The places of the `modify` and `reduce` lines that speak of a modifier type, or of a
    /// functor's next argument.
    pub(crate) fn licence_places(&self, owner: TypeId) -> impl Iterator<Item = usize> {
        let (lines, subject) = match self.types.shape(owner) {
            Shape::Right { argument, .. } | Shape::Left { argument, .. } => {
                (&self.reduce, argument)
            }
            _ => (&self.modify, owner),
        };
        let fitting =
            lines.iter().filter(move |line| line.subject.matches(&self.types, subject.into()));
        fitting.map(|line| line.place)
    }

    /// The features that the `gap` lines name.
    pub(crate) fn gap_features(&self) -> Features {
        self.gaps.iter().fold(Features::empty(), |all, gap| all | gap.opener | gap.closer)
    }

    pub(crate) fn is_start(&self, candidate: Type) -> bool {
        self.starts.iter().any(|start| self.bind(start, candidate, Bindings::default()).is_some())
    }

    #[inline]
    fn bind(&self, pattern: &Pattern, mut candidate: Type, bound: Bindings) -> Option<Bindings> {
        candidate.features |= pattern.required() & self.off;
        pattern.bind(&self.types, candidate, bound)
    }

    fn licensed<'a>(
        &'a self,
        lines: &'a [Licence],
        subject: TypeId,
        default: Option<TypeId>,
    ) -> Licensed<'a> {
        let mut patterns = Vec::new();
        for line in lines {
            if let Some(bound) = self.bind(&line.subject, subject.into(), Bindings::default()) {
                patterns.extend(line.licensed.iter().map(|pattern| (pattern, bound)));
            }
        }
        Licensed { rules: self, identity: default.filter(|_| patterns.is_empty()), patterns }
    }
}
