//! A model's file, finding one by name, and `lexact model`.

use std::fs;
use std::path::Path;

use lexact::{Model, ModelError, Parser};

use crate::run::{command, file, finish, json, lexact, printed, prose};

const SHIPPED: &str = "models/en/en.model";
const OLD: [&str; 2] = ["tests/it/released/format-1.model", "tests/it/released/format-2.model"];
const HEADER: usize = 20;

/// Runs `lexact model` with one section replaced, and gives its errors if it refuses.
fn rewrite(model: &str, section: &str, contents: &str, out: &Path) -> Result<(), String> {
    let contents = file(contents);
    let (from, out) = (contents.path().display(), out.display());
    match lexact(&format!("model {model} --set {section}={from} --out {out}"), "") {
        (0, ..) => Ok(()),
        (2, _, errors) => Err(errors),
        other => panic!("{other:?}"),
    }
}

fn seal(format: u32, body: &[u8]) -> Vec<u8> {
    let header = [format, body.len() as u32, crc32fast::hash(body)].map(u32::to_le_bytes);
    [b"LEXACTM\n", header.as_flattened(), body].concat()
}

fn section(name: &str, contents: &[u8]) -> Vec<u8> {
    let counted = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    [counted(name.as_bytes()), counted(contents)].concat()
}

#[test]
fn the_built_in_model_is_small_and_has_the_shipped_grammar_and_credits() {
    let bytes = fs::read(SHIPPED).unwrap();
    assert!(bytes.len() <= 8_500_000);
    assert_eq!(Model::from_bytes(&bytes).unwrap().version(), Model::embedded().version());
    let rules = |source: &str| -> Vec<String> {
        source.lines().filter(|line| !line.starts_with('#')).map(String::from).collect()
    };
    let grammar = printed("model en --section grammar", "");
    assert_eq!(rules(&grammar), rules(include_str!("../../grammars/english.lag")));
    let credits = printed("model en --section credits", "");
    assert_eq!(credits, include_str!("../../models/en/LICENSE-MODEL"));
    let description = printed("model en", "");
    for part in ["language: en", "format: 4", "CC-BY-SA-4.0", "  encoder ", "LAS", "Silveira"] {
        assert!(description.contains(part), "{part}: {description}");
    }
}

#[test]
fn the_large_model_has_the_same_grammar_and_its_own_credits_and_scores() {
    let section = |name| printed(&format!("model en-large --section {name}"), "");
    assert_eq!(section("grammar"), include_str!("../../grammars/english.lag"));
    assert_eq!(section("credits"), include_str!("../../models/en-large/LICENSE-MODEL"));
    assert!(section("scores").contains("LAS"));
    assert!(fs::metadata("models/en-large/en-large.model").unwrap().len() <= 20_000_000);
}

