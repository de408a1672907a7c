//! What UDPipe's clients send, and what they expect.

use serde_json::json;

use super::{ALL, Answer, FORM, Server, form};
use crate::run::{lexact, printed, prose};

const TEXT: &str = "Zoë  can't pay 5% + \"tax\" & more.\r\n\r\nGo!";

/// Some columns of each row, as in `I/2 ran/0`.
fn columns(conllu: &str, wanted: &[usize]) -> String {
    let rows = conllu.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let pick = |row: Vec<&str>| wanted.iter().map(|&at| row[at]).collect::<Vec<_>>().join("/");
    rows.filter(|row| row.len() == 10).map(pick).collect::<Vec<_>>().join(" ")
}

#[test]
fn query_form_and_multipart_give_what_the_command_prints() {
    let (server, expected) = (Server::start(""), printed("parse --output conllu", TEXT));
    assert_eq!(server.ask(&format!("GET /process?{ALL}&{}", form(TEXT)), "").result(), expected);
    let body = format!("tokenizer=&tagger=&parser=&{}", form(TEXT));
    let posted = server.begin_post("", &format!("{FORM}; charset=UTF-8"), body.as_bytes());
    assert_eq!(Answer::read(posted).result(), expected);

    // As Python's `email` writes it for UDPipe's client.
    let mut body = String::new();
    let stages = ["tokenizer", "tagger", "parser"].map(|name| (name, ""));
    for (name, value) in [("input", "conllu"), ("data", TEXT)].into_iter().chain(stages) {
        body += &format!(
            "--==1==\r\nMIME-Version: 1.0\r\nContent-Type: text/plain; charset=\"utf-8\"\r\n\
             Content-Disposition: form-data; name=\"{name}\"\r\n\
             Content-Transfer-Encoding: 8bit\r\n\r\n{value}\r\n"
        );
    }
    let multipart = "Content-Type: multipart/form-data; boundary=\"==1==\"";
    let send = |body: &[u8]| Answer::read(server.begin_post("", multipart, body));
    send(body.as_bytes()).is_refusal(400, "multipart");
    assert_eq!(send(format!("{body}--==1==--\r\n").as_bytes()).result(), expected);
    let latin =
        b"--==1==\r\nContent-Disposition: form-data; name=\"data\"\r\n\r\n\xe9\r\n--==1==--";
    send(latin).is_refusal(415, "UTF-8");
}

#[test]
fn a_long_text_comes_in_pieces_that_join_up() {
    let (server, text) = (Server::start("--enhanced"), prose(150));
    for (output, flags) in [("conllu", ""), ("json", " --entities --triples")] {
        let answer = server.process(&format!("{ALL}&output={output}"), &text);
        assert!(answer.head.contains("chunked"));
        assert!(
            answer.result()
                == printed(&format!("parse --enhanced --output {output}{flags}"), &text)
        );
    }
    let lines = "a b c\n".repeat(2000);
    assert!(server.process("input=horizontal&output=horizontal", &lines).result() == lines);
    assert_eq!(server.process(ALL, "").result(), "");
}

#[test]
fn only_the_stages_that_are_named_run() {
    let server = Server::start("");
    let given = "1\tDogs\tx\tX\t_\t_\t0\troot\t_\t_\n2\tbark\ty\tX\t_\t_\t1\tdep\t_\t_\n";
    for (stages, expected) in [
        ("", "x/X/0/root y/X/1/dep"),
        ("tagger&parser=none", "dog/NOUN/0/root bark/VERB/1/dep"),
        ("parser", "x/X/2/nsubj y/X/0/root"),
        ("tagger&parser", "dog/NOUN/2/nsubj bark/VERB/0/root"),
    ] {
        assert_eq!(columns(&server.process(stages, given).result(), &[2, 3, 6, 7]), expected);
    }
    let bare = "# newdoc\n# newpar\n# sent_id = 1\n# text = Go\n1\tGo\t_\t_\t_\t_\t_\t_\t_\t_\n\n";
    assert_eq!(server.process("tokenizer", "Go").result(), bare);
}

