//! A request's parameters, from its query and from a form or a multipart body.

use std::str::Utf8Error;

use http_body_util::{BodyExt, Full};
use hyper::StatusCode;
use hyper::body::Bytes;
use hyper::header::CONTENT_TYPE;
use hyper::http::request::Parts;
use multer::Multipart;

use crate::http::Refusal;

const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data";

/// Of two with the same name the later counts, and unknown ones are passed over, as UDPipe does.
#[derive(Default)]
pub(super) struct Parameters {
    pub(super) data: Option<String>,
    pub(super) model: Option<String>,
    pub(super) tokenizer: Option<String>,
    pub(super) tagger: Option<String>,
    pub(super) parser: Option<String>,
    pub(super) input: Option<String>,
    pub(super) output: Option<String>,
}

impl Parameters {
    pub(super) async fn read(head: &Parts, body: Vec<u8>) -> Result<Self, Refusal> {
        let mut parameters = Self::default();
        parameters.add_form(head.uri.query().unwrap_or_default().as_bytes())?;
        let content_type = head.headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok());
        let content_type = content_type.unwrap_or_default();
        let essence = content_type.split(';').next().unwrap_or_default();
        match &*essence.trim().to_ascii_lowercase() {
            _ if body.is_empty() => {}
            FORM => parameters.add_form(&body)?,
            MULTIPART => parameters.add_parts(content_type, body).await?,
            _ => {
                let cause = format!("the Content-Type of a body must be {FORM} or {MULTIPART}");
                return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause));
            }
        }
        Ok(parameters)
    }

    fn add_form(&mut self, form: &[u8]) -> Result<(), Refusal> {
        // The reader of forms would put U+FFFD for bad bytes, and say nothing.
        percent_encoding::percent_decode(form).decode_utf8().map_err(not_utf8)?;
        form_urlencoded::parse(form).for_each(|(name, value)| self.set(&name, &value));
        Ok(())
    }

    async fn add_parts(&mut self, content_type: &str, body: Vec<u8>) -> Result<(), Refusal> {
        let bad = |error| Refusal::bad_request(format_args!("bad multipart body: {error}"));
        let boundary = multer::parse_boundary(content_type).map_err(bad)?;
        let mut parts = Multipart::new(Full::new(Bytes::from(body)).into_data_stream(), boundary);
        while let Some(part) = parts.next_field().await.map_err(bad)? {
            let name = part.name().unwrap_or_default().to_owned();
            self.set(&name, str::from_utf8(&part.bytes().await.map_err(bad)?).map_err(not_utf8)?);
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) {
        let parameter = match name {
            "data" => &mut self.data,
            "model" => &mut self.model,
            "tokenizer" => &mut self.tokenizer,
            "tagger" => &mut self.tagger,
            "parser" => &mut self.parser,
            "input" => &mut self.input,
            "output" => &mut self.output,
            _ => return,
        };
        *parameter = Some(value.to_owned());
    }
}

fn not_utf8(_: Utf8Error) -> Refusal {
    Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "a parameter is not in UTF-8")
}
