//! `lexact edit`: a page on loopback for correcting trees.
//!
//! `table` changes one sentence, and `store` keeps the sentences safe. `session` carries out what
//! the page asks, with the parser's help in `proposal`, and `view` is what it answers.

mod corpus;
mod gate;
mod proposal;
mod request;
mod session;
mod store;
mod table;
mod types;
mod view;

use std::convert::Infallible;
use std::io;
use std::net::TcpListener;
use std::sync::{Arc, Mutex, PoisonError};

use hyper::{Method, StatusCode};

use crate::http::{self, Response};
use gate::Request;
pub(crate) use session::Session;
pub(crate) use store::{MAX_FILE_BYTES, Source, stray_journals};

/// The error is a message for the page.
type Outcome<T = ()> = std::result::Result<T, String>;

const SCRIPT: &str = "text/javascript; charset=utf-8";
/// Each file of the page: its path, its type and its text.
const PAGE: [(&str, &str, &str); 12] = [
    ("/", "text/html; charset=utf-8", include_str!("page/page.html")),
    ("/page.css", "text/css; charset=utf-8", include_str!("page/page.css")),
    ("/page.js", SCRIPT, include_str!("page/page.js")),
    ("/commands.js", SCRIPT, include_str!("page/commands.js")),
    ("/dialogs.js", SCRIPT, include_str!("page/dialogs.js")),
    ("/dom.js", SCRIPT, include_str!("page/dom.js")),
    ("/drafts.js", SCRIPT, include_str!("page/drafts.js")),
    ("/fields.js", SCRIPT, include_str!("page/fields.js")),
    ("/panels.js", SCRIPT, include_str!("page/panels.js")),
    ("/requests.js", SCRIPT, include_str!("page/requests.js")),
    ("/state.js", SCRIPT, include_str!("page/state.js")),
    ("/tree.js", SCRIPT, include_str!("page/tree.js")),
];

/// Answers the page until the process is stopped.
pub(crate) fn serve(listener: TcpListener, session: Session) -> io::Result<Infallible> {
    let session = Mutex::new(session);
    gate::serve(listener, Arc::new(move |request| answer(request, &session)))
}

fn answer(request: &Request, session: &Mutex<Session>) -> Response {
    let session = || session.lock().unwrap_or_else(PoisonError::into_inner);
    let json =
        |view: serde_json::Value| http::ok("application/json; charset=utf-8", view.to_string());
    let reads = matches!(request.method, Method::GET | Method::HEAD);
    match &*request.path {
        "/open" | "/act" if request.method != Method::POST => http::wrong_method("POST"),
        "/open" => json(session().open(&request.body, &request.tab)),
        "/act" => match serde_json::from_slice(&request.body) {
            Ok(action) => json(session().act(request::Request(&action), &request.tab)),
            Err(error) => {
                http::refuse(StatusCode::BAD_REQUEST, format!("the body is not JSON: {error}"))
            }
        },
        "/download" if reads => http::ok("text/plain; charset=utf-8", session().download()),
        path => match PAGE.iter().find(|file| file.0 == path) {
            Some(&(_, content_type, text)) if reads => http::ok(content_type, text),
            None if path != "/download" => {
                http::refuse(StatusCode::NOT_FOUND, "there is no such page")
            }
            _ => http::wrong_method("GET, HEAD"),
        },
    }
}
