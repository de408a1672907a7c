//! `lexact serve`, on loopback.

mod limits;
mod protocol;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::run::command;

const FORM: &str = "Content-Type: application/x-www-form-urlencoded";
const ALL: &str = "tokenizer&tagger&parser";

struct Server {
    child: Child,
    host: String,
}

#[derive(Debug)]
struct Answer {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start(flags: &str) -> Self {
        let mut command = command(format!("serve --port 0 {flags}").trim_end());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let port = line.trim_end().strip_prefix("http://127.0.0.1:").unwrap();
        Self { child, host: format!("127.0.0.1:{port}") }
    }

    /// Sends these bytes, and leaves the connection open.
    fn begin(&self, bytes: impl AsRef<[u8]>) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(bytes.as_ref()).unwrap();
        stream
    }

    fn head(&self, line: &str, headers: &str) -> String {
        let head = format!("{line} HTTP/1.1\r\nHost: {}\r\n{headers}", self.host);
        format!("{}\r\n\r\n", head.trim_end())
    }

    fn ask(&self, line: &str, headers: &str) -> Answer {
        Answer::read(self.begin(self.head(line, headers)))
    }

    fn begin_post(&self, query: &str, content_type: &str, body: &[u8]) -> TcpStream {
        let headers = format!("{content_type}\r\nContent-Length: {}", body.len());
        self.begin(
            [self.head(&format!("POST /process?{query}"), &headers).as_bytes(), body].concat(),
        )
    }

    fn process(&self, query: &str, data: &str) -> Answer {
        Answer::read(self.begin_post(query, FORM, form(data).as_bytes()))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

fn form(data: &str) -> String {
    form_urlencoded::Serializer::new(String::new()).append_pair("data", data).finish()
}

impl Answer {
    fn read(mut stream: impl Read) -> Self {
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        let body = match head.contains("Transfer-Encoding: chunked") {
            // JSON escapes its own carriage returns, so sizes and chunks take turns.
            true => body.split("\r\n").skip(1).step_by(2).collect(),
            false => body.into(),
        };
        Self { status: head[9..12].parse().unwrap(), head: head.into(), body }
    }

    fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }

    fn result(&self) -> String {
        self.json()["result"].as_str().unwrap().into()
    }

    #[track_caller]
    fn is_refusal(&self, status: u16, cause: &str) {
        let is_plain = self.head.contains("Content-Type: text/plain");
        assert!(self.status == status && is_plain && self.body.contains(cause), "{self:?}");
    }
}
