//! JSON Lines: an object a line, one of whose strings is the text.

mod scan;

use std::collections::{BTreeMap, VecDeque};

use serde_json::value::RawValue;

use super::records::{Entry, Records, Wanted, position};
use super::{MAX_HELD_BYTES, too_long};
use crate::text::error::ReadError;
use crate::text::escape::quoted;
use crate::text::lines::Lines;
use crate::ud::sentence::Record;

pub(crate) struct JsonLines {
    lines: Lines,
    field: Field,
    records: usize,
    /// The line of the last record, which comes in parts if it is too long.
    last_line: usize,
    ready: VecDeque<Entry>,
}

impl JsonLines {
    pub(crate) fn new(field: Option<String>, keep: Vec<String>) -> Self {
        let field = Field {
            wanted: Wanted(field),
            stand_in: None,
            is_settled: false,
            keep,
            has_missed_one: false,
        };
        Self {
            lines: Lines::new(MAX_HELD_BYTES),
            field,
            records: 0,
            last_line: 0,
            ready: VecDeque::new(),
        }
    }
}

impl Records for JsonLines {
    fn push(&mut self, piece: Option<&str>) {
        self.lines.push(piece);
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, ReadError> {
        while self.ready.is_empty()
            && let Some(line) = self.lines.next_line()
        {
            let is_padding =
                |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\x1a' | '\x1e');
            let json = line.text.trim_matches(is_padding);
            if json.is_empty() || std::mem::replace(&mut self.last_line, line.number) == line.number
            {
                continue;
            }
            self.records += 1;
            if self.records == 1 && (matches!(json, "[" | "{") || json.starts_with("[{")) {
                let cause =
                    "this is JSON, not JSON Lines; `jq -c '.[]'` prints a list an item a line";
                return Err(ReadError::malformed(line.number, cause));
            }
            let place = Place { line: line.number, record: self.records };
            let mut doubts = Vec::new();
            let entry = match line.continues {
                true => Err(place.fault(too_long("a record"))),
                false => self.field.read(json, place, &mut doubts),
            };
            let doubt =
                |doubt| Entry::Doubt(place.line, format!("record {}: {doubt}", place.record));
            self.ready
                .extend(doubts.into_iter().map(doubt).chain([entry.unwrap_or_else(Entry::Fault)]));
        }
        Ok(self.ready.pop_front())
    }
}

#[derive(Clone, Copy)]
struct Place {
    line: usize,
    record: usize,
}

impl Place {
    fn fault(self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::malformed(self.line, format!("record {}: {cause}", self.record))
    }

    /// serde_json takes each line for the first, so its own place is left out.
    fn syntax(self, error: &serde_json::Error) -> ReadError {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        self.fault(format_args!("it is not valid JSON: {cause}"))
    }
}

/// Which field has the text.
struct Field {
    wanted: Wanted,
    /// The name of the only field of the first record, if that stands in for the one wanted.
    stand_in: Option<String>,
    is_settled: bool,
    keep: Vec<String>,
    has_missed_one: bool,
}

impl Field {
    fn choose(
        &mut self,
        names: &[&str],
        values: &[&str],
        doubts: &mut Vec<String>,
    ) -> Option<usize> {
        let is_first = !std::mem::replace(&mut self.is_settled, true);
        if let Some(field) = position(names, self.wanted.name()) {
            doubts.extend(self.stand_in.take().map(|name| {
                format!(
                    "it has {}, but {} was parsed in the records before it",
                    quoted(names[field]),
                    quoted(&name)
                )
            }));
            return Some(field);
        }
        let is_one_string = matches!(values, [value] if value.starts_with('"'));
        if is_first
            && is_one_string
            && self.wanted.takes_the_only_field()
            && position(names, "id").is_none()
        {
            self.stand_in = Some(names[0].into());
        }
        position(names, self.stand_in.as_ref()?)
    }

    fn read(
        &mut self,
        json: &str,
        place: Place,
        doubts: &mut Vec<String>,
    ) -> Result<Entry, ReadError> {
        scan::check_size(json).map_err(|cause| place.fault(cause))?;
        if !json.starts_with('{') {
            return Err(
                place.fault(format_args!("expected a JSON object but found {}", quoted(json)))
            );
        }
        let json = &*scan::without_lone_surrogates(json);
        // Raw values are only checked, so what is skipped takes no memory.
        let mended;
        let fields: BTreeMap<String, &RawValue> = match serde_json::from_str(json) {
            Ok(fields) => fields,
            Err(_) => {
                mended = scan::without_python_floats(json);
                serde_json::from_str(&mended).map_err(|error| place.syntax(&error))?
            }
        };
        let (names, values): (Vec<_>, Vec<_>) =
            fields.iter().map(|(name, value)| (name.as_str(), value.get())).unzip();
        let Some(field) = self.choose(&names, &values, doubts) else {
            let wanted = Wanted(self.stand_in.clone().or(self.wanted.0.clone()));
            let cause = format!("record {}: {}", place.record, wanted.missing("field", &names));
            return Err(ReadError::Field { line: place.line, cause });
        };
        if scan::repeats(json, names[field]) {
            doubts.push(format!(
                "several fields are named {}; the last is parsed",
                quoted(names[field])
            ));
        }
        if !values[field].starts_with('"') {
            let (name, value) = (quoted(names[field]), quoted(values[field]));
            return Err(place.fault(format_args!("{name} is {value}, which is not a string")));
        }
        let text = serde_json::from_str(values[field]).map_err(|error| place.syntax(&error))?;
        let id = position(&names, "id").map(|at| values[at]).filter(|&id| id != "null");
        let id_is_number = id.is_some_and(|id| id.parse::<serde_json::Number>().is_ok());
        let (id, kept) =
            (id.map(as_text).filter(|id| !id.is_empty()), self.kept(&names, &values, doubts));
        Ok(Entry::Record(Record { number: place.record, id, id_is_number, kept }, text))
    }

    /// Records often leave a field out, so that is only doubted, and once.
    fn kept(
        &mut self,
        names: &[&str],
        values: &[&str],
        doubts: &mut Vec<String>,
    ) -> Vec<(String, String)> {
        let field = |name: &String| {
            let value = position(names, name).map(|at| values[at]);
            if value.is_none() && !std::mem::replace(&mut self.has_missed_one, true) {
                let missing = Wanted(Some(name.clone())).missing("field", names);
                doubts.push(format!("for --keep, {missing}; it is left empty"));
            }
            (name.clone(), value.filter(|&value| value != "null").map(as_text).unwrap_or_default())
        };
        self.keep.iter().map(field).collect()
    }
}

/// A string's text, or any other value as it is written.
fn as_text(value: &str) -> String {
    serde_json::from_str(value).unwrap_or_else(|_| value.to_owned())
}
