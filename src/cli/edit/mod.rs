//! `lexact edit`: a page on loopback for correcting trees.

mod document;
mod http;
mod session;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::input::English;
use super::translate::Dictionaries;
use super::{Error, Files, Result, Status, files, print};
use document::Document;
use http::{Request, Response};
use session::Session;

/// A browser opens about six. Any more than this are closed unanswered.
const MAX_CONNECTIONS: usize = 64;

/// Correct trees in a browser: raise and lower modifiers, change types, and download CoNLL-U
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexact edit\n  lexact edit treebank.conllu --port 8000")]
pub(super) struct Args {
    /// A CoNLL-U file to start with; it is only read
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

pub(super) fn run(args: &Args) -> Result {
    let mut document = Document::new(args.english.parser(args.files)?);
    if let Some(path) = &args.file {
        let opened = document.open_conllu(args.files.read_conllu(path)?);
        opened.map_err(|cause| Error::in_file(files::name(path), cause))?;
    }
    let translator = args.dictionaries.translator()?;
    let session =
        &Mutex::new(Session { document, translator, encoding: args.files.encoding, revision: 0 });

    let port = args.port.unwrap_or(0);
    let cannot_listen = |error| Error::new(format_args!("cannot listen on port {port}: {error}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    print(&format!(
        "Open http://{address}/ in a browser. Download your work before you stop this with Ctrl-C.\n"
    ))?;

    let open = &AtomicUsize::new(0);
    thread::scope(|scope| {
        for stream in
            listener.incoming().flatten().filter(|_| open.load(Ordering::Relaxed) < MAX_CONNECTIONS)
        {
            // A browser that has gone, or a thread that the system refuses, costs one request.
            let _ = thread::Builder::new().spawn_scoped(scope, move || {
                open.fetch_add(1, Ordering::Relaxed);
                let _ = http::serve(&stream, |request| answer(request, session));
                open.fetch_sub(1, Ordering::Relaxed);
            });
        }
    });
    Ok(Status::Done)
}

fn answer(request: &Request, session: &Mutex<Session>) -> Response {
    let session = || session.lock().unwrap_or_else(PoisonError::into_inner);
    let json = |view: serde_json::Value| Response::ok("application/json", view.to_string());
    match (&*request.method, &*request.path) {
        ("GET", "/") => Response::ok("text/html", include_str!("page.html")),
        ("GET", "/page.css") => Response::ok("text/css", include_str!("page.css")),
        ("GET", "/page.js") => Response::ok("text/javascript", include_str!("page.js")),
        ("GET", "/download") => Response::ok("text/plain", session().document.to_conllu()),
        ("POST", "/open") => json(session().open(&request.body)),
        ("POST", "/act") => match serde_json::from_slice(&request.body) {
            Ok(action) => json(session().act(&action)),
            Err(error) => Response::bad_request(format!("the body is not JSON: {error}")),
        },
        _ => Response::refuse("404 Not Found", "there is no such page"),
    }
}
