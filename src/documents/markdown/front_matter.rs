//! Tells the data that may open a document from a rule with prose below it.

/// The most words in a key that has no quotes.
const LONGEST_KEY: usize = 3;

/// The length of the YAML or TOML that opens a document.
pub(super) fn length(text: &str) -> Option<usize> {
    let mut lines = text.trim_start().split_inclusive('\n');
    let fence = lines.next().map(str::trim_end).filter(|line| matches!(*line, "---" | "+++"))?;
    let is_end = |line: &&str| line.trim_end() == fence || line.trim_end() == "...";
    let last = lines.clone().find(is_end)?;
    let is_set_off = lines.clone().next()?.trim().is_empty();
    let mut lines = (lines.take_while(|line| !is_end(line)))
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let first = lines.next()?;
    let is_data = match fence {
        "+++" => first.contains('=') || first.starts_with('['),
        // As in `Note: this`, below a rule and a blank line.
        _ if is_set_off && first.starts_with(char::is_uppercase) => false,
        _ => has_key(first) && lines.all(|line| has_key(line) || goes_on(line)),
    };
    is_data.then(|| last.as_ptr().addr() + last.len() - text.as_ptr().addr())
}

fn has_key(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, _)| {
        let is_short =
            key.split_whitespace().count() <= LONGEST_KEY && !key.contains(['[', '(', '*', '<']);
        is_short || key.starts_with(['"', '\''])
    })
}

/// Whether the line is more of the value above it.
fn goes_on(line: &str) -> bool {
    line.starts_with([' ', '\t', ']', '}']) || line.split_whitespace().next() == Some("-")
}
