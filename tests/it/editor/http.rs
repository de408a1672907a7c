//! Who may ask, and how the server keeps to HTTP.

use super::Editor;

#[test]
fn foreign_and_oversized_requests_are_refused() {
    let editor = Editor::untitled();
    let host = &editor.host;
    for (headers, status) in [
        (format!("Host: {host}\r\nOrigin: http://{host}"), 200),
        (format!("Host: {}", host.replace("127.0.0.1", "localhost")), 200),
        // As they arrive through a forwarded port.
        ("Host: localhost:9000\r\nOrigin: http://localhost:9000".into(), 200),
        ("Host: [::1]:9000\r\nOrigin: http://[::1]:9000".into(), 200),
        ("Host: localhost:9000\r\nOrigin: http://localhost:9001".into(), 403),
        ("Host: localhost.example.org:9000".into(), 403),
        ("Host: example.org\r\nOrigin: http://example.org".into(), 403),
        ("Accept: */*".into(), 403),
        (format!("Host: {host}\r\nOrigin: http://example.org"), 403),
        (format!("Host: {host}\r\nOrigin: http://localhost:1"), 403),
        (format!("Host: {host}\r\nOrigin: null"), 403),
        (format!("Host: {host}\r\nContent-Length: 999999999"), 413),
        (format!("Host: {host}\r\nTransfer-Encoding: chunked"), 411),
        (format!("Host: {host}\r\nCookie: {}", "x".repeat(100_000)), 431),
    ] {
        let request = format!("GET / HTTP/1.1\r\n{headers}\r\n\r\n");
        assert_eq!(editor.send(&request).0, status, "{headers:.80}");
    }
}

#[test]
fn head_is_get_without_the_body_and_other_methods_are_named() {
    let editor = Editor::treebank();
    let ask =
        |line: &str| editor.send(&format!("{line} HTTP/1.1\r\nHost: {}\r\n\r\n", editor.host));
    for path in ["/", "/page.js", "/page.css", "/download"] {
        let length = ask(&format!("GET {path}")).2.len();
        let (status, head, body) = ask(&format!("HEAD {path}"));
        assert_eq!((status, &*body), (200, ""));
        assert!(length > 0 && head.contains(&format!("Content-Length: {length}")), "{head}");
    }
    let (status, head, _) = ask("GET /act");
    assert!(status == 405 && head.contains("Allow: POST"));
    assert_eq!([ask("DELETE /").0, ask("GET /nothing").0, ask("POST /act").0], [405, 404, 400]);
}

#[test]
fn a_stalled_request_is_told_so_and_holds_up_no_other() {
    let editor = &Editor::treebank();
    let start = format!("POST /act HTTP/1.1\r\nHost: {}\r\n", editor.host);
    std::thread::scope(|scope| {
        let stalled = [start.clone(), start + "Content-Length: 9\r\n\r\n{"]
            .map(|request| scope.spawn(move || editor.send(&request).0));
        assert!(editor.download().starts_with("# sent_id = a"));
        assert_eq!(stalled.map(|thread| thread.join().unwrap()), [408, 408]);
    });
}
