//! Who may ask the editor, how much they may send, and what its page may load.

use std::convert::Infallible;
use std::future::pending;
use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use hyper::body::{Body, Incoming};
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::{Method, StatusCode};

use crate::http::{self, LONGEST_CONNECTION, Limits, Refusal, Response, loopback_port};

const MAX_BODY_BYTES: u64 = 32 << 20;
const LIMITS: Limits = Limits { connections: usize::MAX, unread: LONGEST_CONNECTION };
/// The page may load its own script and style, and nothing else. Pictures carry a style element.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
                      connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; \
                      frame-ancestors 'none'";

pub(super) struct Request {
    pub(super) method: Method,
    pub(super) path: String,
    pub(super) body: Vec<u8>,
    /// What the tab calls itself, if the page sent this.
    pub(super) tab: String,
}

type Answer = Arc<dyn Fn(&Request) -> Response + Send + Sync>;

/// Answers requests until the process is stopped.
pub(super) fn serve(listener: TcpListener, answer: Answer) -> io::Result<Infallible> {
    let port = listener.local_addr()?.port();
    let respond = move |request| {
        let answered = respond(request, port, answer.clone());
        async {
            let mut response = answered.await.unwrap_or_else(Response::from);
            let policy = HeaderValue::from_static(POLICY);
            response.headers_mut().insert(header::CONTENT_SECURITY_POLICY, policy);
            response
        }
    };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(http::serve(listener, LIMITS, respond, pending()))
}

async fn respond(
    request: hyper::Request<Incoming>,
    port: u16,
    answer: Answer,
) -> Result<Response, Refusal> {
    let (head, incoming) = request.into_parts();
    check_site(&head.headers, port).map_err(|cause| Refusal::new(StatusCode::FORBIDDEN, cause))?;
    match incoming.size_hint().exact() {
        None => return Err(Refusal::new(StatusCode::LENGTH_REQUIRED, "give a Content-Length")),
        Some(length) if length > MAX_BODY_BYTES => {
            let cause = format!("the editor takes at most {} MiB at once", MAX_BODY_BYTES >> 20);
            return Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, cause));
        }
        Some(_) => {}
    }
    let body = http::read_body(incoming, |_| Ok(())).await?;
    let tab = head.headers.get("lexact-tab").and_then(|tab| tab.to_str().ok());
    let tab = tab.unwrap_or_default().into();
    let request = Request { method: head.method, path: head.uri.path().into(), body, tab };
    let answered = tokio::task::spawn_blocking(move || answer(&request)).await;
    answered.map_err(|error| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error))
}

/// Another site can reach loopback through the user's browser, by a form or by rebinding its name.
/// A forwarded port changes the port that the browser names, but it is still the page's own.
fn check_site(headers: &HeaderMap, own_port: u16) -> Result<(), &'static str> {
    let values =
        |name| headers.get_all(name).iter().map(|value| value.to_str().unwrap_or_default());
    let host = match values(header::HOST).collect::<Vec<_>>()[..] {
        [host] if loopback_port(host).is_some() => host,
        _ => return Err("the Host header names another server"),
    };
    let is_own = |site: &str| {
        site.eq_ignore_ascii_case(host)
            || [site, host].iter().all(|name| loopback_port(name) == Some(own_port))
    };
    match values(header::ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_own)) {
        true => Ok(()),
        false => Err("the request comes from another site"),
    }
}
