//! Random lexicons, and the plainest grammar file for each.

use std::fmt::{self, Write};

use arbitrary::{Result, Unstructured};

pub(crate) const PRIMITIVES: [&str; 4] = ["S", "A", "B", "C"];

/// A basic type, apart from any arena.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Term {
    Primitive(&'static str),
    /// Result, then argument.
    Right(Box<[Term; 2]>),
    /// Argument, then result.
    Left(Box<[Term; 2]>),
    LeftModifier(Box<[Term; 1]>),
    RightModifier(Box<[Term; 1]>),
}

impl Term {
    pub(crate) fn primitives() -> [Self; 4] {
        PRIMITIVES.map(Self::Primitive)
    }

    fn random(u: &mut Unstructured<'_>, depth: usize) -> Result<Self> {
        let shape = if depth == 0 { 0 } else { u.int_in_range(0..=6)? };
        let mut part = || Self::random(u, depth - 1);
        Ok(match shape {
            3 => Self::Right([part()?, part()?.bare()].into()),
            4 => Self::Left([part()?.bare(), part()?].into()),
            5 => Self::LeftModifier([part()?].into()),
            6 => Self::RightModifier([part()?].into()),
            _ => u.choose(&Self::primitives())?.clone(),
        })
    }

    /// The type without its outer arrows, which can be an argument.
    fn bare(self) -> Self {
        match self {
            Self::LeftModifier(target) | Self::RightModifier(target) => target[0].clone().bare(),
            bare => bare,
        }
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Primitive(_) => &[],
            Self::Right(parts) | Self::Left(parts) => &parts[..],
            Self::LeftModifier(target) | Self::RightModifier(target) => &target[..],
        }
    }

    /// The type and everything inside it.
    pub(crate) fn subterms(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.parts().iter().flat_map(Self::subterms)).collect()
    }

    pub(crate) fn replace(&self, from: &Self, to: &Self) -> Self {
        let part = |at: usize| self.parts()[at].replace(from, to);
        match self {
            _ if self == from => to.clone(),
            Self::Primitive(_) => self.clone(),
            Self::Right(_) => Self::Right([part(0), part(1)].into()),
            Self::Left(_) => Self::Left([part(0), part(1)].into()),
            Self::LeftModifier(_) => Self::LeftModifier([part(0)].into()),
            Self::RightModifier(_) => Self::RightModifier([part(0)].into()),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |at: usize| match &self.parts()[at] {
            Self::Primitive(name) => name.to_string(),
            compound => format!("({compound})"),
        };
        match self {
            Self::Primitive(name) => f.write_str(name),
            Self::Right(_) => write!(f, "{}/{}", part(0), part(1)),
            Self::Left(_) => write!(f, "{}\\{}", part(0), part(1)),
            Self::LeftModifier(_) => write!(f, "→{}", part(0)),
            Self::RightModifier(_) => write!(f, "←{}", part(0)),
        }
    }
}

/// Types drawn with no regard for each other. Few such lexicons have a sentence of any length.
pub(crate) fn scattered(u: &mut Unstructured<'_>, most: usize) -> Result<Vec<Term>> {
    (0..u.int_in_range(0..=most)?).map(|_| Term::random(u, 2)).collect()
}

/// The types of one or two sentences, each grown from `S` by using rules backwards, and a few more.
pub(crate) fn grown(u: &mut Unstructured<'_>) -> Result<Vec<Term>> {
    let mut lexicon = Vec::new();
    for _ in 0..u.int_in_range(1..=2)? {
        let mut row = vec![Term::Primitive("S")];
        let mut at = 0;
        for _ in 0..u.int_in_range(1..=6)? {
            // Splitting a part of the last split again makes the deep types that hide modifiers.
            at = match u.int_in_range(0..=2)? {
                0 => at,
                1 => (at + 1).min(row.len() - 1),
                _ => u.choose_index(row.len())?,
            };
            let whole = row[at].clone();
            let argument =
                if u.ratio(1, 6)? { u.choose(&row)?.clone() } else { Term::random(u, 1)? };
            let argument = argument.bare();
            let parts = match u.int_in_range(0..=3)? {
                0 => [Term::Right([whole, argument.clone()].into()), argument],
                1 => [argument.clone(), Term::Left([argument, whole].into())],
                2 => [Term::LeftModifier([whole.clone()].into()), whole],
                _ => [whole.clone(), Term::RightModifier([whole].into())],
            };
            row.splice(at..=at, parts);
        }
        lexicon.extend(row);
    }
    lexicon.extend(scattered(u, 2)?);
    Ok(distinct(lexicon))
}

pub(crate) fn distinct(terms: Vec<Term>) -> Vec<Term> {
    let is_first = |&(at, term): &(usize, &Term)| !terms[..at].contains(term);
    terms.iter().enumerate().filter(is_first).map(|(_, term)| term.clone()).collect()
}

/// An indexed grammar with no features and identity licensing. Its words are `w1`, `w2` and so on.
pub(crate) fn plain(lexicon: &[Term]) -> String {
    let is_used = |name: &&'static str| {
        *name == "S" || lexicon.iter().any(|term| term.subterms().contains(&&Term::Primitive(name)))
    };
    let primitives: Vec<_> = PRIMITIVES.into_iter().filter(is_used).collect();
    let mut text = format!("primitive {}\nstart S\n", primitives.join(" "));
    for (number, term) in (1..).zip(lexicon) {
        let _ = writeln!(text, "word w{number} : {term}");
    }
    text
}
