//! `lexact serve`.

use std::net::TcpListener;
use std::path::{Path, PathBuf};

use super::input::Extras;
use super::model::Stored;
use super::parse::positive;
use super::{Error, Result, Status, print};
use crate::Parser;
use crate::model::section::LICENCE;
use crate::serve::{Models, Origins, Served, Server};
use crate::stream::usable_threads;

/// Parse over HTTP, in UDPipe's REST protocol
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact serve --port 8001
  curl -F data=@book.txt -F tokenizer= -F tagger= -F parser= http://127.0.0.1:8001/process")]
pub(super) struct Args {
    /// The address to listen on; whoever can reach it may ask
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    host: String,
    /// The port; 0 takes any that is free
    #[arg(long, value_name = "N", default_value_t = 8001)]
    port: u16,
    /// A model to serve; of several, the first is the default
    #[arg(long, value_name = "NAME|FILE", default_value = "en")]
    model: Vec<PathBuf>,
    /// Let the pages of this site ask, such as https://example.org; `*` lets any
    #[arg(long, value_name = "ORIGIN", value_parser = origin)]
    allow_origin: Vec<String>,
    /// How many threads may parse at once [default: all cores]
    #[arg(long, value_name = "N", value_parser = positive)]
    threads: Option<usize>,
    #[command(flatten)]
    extras: Extras,
}

/// A browser sends no path, so an origin that had one would never match.
fn origin(text: &str) -> std::result::Result<String, &'static str> {
    let text = text.strip_suffix('/').unwrap_or(text);
    let is_site = text.split_once("://").is_some_and(|(_, host)| !host.contains(['/', '*', ',']));
    (is_site || text == "*").then(|| text.into()).ok_or("expected SCHEME://HOST[:PORT], or *")
}

pub(super) fn run(args: &Args) -> Result {
    let models = args.model.iter().map(|model| load(model, &args.extras)).collect::<Result<_>>()?;
    let models = Models::new(models).map_err(Error::new)?;
    let (host, port) = (&*args.host, args.port);
    let failed = |error| Error::new(format_args!("cannot listen on {host}, port {port}: {error}"));
    let listener = TcpListener::bind((host, port)).map_err(failed)?;
    let address = listener.local_addr().map_err(failed)?;
    let origins = Origins { address, allowed: args.allow_origin.clone() };
    let server = Server::new(models, origins, usable_threads(args.threads)).map_err(failed)?;
    print(&format!("http://{address}\n"))?;
    server.run(listener).map_err(failed)?;
    Ok(Status::Done)
}

/// Clients know a file by its name alone, less `.model`.
fn load(model: &Path, extras: &Extras) -> Result<Served> {
    let name = model.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".model").unwrap_or(&name).to_owned();
    let stored = Stored::find(model)?;
    let parser = extras.add_to(Parser::with_model(stored.load()?))?;
    Ok(Served::new(name, parser, stored.sections()?.text(LICENCE).ok()))
}
