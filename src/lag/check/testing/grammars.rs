//! Random grammar files that use every kind of line.

use std::fmt::Write;

use arbitrary::{Result, Unstructured};

use crate::lag::fuzz::lexicons::{PRIMITIVES, Term, grown};

const FEATURES: [&str; 3] = ["p", "q", "r"];
const RULES: [&str; 4] =
    ["left-modification", "left-reduction", "right-reduction", "right-modification"];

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
        let is_modifier =
            |term: &Term| matches!(term, Term::LeftModifier(_) | Term::RightModifier(_));
        let fitting = self.pool.iter().filter(|term| is_modifier(term) == of_modifier);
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
