//! The machine's configurations, as the paper prints them.

use super::Machine;

/// The most types shown from the top of a deep stack, so that a trace grows linearly.
const MAX_SHOWN: usize = 200;

impl Machine {
    /// A line for each step so far: its name, and the stack after it with the lookahead on top.
    ///
    /// ```text
    /// read                NP, VP/NP, →NP, NP, (←NVP)/NP
    /// left modification   NP, VP/NP, NP, (←NVP)/NP
    /// ```
    pub fn trace(&self) -> impl Iterator<Item = String> {
        let notation = |state| self.grammar.notation(state);
        let words = self.run.words.iter().map(move |&word| notation(word));
        let mut input = words.chain(self.finished.then_some("$"));
        let mut steps = self.steps().iter().peekable();
        let (mut stack, mut read) = (Vec::new(), 0);
        std::iter::from_fn(move || {
            let name = match steps.next_if(|step| step.last < read) {
                Some(step) => {
                    stack.remove(stack.len() - 2);
                    let combined = stack.len() - 2;
                    stack[combined] = notation(step.result);
                    step.rule.to_string()
                }
                None => {
                    stack.push(input.next()?);
                    read += 1;
                    "read".into()
                }
            };
            let hidden = stack.len().saturating_sub(MAX_SHOWN);
            let dots = if hidden > 0 { "…, " } else { "" };
            Some(format!("{name:<20}{dots}{}", stack[hidden..].join(", ")))
        })
    }
}
