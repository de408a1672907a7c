//! `lexact edit`.

use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};

use super::input::ParserFlags;
use super::translate::Dictionaries;
use super::{Error, Files, Result, files, print, warn};
use crate::editor::{self, MAX_FILE_BYTES, Session, Source};

/// Correct a treebank in a browser, with the parser's help
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexact edit\n  lexact edit treebank.conllu --port 8000")]
pub(super) struct Args {
    /// The CoNLL-U file to correct; it changes only when you save
    #[arg(value_name = "FILE.conllu")]
    file: Option<PathBuf>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    parsing: ParserFlags,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    files: Files,
}

pub(super) fn run(args: &Args) -> Result {
    let (parser, translator) = (args.parsing.parser(args.files)?, args.dictionaries.translator()?);
    let path = args.file.as_deref();
    let source = path.filter(|path| !files::is_standard_input(path)).and_then(Source::new);
    let piped = path.filter(|_| source.is_none());
    let mut session =
        Session::start(parser, translator, source, args.files.encoding).map_err(Error::new)?;
    if let Some(path) = piped {
        let bytes = read_piped(path)?;
        session.begin(&bytes).map_err(|cause| Error::in_file(files::name(path), cause))?;
    }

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
    let Err(error) = editor::serve(listener, session);
    Err(cannot_listen(error))
}

/// Reads what is not a file. If it is nothing at all, it may have been renamed.
fn read_piped(path: &Path) -> Result<Vec<u8>> {
    files::read_bytes(path, MAX_FILE_BYTES).inspect_err(|_| {
        editor::stray_journals(path).into_iter().for_each(warn);
    })
}
