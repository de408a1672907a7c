//! Random grammar files.

use std::fmt::{self, Write};

use arbitrary::{Result, Unstructured};

const PRIMITIVES: [&str; 4] = ["S", "A", "B", "C"];
const FEATURES: [&str; 3] = ["p", "q", "r"];
const RULES: [&str; 4] =
    ["left-modification", "left-reduction", "right-reduction", "right-modification"];

/// A basic type, apart from any arena.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Term {
    Primitive(&'static str),
    /// Result, then argument.
    Right(Box<[Term; 2]>),
    /// Argument, then result.
    Left(Box<[Term; 2]>),
    LeftModifier(Box<[Term; 1]>),
    RightModifier(Box<[Term; 1]>),
}

impl Term {
    pub(super) fn primitives() -> [Self; 4] {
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

    fn is_modifier(&self) -> bool {
        matches!(self, Self::LeftModifier(_) | Self::RightModifier(_))
    }

    fn parts(&self) -> &[Self] {
        match self {
            Self::Primitive(_) => &[],
            Self::Right(parts) | Self::Left(parts) => &parts[..],
            Self::LeftModifier(target) | Self::RightModifier(target) => &target[..],
        }
    }

    /// The type and everything inside it.
    pub(super) fn subterms(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.parts().iter().flat_map(Self::subterms)).collect()
    }

    pub(super) fn replace(&self, from: &Self, to: &Self) -> Self {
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
pub(super) fn scattered(u: &mut Unstructured<'_>, most: usize) -> Result<Vec<Term>> {
    (0..u.int_in_range(0..=most)?).map(|_| Term::random(u, 2)).collect()
}

/// The types of one or two sentences, each grown from `S` by using rules backwards, and a few more.
pub(super) fn grown(u: &mut Unstructured<'_>) -> Result<Vec<Term>> {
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

pub(super) fn distinct(terms: Vec<Term>) -> Vec<Term> {
    let is_first = |&(at, term): &(usize, &Term)| !terms[..at].contains(term);
    terms.iter().enumerate().filter(is_first).map(|(_, term)| term.clone()).collect()
}

/// An indexed grammar with no features and identity licensing. Its words are `w1`, `w2` and so on.
pub(super) fn plain(lexicon: &[Term]) -> String {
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

/// A grammar that may have features, any `g_r`, `g_m` and `f`, roles, and words of several types.
pub(super) fn rich(u: &mut Unstructured<'_>) -> Result<String> {
    let lexicon = grown(u)?;
    let pool = lexicon.iter().flat_map(Term::subterms).collect();
    let mut writer = Writer { u, pool };
    let mut text = format!("primitive {}\nfeature {}\n", PRIMITIVES.join(" "), FEATURES.join(" "));
    let _ = writeln!(text, "start S{}", writer.features(8, true)?);
    for _ in 0..writer.u.int_in_range(0..=7)? {
        let _ = writeln!(text, "{}", writer.line()?);
    }
    let mut number = 0;
    for term in &lexicon {
        number += usize::from(!writer.u.ratio(1, 16)?);
        let _ = writeln!(text, "word w{number} : ({term}){}", writer.features(3, false)?);
    }
    Ok(text)
}

struct Writer<'a, 'u> {
    u: &'a mut Unstructured<'u>,
    /// The types inside the lexicon, so that lines speak of types that occur.
    pool: Vec<&'a Term>,
}

impl<'a> Writer<'a, '_> {
    fn line(&mut self) -> Result<String> {
        Ok(match self.u.int_in_range(0..=9)? {
            0..=2 => self.licence("modify", true)?,
            3 | 4 => self.licence("reduce", false)?,
            5 | 6 => {
                let passed = *self.u.choose(&["all", "p", "q", "{p, r}"])?;
                let source = *self.u.choose(&["head", "both", "dependent"])?;
                format!("pass {passed} from {source}{}", self.conditions()?)
            }
            7 | 8 => format!("set {}{}", self.u.choose(&FEATURES)?, self.conditions()?),
            _ => match self.u.int_in_range(0..=3)? {
                0 => "strength p < q < r".into(),
                1 => format!("kernel {}", self.u.choose(&FEATURES)?),
                2 => format!("start {}", self.pattern()?),
                _ => {
                    let (subject, role) = (self.term()?, self.term()?);
                    let side = *self.u.choose(&["after", "before"])?;
                    format!("act {subject} as {role} {side} {}", self.pattern()?)
                }
            },
        })
    }

    fn licence(&mut self, keyword: &str, of_modifier: bool) -> Result<String> {
        let fitting = self.pool.iter().filter(|term| term.is_modifier() == of_modifier);
        let fitting: Vec<_> = fitting.copied().collect();
        let Ok(&subject) = self.u.choose(&fitting) else { return Ok(String::new()) };
        let usual = if of_modifier { &subject.parts()[0] } else { subject };
        let mut licensed = Vec::new();
        if !self.u.ratio(1, 8)? {
            licensed.push(format!("({usual}){}", self.features(2, true)?));
        }
        if licensed.is_empty() || self.u.ratio(2, 3)? {
            licensed.push(self.pattern()?);
        }
        Ok(format!("{keyword} {subject} : {}", licensed.join(" | ")))
    }

    fn conditions(&mut self) -> Result<String> {
        let mut text = String::new();
        if self.u.ratio(1, 2)? {
            text = format!(" in {}", self.u.choose(&RULES)?);
        }
        if self.u.ratio(1, 3)? {
            let _ =
                write!(text, " if {} {}", self.u.choose(&["head", "dependent"])?, self.pattern()?);
        }
        Ok(text)
    }

    fn term(&mut self) -> Result<&'a Term> {
        self.u.choose(&self.pool).copied()
    }

    fn pattern(&mut self) -> Result<String> {
        let basic = match self.u.int_in_range(0..=9)? {
            8 => format!("({})/...", self.term()?),
            9 => self.u.choose(&["_", "_/_", "_\\_", "←_", "→_"])?.to_string(),
            _ => self.term()?.to_string(),
        };
        Ok(format!("({basic}){}", self.features(2, true)?))
    }

    /// One time in `odds`, a feature, which a pattern more often forbids than asks for.
    fn features(&mut self, odds: u8, in_pattern: bool) -> Result<String> {
        if self.u.int_in_range(1..=odds)? < odds {
            return Ok(String::new());
        }
        let sign = if in_pattern && self.u.ratio(2, 3)? { "!" } else { "" };
        Ok(format!("&{{{sign}{}}}", self.u.choose(&FEATURES)?))
    }
}
