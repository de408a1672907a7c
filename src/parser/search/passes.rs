//! How widely the search looks.

use std::num::NonZeroUsize;

/// One attempt at a sentence.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub(super) width: usize,
    /// Parses and types further than this behind the best are dropped.
    pub(super) margin: f32,
    pub(super) types: usize,
    /// No more parses than this may have stacks of one depth. A choice whose cost shows only at the
    /// end of the sentence is otherwise crowded out by variants of the last few words.
    pub(super) alike: Option<usize>,
    pub(super) misfit: f32,
    pub(super) raises: bool,
    /// Longer sentences skip the pass, which bounds the time that a word can take.
    pub(super) longest: usize,
}

impl Pass {
    /// After so many steps in a sentence the pass gives up, which keeps time linear. The machine
    /// pops a phrase once, but a beam walks a deep stack again for each type that it drops.
    pub(super) fn most_steps(&self, words: usize) -> usize {
        const STEPS_A_TRY: usize = 16;
        words * self.width * self.types * STEPS_A_TRY
    }
}

const USUAL: Pass = Pass {
    width: 12,
    margin: 5.0,
    types: 8,
    alike: None,
    misfit: f32::INFINITY,
    raises: true,
    longest: usize::MAX,
};
const THOROUGH: Pass = Pass { width: 64, margin: 20.0, types: 24, longest: 200, ..USUAL };
const IN_PIECES: Pass = Pass { width: 4, types: 4, misfit: 10.0, ..USUAL };
const UNRAISED: Pass = Pass { raises: false, ..IN_PIECES };
/// It drops nothing that it tries, so it takes no more steps than the machine.
const GREEDY: Pass = Pass { width: 1, types: 1, ..UNRAISED };

/// Bounds on what a model may ask for, and so on the time that a word can take.
const MOST_PASSES: usize = 8;
const MOST_WIDTH: usize = 256;
const MOST_TYPES: usize = 64;
const MOST_MARGIN: f32 = 30.0;

/// A model's own passes, and then those that settle for less. Each is tried if those before it
/// fail, and the last cannot fail.
pub(crate) struct Passes(pub(super) Vec<Pass>);

impl Passes {
    /// Reads a pass from each line that is not blank.
    pub(crate) fn read(text: &str) -> Result<Self, String> {
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        let pass = |(number, line)| {
            read_pass(line).ok_or_else(|| {
                format!(
                    "line {number} is not `width=1…{MOST_WIDTH} margin=0…{MOST_MARGIN} \
                     types=1…{MOST_TYPES}`, perhaps with `longest=WORDS` and `alike=PARSES`"
                )
            })
        };
        let mut passes = lines.map(pass).collect::<Result<Vec<_>, _>>()?;
        if !(1..=MOST_PASSES).contains(&passes.len()) {
            return Err(format!("there must be 1 to {MOST_PASSES} passes"));
        }
        passes.extend([IN_PIECES, UNRAISED, GREEDY]);
        Ok(Self(passes))
    }

    /// The first pass tries no type that is further than this behind the best.
    pub(crate) fn first_margin(&self) -> f32 {
        self.0[0].margin
    }
}

fn read_pass(line: &str) -> Option<Pass> {
    let mut pass = Pass { width: 0, margin: f32::NAN, types: 0, ..USUAL };
    for setting in line.split_whitespace() {
        match setting.split_once('=')? {
            ("width", value) => pass.width = value.parse().ok()?,
            ("margin", value) => pass.margin = value.parse().ok()?,
            ("types", value) => pass.types = value.parse().ok()?,
            ("longest", value) => pass.longest = value.parse().ok()?,
            ("alike", value) => pass.alike = Some(value.parse::<NonZeroUsize>().ok()?.get()),
            _ => return None,
        }
    }
    let is_bounded = (1..=MOST_WIDTH).contains(&pass.width)
        && (0.0..=MOST_MARGIN).contains(&pass.margin)
        && (1..=MOST_TYPES).contains(&pass.types);
    is_bounded.then_some(pass)
}

/// A constraint may need a type that the network all but rules out.
pub(super) const CONSTRAINED: [Pass; 6] =
    [Pass { margin: 30.0, types: 64, ..THOROUGH }, USUAL, THOROUGH, IN_PIECES, UNRAISED, GREEDY];
