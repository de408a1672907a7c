//! Answers one request a job at a time. The next job starts when the client has room for its result,
//! so an answer is never whole in memory, and a slow client holds no thread.

use std::io;
use std::sync::Arc;

use futures_util::stream::{self, StreamExt};
use http_body_util::StreamBody;
use hyper::StatusCode;
use hyper::body::{Bytes, Frame};
use serde_json::json;
use tokio::task::spawn_blocking;

use super::JSON;
use super::admission::Ticket;
use super::input::Reader;
use super::models::Served;
use super::options::{Input, Options, Output};
use super::output::Writer;
use crate::http::{self, Refusal, Response};
use crate::text::error::ReadError;
use crate::ud::sentence::WordData;
use crate::{Parser, Sentence};

pub(super) struct Work {
    model: Arc<Served>,
    options: Options,
    reader: Reader,
    writer: Writer,
    _ticket: Ticket,
}

/// A piece of the answer, and the work that is left.
type Step = (Bytes, Option<Work>);

impl Work {
    pub(super) async fn answer(
        model: Arc<Served>,
        options: Options,
        data: String,
        ticket: Ticket,
    ) -> Result<Response, Refusal> {
        let started = spawn_blocking(move || Self::start(model, options, data, ticket)).await;
        let (first, work) = started
            .map_err(|_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "a bug in Lexact"))?
            .map_err(|fault| Refusal::bad_request(format_args!("`data`: {fault}")))?;
        if work.is_none() {
            return Ok(http::ok(JSON, first));
        }
        let rest = stream::try_unfold(work, |work| async {
            let Some(work) = work else { return Ok(None) };
            spawn_blocking(|| work.step(Vec::new())).await.map(Some).map_err(io::Error::from)
        });
        let pieces = stream::iter([Ok(first)]).chain(rest);
        Ok(http::streamed(JSON, StreamBody::new(pieces.map(|piece| piece.map(Frame::data)))))
    }

    fn start(
        model: Arc<Served>,
        options: Options,
        data: String,
        ticket: Ticket,
    ) -> Result<Step, ReadError> {
        let reader = model.with_parser(|parser| Reader::open(data, options.input, parser))?;
        let (name, credit) = (json!(model.name), json!([model.acknowledgement]));
        let opening = format!(r#"{{"model": {name}, "acknowledgements": {credit}, "result": ""#);
        let work = Self { model, options, reader, writer: Writer::new(options), _ticket: ticket };
        Ok(work.step(opening.into()))
    }

    /// Adds the next job's result to `piece`, inside the string that the answer has open.
    fn step(mut self, mut piece: Vec<u8>) -> Step {
        let (sentences, is_last) = self.model.with_parser(|parser| {
            let (mut sentences, is_last) = self.reader.next(parser);
            annotate(parser, &mut sentences, self.options);
            (sentences, is_last)
        });
        let mut result = String::new();
        sentences.into_iter().for_each(|sentence| self.writer.write(&mut result, sentence));
        let quoted = serde_json::to_vec(&result).expect("any string can be written as JSON");
        piece.extend_from_slice(&quoted[1..quoted.len() - 1]);
        if is_last {
            piece.extend_from_slice(b"\"}\n");
        }
        (piece.into(), (!is_last).then_some(self))
    }
}

/// Tags and trees are found together, so the columns of a stage that was not asked for are put back.
fn annotate(parser: &mut Parser, sentences: &mut [Sentence], options: Options) {
    if options.output == Output::Json {
        return parser.annotate_with_facts(sentences);
    } else if options.tags && options.parses {
        return parser.annotate(sentences);
    }
    if options.input != Input::Conllu {
        // No grammar has refused them.
        sentences.iter_mut().for_each(|sentence| sentence.accepted = true);
    }
    if !options.tags && !options.parses {
        return;
    }
    let given = sentences.to_vec();
    parser.annotate(sentences);
    // Parsing only adds to a sentence's buffer, so the given columns are still there.
    for (sentence, given) in sentences.iter_mut().zip(given) {
        for (word, given) in sentence.words.iter_mut().zip(&given.words) {
            let (tags, tree) = if options.tags { (&*word, given) } else { (given, &*word) };
            let WordData { lemma, upos, xpos, feats, .. } = *tags;
            *word = WordData { lemma, upos, xpos, feats, ..tree.clone() };
        }
        if options.tags {
            (sentence.accepted, sentence.empty_nodes) = (given.accepted, given.empty_nodes);
        }
    }
}
