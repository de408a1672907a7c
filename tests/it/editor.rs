//! The server of `lexact edit`. `tests/browser` drives its page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::run::command;

struct Editor {
    child: Child,
    host: String,
}

impl Editor {
    fn start() -> Self {
        let mut child = command("edit --kernel").stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let host = line.split('/').nth(2).unwrap().to_owned();
        assert!(host.starts_with("127.0.0.1:"));
        Self { child, host }
    }

    /// The status and the body.
    fn send(&self, request: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.into())
    }

    fn post(&self, path: &str, body: &str) -> Value {
        let head = format!(
            "POST {path} HTTP/1.1\r\nHost: {}\r\nContent-Length: {}",
            self.host,
            body.len()
        );
        serde_json::from_str(&self.send(&format!("{head}\r\n\r\n{body}")).1).unwrap()
    }

    fn act(&self, mut action: Value) -> Value {
        action["revision"] = self.post("/act", r#"{"action": "view"}"#)["revision"].take();
        self.post("/act", &action.to_string())
    }

    fn download(&self) -> String {
        self.send(&format!("GET /download HTTP/1.1\r\nHost: {}\r\n\r\n", self.host)).1
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

#[test]
fn foreign_and_oversized_requests_are_refused() {
    let editor = Editor::start();
    let host = &editor.host;
    for (headers, status) in [
        (format!("Host: {host}\r\nOrigin: http://{host}"), 200),
        (format!("Host: {}", host.replace("127.0.0.1", "localhost")), 200),
        (format!("Host: {}", host.replace("127.0.0.1", "example.org")), 403),
        ("Accept: */*".into(), 403),
        (format!("Host: {host}\r\nOrigin: http://example.org"), 403),
        (format!("Host: {host}\r\nOrigin: http://localhost:1"), 403),
        (format!("Host: {host}\r\nOrigin: null"), 403),
        (format!("Host: {host}\r\nContent-Length: 999999999"), 413),
        (format!("Host: {host}\r\nTransfer-Encoding: chunked"), 411),
        (format!("Host: {host}\r\nCookie: {}", "x".repeat(40_000)), 400),
    ] {
        assert_eq!(
            editor.send(&format!("GET / HTTP/1.1\r\n{headers}\r\n\r\n")).0,
            status,
            "{headers:.80}"
        );
    }
}

#[test]
fn a_treebank_comes_back_with_only_the_edit_changed() {
    let rows = "1 I I PRON PRP _ 2 nsubj _ _;2 saw see VERB VBD _ 0 root _ Note=x;3 girls girl NOUN NNS _ 2 obj _ _;\
                4 with with ADP IN _ 5 case _ _;5 hats HAT NOUN NNS _ 3 nmod _ _;;";
    let sentence = |id| {
        format!(
            "# sent_id = {id}\n# text = I saw girls with hats\n{}",
            rows.replace(' ', "\t").replace(';', "\n")
        )
    };
    let (editor, original) = (Editor::start(), sentence("a") + &sentence("b"));
    assert_eq!(editor.post("/open", &original)["sentence"]["words"][4]["heads"], json!([3, 2]));
    assert_eq!(editor.download(), original);

    assert_eq!(editor.act(json!({"action": "attach", "word": 4, "value": 2}))["message"], "");
    let corrected = editor.download();
    assert!(
        corrected.contains("hats\tHAT\tNOUN\tNNS\t_\t2\tobl\t") && corrected.contains("Note=x")
    );
    assert!(corrected.ends_with(&sentence("b")));
    let stale = editor.post("/act", r#"{"action": "undo", "revision": 0}"#);
    assert!(stale["message"].as_str().unwrap().contains("another tab"));

    editor.post("/open", &corrected);
    assert_eq!(
        editor.act(json!({"action": "lower", "word": 5}))["sentence"]["words"][4]["head"],
        3
    );
    (0..3).for_each(|_| drop(editor.act(json!({"action": "undo"}))));
    assert_eq!(editor.download(), original);
}

#[test]
fn bad_actions_get_a_message_and_change_nothing() {
    let editor = Editor::start();
    assert_ne!(editor.act(json!({"action": "raise", "word": 1}))["message"], "");
    editor.act(json!({"action": "parse", "text": "Dogs bark."}));
    let before = editor.download();
    for (action, word, value) in [
        ("raise", 0, 0),
        ("lower", 9, 0),
        ("type", 1, 0),
        ("type", 4, 1),
        ("attach", 1, 3),
        ("show", 0, 1),
    ] {
        assert_ne!(
            editor.act(json!({"action": action, "word": word, "value": value}))["message"],
            ""
        );
    }
    assert!(editor.post("/open", "1\tDogs")["message"].as_str().unwrap().contains("line 1"));
    assert_eq!(editor.download(), before);
}
