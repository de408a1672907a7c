//! The parts of the JSON that the page draws.

use serde_json::{Value, json};

use super::Outcome;
use super::corpus::Search;
use super::proposal::{Change, Proposal};
use super::request::Request;
use super::store::Entry;
use super::table::{Column, Fixed, Table};
use super::types::{self, builds, head_of_modifier, typed};
use crate::format::svg::{self, Layout};
use crate::parser::trees::replay;
use crate::translate::Translator;
use crate::{Parser, Sentence};

/// The list shows this many sentences around the current one.
const LISTED_SENTENCES: usize = 100;
/// In a longer sentence, only the selected word is tested for whether it can move.
const MARKED_WORDS: usize = 200;

/// The keys of two objects together.
pub(super) fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// The sentences around `current` that the request's search finds.
pub(super) fn list(entries: &[Entry], current: usize, request: Request) -> Value {
    let searched = Search::read(request).and_then(|search| {
        let words = entries.get(current).map(|entry| search.words(&entry.sentence));
        Ok((search.run(entries)?, words))
    });
    let mistake = searched.as_ref().err().cloned();
    let (found, matched) = searched.unwrap_or_default();
    let place = found.partition_point(|&index| index < current);
    let listed =
        found.iter().skip(place.saturating_sub(LISTED_SENTENCES / 2)).take(LISTED_SENTENCES);
    let listed = listed.map(|&index| {
        let entry = &entries[index];
        json!({
            "index": index,
            "key": entry.key,
            "text": entry.sentence.text(),
            "edited": entry.is_edited,
            "checked": entry.is_checked(),
            "invalid": !entry.problems().is_empty(),
        })
    });
    json!({
        "list": listed.collect::<Vec<_>>(),
        "found": found.len(),
        "checked": entries.iter().filter(|entry| entry.is_checked()).count(),
        "previous": found[..place].last(),
        "next": found[place..].iter().find(|&&index| index != current),
        "matched": matched.unwrap_or_default(),
        "searchError": mistake,
    })
}

pub(super) fn sentence(
    parser: &mut Parser,
    translator: &Translator,
    entries: &[Entry],
    index: usize,
    request: Request,
) -> Value {
    let entry = &entries[index];
    let (table, selected) = (entry.table(), request.word());
    let typed = typed(parser, &entry.sentence);
    let sentence = typed.as_ref().unwrap_or(&entry.sentence);
    let words = sentence.words().zip(table.words()).map(|(word, row)| {
        let is_tested = typed.is_some() && (table.len() <= MARKED_WORDS || word.id() == selected);
        let heads = if is_tested { parser.attachments(sentence, word.id()) } else { Vec::new() };
        let head =
            if heads.is_empty() { None } else { head_of_modifier(parser, sentence, word.id()) };
        let fixed = Column::ALL.into_iter().filter(|&column| row.fixed.contains(column.into()));
        let fixed =
            fixed.map(Column::name).chain(row.fixed.contains(Fixed::TYPE).then_some("type"));
        json!({
            "form": word.form(),
            "type": word.data().type_number.get(),
            "deprel": word.deprel(),
            "head": head.unwrap_or(word.head()),
            "heads": heads,
            "cells": Value::from_iter(Column::ALL.map(|column| (column.name(), &*row[column]))),
            "fixed": fixed.collect::<Vec<_>>(),
        })
    });
    let words: Vec<_> = words.collect();
    let choices =
        if typed.is_some() { types::choices(parser, sentence, selected) } else { Vec::new() };
    let catalog = parser.model().catalog();
    let trace = replay(catalog, sentence).map(|machine| Vec::from_iter(machine.trace()));
    let types = choices.into_iter().map(|(number, probability)| {
        json!({"number": number.get(), "name": catalog.name(number), "probability": probability})
    });
    let tokens = sentence.multiwords.iter().map(|token| [token.words.start + 1, token.words.end]);
    json!({
        "key": entry.key,
        "stamp": entry.stamp(),
        "guess": entry.headless.is_some(),
        "id": entry.comment("sent_id"),
        "text": sentence.text(),
        "comments": table.comments,
        "source": entry.text,
        "checked": entry.is_checked(),
        "svg": picture(sentence, request),
        "typed": typed.is_some(),
        "built": typed.is_some() && builds(parser, sentence),
        "words": words,
        "multiwords": tokens.collect::<Vec<_>>(),
        "problems": namesake(entries, index).into_iter().chain(problems(entry)).collect::<Vec<_>>(),
        "types": types.collect::<Vec<_>>(),
        "trace": trace.unwrap_or_default(),
        "translation": translator.translate(&entry.sentence),
    })
}

/// What a proposal would change, and the sentence as it would then be.
pub(super) fn proposal(entry: &Entry, proposal: &Proposal, request: Request) -> Outcome<Value> {
    let mut table = entry.table();
    let changes = changes(proposal, &table);
    proposal.apply(&mut table, |id| {
        request.part("proposal").is_some_and(|asked| asked.lists("skip", id))
    });
    let result = entry.edited(&table)?;
    Ok(json!({
        "changes": changes,
        "accepted": proposal.parsed.accepted(),
        "unmet": proposal.unmet.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "svg": picture(&result.sentence, request),
        "problems": problems(&result),
    }))
}

pub(super) fn readings(entry: &Entry, readings: Outcome<Vec<Proposal>>) -> Value {
    let table = entry.table();
    let reading = |reading: &Proposal| json!({"changes": changes(reading, &table)});
    match readings {
        Ok(readings) => {
            json!({"best": readings.iter().map(reading).collect::<Vec<_>>(), "error": ""})
        }
        Err(cause) => json!({"best": [], "error": cause}),
    }
}

fn changes(proposal: &Proposal, table: &Table) -> Vec<Value> {
    let change = |Change { word, column, value }| json!({"word": word, "column": column.name(), "value": value});
    proposal.changes(table).into_iter().map(change).collect()
}

fn problems(entry: &Entry) -> Vec<Value> {
    entry
        .problems()
        .iter()
        .map(|problem| json!({"word": problem.word, "text": problem.text}))
        .collect()
}

/// The problem that another sentence has this one's `sent_id`.
fn namesake(entries: &[Entry], index: usize) -> Option<Value> {
    let id = entries[index].comment("sent_id")?;
    let is_namesake =
        |&other: &usize| other != index && entries[other].comment("sent_id") == Some(id);
    let other = (0..entries.len()).find(is_namesake)?;
    Some(json!({"word": 0, "text": format!("sentence {} has the same `# sent_id`", other + 1)}))
}

fn picture(sentence: &Sentence, request: Request) -> String {
    let width = request.number("width").unwrap_or(Layout::default().width);
    let layout = Layout { width, shows_types: !request.flag("lemmas") };
    svg::document(&[svg::draw_with(sentence, None, layout)])
}
