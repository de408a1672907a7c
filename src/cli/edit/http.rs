//! As much of HTTP/1.1 as one page on loopback needs: a request, a response, and the close.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

const MAX_HEAD_BYTES: u64 = 32 << 10;
pub(super) const MAX_BODY_BYTES: usize = 32 << 20;
const PATIENCE: Duration = Duration::from_secs(20);
/// The page may load its own script and style, and nothing else. Pictures carry a style element.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
                      connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; \
                      frame-ancestors 'none'";

pub(super) struct Request {
    pub(super) method: String,
    pub(super) path: String,
    pub(super) body: Vec<u8>,
}

pub(super) struct Response {
    status: &'static str,
    content_type: &'static str,
    body: String,
}

impl Response {
    pub(super) fn ok(content_type: &'static str, body: impl Into<String>) -> Self {
        Self { status: "200 OK", content_type, body: body.into() }
    }

    pub(super) fn refuse(status: &'static str, cause: impl Into<String>) -> Self {
        Self { status, content_type: "text/plain", body: cause.into() }
    }

    pub(super) fn bad_request(cause: impl Into<String>) -> Self {
        Self::refuse("400 Bad Request", cause)
    }
}

/// Answers one request. An error means that the browser has gone.
pub(super) fn serve(
    mut stream: &TcpStream,
    answer: impl FnOnce(&Request) -> Response,
) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let request = read(&mut BufReader::new(stream), stream.local_addr()?.port());
    let Response { status, content_type, body } =
        request.map_or_else(|refusal| refusal, |r| answer(&r));
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {content_type}; charset=utf-8\r\nContent-Length: {}\r\n\
         Content-Security-Policy: {POLICY}\r\nX-Content-Type-Options: nosniff\r\n\
         Cross-Origin-Resource-Policy: same-origin\r\nCache-Control: no-store\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all((head + &body).as_bytes())?;
    stream.shutdown(Shutdown::Write)?;
    // Closing with a refused body unread would reset the connection before the refusal arrives.
    io::copy(&mut stream.take(2 * MAX_BODY_BYTES as u64), &mut io::sink()).map(drop)
}

fn read(input: &mut impl BufRead, port: u16) -> Result<Request, Response> {
    let incomplete = |_| Response::bad_request("the request is incomplete");
    let (mut head, mut limited) = (Vec::new(), input.take(MAX_HEAD_BYTES));
    while !head.ends_with(b"\n\r\n") && !head.ends_with(b"\n\n") {
        if limited.read_until(b'\n', &mut head).map_err(incomplete)? == 0 {
            return Err(Response::bad_request("the headers are incomplete or over 32 KiB"));
        }
    }
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut parsed = httparse::Request::new(&mut headers);
    parsed.parse(&head).map_err(|error| Response::bad_request(error.to_string()))?;
    let values = |name: &'static str| {
        let named =
            parsed.headers.iter().filter(move |header| header.name.eq_ignore_ascii_case(name));
        named.map(|header| str::from_utf8(header.value).unwrap_or_default())
    };

    // Another site can reach loopback through the user's browser, by a form or by rebinding its name.
    let is_own = |host: &str| {
        let (name, asked) = host.rsplit_once(':').unwrap_or((host, "80"));
        (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && asked.parse() == Ok(port)
    };
    if values("Host").count() != 1 || !values("Host").all(is_own) {
        return Err(Response::refuse("403 Forbidden", "the Host header names another server"));
    }
    if !values("Origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_own)) {
        return Err(Response::refuse("403 Forbidden", "the request comes from another site"));
    }
    if values("Transfer-Encoding").next().is_some() {
        return Err(Response::refuse("411 Length Required", "give a Content-Length"));
    }
    let length: u128 = match values("Content-Length").collect::<Vec<_>>()[..] {
        [] => 0,
        [length] => {
            length.parse().map_err(|_| Response::bad_request("Content-Length is no number"))?
        }
        _ => return Err(Response::bad_request("Content-Length is given twice")),
    };
    if length > MAX_BODY_BYTES as u128 {
        let cause = format!("the editor takes at most {} MiB at once", MAX_BODY_BYTES >> 20);
        return Err(Response::refuse("413 Content Too Large", cause));
    }
    let mut body = vec![0; length as usize];
    input.read_exact(&mut body).map_err(incomplete)?;
    let (method, target) = (parsed.method.unwrap_or_default(), parsed.path.unwrap_or_default());
    Ok(Request {
        method: method.into(),
        path: target.split('?').next().unwrap_or_default().into(),
        body,
    })
}
