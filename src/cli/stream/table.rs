//! Sentences as the rows of a table that a spreadsheet opens.

use std::borrow::Cow;

use crate::format::{self, Context, Spans};
use crate::text::escape::{harmless, push_probability};
use crate::{Match, Pattern, Sentence, Until, Word};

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
    /// Those of an entity, a chunk or a triple, if the row is one.
    cells: &'a [format::Cell<'a>],
    /// For each of the table's kinds of span, a mark for each word.
    marks: &'a [Vec<String>],
}

/// What each row is.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Word,
    Match,
    Span(Spans),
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
    unit: Unit,
    marked: Vec<Spans>,
    names: Vec<String>,
    cells: Vec<Cell>,
}

impl Table {
    fn new(separator: char, unit: Unit) -> Self {
        Self {
            separator,
            unit,
            marked: Vec::new(),
            names: COUNTED.map(String::from).into(),
            cells: Vec::new(),
        }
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

    fn add_word(&mut self, until: Until) {
        for (name, cell) in OF_WORDS.into_iter().filter(|(name, _)| until.fills(name)) {
            self.add(name, move |row| row.word.map(cell));
        }
    }

    pub(crate) fn of_words(separator: char, until: Until) -> Self {
        let mut table = Self::new(separator, Unit::Word);
        if until.fills("accepted") {
            table.add("accepted", |row| Some(row.sentence.accepted().to_string().into()));
        }
        table.add_word(until);
        table
    }

    pub(crate) fn of_spans(separator: char, spans: Spans) -> Self {
        let mut table = Self::new(separator, Unit::Span(spans));
        for (at, (name, _)) in spans.columns().into_iter().enumerate() {
            table.add(name, move |row| match &row.cells[at] {
                format::Cell::Text(text) => text.as_deref().map(Cow::from),
                format::Cell::Number(number) => Some(number.to_string().into()),
                format::Cell::Chance(chance) => Some(probability(*chance)),
                format::Cell::Flag(flag) => Some(flag.to_string().into()),
            });
        }
        table
    }

    /// The columns of a word are those of the pattern's first.
    pub(crate) fn of_matches(separator: char, pattern: &Pattern) -> Self {
        let mut table = Self::new(separator, Unit::Match);
        table.add("text", |row| Some(row.sentence.text().into()));
        table.add_word(Until::Tree);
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
        self.add("confidence", |row| row.word?.confidence().map(probability));
    }

    pub(crate) fn add_marks(&mut self, spans: Spans) {
        let at = self.marked.len();
        self.marked.push(spans);
        self.add(spans.mark_name(), move |row| {
            Some(row.marks[at][row.word?.index].as_str().into())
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

    /// Passes on each row of a sentence, from after its counted cells to its line end.
    pub(super) fn rows<E>(
        &self,
        sentence: &Sentence,
        context: Context,
        mut take: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let marks: Vec<_> = self.marked.iter().map(|spans| spans.marks(sentence)).collect();
        let bare = Row { sentence, context, word: None, found: None, cells: &[], marks: &marks };
        let mut line = String::new();
        let mut write = |row: Row| {
            line.clear();
            self.cells
                .iter()
                .for_each(|cell| self.push_cell(&mut line, &cell(row).unwrap_or_default()));
            line.push('\n');
            take(&line)
        };
        match self.unit {
            Unit::Word => {
                sentence.words().try_for_each(|word| write(Row { word: Some(word), ..bare }))
            }
            Unit::Match if context.matches.is_empty() => write(bare),
            Unit::Match => context.matches.iter().try_for_each(|found| {
                write(Row { word: Some(found.word()), found: Some(found), ..bare })
            }),
            Unit::Span(spans) => {
                spans.rows(sentence).iter().try_for_each(|cells| write(Row { cells, ..bare }))
            }
        }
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

fn probability(chance: f32) -> Cow<'static, str> {
    let mut text = String::new();
    push_probability(&mut text, chance);
    text.into()
}
