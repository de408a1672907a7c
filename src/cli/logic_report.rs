//! How `lexact logic` shows a JPSG reading and a predictive parse.

use lexact_logic::{Reading, Trace};
use unicode_width::UnicodeWidthStr;

/// A cell that is wider than this does not push the rest of its column along.
const MAX_COLUMN_WIDTH: usize = 60;

/// Rows with their columns lined up.
fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|row| row[column].width());
        widths.filter(|&width| width <= MAX_COLUMN_WIDTH).max().unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        let padded = |(cell, width): (&String, usize)| {
            cell.clone() + &" ".repeat(width.saturating_sub(cell.width()) + 2)
        };
        row.iter().zip(widths).map(padded).collect::<String>().trim_end().to_string()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn reading(number: usize, reading: &Reading) -> String {
    // For each level of the path to a node, whether it is in the left daughter.
    let mut path: Vec<bool> = Vec::new();
    let mut rows = Vec::new();
    for node in &reading.nodes {
        let is_left = node.depth > path.len();
        path.truncate(node.depth.saturating_sub(1));
        let mut label: String = path.iter().map(|&left| if left { "│  " } else { "   " }).collect();
        if node.depth > 0 {
            label += if is_left { "├─ " } else { "└─ " };
            path.push(is_left);
        }
        rows.push([label + &node.words, node.features.clone()]);
    }
    let gap = if number > 1 { "\n" } else { "" };
    let free = if reading.free.is_empty() {
        String::new()
    } else {
        format!(", with {} free", reading.free.join(" and "))
    };
    format!(
        "{gap}reading {number}: {}{free}\n{}\n{}",
        reading.meaning,
        reading.brackets,
        table(&rows)
    )
}

pub(super) fn trace(trace: &Trace, max_analyses: usize) -> String {
    let mut rows = vec![["word", "rule", "prediction"].map(String::from)];
    for step in &trace.steps {
        for (i, outcome) in step.outcomes.iter().enumerate() {
            let word = if i == 0 { &step.word } else { "  or" };
            let prediction = outcome.prediction.as_deref().unwrap_or("none");
            rows.push([word.into(), outcome.rules.join(", "), prediction.into()]);
        }
    }
    let mut text = table(&rows) + "\n";
    if let Some(refused) = trace.steps.iter().find(|step| step.outcomes.is_empty()) {
        text += &format!("\nrejected: the sentence is complete before `{}`\n", refused.word);
    } else if trace.analyses.is_empty() {
        text += "\nrejected at the end of the input: the prediction is not met\n";
    }
    for analysis in trace.analyses.iter().take(max_analyses) {
        let by = if analysis.rules.is_empty() {
            String::new()
        } else {
            format!(" by rule {}", analysis.rules.join(", "))
        };
        let words = trace.steps.iter().zip(&analysis.categories);
        let rows: Vec<_> =
            words.map(|(step, category)| [step.word.clone(), category.clone()]).collect();
        text += &format!("\naccepted{by}\n{}\n", table(&rows));
    }
    text
}
