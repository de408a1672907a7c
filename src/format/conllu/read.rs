//! Reads the lines of one sentence of CoNLL-U.

use super::columns::{self, Layout};
use super::{Block, comment_value, language_in, says_no_space, trim_line};
use super::{CONFIDENCE_KEY, NOT_ACCEPTED, PROBABILITY_KEY, TYPE_KEY};
use crate::lag::ids::WordId;
use crate::text::error::ReadError;
use crate::text::escape::{is_separator, quoted};
use crate::text::offsets::Ruler;
use crate::ud::sentence::{EmptyNode, Multiword, Sentence, Span, WordData};

impl Block {
    pub(crate) fn read(&self) -> Result<Sentence, ReadError> {
        self.check_length()?;
        let mut sentence = Sentence::with_room_for(self.rows, self.text.len() / 2);
        sentence.accepted = true;
        sentence.set_language("en");
        let mut reader = Reader {
            lines: sentence.store(&self.text),
            sentence,
            ruler: Ruler::new(&self.text, self.start),
            layout: self.layout.as_deref(),
            line: self.line,
            farthest_head: (0, 0),
            range_line: 0,
        };
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', self.text.as_bytes()).chain([self.text.len()]) {
            let line = &self.text[std::mem::replace(&mut start, end + 1)..end];
            let result = match trim_line(line.strip_suffix('\r').unwrap_or(line)) {
                "" => Ok(()),
                text if text.starts_with('#') => reader.comment(text.trim_end_matches('\t')),
                text => reader.row(text),
            };
            result.map_err(|cause| ReadError::malformed(reader.line, cause))?;
            reader.line += 1;
        }
        reader.finish(self.line)
    }
}

struct Reader<'a> {
    sentence: Sentence,
    /// The sentence's copy of its lines, which its columns are parts of.
    lines: Span,
    ruler: Ruler<'a>,
    layout: Option<&'a Layout>,
    line: usize,
    /// The largest HEAD so far, and its line.
    farthest_head: (usize, usize),
    /// The line of the last multiword token.
    range_line: usize,
}

impl Reader<'_> {
    /// `part` is a slice of the lines, or empty.
    fn span(&self, part: &str) -> Span {
        if part.is_empty() { Span::default() } else { self.lines.part(self.ruler.bytes_of(part)) }
    }

    fn column(&self, value: &str) -> Span {
        if value == "_" { Span::default() } else { self.span(value) }
    }

    fn comment(&mut self, text: &str) -> Result<(), String> {
        if !self.sentence.words.is_empty() {
            return Err("a comment among words; is a blank line missing above it?".into());
        }
        if text == NOT_ACCEPTED {
            self.sentence.accepted = false;
            return Ok(());
        }
        if let Some(value) = comment_value(text, "text") {
            self.sentence.text = self.span(value);
        }
        if let Some(code) = language_in(text) {
            self.sentence.set_language(code);
        }
        self.sentence.starts_paragraph |=
            text.starts_with("# newpar") || text.starts_with("# newdoc");
        self.sentence.comments.push(self.span(text));
        Ok(())
    }

    fn row(&mut self, text: &str) -> Result<(), String> {
        let (columns, others) = match self.layout {
            Some(layout) => layout.split(text)?,
            None => (columns::split(text)?, Vec::new()),
        };
        let [id, form, _, _, _, feats, .., misc] = columns;
        let count = self.sentence.words.len();
        if form.chars().all(|c| c == ' ' || is_separator(c)) {
            return Err("FORM is empty".into());
        }
        if id.parse() == Ok(count + 1) || self.layout.is_some_and(|layout| !layout.has("ID")) {
            return self.word(columns, &others);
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
            let (form, misc) = (self.span(form), self.with_items(self.column(misc), &others));
            let feats = self.column(feats);
            self.sentence.multiwords.push(Multiword { words: count..last, form, feats, misc });
            self.range_line = self.line;
        } else if pair('.').is_some_and(|(after, _)| after == count) {
            let misc = self.with_items(self.column(misc), &others);
            let mut columns = columns;
            columns[9] = self.sentence.get(misc);
            let line =
                columns.map(|column| if column.is_empty() { "_" } else { column }).join("\t");
            let line = self.sentence.store(&line);
            self.sentence.empty_nodes.push(EmptyNode { after: count, line });
        } else {
            let hint = if id == "1" { "; is a blank line missing above it?" } else { "" };
            return Err(format!("expected ID {} but found {}{hint}", count + 1, quoted(id)));
        }
        Ok(())
    }

    fn word(&mut self, columns: [&str; 10], others: &[String]) -> Result<(), String> {
        let [_, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = columns;
        let head = match head {
            "_" | "" => 0,
            _ => head.parse().map_err(|_| format!("HEAD {} is not a number", quoted(head)))?,
        };
        self.farthest_head = self.farthest_head.max((head, self.line));
        let mut word = WordData {
            form: self.span(form),
            lemma: if form == "_" { self.span(lemma) } else { self.column(lemma) },
            upos: self.column(upos),
            xpos: self.column(xpos),
            feats: self.column(feats),
            deprel: self.column(deprel),
            deps: self.column(deps),
            head: WordId::new(head),
            space_after: true,
            ..WordData::default()
        };
        word.set_place(self.ruler.place_of(form));
        if misc != "_" {
            self.read_misc(misc, &mut word);
        }
        word.misc = self.with_items(word.misc, others);
        self.sentence.words.push(word);
        Ok(())
    }

    /// Moves the items that Lexact writes into their own fields, and leaves the others in `misc`.
    fn read_misc(&mut self, misc: &str, word: &mut WordData) {
        // Lexact's items come last unless another program has added some.
        let (mut leading, mut trailing) = (&misc[..0], Vec::new());
        let mut is_leading = true;
        for item in misc.split(['|']) {
            if let Some(lag_type) = item.strip_prefix(TYPE_KEY) {
                word.lag_type = self.span(lag_type);
            } else if let Some(probability) = item.strip_prefix(PROBABILITY_KEY) {
                word.probability = probability.parse().ok();
            } else if let Some(confidence) = item.strip_prefix(CONFIDENCE_KEY) {
                word.confidence = confidence.parse().ok();
            } else if !(item.starts_with("Lag") && self.read_mark(item)) {
                word.space_after &= item != super::NO_SPACE;
                if is_leading {
                    leading = &misc[..item.as_ptr().addr() - misc.as_ptr().addr() + item.len()];
                } else {
                    trailing.push(item.to_owned());
                }
                continue;
            }
            is_leading = false;
        }
        word.misc = self.with_items(self.column(leading), &trailing);
    }

    fn read_mark(&mut self, item: &str) -> bool {
        let place = |part: &str| self.lines.part(self.ruler.bytes_of(part));
        super::marks::read(item, place, &mut self.sentence).is_some()
    }

    fn with_items(&mut self, misc: Span, items: &[String]) -> Span {
        if items.is_empty() {
            return misc;
        }
        let own = self.sentence.get(misc);
        let separator = if own.is_empty() { "" } else { "|" };
        let joined = [own, separator, &items.join("|")].concat();
        self.sentence.store(&joined)
    }

    fn finish(self, first_line: usize) -> Result<Sentence, ReadError> {
        let Self { mut sentence, farthest_head, range_line, .. } = self;
        let count = sentence.words.len();
        if count == 0 {
            return Err(ReadError::malformed(first_line, "the sentence has no words"));
        } else if farthest_head.0 > count {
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
        Ok(sentence)
    }
}
