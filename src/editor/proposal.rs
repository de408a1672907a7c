//! What the parser would make of a sentence. A proposal changes nothing until it is accepted.
//!
//! The parser's output depends on its input alone, so the page accepts a proposal by asking for
//! the same one again, and the server keeps none.

use super::Outcome;
use super::request::Request;
use super::store::Entry;
use super::table::{BLANK, Column, Fixed, Row, Table};
use super::types::{has_types, typed, write_types};
use crate::lag::ids::TypeNumber;
use crate::{Constraint, Moves, Parser, Sentence, Word};

/// How many readings are offered.
const READINGS: usize = 9;
/// How many are looked through for those that keep what is held.
const SIFTED_READINGS: usize = 1000;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Parse the rest around what is fixed.
    Mend,
    /// The same, with this word given the type with this number.
    Retype(usize, usize),
    /// The reading with this rank, from 0.
    Reading(usize, Moves),
    /// Parse as if nothing were fixed.
    Afresh,
}

impl Kind {
    pub(super) fn read(request: Request) -> Outcome<Self> {
        let value = request.number("value").unwrap_or(0);
        match request.text("kind") {
            "mend" => Ok(Self::Mend),
            "type" => Ok(Self::Retype(request.word(), value)),
            "reading" => Ok(Self::Reading(value, moves(request))),
            "afresh" => Ok(Self::Afresh),
            _ => Err("there is no such kind of proposal".into()),
        }
    }
}

pub(super) fn moves(request: Request) -> Moves {
    Moves::new().left(request.flag("left")).retype(request.flag("retype"))
}

pub(super) struct Proposal {
    kind: Kind,
    pub(super) parsed: Sentence,
    /// The corrections that the parser could not build on. They stay all the same.
    pub(super) unmet: Vec<Constraint>,
}

/// A cell that a proposal would change.
pub(super) struct Change {
    pub(super) word: usize,
    pub(super) column: Column,
    pub(super) value: String,
}

impl Proposal {
    pub(super) fn new(parser: &mut Parser, entry: &Entry, kind: Kind) -> Outcome<Self> {
        let mut constraints = corrections(entry);
        match kind {
            Kind::Reading(rank, moves) => {
                return Self::readings(parser, entry, moves)?
                    .into_iter()
                    .nth(rank)
                    .ok_or("there is no such reading".into());
            }
            Kind::Retype(word, number) => {
                let (catalog, chosen) = (parser.model().catalog(), TypeNumber::new(number));
                catalog.get(chosen).ok_or(format!("no type has the number {number}"))?;
                entry.sentence.word(word).ok_or(format!("there is no word {word}"))?;
                constraints
                    .retain(|other| !matches!(other, Constraint::Type(id, _) if *id == word));
                constraints.push(Constraint::Type(word, catalog.name(chosen).into()));
            }
            Kind::Afresh => constraints.clear(),
            Kind::Mend => {}
        }
        // Under `--kernel` no modifier is raised, but a head that a person set may need that.
        let has_head =
            constraints.iter().any(|constraint| matches!(constraint, Constraint::Head(..)));
        let parser = if has_head { &mut parser.clone().kernel_only(false) } else { parser };
        let result = parser
            .parse_around(&entry.sentence, &constraints)
            .map_err(|error| error.to_string())?;
        Ok(Self { kind, parsed: result.sentence, unmet: result.unmet })
    }

    /// The best readings of the tree or, if the grammar cannot build it, of the parser's nearest.
    /// Those that would move a word against a correction are left out.
    pub(super) fn readings(parser: &mut Parser, entry: &Entry, moves: Moves) -> Outcome<Vec<Self>> {
        let sentence = match typed(parser, &entry.sentence) {
            Some(sentence) => sentence,
            None => Self::new(parser, entry, Kind::Mend)?.parsed,
        };
        let readings = parser.readings_with(&sentence, moves).map_err(|error| error.to_string())?;
        let proposal =
            |(rank, parsed)| Self { kind: Kind::Reading(rank, moves), parsed, unmet: Vec::new() };
        let keeps = |reading: &Sentence| {
            let mut words = entry.sentence.words().zip(sentence.words()).zip(reading.words());
            words.all(|((held, before), after)| {
                // A correction that the grammar cannot build on is in no reading, and stays.
                let is_lost = |column: Column| {
                    entry.fixed(held.id()).contains(column.into())
                        && cell(held, column) == cell(before, column)
                        && cell(held, column) != cell(after, column)
                };
                let is_retyped = entry.fixed(held.id()).contains(Fixed::TYPE)
                    && before.lag_type() != after.lag_type();
                !(is_retyped
                    || [Column::Head, Column::Deprel, Column::Upos].into_iter().any(is_lost))
            })
        };
        Ok(readings
            .take(SIFTED_READINGS)
            .filter(keeps)
            .take(READINGS)
            .enumerate()
            .map(proposal)
            .collect())
    }

