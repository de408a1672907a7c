//! Reads CoNLL-U a line at a time.

use super::{NOT_ACCEPTED, PROBABILITY_KEY, TYPE_KEY, comment_value, says_no_space};
use crate::format::ReadError;
use crate::format::lines::{Line, Lines};
use crate::format::text::{is_separator, quoted};
use crate::sentence::{EmptyNode, Multiword, Sentence, Span, WordData};

/// The most that the lines of one sentence may hold.
pub(crate) const MAX_SENTENCE_BYTES: usize = 2 << 20;

/// Reads sentences in CoNLL-U, keeping every column and comment.
///
/// A HEAD of `_` reads as 0. A word's `start` and `end` are those of its FORM in `text`.
///
/// ```
/// let text = "1\tNew York\t_\tPROPN\t_\t_\t2\tnsubj\t_\t_\n2\tsleeps\t_\tVERB\t_\t_\t0\troot\t_\t_\n";
/// let sentences = lexact::format::read_conllu(text)?;
/// assert_eq!(sentences[0].word(1).unwrap().form(), "New York");
/// # Ok::<(), lexact::format::ReadError>(())
/// ```
pub fn read_conllu(text: &str) -> Result<Vec<Sentence>, ReadError> {
    let (mut lines, mut reader) = (Lines::new(MAX_SENTENCE_BYTES), Reader::default());
    let mut sentences = Vec::new();
    for piece in [Some(text), None] {
        lines.push(piece);
        while let Some(line) = lines.next_line() {
            sentences.extend(reader.push(line)?);
        }
    }
    sentences.extend(reader.finish()?);
    Ok(sentences)
}

/// Gathers lines into sentences. After an error, stop.
#[derive(Default)]
pub(crate) struct Reader {
    sentence: Sentence,
    bytes: usize,
    first_line: usize,
    rejected: bool,
    /// The largest HEAD so far, and its line.
    farthest_head: (usize, usize),
    /// The line of the last multiword token.
    range_line: usize,
}

impl Reader {
    /// The line on which the latest sentence starts.
    #[cfg(feature = "cli")]
    pub(crate) fn first_line(&self) -> usize {
        self.first_line
    }

    /// Takes a line, and gives the sentence that it ends.
    pub(crate) fn push(&mut self, line: Line<'_>) -> Result<Option<Sentence>, ReadError> {
        self.bytes += line.text.len();
        if line.continues || self.bytes > MAX_SENTENCE_BYTES {
            let limit = MAX_SENTENCE_BYTES >> 20;
            let cause = format!("a CoNLL-U sentence may take at most {limit} MiB");
            return Err(ReadError::malformed(line.number, cause));
        }
        // Files joined with `cat` have byte-order marks inside; DOS editors end with Ctrl-Z.
        let text = line.text.trim_start_matches(['\u{feff}', '\x1a', ' ']);
        if text.trim_start().is_empty() {
            // Comments set off by a blank line go with the sentence below.
            return if self.sentence.words.is_empty() { Ok(None) } else { self.end_sentence() };
        }
        if self.bytes == line.text.len() {
            self.first_line = line.number;
        }
        let result = if text.starts_with('#') {
            self.comment(text.trim_end_matches('\t'))
        } else {
            let skipped = line.text[..line.text.len() - text.len()].chars().count();
            self.row(Line { text, offset: line.offset + skipped, ..line })
        };
        result.map(|()| None).map_err(|cause| ReadError::malformed(line.number, cause))
    }

    /// Gives the last sentence, if no blank line followed it.
    pub(crate) fn finish(&mut self) -> Result<Option<Sentence>, ReadError> {
        let Sentence { words, multiwords, comments, empty_nodes, .. } = &self.sentence;
        if !words.is_empty() || !multiwords.is_empty() {
            self.end_sentence()
        } else if comments.is_empty() && empty_nodes.is_empty() {
            Ok(None)
        } else {
            Err(ReadError::malformed(self.first_line, "the file ends in a sentence with no words"))
        }
    }

    fn comment(&mut self, text: &str) -> Result<(), String> {
        if !self.sentence.words.is_empty() {
            return Err("a comment among words; is a blank line missing above it?".into());
        }
        if text == NOT_ACCEPTED {
            self.rejected = true;
            return Ok(());
        }
        if let Some(value) = comment_value(text, "text") {
            self.sentence.text = self.sentence.store(value);
        }
        self.sentence.starts_paragraph |=
            text.starts_with("# newpar") || text.starts_with("# newdoc");
        let span = self.sentence.store(text);
        self.sentence.comments.push(span);
        Ok(())
    }

