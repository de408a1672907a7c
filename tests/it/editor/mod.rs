//! The server of `lexact edit`, and the drawings. `tests/browser` drives its page.

mod drawings;
mod edits;
mod help;
mod http;
mod random;
mod released;
mod safety;
mod tabs;

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::run::command;

/// Columns are set apart by two spaces here, for the eye.
const TREEBANK: &str = "\
# sent_id = a
# text = I saw girls with hats.
1  I  I  PRON  PRP  _  2  nsubj  _  _
2  saw  see  VERB  VBD  _  0  root  _  Note=x
3  girls  girl  NOUN  NNS  _  2  obj  _  _
4  with  with  ADP  IN  _  5  case  _  _
5  hats  hat  NOUN  NNS  _  3  nmod  _  SpaceAfter=No
6  .  .  PUNCT  .  _  2  punct  _  _

# newpar
# sent_id = b
# text = Ann can't swim, Bob can.
# note = two clauses
1  Ann  Ann  PROPN  NNP  _  4  nsubj  4:nsubj  _
2-3  can't  _  _  _  _  _  _  _  _
2  ca  can  AUX  MD  _  4  aux  4:aux  _
3  n't  not  PART  RB  Polarity=Neg  4  advmod  4:advmod  _
4  swim  swim  VERB  VB  _  0  root  0:root  SpaceAfter=No
5  ,  ,  PUNCT  ,  _  7  punct  7.1:punct  _
6  Bob  Bob  PROPN  NNP  _  7  nsubj  7.1:nsubj  _
7  can  can  AUX  MD  _  4  parataxis  7.1:aux  SpaceAfter=No
7.1  swim  swim  VERB  VB  _  _  _  4:parataxis  _
8  .  .  PUNCT  .  _  4  punct  4:punct  _

# sent_id = c
# text = Who did she dance with?
1  Who  who  PRON  WP  _  4  obl  _  _
2  did  do  AUX  VBD  _  4  aux  _  _
3  she  she  PRON  PRP  _  4  nsubj  _  _
4  dance  dance  VERB  VB  _  0  root  _  _
5  with  with  ADP  IN  _  1  case  _  SpaceAfter=No
6  ?  ?  PUNCT  .  _  4  punct  _  _

";

fn tabs(text: &str) -> String {
    text.replace("  ", "\t")
}

/// A running `lexact edit`, in a folder of its own.
struct Editor {
    child: Child,
    host: String,
    folder: TempDir,
}

impl Editor {
    fn untitled() -> Self {
        Self::start(TempDir::new().unwrap(), launcher)
    }

    fn with_file(contents: impl AsRef<[u8]>) -> Self {
        Self::start(folder_with(contents), launcher)
    }

    fn treebank() -> Self {
        Self::with_file(tabs(TREEBANK))
    }

    fn start(folder: TempDir, launcher: impl Fn(&Path) -> Command) -> Self {
        let (child, host) = listen(launcher(folder.path()));
        Self { child, host, folder }
    }

    /// Stops it as `kill -9` does.
    fn kill(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }

    fn restart(&mut self) {
        self.kill();
        (self.child, self.host) = listen(launcher(self.folder.path()));
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("t.conllu")
    }

    fn file(&self) -> String {
        fs::read_to_string(self.path()).unwrap()
    }

    /// The status, the headers and the body.
    fn send(&self, request: &str) -> (u16, String, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (head[9..12].parse().unwrap(), head.into(), body.into())
    }

    fn post(&self, path: &str, body: &str) -> Value {
        self.post_with(path, "", body)
    }

    fn post_with(&self, path: &str, headers: &str, body: &str) -> Value {
        let head = format!(
            "POST {path} HTTP/1.1\r\n{headers}Host: {}\r\nContent-Length: {}",
            self.host,
            body.len()
        );
        serde_json::from_str(&self.send(&format!("{head}\r\n\r\n{body}")).2).unwrap()
    }

    fn act(&self, mut action: Value) -> Value {
        action["revision"] = self.post("/act", r#"{"action": "view"}"#)["revision"].take();
        self.post("/act", &action.to_string())
    }

    /// An action that must succeed.
    fn done(&self, action: Value) -> Value {
        let view = self.act(action.clone());
        assert_eq!(view["message"], "", "{action}");
        view
    }

    /// The message of an action that must fail.
    fn refused(&self, action: Value) -> String {
        let before = self.download();
        let message = self.act(action.clone())["message"].as_str().unwrap().to_owned();
        assert!(!message.is_empty() && self.download() == before, "{action}");
        message
    }

    fn download(&self) -> String {
        self.send(&format!("GET /download HTTP/1.1\r\nHost: {}\r\n\r\n", self.host)).2
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.kill();
    }
}

fn folder_with(contents: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("t.conllu"), contents).unwrap();
    folder
}

/// Edits the folder's file, if it has one, and keeps untitled work there.
fn launcher(folder: &Path) -> Command {
    let mut command = command("edit --kernel");
    command.args(folder.join("t.conllu").exists().then_some("t.conllu"));
    command.current_dir(folder).env("XDG_STATE_HOME", folder);
    command
}

fn listen(mut command: Command) -> (Child, String) {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let host = line.split('/').nth(2).unwrap().to_owned();
    assert!(host.starts_with("127.0.0.1:"));
    (child, host)
}

fn set(sentence: usize, word: usize, column: &str, text: &str) -> Value {
    json!({"action": "set", "sentence": sentence, "word": word, "column": column, "text": text})
}

fn on(sentence: usize, word: usize, action: &str) -> Value {
    json!({"action": action, "sentence": sentence, "word": word})
}

fn with_text(mut action: Value, text: &str) -> Value {
    action["text"] = text.into();
    action
}
