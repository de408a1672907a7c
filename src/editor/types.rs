//! The grammar's view of a tree that a person edits: its types, and its modifiers' moves.

use super::Outcome;
use super::store::Entry;
use super::table::{Column, Fixed, Table};
use crate::format::conllu::MARK_KEYS;
use crate::lag::ids::{TypeNumber, WordId};
use crate::network::best::highest;
use crate::parser::convert::adopt;
use crate::parser::trees::Trees;
use crate::{Parser, Sentence};

/// The items of MISC that the parser writes.
const TYPE: &str = "LagType";
const ESTIMATES: [&str; 2] = ["LagProb", "LagConf"];
/// The key of the comment on types that do not reduce to one kernel.
const ACCEPTED: &str = "lag_accepted";

/// The sentence with types, if the grammar can build its tree or one that only lacks its crossings.
pub(super) fn typed(parser: &Parser, sentence: &Sentence) -> Option<Sentence> {
    adopt(parser.model().catalog(), sentence)
}

/// Whether a sentence's types give exactly its heads. They do not if a crossing arc was lifted.
pub(super) fn builds(parser: &Parser, typed: &Sentence) -> bool {
    let heads = typed.words.iter().map(|word| &word.head);
    Trees::of(parser.model().catalog(), typed)
        .is_some_and(|built| heads.eq(built.universal.heads()))
}

/// The present head of the modifier that this word heads or marks.
pub(super) fn head_of_modifier(parser: &Parser, typed: &Sentence, id: usize) -> Option<usize> {
    let Trees { universal, .. } = Trees::of(parser.model().catalog(), typed)?;
    Some(typed.words[universal.content(WordId::new(typed.word(id)?.id()))].head.get())
}

/// Every type, with its probability for this word before the search, likeliest first.
pub(super) fn choices(parser: &mut Parser, typed: &Sentence, id: usize) -> Vec<(TypeNumber, f32)> {
    let Some(own) = typed.word(id).map(|word| word.data().type_number) else { return Vec::new() };
    let scores = parser.type_scores(typed, WordId::new(id));
    let best = highest(&scores);
    let total: f32 = scores.iter().map(|score| (score - best).exp()).sum();
    let probabilities = scores.iter().map(|score| (score - best).exp() / total);
    let mut choices: Vec<_> = TypeNumber::up_to(scores.len()).zip(probabilities).collect();
    // A pronoun's type stands in the place of the one that it is scored as.
    choices[parser.model().catalog()[own].scored_as].0 = own;
    choices.sort_by(|a, b| b.1.total_cmp(&a.1));
    choices
}

pub(super) fn has_types(table: &Table) -> bool {
    table.words().any(|word| word.misc(TYPE).is_some())
}

pub(super) fn write_types(table: &mut Table, sentence: &Sentence) {
    table.set_comment(ACCEPTED, (!sentence.accepted()).then_some("false"));
    for (row, word) in table.words_mut().zip(sentence.words()) {
        if row.misc(TYPE) != Some(word.lag_type()) {
            row.set_misc(TYPE, Some(word.lag_type()));
            row.fixed.remove(Fixed::TYPE);
        }
    }
}

/// Keeps what the parser wrote in MISC true of a tree that has changed since `before`.
/// `keeps_types` is for types that came with the tree.
pub(super) fn refresh(
    parser: &Parser,
    table: &mut Table,
    before: &Table,
    keeps_types: bool,
) -> Outcome {
    let arcs = |table: &Table| -> Vec<_> {
        table.words().map(|word| (word.head(), word[Column::Deprel].clone())).collect()
    };
    let (new, old) = (arcs(table), arcs(before));
    if new == old {
        return Ok(());
    }
    for (index, word) in table.words_mut().enumerate() {
        // Chunks and triples were read from the old tree.
        for &key in &MARK_KEYS[1..] {
            if word.misc(key).is_some() {
                word.set_misc(key, None);
            }
        }
        for key in ESTIMATES {
            if word.misc(key).is_some() && (new.len() != old.len() || new[index] != old[index]) {
                word.set_misc(key, None);
            }
        }
    }
    if keeps_types || !has_types(table) {
        return Ok(());
    }
    table.set_comment(ACCEPTED, None);
    match typed(parser, &Entry::new(table.to_string())?.sentence)
        .filter(|typed| builds(parser, typed))
    {
        Some(sentence) => write_types(table, &sentence),
        None => table.words_mut().for_each(|word| {
            word.set_misc(TYPE, None);
            word.fixed.remove(Fixed::TYPE);
        }),
    }
    Ok(())
}

/// Where a modifier is to go.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Up,
    Down,
    To(usize),
}

/// Moves the modifier that `word` heads or marks. `sentence` is the same as `table`.
pub(super) fn shift(
    parser: &Parser,
    sentence: &Sentence,
    table: &mut Table,
    word: usize,
    way: Move,
) -> Outcome {
    table.index(word)?;
    let mut moved = typed(parser, sentence)
        .ok_or("the grammar cannot build this tree, so set the head instead")?;
    match way {
        Move::Up => parser.raise(&mut moved, word).map_err(|error| error.to_string())?,
        Move::Down => parser.lower(&mut moved, word).map_err(|error| error.to_string())?,
        Move::To(head) => {
            let heads = parser.attachments(&moved, word);
            let place = |head| heads.iter().position(|&other| Some(other) == head);
            let (Some(from), Some(to)) =
                (place(head_of_modifier(parser, &moved, word)), place(Some(head)))
            else {
                return Err(format!("word {word} cannot modify word {head}"));
            };
            let step = if from < to { Parser::raise } else { Parser::lower };
            for _ in 0..from.abs_diff(to) {
                step(parser, &mut moved, word).map_err(|error| error.to_string())?;
            }
        }
    }
    for (row, word) in
        table.words_mut().zip(moved.words()).filter(|(row, word)| row.head() != word.head())
    {
        (row[Column::Head], row[Column::Deprel]) = (word.head().to_string(), word.deprel().into());
        row.fixed |= Column::Head.into();
    }
    if has_types(table) {
        write_types(table, &moved);
    }
    Ok(())
}
