//! What the page may ask for, and the view that it gets back.

use serde_json::{Value, json};

use super::document::{Document, has_types};
use crate::Sentence;
use crate::format::{self, Encoding};
use crate::japanese::Translator;

/// The list shows this many sentences around the current one.
const LISTED_SENTENCES: usize = 100;
/// In a longer sentence, only the selected word is tested for whether it can move.
const MARKED_WORDS: usize = 200;

pub(super) struct Session {
    pub(super) document: Document,
    pub(super) translator: Translator,
    pub(super) encoding: Option<Encoding>,
    /// Counts requests that changed the view, so that a stale tab cannot edit the wrong sentence.
    pub(super) revision: u64,
}

impl Session {
    /// Carries out `{"action": …, "revision": …, "word": …, "value": …}`, and gives the new view.
    pub(super) fn act(&mut self, request: &Value) -> Value {
        let number =
            |key: &str| request[key].as_u64().and_then(|n| usize::try_from(n).ok()).unwrap_or(0);
        let (word, value, document) = (number("word"), number("value"), &mut self.document);
        let outcome = match request["action"].as_str().unwrap_or_default() {
            "view" => return self.view(word, ""),
            _ if request["revision"].as_u64() != Some(self.revision) => {
                Err("another tab changed the document; this is how it stands now".into())
            }
            "parse" => document.open_text(request["text"].as_str().unwrap_or_default()),
            "show" if value < document.items.len() => {
                document.current = value;
                Ok(())
            }
            "raise" => document.raise(word),
            "lower" => document.lower(word),
            "attach" => document.attach(word, value),
            "type" => document.set_type(word, value),
            "reparse" => document.parse_again(),
            "undo" => document.undo(),
            _ => Err("there is no such action or sentence".into()),
        };
        self.revision += u64::from(outcome.is_ok());
        self.view(word, &outcome.err().unwrap_or_default())
    }

    /// Opens the bytes of a CoNLL-U file, and gives the new view.
    pub(super) fn open(&mut self, bytes: &[u8]) -> Value {
        let opened = format::decode(bytes, self.encoding)
            .map_err(|error| error.to_string())
            .and_then(|decoded| {
                let sentences =
                    format::read_conllu(&decoded.text).map_err(|error| error.to_string())?;
                self.document.open_conllu(sentences)?;
                self.revision += 1;
                Ok(decoded
                    .guessed
                    .map(|encoding| format!("not UTF-8, so read as {}", encoding.name())))
            });
        self.view(0, &opened.map_or_else(|cause| cause, Option::unwrap_or_default))
    }

    fn view(&mut self, word: usize, message: &str) -> Value {
        let sentence = self.document.shown().map(|sentence| self.sentence_view(&sentence, word));
        let Document { items, current, .. } = &self.document;
        let listed = items.iter().enumerate().skip(current.saturating_sub(LISTED_SENTENCES / 2));
        let listed = listed.take(LISTED_SENTENCES).map(|(index, item)| {
            json!({"index": index, "text": item.sentence.text(), "edited": item.is_edited})
        });
        json!({
            "revision": self.revision,
            "message": message,
            "canUndo": self.document.can_undo(),
            "count": items.len(),
            "current": current,
            "list": listed.collect::<Vec<_>>(),
            "sentence": sentence,
        })
    }

    fn sentence_view(&mut self, sentence: &Sentence, selected: usize) -> Value {
        let parser = &mut self.document.parser;
        let words = sentence.words().map(|word| {
            let is_tested = sentence.words.len() <= MARKED_WORDS || word.id() == selected;
            let heads =
                if is_tested { parser.attachments(sentence, word.id()) } else { Vec::new() };
            let head =
                if heads.is_empty() { None } else { parser.head_of_modifier(sentence, word.id()) };
            json!({
                "form": word.form(),
                "type": word.data().type_number,
                "deprel": word.deprel(),
                "head": head.unwrap_or(word.head()),
                "heads": heads,
            })
        });
        let words: Vec<_> = words.collect();
        let choices =
            if has_types(sentence) { parser.type_choices(sentence, selected) } else { Vec::new() };
        let types = choices.into_iter().map(|(number, probability)| {
            json!({"number": number, "name": parser.model().type_name(number), "probability": probability})
        });
        json!({
            "svg": sentence.to_svg(),
            "typed": has_types(sentence),
            "words": words,
            "types": types.collect::<Vec<_>>(),
            "trace": parser.trace(sentence),
            "translation": self.translator.translate(sentence),
        })
    }
}