#[test]
fn each_kind_of_bad_file_is_named() {
    let file = fs::read(SHIPPED).unwrap();
    let (body, old) = (&file[HEADER..], &fs::read(OLD[1]).unwrap()[HEADER..]);
    let changed = |at: usize| [&file[..at], &[file[at] ^ 4], &file[at + 1..]].concat();
    let many: Vec<_> = (0..300).flat_map(|number| section(&number.to_string(), b"")).collect();
    for (bytes, cause) in [
        (b"word".to_vec(), "this is not a Lexact model"),
        (seal(7, body), "has format 7"),
        (changed(100_000), "checksum"),
        (file[..1020].to_vec(), "has 1000 bytes"),
        (seal(3, &body[..body.len() - 4]), "ends too early"),
        (seal(3, &section("name", b"x")), "no section `language`"),
        (seal(3, &[body, &section("name", b"x")].concat()), "two of its sections have one name"),
        (seal(3, &many), "too many sections"),
        (seal(2, &old[..old.len() - 4]), "ends too early"),
        (seal(2, &[old, &section("more", b"")].concat()), "goes on after its last part"),
    ] {
        let error = Model::from_bytes(&bytes).unwrap_err().to_string();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn a_section_from_a_later_release_is_passed_over_and_kept() {
    let body = [&fs::read(SHIPPED).unwrap()[HEADER..], &section("later", b"kept")].concat();
    let model = file(seal(4, &body));
    let path = model.path().to_str().unwrap();
    rewrite(path, "name", "renamed\r\n", model.path()).unwrap();
    assert_eq!(Model::load(path).unwrap().version(), "renamed");
    assert_eq!(printed(&format!("model {path} --section later"), ""), "kept");
}

#[test]
fn an_old_model_gives_the_same_once_written_in_the_newest_format() {
    for (format, old) in (1..).zip(OLD) {
        let new = file("");
        let new = new.path().to_str().unwrap();
        printed(&format!("model {old} --out {new}"), "");
        let describe = |model| printed(&format!("model {model}"), "");
        assert_eq!(describe(old).replace(&format!("format: {format}"), "format: 5"), describe(new));
        let parse = |model| json(&format!("parse --confidence --model {model}"), prose(4));
        assert_eq!(parse(old), parse(new));
    }
}

#[test]
fn an_old_model_gives_the_confidence_that_its_release_gave() {
    let released = [
        [
            0.9976, 0.8401, 0.4391, 0.9789, 0.3765, 0.5323, 0.3528, 0.4242, 0.2527, 0.8149, 0.996,
            0.572, 0.9756,
        ],
        [
            0.7962, 0.2427, 0.2336, 0.1948, 0.1474, 0.13, 0.1978, 0.1056, 0.2591, 0.4667, 0.7141,
            0.116, 0.234,
        ],
    ];
    for (old, released) in OLD.iter().zip(released) {
        let text = "The man who sold us tickets did not wait at the station.";
        let parsed = json(&format!("parse --confidence --model {old}"), text);
        let words = parsed[0]["words"].as_array().unwrap().iter();
        let now: Vec<_> = words.map(|word| word["confidence"].as_f64().unwrap()).collect();
        assert_eq!(now, released);
    }
}

#[test]
fn a_model_of_another_language_loads() {
    let out = file("");
    rewrite(OLD[1], "language", "pt-BR\n", out.path()).unwrap();
    let model = Model::load(out.path()).unwrap();
    assert_eq!(model.language(), "pt-BR");
    assert_eq!(Parser::with_model(model).parse_words(&["Chove", "."]).unwrap().words().len(), 2);
}

#[test]
fn an_appended_type_changes_no_tree_until_a_word_is_given_it() {
    for model in ["en", OLD[0], OLD[1]] {
        let (grammar, out) = (printed(&format!("model {model} --section grammar"), ""), file(""));
        let next = grammar.matches("\nword *_").count() + 1;
        let grammar = format!("{grammar}word *_{next} : ((XP/XP)/XP)&{{verb}}\n");
        rewrite(model, "grammar", &grammar, out.path()).unwrap();
        let out = out.path().to_str().unwrap();
        let parse = |model| json(&format!("parse --confidence --model {model}"), prose(4));
        assert_eq!(parse(model), parse(out));
        let flags = format!("--input indexed --confidence --model {out}");
        let given = json(&format!("parse {flags}"), format!("go_{next} on_1"));
        assert_eq!(given[0]["words"][0]["type"], "((XP/XP)/XP)&{verb}");
    }
}

#[test]
fn the_search_and_the_critic_are_the_models_own() {
    let out = file("");
    let path = out.path().to_str().unwrap();
    let text = include_str!("../../docs/model.md");
    let parse = |model| json(&format!("parse --input text --model {model}"), text);
    rewrite("en", "search", "width=1 margin=0 types=1", out.path()).unwrap();
    assert!(parse(path) != parse("en"));

    // The critic ends with its bias.
    let mut critic = fs::read("src/model/critic.weights").unwrap();
    *critic.last_chunk_mut().unwrap() = (-9000_f32).to_le_bytes();
    let critic = file(critic);
    printed(&format!("model en --set critic={} --out {path}", critic.path().display()), "");
    let parsed = json(&format!("parse --confidence --model {path}"), "Dogs bark.");
    assert_eq!(parsed[0]["words"][0]["confidence"], 0.0);
}

#[test]
fn a_replacement_that_would_not_load_writes_nothing() {
    let out = file("as it was");
    let grammar = printed("model en --section grammar", "");
    for (section, contents, cause) in [
        ("grammar", &grammar[..grammar.find("word *_300").unwrap()], "more types are scored"),
        ("grammar", "nonsense", ":1:1"),
        ("search", "", "1 to 8 passes"),
        ("search", "width=8 margin=4 types=8\nwidth=9999 margin=4 types=8", "line 2 is not"),
        ("search", "width=8 types=8", "line 1 is not"),
        ("language", "English", "expected a code"),
        ("critic", "text", "section `critic`"),
        ("encoder", "", "must be one of"),
    ] {
        let errors = rewrite("en", section, contents, out.path()).unwrap_err();
        assert!(errors.contains(cause), "{errors}");
    }
    assert_eq!(fs::read_to_string(out.path()).unwrap(), "as it was");
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_is_a_file_then_built_in_then_listed_then_in_the_data_folder() {
    let root = tempfile::tempdir().unwrap();
    let place = |path: &str| {
        let out = root.path().join(path);
        fs::create_dir_all(out.parent().unwrap()).unwrap();
        rewrite(OLD[1], "name", path, &out).unwrap();
    };
    let run = |arguments: &str| {
        let mut command = command(arguments);
        command.current_dir(&root).env("LEXACT_MODELS", "absent:first:second");
        finish(command.env("XDG_DATA_HOME", root.path().join("data")), "Go.")
    };
    let found = |name: &str| run(&format!("model {name} --section name")).1;
    for path in ["data/lexact/models/pt.model", "second/pt/pt.model", "first/pt.model", "pt"] {
        place(path);
        assert_eq!(found("pt"), path);
    }
    place("first/en.model");
    place("ja/other");
    place("second/ja/ja.model");
    assert_eq!(found("en"), Model::embedded().version());
    assert_eq!(run("model").1, "en  built in\nja  second/ja/ja.model\npt  first/pt.model\n");
    assert_eq!(run("parse --model ja").0, 0);

    let (status, _, errors) = run("parse --model de");
    assert!(status == 2 && errors.contains("the models are: en, ja, pt\n"), "{errors}");
    assert!(errors.contains("de.model in ") && errors.contains("lexact-model-de"), "{errors}");
    assert!(run("parse --model de.model").2.contains("de.model: No such file"));
}

#[test]
fn the_library_says_why_it_cannot_load_a_model() {
    assert!(matches!(Model::load("no-such-name"), Err(ModelError::Unknown(_))));
    let error = Model::load("Cargo.toml").unwrap_err().to_string();
    assert_eq!(error, "Cargo.toml: this is not a Lexact model");
}
