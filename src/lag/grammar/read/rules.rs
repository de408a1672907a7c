//! The lines that declare `g_r`, `g_m`, `f` and the gaps.

use lexact_types::{Bindings, Features, Reader};

use super::{Declarations, Result, each, mistake};
use crate::lag::grammar::GapRule;
use crate::lag::grammar::rules::{Keeping, Licence, Propagation, Rule};

impl Declarations {
    fn licence(&mut self, line: &mut Reader<'_>, is_modifier: bool) -> Result<Licence> {
        let start = line.position();
        let subject = self.pattern(line)?;
        if !(subject.required() | subject.forbidden()).is_empty() {
            let message = "licensing goes by basic type, so no features can stand before the colon";
            return Err(mistake(line, start, message));
        }
        let types = &mut self.rules.types;
        if let Ok(exact) = subject.instantiate(types, Bindings::default())
            && types.shape(exact.basic).is_modifier() != is_modifier
        {
            let message = match is_modifier {
                true => "expected a modifier type such as `←NP` or `→NP`",
                false => "a modifier type cannot be an argument",
            };
            return Err(mistake(line, start, message));
        }
        line.expect(":")?;
        Ok(Licence { subject, licensed: self.alternatives(line)?, place: self.offset })
    }

    pub(super) fn modify(&mut self, line: &mut Reader<'_>) -> Result<()> {
        self.licence(line, true).map(|licence| self.rules.modify.push(licence))
    }

    pub(super) fn reduce(&mut self, line: &mut Reader<'_>) -> Result<()> {
        self.licence(line, false).map(|licence| self.rules.reduce.push(licence))
    }

    /// Reads `{a, b}`, or one feature without the braces.
    fn features(&self, line: &mut Reader<'_>) -> Result<Features> {
        let braced = line.eat("{");
        let mut features = line.feature(&self.rules.types)?;
        while braced && !line.eat("}") {
            line.eat(",");
            features |= line.feature(&self.rules.types)?;
        }
        Ok(features)
    }

    pub(super) fn pass(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let features = if line.eat_keyword("all") { Features::all() } else { self.features(line)? };
        if !line.eat_keyword("from") {
            return Err(line.expected("`from`").into());
        }
        let none = Features::empty();
        let (from_head, from_dependent) = if line.eat_keyword("head") {
            (features, none)
        } else if line.eat_keyword("dependent") {
            (none, features)
        } else if line.eat_keyword("both") {
            (features, features)
        } else {
            return Err(line.expected("`head`, `dependent` or `both`").into());
        };
        self.propagation(line, Propagation { from_head, from_dependent, ..Default::default() })
    }

    pub(super) fn set(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let set = self.features(line)?;
        self.propagation(line, Propagation { set, ..Default::default() })
    }

    /// Reads `[in RULE...] [if [head PATTERN] [and] [dependent PATTERN]]`.
    fn propagation(&mut self, line: &mut Reader<'_>, mut new: Propagation) -> Result<()> {
        self.count_pattern(line.since(0))?;
        if line.eat_keyword("in") {
            let keyword = |rule: &Rule| rule.to_string().replace(' ', "-");
            while let Some(rule) = Rule::ALL.iter().find(|rule| line.eat_keyword(&keyword(rule))) {
                new.rules.retain(|known| known != rule);
                new.rules.push(*rule);
                line.eat(",");
            }
            if new.rules.is_empty() {
                let rules = Rule::ALL.each_ref().map(keyword).join(", ");
                return Err(line.expected(&format!("one of {rules}")).into());
            }
        }
        let mut more = line.eat_keyword("if");
        while more {
            if new.head.is_none() && line.eat_keyword("head") {
                new.head = Some(self.pattern(line)?);
            } else if new.dependent.is_none() && line.eat_keyword("dependent") {
                new.dependent = Some(self.pattern(line)?);
            } else {
                return Err(line.expected("`head` or `dependent`, once each").into());
            }
            more = line.eat_keyword("and");
        }
        self.rules.propagations.push(new);
        Ok(())
    }

    /// Reads `FEATURES on PATTERN | ...`.
    pub(super) fn keep(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let features = self.features(line)?;
        if !line.eat_keyword("on") {
            return Err(line.expected("`on`").into());
        }
        let results = self.alternatives(line)?;
        self.rules.keepings.push(Keeping { features, results });
        Ok(())
    }

    pub(super) fn strength(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let mut weaker = line.feature(&self.rules.types)?;
        line.expect("<")?;
        loop {
            let start = line.position();
            let stronger = line.feature(&self.rules.types)?;
            let strengths = &mut self.rules.strengths;
            let below = strengths.iter().find(|known| known.0 == weaker);
            let displaced = below.map_or(weaker, |known| known.1 | weaker);
            if displaced.contains(stronger) {
                return Err(mistake(line, start, "this feature would be stronger than itself"));
            }
            if strengths.iter().all(|known| known.0 != stronger) {
                strengths.push((stronger, Features::empty()));
            }
            let above = strengths.iter_mut().filter(|known| (known.0 | known.1).contains(stronger));
            above.for_each(|known| known.1 |= displaced);
            weaker = stronger;
            if !line.eat("<") {
                return Ok(());
            }
        }
    }

    /// Reads `FEATURE → FEATURE [crossing]`, or the same with `←`.
    pub(super) fn gap(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let opener = self.gap_feature(line, Features::empty())?;
        let head_is_left = line.eat("←") || line.eat("<");
        if !(head_is_left || line.eat("→") || line.eat(">")) {
            return Err(line.expected("`→` or `←`, pointing at the head").into());
        }
        let closer = self.gap_feature(line, opener)?;
        let crosses = line.eat_keyword("crossing");
        self.rules.gaps.push(GapRule { opener, closer, head_is_left, crosses });
        Ok(())
    }

    fn gap_feature(&self, line: &mut Reader<'_>, taken: Features) -> Result<Features> {
        let start = line.position();
        let feature = line.feature(&self.rules.types)?;
        if (self.rules.gap_features() | taken).contains(feature) {
            return Err(mistake(line, start, "this feature is already one end of a gap"));
        }
        if self.rules.kernel.contains(feature) {
            return Err(mistake(line, start, "a kernel feature cannot be one end of a gap"));
        }
        Ok(feature)
    }

    pub(super) fn kernel(&mut self, line: &mut Reader<'_>) -> Result<()> {
        each(line, |line, _| self.features(line).map(|features| self.rules.kernel |= features))
    }
}
