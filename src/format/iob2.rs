//! Reads entities from a file with a word and its tag on each line, and a blank line after each sentence.

use crate::Sentence;
use crate::network::names::{MOST_LABELS, is_label};
use crate::text::error::ReadError;
use crate::text::escape::quoted;
use crate::ud::entity::EntityData;

/// What a first line may call the column of tags.
const HEADINGS: [&str; 6] = ["tag", "label", "ner", "entity", "iob", "iob2"];

#[derive(Clone, Copy)]
enum Tag<'a> {
    Outside,
    Begins(&'a str),
    /// It begins an entity too, unless one with its label is open, as in IOB1.
    GoesOn(&'a str),
}

/// The tags of BIOES and BILOU are read too. A label keeps the letter case that it first has.
pub(crate) fn read(text: &str) -> Result<Vec<Sentence>, ReadError> {
    let (mut sentences, mut rows, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines().chain([""])) {
        let cells = cells(line);
        let is_heading = |cell: &&str| HEADINGS.iter().any(|name| name.eq_ignore_ascii_case(cell));
        if let Some(row) =
            row(&cells).filter(|&(word, _)| word != "-DOCSTART-" && !is_comment(line, &cells))
        {
            rows.push(row);
        } else if cells.is_empty() && !rows.is_empty() {
            let sentence = sentence(&std::mem::take(&mut rows), &mut labels);
            sentences.push(sentence.map_err(|cause| ReadError::malformed(number - 1, cause))?);
        } else if !(cells.is_empty()
            || line.starts_with(['#'])
            || line.starts_with("-DOCSTART-")
            || number == 1 && cells.iter().any(is_heading))
        {
            let cause = format!(
                "expected a word and a tag such as O, B-PER or I-PER, but found {}",
                quoted(line)
            );
            return Err(ReadError::malformed(number, cause));
        }
    }
    Ok(sentences)
}

fn cells(line: &str) -> Vec<&str> {
    let cells: Vec<_> = match line.trim().rsplit_once([',', ';']) {
        _ if line.contains('\t') => line.split('\t').collect(),
        Some((word, tag)) if !line.trim().contains(' ') => vec![word, tag],
        _ => line.split(' ').collect(),
    };
    cells.into_iter().map(str::trim).filter(|cell| !cell.is_empty()).collect()
}

/// `# text = Plan B-1` is one, but `#` may be a word too.
fn is_comment(line: &str, cells: &[&str]) -> bool {
    line.starts_with("# ") && cells.contains(&"=")
}

/// The word is in the first column, or after its number, and the tag in the last that has one.
fn row<'a>(cells: &[&'a str]) -> Option<(&'a str, Tag<'a>)> {
    let (place, tag) = cells
        .iter()
        .enumerate()
        .skip(1)
        .rev()
        .find_map(|(place, cell)| Some((place, tag(cell)?)))?;
    let is_numbered = place == 2 && cells[0].parse::<usize>().is_ok() && cells[1] != "CD";
    Some((cells[usize::from(is_numbered)], tag))
}

fn tag(cell: &str) -> Option<Tag<'_>> {
    match cell.split_once('-') {
        None if matches!(cell, "O" | "o") => Some(Tag::Outside),
        Some(("B" | "b" | "S" | "s" | "U" | "u", label)) if is_label(label) => {
            Some(Tag::Begins(label))
        }
        Some(("I" | "i" | "E" | "e" | "L" | "l", label)) if is_label(label) => {
            Some(Tag::GoesOn(label))
        }
        _ => None,
    }
}

fn sentence<'a>(
    rows: &[(&'a str, Tag<'a>)],
    labels: &mut Vec<&'a str>,
) -> Result<Sentence, String> {
    let words: Vec<_> = rows.iter().map(|&(word, _)| word).collect();
    let mut sentence = Sentence::from_words(&words).map_err(|error| error.to_string())?;
    sentence.listed.entities = true;
    for (index, &(_, tag)) in rows.iter().enumerate() {
        let (Tag::Begins(typed) | Tag::GoesOn(typed)) = tag else { continue };
        let known = labels.iter().copied().find(|label| label.eq_ignore_ascii_case(typed));
        labels.extend(known.is_none().then_some(typed));
        if labels.len() > MOST_LABELS {
            return Err(format!("the file passes the limit of {MOST_LABELS} labels"));
        }
        let label = known.unwrap_or(typed);
        let is_open =
            |last: &EntityData| last.words.end == index && sentence.get(last.label) == label;
        if !(matches!(tag, Tag::GoesOn(_)) && sentence.entities.last().is_some_and(is_open)) {
            let (words, label) = (index..index, sentence.store(label));
            sentence.entities.push(EntityData {
                words,
                label,
                confidence: 1.0,
                ..EntityData::default()
            });
        }
        sentence.entities.last_mut().into_iter().for_each(|last| last.words.end += 1);
    }
    Ok(sentence)
}