    fn row(&mut self, line: Line<'_>) -> Result<(), String> {
        let columns = split_columns(line.text)?;
        let [id, form, .., misc] = columns;
        let count = self.sentence.words.len();
        if form.chars().all(|c| c == ' ' || is_separator(c)) {
            return Err("FORM is empty".into());
        }
        if id.parse() == Ok(count + 1) {
            return self.word(line, columns);
        }
        let pair = |separator| {
            let (first, second) = id.split_once(separator)?;
            Some((first.parse::<usize>().ok()?, second.parse::<usize>().ok()?))
        };
        let in_range = self.sentence.multiwords.last().is_some_and(|last| last.words.end > count);
        if let Some((first, last)) = pair('-')
            && first == count + 1
            && last >= first
            && !in_range
        {
            let (form, misc) = (self.sentence.store(form), self.column(misc));
            self.sentence.multiwords.push(Multiword { words: count..last, form, misc });
            self.range_line = line.number;
        } else if pair('.').is_some_and(|(after, _)| after == count) {
            let filled = columns.map(|column| if column.is_empty() { "_" } else { column });
            let line = self.sentence.store(&filled.join("\t"));
            self.sentence.empty_nodes.push(EmptyNode { after: count, line });
        } else {
            let hint = if id == "1" { "; is a blank line missing above it?" } else { "" };
            return Err(format!("expected ID {} but found {}{hint}", count + 1, quoted(id)));
        }
        Ok(())
    }

    fn word(&mut self, line: Line<'_>, columns: [&str; 10]) -> Result<(), String> {
        let [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = columns;
        let head = match head {
            "_" | "" => 0,
            _ => head.parse().map_err(|_| format!("HEAD {} is not a number", quoted(head)))?,
        };
        self.farthest_head = self.farthest_head.max((head, line.number));
        let before_form = line.text[id.len()..].find(form).unwrap_or(0);
        let start = line.offset + id.len() + before_form;
        let mut word = WordData {
            form: self.sentence.store(form),
            lemma: if form == "_" { self.sentence.store(lemma) } else { self.column(lemma) },
            upos: self.column(upos),
            xpos: self.column(xpos),
            feats: self.column(feats),
            deprel: self.column(deprel),
            deps: self.column(deps),
            head,
            start,
            end: start + form.chars().count(),
            space_after: !says_no_space(misc),
            ..WordData::default()
        };
        word.misc = if misc.contains("Lag") {
            let own = self.take_own_items(misc, &mut word);
            self.column(&own)
        } else {
            self.column(misc)
        };
        self.sentence.words.push(word);
        Ok(())
    }

    /// Moves the MISC items that Lexact writes into `word`, and returns the others.
    fn take_own_items(&mut self, misc: &str, word: &mut WordData) -> String {
        let mut others = Vec::new();
        for item in misc.split('|') {
            if let Some(lag_type) = item.strip_prefix(TYPE_KEY) {
                word.lag_type = self.sentence.store(lag_type);
            } else if let Some(probability) = item.strip_prefix(PROBABILITY_KEY) {
                word.probability = probability.parse().ok();
            } else {
                others.push(item);
            }
        }
        others.join("|")
    }

    fn column(&mut self, value: &str) -> Span {
        if value == "_" { Span::default() } else { self.sentence.store(value) }
    }

    fn end_sentence(&mut self) -> Result<Option<Sentence>, ReadError> {
        let Self { mut sentence, first_line, rejected, farthest_head, range_line, .. } =
            std::mem::take(self);
        self.first_line = first_line;
        let count = sentence.words.len();
        if farthest_head.0 > count {
            let cause = format!("HEAD is {}, but the last word is {count}", farthest_head.0);
            return Err(ReadError::malformed(farthest_head.1, cause));
        }
        for index in 0..sentence.multiwords.len() {
            let Multiword { words, misc, .. } = sentence.multiwords[index].clone();
            if words.end > count {
                let cause =
                    format!("the range ends at {}, but the last word is {count}", words.end);
                return Err(ReadError::malformed(range_line, cause));
            }
            let space_after = !says_no_space(sentence.get(misc));
            sentence.words[words.clone()].iter_mut().for_each(|word| word.space_after = false);
            sentence.words[words.end - 1].space_after = space_after;
        }
        if sentence.text().is_empty() {
            let mut text = String::new();
            super::write::push_tokens(&mut text, &sentence);
            sentence.text = sentence.store(&text);
        }
        sentence.accepted = !rejected;
        Ok(Some(sentence))
    }
}

/// The ten columns, less any spaces around them and any empty columns that a spreadsheet added.
fn split_columns(text: &str) -> Result<[&str; 10], String> {
    let mut columns = [""; 10];
    let mut count = 0;
    for (index, column) in text.split('\t').map(|column| column.trim_matches(' ')).enumerate() {
        if let Some(slot) = columns.get_mut(index) {
            *slot = column;
        }
        if index < 10 || !column.is_empty() {
            count = index + 1;
        }
    }
    if count == 10 {
        return Ok(columns);
    }
    Err(format!("expected 10 columns separated by tabs but found {count} in {}", quoted(text)))
}
