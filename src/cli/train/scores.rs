//! What a new model scores on the treebank of `--dev`.

use crate::cli::evaluate::{running_text, score, table};
use crate::train::grammar::coverage;
use crate::{Model, Parser, Sentence};

/// The text that the command prints last, and that the model keeps. It says why, if there can be
/// no scores, since that is no reason to lose the model.
pub(super) fn from_raw_text(model: Model, dev: &[Sentence]) -> String {
    let coverage = coverage(model.catalog(), dev, "these");
    let parsed = Parser::with_model(model).parse(&running_text(dev));
    let scores = score::scores(dev, &parsed, false)
        .map_or_else(|cause| format!("no scores, since {cause}\n"), |scores| table(&scores));
    let count = dev.len();
    format!("From the raw text of {count} dev sentences:\n{scores}{coverage}\n")
}
