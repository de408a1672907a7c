//! What the editor's server and `lexact serve` share: connections, bodies and plain answers.

mod connections;

use std::fmt::Display;
use std::io;
use std::time::Duration;

use http_body_util::combinators::UnsyncBoxBody;
use http_body_util::{BodyExt, Full};
use hyper::StatusCode;
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use tokio::time::timeout;

pub(crate) use connections::{LONGEST_CONNECTION, Limits, serve};

/// How long a request may stall.
pub(crate) const PATIENCE: Duration = Duration::from_secs(10);

pub(crate) type Response = hyper::Response<UnsyncBoxBody<Bytes, io::Error>>;

/// Why a request is not carried out, which is answered in plain text.
pub(crate) struct Refusal {
    status: StatusCode,
    cause: String,
}

impl Refusal {
    pub(crate) fn new(status: StatusCode, cause: impl Display) -> Self {
        Self { status, cause: cause.to_string() }
    }

    pub(crate) fn bad_request(cause: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, cause)
    }
}

impl From<Refusal> for Response {
    fn from(Refusal { status, cause }: Refusal) -> Self {
        let mut response = ok("text/plain; charset=utf-8", cause);
        *response.status_mut() = status;
        if status == StatusCode::SERVICE_UNAVAILABLE {
            response.headers_mut().insert(header::RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response
    }
}

pub(crate) fn ok(content_type: &'static str, body: impl Into<Bytes>) -> Response {
    streamed(content_type, Full::new(body.into()).map_err(|never| match never {}))
}

/// An answer whose body may be made while it is sent. An error in that breaks the connection.
pub(crate) fn streamed(
    content_type: &'static str,
    body: impl Body<Data = Bytes, Error = io::Error> + Send + 'static,
) -> Response {
    let mut response = Response::new(body.boxed_unsync());
    for (name, value) in [
        ("content-type", content_type),
        ("x-content-type-options", "nosniff"),
        ("cross-origin-resource-policy", "same-origin"),
        ("cache-control", "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

pub(crate) fn refuse(status: StatusCode, cause: impl Display) -> Response {
    Refusal::new(status, cause).into()
}

pub(crate) fn wrong_method(allowed: &'static str) -> Response {
    let mut response = refuse(StatusCode::METHOD_NOT_ALLOWED, format!("use {allowed}"));
    response.headers_mut().insert(header::ALLOW, HeaderValue::from_static(allowed));
    response
}

/// A whole body. Before it grows, `admit` is asked about the length that it would have.
pub(crate) async fn read_body(
    mut incoming: Incoming,
    mut admit: impl FnMut(usize) -> Result<(), Refusal>,
) -> Result<Vec<u8>, Refusal> {
    let stalled = |_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "the request stalled");
    let mut body = Vec::new();
    while let Some(frame) = timeout(PATIENCE, incoming.frame()).await.map_err(stalled)? {
        let frame = frame.map_err(|_| Refusal::bad_request("the request is incomplete"))?;
        let bytes = frame.into_data().unwrap_or_default();
        admit(body.len() + bytes.len())?;
        body.extend_from_slice(&bytes);
    }
    Ok(body)
}

/// The port of `host`, if its name can only mean the machine that the browser is on.
pub(crate) fn loopback_port(host: &str) -> Option<u16> {
    let host = host.to_ascii_lowercase();
    match ["127.0.0.1", "localhost", "[::1]"].iter().find_map(|name| host.strip_prefix(name))? {
        "" => Some(80),
        port => port.strip_prefix(':')?.parse().ok(),
    }
}