#[test]
fn the_tokenizer_takes_udpipes_options() {
    let server = Server::start("");
    let misc = |options| {
        let answer = server.process(&format!("tokenizer={options}"), "Zoë  can't go");
        columns(&answer.result(), &[9])
    };
    assert_eq!(misc(""), r"SpacesAfter=\s\s _ _ _ _");
    assert_eq!(misc("normalized_spaces"), "_ _ _ _ _");
    let ranges = "TokenRange=0:3 TokenRange=5:10 _ _ TokenRange=11:13";
    assert_eq!(misc("ranges;normalized_spaces=1"), ranges);
    let lines = server.process("tokenizer=presegmented&output=horizontal", "We left. Go!\nand so");
    assert_eq!(lines.result(), "We left . Go !\nand so\n");
}

#[test]
fn words_go_in_and_out_a_sentence_or_a_word_to_a_line() {
    let server = Server::start("");
    let horizontal = "in New\u{a0}York\nGo\n\nYes\n";
    let vertical = "in\nNew York\n\nGo\n\n\nYes\n\n";
    for (query, data, expected) in [
        ("input=horizontal&output=vertical=paragraphs", horizontal, vertical),
        ("input=vertical&output=horizontal=paragraphs", vertical, horizontal),
        ("input=horizontal&output=vertical", "a \u{a0} b", "a\nb\n\n"),
        ("input=vertical&output=horizontal", "\u{feff}a\tX\r\nb\r\n\r\n\r\nc", "a b\nc\n"),
        ("tokenizer&output=plaintext", "It's\nlate.\n\nGo!", "It's late.\n\nGo!\n"),
    ] {
        assert_eq!(server.process(query, data).result(), expected, "{query}");
    }
    let parsed = server.process("input=horizontal&tagger&parser", "Dogs bark .").result();
    assert_eq!(parsed, printed("parse --input tokens --output conllu", "Dogs bark ."));
}

#[test]
fn a_request_chooses_among_the_models_of_the_start_and_names_no_file() {
    let server = Server::start("--model tests/it/released/format-2.model --model en");
    let stages = json!(["tokenizer", "tagger", "parser"]);
    let listing =
        json!({"models": {"format-2": stages, "en": stages}, "default_model": "format-2"});
    assert_eq!(server.ask("GET /models", "").json(), listing);
    assert_eq!(server.ask("POST /models", "").json(), listing);
    let ask = |model| server.process(&format!("{ALL}&model={model}"), "Go");
    for (name, model) in [("", "format-2"), ("format", "format-2"), ("english", "format-2")] {
        assert_eq!(ask(name).json()["model"], model);
    }
    assert!(ask("en").json()["acknowledgements"][0].as_str().unwrap().contains("CC-BY-SA"));
    for name in ["form", "czech", "models/en/en.model"] {
        ask(name).is_refusal(400, "the models are: format-2, en");
    }
    let (status, _, complaint) = lexact("serve --port 0 --model en --model models/en/en.model", "");
    assert!(status == 2 && complaint.contains("two models"), "{complaint}");
}

#[test]
fn mistakes_are_named_in_plain_text() {
    let server = Server::start("");
    server.ask("GET /", "").is_refusal(404, "/process");
    server.ask("PUT /process", "").is_refusal(405, "POST");
    server.ask("GET /process?tokenizer", "").is_refusal(400, "`data` is missing");
    server.ask("GET /process?tokenizer&data=caf%E9", "").is_refusal(415, "UTF-8");
    let json = server.begin_post("", "Content-Type: application/json", b"{}");
    Answer::read(json).is_refusal(415, "multipart/form-data");
    server.process("input=epe", "").is_refusal(400, "`input` must be");
    server.process("output=epe", "").is_refusal(400, "`output` must be");
    let late = "1\tGo\t_\t_\t_\t_\t_\t_\t_\t_\n\n".repeat(3000) + "Go";
    server.process("parser", &late).is_refusal(400, "line 6001");
    let long = format!("\n{}", "a ".repeat(5000));
    server.process("input=horizontal", &long).is_refusal(400, "line 2: the sentence has 5000");
}
