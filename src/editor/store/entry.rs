//! A sentence of the document: its bytes, and what is known of it that the file does not say.

use std::cell::OnceCell;

use serde_json::{Value, json};

use super::Outcome;
use crate::Sentence;
use crate::editor::table::problems;
use crate::editor::table::problems::Problem;
use crate::editor::table::{Fixed, Table, comment_value, content, says_checked};
use crate::format::read_conllu;

const COLUMNS: &str = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";

#[derive(Default)]
pub(crate) struct Entry {
    /// Its lines as they stand in the file, with the blank ones after them.
    pub(crate) text: String,
    /// The lines that the file has instead, while the tree is a guess that nobody has touched.
    pub(crate) headless: Option<String>,
    pub(crate) sentence: Sentence,
    /// See [`super::keys`]. It has one while it is in the document.
    pub(crate) key: Option<u32>,
    /// For each word, or for none.
    fixed: Vec<Fixed>,
    pub(crate) is_edited: bool,
    /// What is not fixed is the parser's guess, rather than what a file held.
    pub(crate) is_guessed: bool,
    problems: OnceCell<Vec<Problem>>,
    /// The id of the word that the parser trusts least, and how far. It is found when asked for.
    pub(crate) weakest: OnceCell<(usize, f32)>,
}

impl Entry {
    pub(crate) fn new(text: String) -> Outcome<Self> {
        if has_other_columns(&text) {
            return Err("the editor takes the ten columns of CoNLL-U, but not CoNLL-U Plus".into());
        }
        let sentences = read_conllu(&text).map_err(|error| error.to_string())?;
        let [sentence] = <[_; 1]>::try_from(sentences)
            .map_err(|all| format!("expected one sentence but found {}", all.len()))?;
        Ok(Self { text, sentence, ..Self::default() })
    }

    /// What this becomes when its table is changed to `table`.
    pub(crate) fn edited(&self, table: &Table) -> Outcome<Self> {
        let fixed = table.words().map(|word| word.fixed).collect();
        Ok(Self {
            fixed,
            key: self.key,
            is_edited: true,
            is_guessed: self.is_guessed,
            ..Self::new(table.to_string())?
        })
    }

    pub(crate) fn table(&self) -> Table {
        let mut table = Table::read(&self.text);
        table.words_mut().zip(&self.fixed).for_each(|(word, &fixed)| word.fixed = fixed);
        table
    }

    pub(crate) fn fixed(&self, id: usize) -> Fixed {
        self.fixed.get(id - 1).copied().unwrap_or_default()
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        self.problems.get_or_init(|| problems::find(&self.table(), &self.sentence))
    }

    /// Tells a tab whether this is still the sentence that it shows.
    pub(crate) fn stamp(&self) -> u32 {
        crc32fast::hash(self.text.as_bytes())
    }

    fn comments(&self) -> impl Iterator<Item = &str> {
        self.sentence.comments.iter().map(|&comment| self.sentence.get(comment))
    }

    pub(crate) fn comment(&self, key: &str) -> Option<&str> {
        self.comments().find_map(|comment| comment_value(comment, key))
    }

    pub(crate) fn is_checked(&self) -> bool {
        self.comments().any(says_checked)
    }

    pub(super) fn to_json(&self) -> Value {
        let fixed: Vec<_> = self.fixed.iter().map(Fixed::bits).collect();
        json!([self.text, fixed, self.is_edited, self.is_guessed, self.key, self.headless])
    }

    pub(super) fn from_json(value: &Value) -> Option<Self> {
        let fixed = |bits: &Value| Some(Fixed::from_bits_retain(bits.as_u64()?.try_into().ok()?));
        Some(Self {
            fixed: value[1].as_array()?.iter().map(fixed).collect::<Option<_>>()?,
            is_edited: value[2].as_bool()?,
            is_guessed: value[3].as_bool()?,
            key: value[4].as_u64().and_then(|key| key.try_into().ok()),
            headless: value[5].as_str().map(str::to_owned),
            ..Self::new(value[0].as_str()?.into()).ok()?
        })
    }
}

/// Cuts CoNLL-U into its sentences, and loses no byte of it.
pub(crate) fn read_entries(text: &str) -> Outcome<Vec<Entry>> {
    let (mut starts, mut at, mut has_word, mut has_ended) = (vec![0], 0, false, false);
    for line in lines(text) {
        if is_blank(line) {
            has_ended = has_word;
        } else {
            if std::mem::take(&mut has_ended) {
                starts.push(at);
                has_word = false;
            }
            has_word |= !content(line).starts_with('#');
        }
        at += line.len();
    }
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    starts.push(text.len());
    let entries = starts.windows(2).map(|pair| Entry::new(text[pair[0]..pair[1]].into()));
    // Only a reading of the whole can say on which line a mistake is.
    entries
        .collect::<Outcome<_>>()
        .map_err(|cause| read_conllu(text).err().map_or(cause, |error| error.to_string()))
}

/// What must be added to a sentence's lines for another to follow.
pub(crate) fn missing_end(text: &str) -> &'static str {
    if text.ends_with("\n\n") {
        return "";
    }
    match (lines(text).last().is_some_and(is_blank), text.ends_with('\n')) {
        (true, true) => "",
        (true, false) if text.ends_with('\r') => "",
        (false, true) if text.ends_with("\r\n") => "\r\n",
        (true, false) | (false, true) => "\n",
        (false, false) => "\n\n",
    }
}

fn has_other_columns(text: &str) -> bool {
    let comments = lines(text).map(content).take_while(|line| !line.starts_with('1'));
    let mut layouts = comments.filter_map(|line| comment_value(line, "global.columns"));
    layouts.any(|names| !names.split_whitespace().eq(COLUMNS.split(' ')))
}

/// Each line with its end, which is LF, CR LF or CR.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes());
        let end =
            end.map_or(text.len(), |at| at + if text[at..].starts_with("\r\n") { 2 } else { 1 });
        let line;
        (line, text) = text.split_at(end);
        (!line.is_empty()).then_some(line)
    })
}

fn is_blank(line: &str) -> bool {
    content(line).trim_start().is_empty()
}
