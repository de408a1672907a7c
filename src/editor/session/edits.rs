//! The actions that change one sentence.

use super::{Reply, Session};
use crate::editor::Outcome;
use crate::editor::corpus::Ids;
use crate::editor::proposal::{Kind, Proposal};
use crate::editor::request::Request;
use crate::editor::store::Entry;
use crate::editor::table::{Column, Table};
use crate::editor::types;
use crate::editor::types::Move;

impl Session {
    pub(super) fn edit(&mut self, request: Request, reply: &mut Reply) -> Outcome {
        let (index, word, action) = (reply.current, request.word(), request.text("action"));
        let entry = self.document.entries().get(index).ok_or("there is no such sentence")?;
        let (before, parser) = (entry.table(), &mut self.parser);
        let (mut table, text, value) =
            (before.clone(), request.text("text"), request.number("value").unwrap_or(0));
        // The sentences that the action replaces, and one that it adds.
        let (mut replaced, mut second) = (index..index + 1, None);
        let mut keeps_types = false;
        let label = match action {
            "set" => {
                let column =
                    Column::named(request.text("column")).ok_or("there is no such column")?;
                table.set(word, column, text)?;
                table.follow_tree(&before);
                column.name()
            }
            "raise" | "lower" | "attach" => {
                let way = match action {
                    "raise" => Move::Up,
                    "lower" => Move::Down,
                    _ => Move::To(value),
                };
                types::shift(parser, &entry.sentence, &mut table, word, way)?;
                table.follow_tree(&before);
                "move"
            }
            "hold" => table.toggle_fixed(word).map(|()| "hold")?,
            "check" => {
                table.set_checked(!entry.is_checked());
                "check"
            }
            "comments" => table.set_comments(text).map(|()| "comments")?,
            "source" => {
                table = Entry::new(text.into())?.table();
                table.check_cells()?;
                table.succeed(&before);
                "CoNLL-U"
            }
            "split-word" => table.split_word(word, text).map(|()| "split")?,
            "join-words" => table.join_words(word).map(|()| "join")?,
            "multiword" => table.toggle_multiword(word).map(|()| "multiword token")?,
            "split-sentence" => {
                let rest = second.insert(table.split_sentence(word)?);
                let prefix = table.comment("sent_id").map(|id| format!("{id}-"));
                let id = prefix.map(|prefix| Ids::new(self.document.entries()).fresh(&prefix, 2));
                rest.set_comment("sent_id", id.as_deref());
                reply.notice =
                    "Words whose heads went to the other sentence are now under the root.".into();
                "sentence break"
            }
            "join-sentences" => {
                let next =
                    self.document.entries().get(index + 1).ok_or("no sentence follows this one")?;
                table.join_sentence(next.table())?;
                replaced.end += 1;
                "sentence join"
            }
            "delete" => {
                return self.document.replace(
                    &format!("deletion of sentence {}", index + 1),
                    replaced,
                    Vec::new(),
                );
            }
            "accept" => {
                let asked = request.part("proposal").ok_or("no proposal is named")?;
                keeps_types = Proposal::new(parser, entry, Kind::read(asked)?)?
                    .apply(&mut table, |id| asked.lists("skip", id));
                "parse"
            }
            "reparse" => {
                keeps_types =
                    Proposal::new(parser, entry, Kind::Afresh)?.apply(&mut table, |_| false);
                "parse"
            }
            "type" => {
                let proposal = Proposal::new(parser, entry, Kind::Retype(word, value))?;
                let is_held = !entry.is_guessed || entry.is_checked();
                if is_held && proposal.changes(&table).iter().any(|change| change.word != word) {
                    reply.proposal = Some(proposal);
                    return Err("that type would change other words, so it is only proposed".into());
                }
                keeps_types = proposal.apply(&mut table, |_| false);
                "type"
            }
            _ => return Err("there is no such action".into()),
        };
        if table == before {
            return Ok(());
        }
        let is_guessed =
            self.document.entries()[replaced.clone()].iter().all(|entry| entry.is_guessed);
        let finish = |mut table: Table| {
            if action != "source" {
                types::refresh(parser, &mut table, &before, keeps_types)?;
            }
            let mut edited = entry.edited(&table)?;
            edited.is_guessed = is_guessed;
            Ok(edited)
        };
        let mut entries: Vec<_> =
            [table].into_iter().chain(second).map(finish).collect::<Outcome<_>>()?;
        entries[1..].iter_mut().for_each(|added| added.key = None);
        self.document.replace(&format!("{label} in sentence {}", index + 1), replaced, entries)
    }
}
