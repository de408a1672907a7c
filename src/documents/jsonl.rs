//! JSON Lines: an object a line, one of whose strings is the text.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::records::{Entry, MAX_FIELDS, Records, Wanted, position, too_many_fields};
use super::{MAX_DEPTH, MAX_HELD_BYTES, too_deep, too_long};
use crate::text::error::ReadError;
use crate::text::escape::quoted;
use crate::text::lines::Lines;
use crate::ud::sentence::Record;

pub(crate) struct JsonLines {
    lines: Lines,
    wanted: Wanted,
    records: usize,
    /// The line of the last record, which comes in parts if it is too long.
    last_line: usize,
}

impl JsonLines {
    pub(crate) fn new(field: Option<String>) -> Self {
        Self { lines: Lines::new(MAX_HELD_BYTES), wanted: Wanted(field), records: 0, last_line: 0 }
    }
}

impl Records for JsonLines {
    fn push(&mut self, piece: Option<&str>) {
        self.lines.push(piece);
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, ReadError> {
        while let Some(line) = self.lines.next_line() {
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
            return Ok(Some(match line.continues {
                true => Err(place.fault(too_long("a record"))),
                false => read(json, &self.wanted, place),
            }));
        }
        Ok(None)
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

fn read(json: &str, wanted: &Wanted, place: Place) -> Entry {
    check_size(json).map_err(|cause| place.fault(cause))?;
    if !json.starts_with('{') {
        return Err(place.fault(format_args!("expected a JSON object but found {}", quoted(json))));
    }
    // Raw values are only checked, so what is skipped takes no memory.
    let mended;
    let fields: BTreeMap<String, &RawValue> = match serde_json::from_str(json) {
        Ok(fields) => fields,
        Err(_) => {
            mended = without_python_floats(json);
            serde_json::from_str(&mended).map_err(|error| place.syntax(&error))?
        }
    };
    let (names, values): (Vec<_>, Vec<_>) =
        fields.iter().map(|(name, value)| (name.as_str(), value.get())).unzip();
    let is_one_string = matches!(values[..], [value] if value.starts_with('"'));
    let only = (is_one_string && wanted.takes_the_only_field()).then_some(0);
    let Some(field) = position(&names, wanted.name()).or(only) else {
        let cause = format!("record {}: {}", place.record, wanted.missing("field", &names));
        return Err(ReadError::Field { line: place.line, cause });
    };
    if !values[field].starts_with('"') {
        let (name, value) = (quoted(names[field]), quoted(values[field]));
        return Err(place.fault(format_args!("{name} is {value}, which is not a string")));
    }
    let text = serde_json::from_str(values[field]).map_err(|error| place.syntax(&error))?;
    let id = position(&names, "id").map(|at| values[at]).filter(|&id| id != "null");
    let id_is_number = id.is_some_and(|id| id.parse::<serde_json::Number>().is_ok());
    let id = id.map(|id| serde_json::from_str(id).unwrap_or_else(|_| id.to_owned()));
    let id = id.filter(|id| !id.is_empty());
    Ok((Record { number: place.record, id, id_is_number }, text))
}

/// The bytes that are outside strings, with their places.
fn structure(json: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut in_string, mut is_escaped) = (false, false);
    json.bytes().enumerate().filter(move |&(_, byte)| {
        let follows_backslash = std::mem::take(&mut is_escaped);
        in_string ^= byte == b'"' && !follows_backslash;
        is_escaped = byte == b'\\' && !follows_backslash;
        !in_string
    })
}

/// Puts `null` for each `NaN` and `Infinity`, which JSON lacks and Python writes.
fn without_python_floats(json: &str) -> String {
    let (mut mended, mut done) = (String::new(), 0);
    for (at, _) in structure(json).filter(|(_, byte)| b"NI-".contains(byte)) {
        let float =
            ["NaN", "Infinity", "-Infinity"].into_iter().find(|name| json[at..].starts_with(name));
        if let Some(float) = float.filter(|_| at >= done) {
            mended.extend([&json[done..at], "null"]);
            done = at + float.len();
        }
    }
    mended + &json[done..]
}

/// Refuses a record that is too deep or has too many fields, before anything is built of it.
fn check_size(json: &str) -> Result<(), String> {
    if json.len() <= MAX_DEPTH {
        return Ok(());
    }
    let (mut depth, mut fields) = (0_usize, 0);
    for (_, byte) in structure(json) {
        match byte {
            b'[' | b'{' if depth == MAX_DEPTH => return Err(too_deep()),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b':' if depth == 1 && fields == MAX_FIELDS => return Err(too_many_fields()),
            b':' => fields += usize::from(depth == 1),
            _ => {}
        }
    }
    Ok(())
}
