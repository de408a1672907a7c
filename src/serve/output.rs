//! The `result` of a request.

use super::options::{Options, Output};
use crate::Sentence;
use crate::format::conllu::{self, Ids};
use crate::format::{self, Context, Format};
use crate::ud::sentence::Span;

pub(super) struct Writer {
    options: Options,
    ids: Ids,
    has_started: bool,
}

impl Writer {
    pub(super) fn new(options: Options) -> Self {
        Self { options, ids: Ids::new(true), has_started: false }
    }

    pub(super) fn write(&mut self, out: &mut String, mut sentence: Sentence) {
        let Options { output, ranges, normalized_spaces, paragraphs, .. } = self.options;
        if ranges {
            add_ranges(&mut sentence);
        }
        if normalized_spaces {
            let text = sentence.text().split_whitespace().collect::<Vec<_>>().join(" ");
            (sentence.text, sentence.spaces_after) = (sentence.store(&text), Span::default());
        }
        let follows = std::mem::replace(&mut self.has_started, true);
        let gap = if paragraphs && follows && sentence.starts_paragraph { "\n" } else { "" };
        let forms = sentence.words().map(|word| word.form());
        match output {
            Output::Conllu => {
                let own = conllu::write(out, &sentence, Context::default());
                let rest = self.ids.complete(&out[own.clone()], 1);
                out.insert_str(own.end, rest);
            }
            Output::Json => {
                format::Writer::default().write(out, Format::Json, &sentence, Context::default());
            }
            Output::Horizontal => {
                let forms: Vec<_> =
                    forms.map(|form| form.replace(char::is_whitespace, "\u{a0}")).collect();
                out.extend([gap, &forms.join(" "), "\n"]);
            }
            Output::Vertical => {
                out.push_str(gap);
                out.extend(forms.flat_map(|form| [form, "\n"]).chain(["\n"]));
            }
            Output::Plaintext => {
                let pieces: Vec<_> = sentence.text().split_whitespace().collect();
                out.extend([gap, &pieces.join(" "), "\n"]);
            }
        }
    }
}

/// Gives each token its place in the data, in characters. Text has no other items of MISC to keep.
fn add_ranges(sentence: &mut Sentence) {
    let tokens: Vec<_> = sentence.tokens().map(|(words, _)| words).collect();
    let mut multiword = 0;
    for words in tokens {
        let (start, end) = (sentence.words[words.start].start, sentence.words[words.end - 1].end);
        let item = sentence.store(&format!("TokenRange={start}:{end}"));
        match sentence.multiwords.get_mut(multiword).filter(|token| token.words == words) {
            Some(token) => (token.misc, multiword) = (item, multiword + 1),
            None => sentence.words[words.start].misc = item,
        }
    }
}
