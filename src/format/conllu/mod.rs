//! CoNLL-U, the format of Universal Dependencies.
//!
//! Reading and then writing changes nothing. DEPS and empty nodes are a layer that Lexact does not
//! predict, so like comments and MISC they pass through a parse as the user wrote them.

mod read;
mod write;

pub use read::read_conllu;
#[cfg(feature = "cli")]
pub(crate) use read::{MAX_SENTENCE_BYTES, Reader};
pub(crate) use write::write;

const TYPE_KEY: &str = "LagType=";
const PROBABILITY_KEY: &str = "LagProb=";
const NO_SPACE: &str = "SpaceAfter=No";
/// Marks a sentence that did not reduce to one kernel.
const NOT_ACCEPTED: &str = "# lag_accepted = false";

/// The value of a comment of the form `# key = value`.
fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    let rest = comment.strip_prefix('#')?.trim_start().strip_prefix(key)?;
    Some(rest.trim_start().strip_prefix('=')?.trim())
}

fn says_no_space(misc: &str) -> bool {
    misc.len() >= NO_SPACE.len() && misc.split('|').any(|item| item == NO_SPACE)
}
