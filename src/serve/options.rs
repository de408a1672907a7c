//! What a request asks for, in UDPipe's terms.

use super::parameters::Parameters;
use crate::http::Refusal;
use crate::text::escape::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    Text,
    Presegmented,
    Conllu,
    Horizontal,
    Vertical,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Output {
    Conllu,
    Json,
    Horizontal,
    Vertical,
    Plaintext,
}

#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) input: Input,
    pub(super) output: Output,
    pub(super) ranges: bool,
    pub(super) normalized_spaces: bool,
    pub(super) tags: bool,
    pub(super) parses: bool,
    /// An empty line comes between paragraphs, in the formats that have no other way to mark them.
    pub(super) paragraphs: bool,
}

impl Options {
    pub(super) fn read(parameters: &Parameters) -> Result<Self, Refusal> {
        let tokenizer = parameters.tokenizer.as_deref();
        let input = match (tokenizer, format(&parameters.input).0) {
            (Some(options), _) if has(options, "presegmented") => Input::Presegmented,
            (Some(_), _) => Input::Text,
            (_, "conllu") => Input::Conllu,
            (_, "horizontal") => Input::Horizontal,
            (_, "vertical") => Input::Vertical,
            (_, other) => return Err(unknown("input", other, "conllu, horizontal or vertical")),
        };
        let (output, output_options) = format(&parameters.output);
        let output = match output {
            "conllu" => Output::Conllu,
            "json" => Output::Json,
            "horizontal" => Output::Horizontal,
            "vertical" => Output::Vertical,
            "plaintext" => Output::Plaintext,
            other => {
                let known = "conllu, json, horizontal, vertical or plaintext";
                return Err(unknown("output", other, known));
            }
        };
        let runs = |stage: &Option<String>| match output {
            Output::Conllu => stage.as_ref().is_some_and(|options| options != "none"),
            // It has no way to leave a column out.
            Output::Json => true,
            Output::Horizontal | Output::Vertical | Output::Plaintext => false,
        };
        Ok(Self {
            input,
            output,
            ranges: tokenizer.is_some_and(|options| has(options, "ranges")),
            normalized_spaces: tokenizer.is_some_and(|options| has(options, "normalized_spaces")),
            tags: runs(&parameters.tagger),
            parses: runs(&parameters.parser),
            paragraphs: output == Output::Plaintext || has(output_options, "paragraphs"),
        })
    }
}

/// A format's name and its options, as in `horizontal=paragraphs`.
fn format(parameter: &Option<String>) -> (&str, &str) {
    let value = parameter.as_deref().unwrap_or("conllu");
    value.split_once('=').unwrap_or((value, ""))
}

/// Options are parted by `;`, and each may have a value.
fn has(options: &str, name: &str) -> bool {
    options.split(';').any(|option| option.split('=').next().map(str::trim) == Some(name))
}

fn unknown(parameter: &str, value: &str, known: &str) -> Refusal {
    Refusal::bad_request(format_args!("`{parameter}` must be {known}, not {}", quoted(value)))
}