    pub(super) fn changes(&self, table: &Table) -> Vec<Change> {
        let mut changes = Vec::new();
        for (row, word) in table.words().zip(self.parsed.words()) {
            let is_free = |column: Column| {
                matches!(self.kind, Kind::Afresh) || !row.fixed.contains(column.into())
            };
            let differs = |column| row[column] != cell(word, column);
            // The parser has no grounds to change a lemma or features while it agrees with the tags.
            let is_retagged = matches!(self.kind, Kind::Afresh)
                || differs(Column::Upos) && is_free(Column::Upos)
                || differs(Column::Xpos) && is_free(Column::Xpos) && row[Column::Xpos] != BLANK;
            let is_due = |&column: &Column| {
                let is_arc = matches!(column, Column::Head | Column::Deprel);
                (is_arc || is_retagged) && is_free(column) && differs(column)
            };
            let change = |column| Change { word: word.id(), column, value: cell(word, column) };
            changes.extend(Column::PARSED.into_iter().filter(is_due).map(change));
        }
        changes
    }

    /// Makes the changes, but for those to the words that `skips` picks. Says whether the table
    /// now has the parser's types.
    pub(super) fn apply(&self, table: &mut Table, skips: impl Fn(usize) -> bool) -> bool {
        let before = table.clone();
        for Change { word, column, value } in self.changes(table) {
            if !skips(word) {
                let row = table.word_mut(word);
                row[column] = value;
                // To choose a reading is to choose its heads.
                let is_chosen = matches!(self.kind, Kind::Reading(..)) && column == Column::Head;
                row.fixed.set(column.into(), is_chosen);
            }
        }
        table.follow_tree(&before);
        if matches!(self.kind, Kind::Afresh) {
            let words = (1..).zip(table.words_mut()).filter(|(id, _)| !skips(*id));
            words.for_each(|(_, word)| word.fixed = Fixed::empty());
        }
        // The parser's types are true only of the parser's tree.
        let is_whole = table.words().map(Row::head).eq(self.parsed.words().map(|word| word.head()));
        let takes_types =
            is_whole && (has_types(table) || matches!(self.kind, Kind::Retype(..) | Kind::Afresh));
        if takes_types {
            write_types(table, &self.parsed);
            if let Kind::Retype(word, _) = self.kind {
                table.word_mut(word).fixed |= Fixed::TYPE;
            }
        }
        takes_types
    }
}

/// Parses a sentence that has no tree, around the tags that it has, and fills in only what is blank.
pub(super) fn complete(parser: &mut Parser, entry: Entry) -> Outcome<Entry> {
    if entry.sentence.has_tree() {
        return Ok(entry);
    }
    let tagged = entry.sentence.words().filter(|word| !word.upos().is_empty());
    let tags: Vec<_> = tagged.map(|word| Constraint::Upos(word.id(), word.upos().into())).collect();
    let parsed =
        parser.parse_around(&entry.sentence, &tags).map_err(|error| error.to_string())?.sentence;
    let mut table = entry.table();
    for (row, word) in table.words_mut().zip(parsed.words()) {
        let is_tagged = row[Column::Upos] != BLANK || row[Column::Xpos] != BLANK;
        for column in Column::PARSED {
            let is_given = match column {
                Column::Head | Column::Deprel => false,
                Column::Feats => is_tagged || row[column] != BLANK,
                _ => row[column] != BLANK,
            };
            match is_given {
                true => row.fixed |= column.into(),
                false => row[column] = cell(word, column),
            }
        }
    }
    write_types(&mut table, &parsed);
    let mut completed = entry.edited(&table)?;
    (completed.is_edited, completed.is_guessed) = (false, true);
    completed.headless = Some(entry.text);
    Ok(completed)
}

fn corrections(entry: &Entry) -> Vec<Constraint> {
    let mut constraints = Vec::new();
    for word in entry.sentence.words() {
        let id = word.id();
        let all = [
            (Column::Head.into(), Constraint::Head(id, word.head())),
            (Column::Deprel.into(), Constraint::Deprel(id, word.deprel().into())),
            (Column::Upos.into(), Constraint::Upos(id, word.upos().into())),
            (Column::Xpos.into(), Constraint::Xpos(id, word.xpos().into())),
            (Fixed::TYPE, Constraint::Type(id, word.lag_type().into())),
        ];
        let is_blank = |constraint: &Constraint| {
            use Constraint::{Deprel, Type, Upos, Xpos};
            matches!(constraint, Deprel(_, value) | Upos(_, value) | Xpos(_, value) | Type(_, value) if value.is_empty())
        };
        let held = all.into_iter().filter(|(bit, _)| entry.fixed(id).contains(*bit));
        constraints.extend(
            held.map(|(_, constraint)| constraint).filter(|constraint| !is_blank(constraint)),
        );
    }
    constraints
}

/// One of the columns that a parse decides.
fn cell(word: Word, column: Column) -> String {
    let value = match column {
        Column::Head => return word.head().to_string(),
        Column::Deprel => word.deprel(),
        Column::Upos => word.upos(),
        Column::Xpos => word.xpos(),
        Column::Feats => word.feats(),
        _ => word.lemma(),
    };
    if value.is_empty() { BLANK } else { value }.into()
}
