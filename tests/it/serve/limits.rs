//! Who may ask, how much, and how the server stops.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use super::{ALL, Answer, FORM, Server, form};
use crate::run::{lexact, printed};

/// Sends a head, and waits until the server asks for the body.
fn promise(server: &Server, length: usize) -> TcpStream {
    let headers = format!("{FORM}\r\nExpect: 100-continue\r\nContent-Length: {length}");
    let mut stream = server.begin(server.head(&format!("POST /process?{ALL}"), &headers));
    let mut reply = [0; 25];
    stream.read_exact(&mut reply).unwrap();
    assert_eq!(&reply, b"HTTP/1.1 100 Continue\r\n\r\n");
    stream
}

/// Waits for the server to catch up with what its other clients have done.
#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let pause = || std::thread::sleep(Duration::from_millis(50));
    assert!((0..1200).any(|_| (holds(), pause()).0));
}

#[test]
fn other_origins_are_refused_unless_allowed() {
    let server = Server::start("--allow-origin https://a.example/");
    let from = |line, origin| server.ask(line, &format!("Origin: {origin}"));
    for origin in ["https://b.example", "http://a.example", "https://a.example.org", "null"] {
        from("GET /models", origin).is_refusal(403, "--allow-origin");
        from("OPTIONS /process", origin).is_refusal(403, "--allow-origin");
    }
    for (line, status) in [("GET /models", 200), ("GET /process", 400), ("OPTIONS /process", 204)] {
        let Answer { status: given, head, .. } = from(line, "https://a.example");
        assert!(given == status && head.contains("Allow-Origin: https://a.example"), "{head}");
    }
    let rebound = server.begin("GET /models HTTP/1.1\r\nHost: b.example\r\n\r\n");
    Answer::read(rebound).is_refusal(403, "Host");
    for (flags, status) in [("", 403), ("--allow-origin *", 200)] {
        let answer = Server::start(flags).ask("GET /models", "Origin: https://a.example");
        assert_eq!(answer.status, status);
    }
    assert_eq!(lexact("serve --port 0 --allow-origin a.example", "").0, 2);
}

#[test]
fn a_body_has_a_limit_whether_or_not_its_length_is_given() {
    let server = Server::start("");
    let padded = |length: usize| format!("data=Go&x={}", "x".repeat(length - 10));
    let sized = |body: &str| Answer::read(server.begin_post(ALL, FORM, body.as_bytes()));
    let chunked = |body: &str| {
        let headers = format!("{FORM}\r\nTransfer-Encoding: chunked");
        let head = server.head(&format!("POST /process?{ALL}"), &headers);
        Answer::read(server.begin(format!("{head}{:x}\r\n{body}\r\n0\r\n\r\n", body.len())))
    };
    for send in [&sized as &dyn Fn(&str) -> Answer, &chunked] {
        assert!(send(&padded(4 << 20)).result().contains("# text = Go"));
        send(&padded((4 << 20) + 1)).is_refusal(413, "4 MiB");
    }
    server.ask("POST /process", "Content-Length: 99999999999").is_refusal(413, "4 MiB");
    assert_eq!(server.ask("GET /models", &format!("Cookie: {}", "x".repeat(99_999))).status, 431);
}

#[test]
fn too_many_connections_get_503_until_some_close() {
    let server = Server::start("");
    let held: Vec<_> = (0..256).map(|_| promise(&server, 9)).collect();
    let answer = server.process(ALL, "Go");
    answer.is_refusal(503, "connections");
    assert!(answer.head.contains("Retry-After: 1"));
    drop(held);
    eventually(|| server.process(ALL, "Go").status == 200);
}

#[test]
fn a_full_queue_gets_503_while_the_parser_is_still_busy() {
    let server = Server::start("--threads 1");
    // Each takes several turns, and they take turns alike, so the first are still open at the end.
    let body = form(&"Dogs bark at the cats. ".repeat(2500));
    let mut streams: Vec<_> = (0..200).map(|_| promise(&server, body.len())).collect();
    let (most, last) = body.as_bytes().split_at(body.len() - 1);
    for part in [most, last] {
        streams.iter_mut().for_each(|stream| stream.write_all(part).unwrap());
    }
    let refusal = |stream: &&TcpStream| {
        let mut start = [0; 12];
        stream.set_nonblocking(true).unwrap();
        stream.peek(&mut start).is_ok() && start.ends_with(b"503")
    };
    eventually(|| streams.iter().filter(refusal).count() == 200 - 128);
    server.process(ALL, "Go").is_refusal(503, "queue");
    assert_eq!(server.ask("GET /models", "").status, 200);
}

#[test]
fn large_bodies_share_their_room_and_leave_small_ones_theirs() {
    let server = Server::start("");
    let mut held: Vec<_> = (0..8).map(|_| promise(&server, 4 << 20)).collect();
    held.iter_mut().for_each(|stream| stream.write_all(&vec![b'x'; (4 << 20) - 1]).unwrap());
    let body = format!("data=Go&x={}", "x".repeat(1 << 20));
    let large = || Answer::read(server.begin_post(ALL, FORM, body.as_bytes()));
    // Asking sooner could take the room of one of those.
    std::thread::sleep(Duration::from_secs(2));
    large().is_refusal(503, "large requests");
    assert_eq!(server.process(ALL, "Go").status, 200);
    drop(held);
    eventually(|| large().status == 200);
}

#[test]
fn clients_that_stall_hold_up_no_other() {
    let server = Server::start("--threads 1");
    let stalled = [server.begin("POST /process HTTP/1.1\r\n"), promise(&server, 9)];
    let _unread =
        server.begin_post("tokenizer=ranges", FORM, form(&"a b. ".repeat(200_000)).as_bytes());
    assert_eq!(server.process(ALL, "Go").status, 200);
    assert_eq!(stalled.map(|stream| Answer::read(stream).status), [408, 408]);
}

#[cfg(unix)]
#[test]
fn sigterm_lets_open_requests_finish_and_nothing_is_logged() {
    let (mut server, body) = (Server::start(""), form("A secret."));
    server.process("parser", "A secret.").is_refusal(400, "line 1");
    let mut open = promise(&server, body.len());
    let kill = format!("kill -TERM {}", server.child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    eventually(|| TcpStream::connect(&server.host).is_err());
    open.write_all(body.as_bytes()).unwrap();
    assert_eq!(Answer::read(open).result(), printed("parse --output conllu", "A secret."));
    assert_eq!(server.child.wait().unwrap().code(), Some(0));
    let (out, errors) = (server.child.stdout.take().unwrap(), server.child.stderr.take().unwrap());
    assert_eq!(std::io::read_to_string(out.chain(errors)).unwrap(), "");
}
