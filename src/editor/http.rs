//! The server: who may ask, how long it waits, and the headers of every answer.

use std::convert::Infallible;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{sleep, timeout};

const MAX_HEAD_BYTES: usize = 32 << 10;
const MAX_BODY_BYTES: u64 = 32 << 20;
/// How long a request may stall.
const PATIENCE: Duration = Duration::from_secs(10);
/// Frees the connection of a client that never reads its answer.
const LONGEST_CONNECTION: Duration = Duration::from_secs(3600);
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

pub(super) type Response = hyper::Response<Full<Bytes>>;

type Answer = Arc<dyn Fn(&Request) -> Response + Send + Sync>;

pub(super) fn ok(content_type: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    for (name, value) in [
        ("content-type", content_type),
        ("content-security-policy", POLICY),
        ("x-content-type-options", "nosniff"),
        ("cross-origin-resource-policy", "same-origin"),
        ("cache-control", "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

pub(super) fn refuse(status: StatusCode, cause: impl Into<String>) -> Response {
    let mut response = ok("text/plain; charset=utf-8", cause.into());
    *response.status_mut() = status;
    response
}

pub(super) fn wrong_method(allowed: &'static str) -> Response {
    let mut response = refuse(StatusCode::METHOD_NOT_ALLOWED, format!("use {allowed}"));
    response.headers_mut().insert(header::ALLOW, HeaderValue::from_static(allowed));
    response
}

/// Answers requests until the process is stopped.
pub(super) fn serve(listener: std::net::TcpListener, answer: Answer) -> io::Result<Infallible> {
    let port = listener.local_addr()?.port();
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = TcpListener::from_std(listener)?;
        loop {
            match listener.accept().await {
                Ok((stream, _)) => {
                    tokio::spawn(timeout(
                        LONGEST_CONNECTION,
                        converse(stream, port, answer.clone()),
                    ));
                }
                // There are too many open files, until a stalled request is given up.
                Err(_) => sleep(Duration::from_millis(100)).await,
            }
        }
    })
}

/// Answers one request. An error means that the browser has gone.
async fn converse(mut stream: TcpStream, port: u16, answer: Answer) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let service = service_fn(|request| {
        let answer = answer.clone();
        async move { Ok::<_, Infallible>(respond(request, port, answer).await) }
    });
    let served = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(PATIENCE)
        .max_buf_size(MAX_HEAD_BYTES)
        .keep_alive(false)
        .half_close(true)
        .title_case_headers(true)
        .serve_connection(TokioIo::new(&mut stream), service)
        .await;
    if served.is_err_and(|error| error.is_timeout()) {
        let late = "HTTP/1.1 408 Request Timeout\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";
        stream.write_all(late.as_bytes()).await?;
        stream.shutdown().await?;
    }
    // Closing with a refused body unread would reset the connection before the refusal arrives.
    timeout(PATIENCE, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await?.map(drop)
}

async fn respond(request: hyper::Request<Incoming>, port: u16, answer: Answer) -> Response {
    let (head, mut incoming) = request.into_parts();
    if let Err(cause) = check_site(&head.headers, port) {
        return refuse(StatusCode::FORBIDDEN, cause);
    }
    match incoming.size_hint().exact() {
        None => return refuse(StatusCode::LENGTH_REQUIRED, "give a Content-Length"),
        Some(length) if length > MAX_BODY_BYTES => {
            let cause = format!("the editor takes at most {} MiB at once", MAX_BODY_BYTES >> 20);
            return refuse(StatusCode::PAYLOAD_TOO_LARGE, cause);
        }
        Some(_) => {}
    }
    let mut body = Vec::new();
    loop {
        match timeout(PATIENCE, incoming.frame()).await {
            Ok(None) => break,
            Ok(Some(Ok(frame))) => body.extend_from_slice(&frame.into_data().unwrap_or_default()),
            Ok(Some(Err(_))) => {
                return refuse(StatusCode::BAD_REQUEST, "the request is incomplete");
            }
            Err(_) => return refuse(StatusCode::REQUEST_TIMEOUT, "the request stalled"),
        }
    }
    let tab = head.headers.get("lexact-tab").and_then(|tab| tab.to_str().ok());
    let tab = tab.unwrap_or_default().into();
    let request = Request { method: head.method, path: head.uri.path().into(), body, tab };
    let answered = tokio::task::spawn_blocking(move || answer(&request)).await;
    answered.unwrap_or_else(|error| refuse(StatusCode::INTERNAL_SERVER_ERROR, error.to_string()))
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

/// The port of `host`, if its name can only mean the machine that the browser is on.
fn loopback_port(host: &str) -> Option<u16> {
    let host = host.to_ascii_lowercase();
    match ["127.0.0.1", "localhost", "[::1]"].iter().find_map(|name| host.strip_prefix(name))? {
        "" => Some(80),
        port => port.strip_prefix(':')?.parse().ok(),
    }
}
