//! `lexact edit`: a page on loopback for correcting trees.
//!
//! `table` changes one sentence, and `store` keeps the sentences safe. `session` carries out what
//! the page asks, with the parser's help in `proposal`, and `view` is what it answers.

mod corpus;
mod http;
mod proposal;
mod request;
mod session;
mod store;
mod table;
mod types;
mod view;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use hyper::{Method, StatusCode};

use crate::cli::input::English;
use crate::cli::translate::Dictionaries;
use crate::cli::{Error, Files, Result, print, warn};
use http::{Request, Response};
use session::Session;

/// The error is a message for the page.
type Outcome<T = ()> = std::result::Result<T, String>;

const SCRIPT: &str = "text/javascript; charset=utf-8";
/// Each file of the page: its path, its type and its text.
const PAGE: [(&str, &str, &str); 10] = [
    ("/", "text/html; charset=utf-8", include_str!("page/page.html")),
    ("/page.css", "text/css; charset=utf-8", include_str!("page/page.css")),
    ("/page.js", SCRIPT, include_str!("page/page.js")),
    ("/commands.js", SCRIPT, include_str!("page/commands.js")),
    ("/dialogs.js", SCRIPT, include_str!("page/dialogs.js")),
    ("/dom.js", SCRIPT, include_str!("page/dom.js")),
    ("/fields.js", SCRIPT, include_str!("page/fields.js")),
    ("/panels.js", SCRIPT, include_str!("page/panels.js")),
    ("/state.js", SCRIPT, include_str!("page/state.js")),
    ("/tree.js", SCRIPT, include_str!("page/tree.js")),
];

/// Correct a treebank in a browser, with the parser's help
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexact edit\n  lexact edit treebank.conllu --port 8000")]
pub(crate) struct Args {
    /// The CoNLL-U file to correct; it changes only when you save
    #[arg(value_name = "FILE.conllu")]
    file: Option<PathBuf>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    english: English,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    files: Files,
}

pub(crate) fn run(args: &Args) -> Result {
    let (parser, translator) = (args.english.parser(args.files)?, args.dictionaries.translator()?);
    let session = Session::start(parser, translator, args.file.as_deref(), args.files.encoding)?;

    let port = args.port.unwrap_or(0);
    let cannot_listen = |error| Error::new(format_args!("cannot listen on port {port}: {error}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    print(&format!(
        "Open http://{address}/ in a browser. Ctrl-C stops this, and loses nothing.\n"
    ))?;
    if !session.greeting.is_empty() {
        warn(&session.greeting);
    }

    let session = Mutex::new(session);
    let Err(error) = http::serve(listener, Arc::new(move |request| answer(request, &session)));
    Err(cannot_listen(error))
}

fn answer(request: &Request, session: &Mutex<Session>) -> Response {
    let session = || session.lock().unwrap_or_else(PoisonError::into_inner);
    let json =
        |view: serde_json::Value| http::ok("application/json; charset=utf-8", view.to_string());
    let reads = matches!(request.method, Method::GET | Method::HEAD);
    match &*request.path {
        "/open" | "/act" if request.method != Method::POST => http::wrong_method("POST"),
        "/open" => json(session().open(&request.body)),
        "/act" => match serde_json::from_slice(&request.body) {
            Ok(action) => json(session().act(request::Request(&action))),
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
