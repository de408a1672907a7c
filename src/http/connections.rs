//! How many connections may be open, how long each may wait, and how they end.

use std::convert::Infallible;
use std::io;
use std::pin::pin;
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::{Either, select};
use hyper::Request;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;

use super::{PATIENCE, Response};

const MAX_HEAD_BYTES: usize = 32 << 10;
/// Frees the connection of a client that is slow without ever stalling.
pub(crate) const LONGEST_CONNECTION: Duration = Duration::from_secs(3600);
/// How long a client that is turned away has to take its answer.
const FAREWELL: Duration = Duration::from_secs(1);
const LATE: &str = "HTTP/1.1 408 Request Timeout\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";
const FULL: &str = "HTTP/1.1 503 Service Unavailable\r\nContent-Type: text/plain\r\n\
                    Retry-After: 1\r\nConnection: close\r\n\r\nthere are too many connections";

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// As many again are answered with 503, and any beyond those are closed.
    pub(crate) connections: usize,
    /// How long a client may pause in reading its answer.
    pub(crate) unread: Duration,
}

/// Answers requests until `stop` comes, and then finishes those that are open.
pub(crate) async fn serve<F: Future<Output = Response> + Send + 'static, T>(
    listener: std::net::TcpListener,
    limits: Limits,
    respond: impl Fn(Request<Incoming>) -> F + Clone + Send + 'static,
    stop: impl Future<Output = T>,
) -> io::Result<T> {
    listener.set_nonblocking(true)?;
    let (listener, mut stop) = (TcpListener::from_std(listener)?, pin!(stop));
    let (mut open, mut refused) = (JoinSet::new(), JoinSet::new());
    let stopped = loop {
        let stream = match select(&mut stop, pin!(listener.accept())).await {
            Either::Left((stopped, _)) => break stopped,
            Either::Right((Ok((stream, _)), _)) => stream,
            // There are too many open files, until a stalled request is given up.
            Either::Right((Err(_), _)) => {
                sleep(Duration::from_millis(100)).await;
                continue;
            }
        };
        while open.try_join_next().or_else(|| refused.try_join_next()).is_some() {}
        if open.len() < limits.connections {
            let conversation = converse(stream, limits.unread, respond.clone());
            open.spawn(timeout(LONGEST_CONNECTION, conversation));
        } else if refused.len() < limits.connections {
            refused.spawn(timeout(FAREWELL, close(stream, FULL)));
        }
    };
    drop(listener);
    while open.join_next().await.is_some() {}
    Ok(stopped)
}

/// Answers one request. An error means that the client has gone.
async fn converse<F: Future<Output = Response>>(
    mut stream: TcpStream,
    unread: Duration,
    respond: impl Fn(Request<Incoming>) -> F,
) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let mut watched = TimeoutWriter::new(&mut stream);
    watched.set_timeout(Some(unread));
    let service = service_fn(move |request| respond(request).map(Ok::<_, Infallible>));
    let served = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(PATIENCE)
        .max_buf_size(MAX_HEAD_BYTES)
        .keep_alive(false)
        .half_close(true)
        .title_case_headers(true)
        .serve_connection(TokioIo::new(Box::pin(watched)), service)
        .await;
    let last_words = if served.is_err_and(|error| error.is_timeout()) { LATE } else { "" };
    timeout(PATIENCE, close(stream, last_words)).await?
}

/// Closing with a refused body unread would reset the connection before the refusal arrives.
async fn close(mut stream: TcpStream, last_words: &str) -> io::Result<()> {
    stream.write_all(last_words.as_bytes()).await?;
    stream.shutdown().await?;
    tokio::io::copy(&mut stream, &mut tokio::io::sink()).await.map(drop)
}
