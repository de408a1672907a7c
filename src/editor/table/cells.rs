//! Changes that move no row: a cell, the comments, and the mark of a checked sentence.

use super::row::list;
use super::{BLANK, Column, Fixed, Outcome, Table, comment_value};
use crate::text::escape::{is_separator, quoted};

const CHECKED: &str = "checked";

impl Table {
    /// Sets a cell as a person asks, and remembers that they did.
    pub(crate) fn set(&mut self, id: usize, column: Column, value: &str) -> Outcome {
        if column == Column::Form && value.trim().is_empty() {
            return Err("a word needs a form; to be rid of it, join it with another".into());
        }
        let (index, mut value) = (self.index(id)?, cell(value)?);
        let (spelling, count) = (self.spelling(), self.len());
        let word = &mut self.slots[index].word;
        match column {
            Column::Head => {
                let head = value.parse().ok().filter(|&head| head <= count && head != id);
                let head: usize = head.ok_or_else(|| {
                    format!("a head is 0 or the number of another word, up to {count}")
                })?;
                // Only the root is called `root`.
                if (head == 0) != (word[Column::Deprel] == "root") {
                    word[Column::Deprel] = if head == 0 { "root" } else { "dep" }.into();
                    word.fixed.remove(Column::Deprel.into());
                }
                value = head.to_string();
            }
            Column::Upos => value = value.to_uppercase(),
            Column::Feats => {
                let items = value.split(['|', ' ']).filter(|item| !matches!(*item, "" | BLANK));
                let mut items: Vec<_> = items.map(str::to_owned).collect();
                items.sort_by_key(|item| item.to_lowercase());
                value = list(&items);
            }
            _ => {}
        }
        word[column] = value;
        word.fixed |= column.into();
        if self.spelling() != spelling {
            self.respell();
        }
        Ok(())
    }

    /// Holds a word's annotation as it stands or, if all of it is held, lets it go.
    pub(crate) fn toggle_fixed(&mut self, id: usize) -> Outcome {
        let index = self.index(id)?;
        let all: Fixed = Column::PARSED.into_iter().map(Fixed::from).collect();
        let fixed = &mut self.slots[index].word.fixed;
        *fixed = if fixed.contains(all) { Fixed::empty() } else { *fixed | all };
        Ok(())
    }

    /// Replaces the comments with the lines of `text`, which need no `#`.
    pub(crate) fn set_comments(&mut self, text: &str) -> Outcome {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let comment = |line: &str| {
            cell(&line.replace('\t', " "))?;
            Ok(if line.starts_with('#') { line.into() } else { format!("# {line}") })
        };
        self.comments = lines.map(comment).collect::<Outcome<_>>()?;
        Ok(())
    }

    /// Refuses control characters in a table that a person typed whole.
    pub(crate) fn check_cells(&self) -> Outcome {
        self.to_string().split(['\t', '\r', '\n']).try_for_each(|value| cell(value).map(drop))
    }

    /// Takes over what was fixed in the table that this was typed in place of, and fixes what differs.
    pub(crate) fn succeed(&mut self, old: &Self) {
        self.line_end = old.line_end;
        if self.len() == old.len() {
            for (word, old) in self.words_mut().zip(old.words()) {
                let changed = Column::ALL.into_iter().filter(|&column| word[column] != old[column]);
                word.fixed = old.fixed | changed.map(Fixed::from).collect();
            }
        }
    }

    pub(crate) fn comment(&self, key: &str) -> Option<&str> {
        self.comments.iter().find_map(|comment| comment_value(comment, key))
    }

    /// Replaces, adds or removes the comment `# key = value`.
    pub(crate) fn set_comment(&mut self, key: &str, value: Option<&str>) {
        let is_it = |comment: &String| comment_value(comment, key).is_some();
        let at = self.comments.iter().position(is_it).unwrap_or(self.comments.len());
        self.comments.retain(|comment| !is_it(comment));
        self.comments.splice(at..at, value.map(|value| format!("# {key} = {value}")));
    }

    pub(crate) fn set_checked(&mut self, is_checked: bool) {
        self.set_comment(CHECKED, is_checked.then_some("yes"));
    }

    /// Makes `# text` say what the tokens do.
    pub(super) fn respell(&mut self) {
        self.set_comment("text", Some(&self.spelling()));
    }
}

pub(crate) fn says_checked(comment: &str) -> bool {
    comment_value(comment, CHECKED) == Some("yes")
}

/// What a person typed, if it can stand in a cell.
pub(super) fn cell(value: &str) -> Outcome<String> {
    match value.trim() {
        "" => Ok(BLANK.into()),
        value if value.contains(|c: char| c.is_control() || is_separator(c)) => {
            Err(format!("{} has a tab, a line break or another control character", quoted(value)))
        }
        value => Ok(value.into()),
    }
}
