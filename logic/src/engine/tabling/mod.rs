//! The tables of a query, and the order in which they are filled.
//!
//! A call is evaluated once, by running its clauses until they fail. A goal that calls it before
//! its table is complete is saved as a *consumer*, and resumed once for each answer. Tables that
//! wait for each other are completed together, by the oldest of them.

mod continuation;
mod saved;

use std::sync::Arc;

use ahash::{AHashMap, AHashSet};

pub(super) use continuation::{Continuation, Frame, Needs};
pub(super) use saved::{Row, Saved};

/// About what a row needs in a list and a map, besides its cells.
const BYTES_PER_ROW: usize = 64;

#[derive(Debug)]
struct Table {
    answers: Vec<Row>,
    /// `None` once it is complete.
    open: Option<Box<Open>>,
}

#[derive(Debug)]
struct Open {
    call: Row,
    known: AHashSet<Row>,
    consumers: Vec<Consumer>,
}

#[derive(Debug)]
struct Consumer {
    continuation: Arc<Continuation>,
    /// How many answers it has had. It is on the agenda if there are more.
    consumed: usize,
}

/// A call whose clauses, or whose consumers, are running.
#[derive(Debug)]
pub(super) struct Evaluation {
    table: usize,
    /// The oldest open table that it waits for. Tables are numbered by age.
    oldest_needed: usize,
    /// The agenda before this belongs to older evaluations.
    agenda_start: usize,
    /// How many `findall/3` and `with_output_to/2` were open at its start.
    pub(super) collectors: u32,
    /// How many choices are older than the consumer that is running.
    pub(super) cut_floor: usize,
}

#[derive(Debug, Default)]
pub(super) struct Tables {
    pub(super) saved: Saved,
    /// What the code at each position needs of its frame.
    pub(super) needs: AHashMap<usize, Arc<Needs>>,
    pub(super) evaluations: Vec<Evaluation>,
    tables: Vec<Table>,
    calls: AHashMap<Row, usize>,
    /// The tables that are not complete, oldest first.
    open: Vec<usize>,
    /// Consumers that have answers waiting, each as its table and its position there.
    agenda: Vec<(usize, usize)>,
    bytes: usize,
}

impl Tables {
    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.saved.bytes()
    }

    pub(super) fn depth(&self) -> usize {
        self.evaluations.len()
    }

    pub(super) fn find(&self, call: &Row) -> Option<usize> {
        self.calls.get(call).copied()
    }

    /// Opens a table, and starts its evaluation.
    pub(super) fn start(&mut self, call: Row, collectors: u32) -> usize {
        let (table, agenda_start) = (self.tables.len(), self.agenda.len());
        self.bytes += BYTES_PER_ROW + size_of_val(&*call) + size_of::<(Table, Open, Evaluation)>();
        self.calls.insert(call.clone(), table);
        let open = Open { call, known: AHashSet::new(), consumers: Vec::new() };
        self.tables.push(Table { answers: Vec::new(), open: Some(Box::new(open)) });
        self.open.push(table);
        self.evaluations.push(Evaluation {
            table,
            oldest_needed: table,
            agenda_start,
            collectors,
            cut_floor: 0,
        });
        table
    }

    /// The answers of a table, if it is complete.
    pub(super) fn answers(&self, table: usize) -> Option<&[Row]> {
        self.tables.get(table).filter(|table| table.open.is_none()).map(|table| &table.answers[..])
    }

    pub(super) fn add_answer(&mut self, table: usize, answer: Row) {
        if let Some(Table { answers, open: Some(open) }) = self.tables.get_mut(table)
            && open.known.insert(answer.clone())
        {
            self.bytes += BYTES_PER_ROW + size_of_val(&*answer);
            let idle = (0..).zip(&open.consumers).filter(|(_, c)| c.consumed == answers.len());
            self.agenda.extend(idle.map(|(consumer, _)| (table, consumer)));
            answers.push(answer);
        }
    }

    pub(super) fn add_consumer(&mut self, table: usize, continuation: Continuation) {
        if let Some(Table { answers, open: Some(open) }) = self.tables.get_mut(table) {
            self.bytes += BYTES_PER_ROW + continuation.bytes();
            self.agenda.extend((!answers.is_empty()).then_some((table, open.consumers.len())));
            open.consumers.push(Consumer { continuation: Arc::new(continuation), consumed: 0 });
            self.wait_for(table);
        }
    }

    fn wait_for(&mut self, table: usize) {
        if let Some(evaluation) = self.evaluations.last_mut() {
            evaluation.oldest_needed = evaluation.oldest_needed.min(table);
        }
    }

    /// Whether the innermost evaluation has consumers to run. One that waits for an older table
    /// leaves them to that table's evaluation.
    pub(super) fn has_work(&self) -> bool {
        self.evaluations.last().is_some_and(|evaluation| {
            evaluation.oldest_needed == evaluation.table
                && self.agenda.len() > evaluation.agenda_start
        })
    }

    /// A consumer, and an answer that it has not had.
    pub(super) fn take_work(&mut self) -> Option<(Arc<Continuation>, Row)> {
        let (table, position) = self.agenda.pop()?;
        let Table { answers, open } = &mut self.tables[table];
        let consumer = &mut open.as_mut()?.consumers[position];
        consumer.consumed += 1;
        self.agenda.extend((consumer.consumed < answers.len()).then_some((table, position)));
        Some((consumer.continuation.clone(), answers[consumer.consumed - 1].clone()))
    }

    /// Ends the innermost evaluation, which has no work left.
    pub(super) fn finish(&mut self) {
        match self.evaluations.pop() {
            Some(Evaluation { table, oldest_needed, .. }) if oldest_needed < table => {
                self.wait_for(oldest_needed)
            }
            Some(Evaluation { table, .. }) => _ = self.close_from(table),
            None => {}
        }
    }

    /// Forgets the tables that an exception has left half filled, keeping this many evaluations.
    pub(super) fn abandon(&mut self, depth: usize) {
        if let Some(&Evaluation { table, agenda_start, .. }) = self.evaluations.get(depth) {
            self.evaluations.truncate(depth);
            self.agenda.truncate(agenda_start);
            for call in self.close_from(table) {
                self.calls.remove(&call);
            }
        }
    }

    /// Closes this table and the open ones after it, and gives their calls.
    fn close_from(&mut self, first: usize) -> Vec<Row> {
        let tables = self.open.split_off(self.open.partition_point(|&table| table < first));
        let closed = tables.into_iter().filter_map(|table| self.tables[table].open.take());
        let release = |open: Box<Open>| {
            let consumers = open.consumers.iter();
            self.bytes -= consumers.map(|c| BYTES_PER_ROW + c.continuation.bytes()).sum::<usize>();
            open.call
        };
        closed.map(release).collect()
    }

    /// Makes later calls start afresh. Goals may still be reading the old answers, so those stay.
    pub(super) fn forget_complete(&mut self) {
        self.calls.retain(|_, &mut table| self.tables[table].open.is_some());
    }
}
