//! Sentences as the rows of a table that a spreadsheet opens.

use std::borrow::Cow;

use crate::format::Context;
use crate::text::escape::{harmless, push_probability};
use crate::{Match, Pattern, Sentence, Word};

/// The printer writes these two, since only it knows what came before.
const COUNTED: [&str; 2] = ["text_index", "sentence_id"];

/// What one row is made from.
#[derive(Clone, Copy)]
struct Row<'a> {
    sentence: &'a Sentence,
    context: Context<'a>,
    /// A sentence that is shown for not matching has neither.
    word: Option<Word<'a>>,
    found: Option<&'a Match<'a>>,
}

type Cell = Box<dyn for<'a> Fn(Row<'a>) -> Option<Cow<'a, str>> + Sync>;
type OfWord = for<'a> fn(Word<'a>) -> Cow<'a, str>;

/// As in Python's `table`.
const OF_WORDS: [(&str, OfWord); 12] = [
    ("word_id", |word| word.id().to_string().into()),
    ("start", |word| word.start().to_string().into()),
    ("end", |word| word.end().to_string().into()),
    ("head", |word| word.head().to_string().into()),
    ("form", |word| word.form().into()),
    ("type", |word| word.lag_type().into()),
    ("deprel", |word| word.deprel().into()),
    ("lemma", |word| word.lemma().into()),
    ("upos", |word| word.upos().into()),
    ("xpos", |word| word.xpos().into()),
    ("feats", |word| word.feats().into()),
    ("space_after", |word| word.space_after().to_string().into()),
];

pub(crate) struct Table {
    pub(super) separator: char,
    /// Whether a row is a match, and not a word.
    has_matches: bool,
    names: Vec<String>,
    cells: Vec<Cell>,
}

impl Table {
    fn new(separator: char, has_matches: bool) -> Self {
        Self { separator, has_matches, names: COUNTED.map(String::from).into(), cells: Vec::new() }
    }

    /// A name that is taken gets an underscore after it.
    fn add(
        &mut self,
        name: &str,
        cell: impl for<'a> Fn(Row<'a>) -> Option<Cow<'a, str>> + Sync + 'static,
    ) {
        let mut name = name.to_owned();
        while self.names.contains(&name) {
            name.push('_');
        }
        self.names.push(name);
        self.cells.push(Box::new(cell));
    }

    fn add_word(&mut self) {
        for (name, cell) in OF_WORDS {
            self.add(name, move |row| row.word.map(cell));
        }
    }

    pub(crate) fn of_words(separator: char) -> Self {
        let mut table = Self::new(separator, false);
        table.add("accepted", |row| Some(row.sentence.accepted().to_string().into()));
        table.add_word();
        table
    }

    /// The columns of a word are those of the pattern's first.
    pub(crate) fn of_matches(separator: char, pattern: &Pattern) -> Self {
        let mut table = Self::new(separator, true);
        table.add("text", |row| Some(row.sentence.text().into()));
        table.add_word();
        for name in pattern.names() {
            for (suffix, (_, cell)) in
                [("", OF_WORDS[4]), (".word_id", OF_WORDS[0]), (".lemma", OF_WORDS[7])]
            {
                let own = name.to_owned();
                table.add(&format!("{name}{suffix}"), move |row| row.found?.get(&own).map(cell));
            }
        }
        for name in pattern.relation_names.clone() {
            table.add(&name.clone(), move |row| {
                row.found?
                    .relations()
                    .find(|(own, _)| *own == name)
                    .map(|(_, relation)| relation.into())
            });
        }
        table
    }

    pub(crate) fn add_deps(&mut self) {
        self.add("deps", |row| Some(row.sentence.get(row.word?.data().deps).into()));
    }

    pub(crate) fn add_confidence(&mut self) {
        self.add("confidence", |row| {
            let mut text = String::new();
            push_probability(&mut text, row.word?.confidence()?);
            Some(text.into())
        });
    }

    pub(crate) fn add_rank(&mut self) {
        self.add("rank", |row| Some(row.context.rank.unwrap_or(1).to_string().into()));
    }

    pub(super) fn add_file(&mut self) {
        self.add("file", |row| row.context.file.map(Cow::from));
    }

    pub(super) fn add_kept(&mut self, names: &[String]) {
        for (at, name) in names.iter().enumerate() {
            self.add(name, move |row| {
                Some(row.sentence.record.as_ref()?.kept.get(at)?.1.as_str().into())
            });
        }
    }

    pub(super) fn header(&self) -> String {
        let mut header = COUNTED[0].to_owned();
        self.names[1..].iter().for_each(|name| self.push_cell(&mut header, name));
        header + "\n"
    }

    /// Gives each row of a sentence, from after its counted cells to its line end.
    pub(super) fn rows<'a>(
        &'a self,
        sentence: &'a Sentence,
        context: Context<'a>,
    ) -> impl Iterator<Item = String> {
        let bare = Row { sentence, context, word: None, found: None };
        let words = sentence
            .words()
            .filter(|_| !self.has_matches)
            .map(move |word| Row { word: Some(word), ..bare });
        let matches = context.matches.iter().map(move |found| Row {
            word: Some(found.word()),
            found: Some(found),
            ..bare
        });
        let unmatched = (self.has_matches && context.matches.is_empty()).then_some(bare);
        words.chain(matches).chain(unmatched).map(|row| {
            let mut line = String::new();
            self.cells
                .iter()
                .for_each(|cell| self.push_cell(&mut line, &cell(row).unwrap_or_default()));
            line + "\n"
        })
    }

    fn push_cell(&self, out: &mut String, text: &str) {
        // A spreadsheet may take any of these for the separator, or trim the spaces before a formula.
        let quote = if text.contains([',', ';', '\t', '"', '\n', '\r']) { "\"" } else { "" };
        let is_formula =
            text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
        out.push(self.separator);
        out.extend([quote, if is_formula { "'" } else { "" }]);
        for character in text.chars() {
            match character {
                '"' => out.push_str("\"\""),
                '\t' | '\n' | '\r' => out.push(character),
                _ => out.push(harmless(character)),
            }
        }
        out.push_str(quote);
    }
}
