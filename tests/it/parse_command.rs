//! `lexact parse` on English: its formats, its threads and its streaming.

mod conllu;
mod find;
mod library;
mod tables;

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{columns, command, file, json, lexact, objects, printed, prose};

const TELESCOPE: &str = "I saw a girl with a telescope.";

#[test]
fn the_kernel_has_each_modifier_on_its_nearest_head() {
    assert_eq!(
        printed("parse --kernel --output brackets", TELESCOPE),
        "[root [nsubj I] saw [obj [det a] girl [nmod [case with] [det a] telescope]] [punct .]]\n"
    );
    let (_, _, trace) = lexact("parse --trace", TELESCOPE);
    assert!(trace.ends_with("S&{verb,main} [I … .], $\n"), "{trace}");
}

#[test]
fn the_bytes_are_the_same_for_any_number_of_threads() {
    // The padding makes many jobs out of few words.
    let text = prose(40).replace("\"Why?\"", &format!("\"Why?\"{}", " ".repeat(4000)));
    let [one, many] =
        [1, 5].map(|threads| printed(&format!("parse --output conllu --threads {threads}"), &text));
    assert_eq!(one, many);
    let ids = one.lines().filter_map(|line| line.strip_prefix("# sent_id = "));
    assert!(ids.clone().count() >= 80 && ids.zip(1..).all(|(id, number)| id == number.to_string()));
}

#[test]
fn printed_types_give_back_the_same_kernels() {
    let text = prose(8) + "the the of of ) ( and";
    let indexed = printed("parse --output indexed", &text);
    let keys = ["form", "type", "head", "deprel"];
    for flag in [" --kernel", ""] {
        let again = json(&format!("parse --input indexed{flag}"), &indexed);
        assert_eq!(columns(&again, &keys), columns(&json(&format!("parse{flag}"), &text), &keys));
    }
    let indexed = printed("parse --output indexed", TELESCOPE);
    assert_eq!(
        columns(&json("parse --grammar grammars/english.lag", indexed), &["head"]),
        "2·0·4·2·4·7·5·2"
    );
}

#[test]
fn types_that_do_not_reduce_still_get_one_marked_tree() {
    let sentences = json("parse --input indexed", "dogs_1 cats_1 the_2");
    assert_eq!(sentences[0]["accepted"], false);
    assert_eq!(columns(&sentences, &["head"]).matches('0').count(), 1);
}

#[test]
fn conllu_input_keeps_comments_ids_and_misc() {
    let conllu = "# sent_id = mine-7\n# note = kept\n# text = Don't\n1-2\tDon't\t_\t_\t_\t_\t_\t_\t_\t_\n\
                  1\tDo\t_\t_\t_\t_\t_\t_\t_\tGloss=x\n2\tn't\t_\t_\t_\t_\t_\t_\t_\t_\n\n";
    let out = printed("parse --input conllu --output conllu", conllu);
    assert!(out.starts_with(&conllu[..conllu.find("1\tDo").unwrap()]), "{out}");
    assert!(out.contains("\tGloss=x|LagType=") && out.contains("\tnot\tPART\t"), "{out}");
}

#[test]
fn several_sentences_make_one_picture() {
    let svg = printed("parse --output svg", "Dogs bark. Cats <b>purr</b>.");
    assert_eq!(
        ["<svg ", "</svg>", "<title>", "<b>"].map(|tag| svg.matches(tag).count()),
        [1, 1, 2, 0]
    );
    let svg = printed("parse --output svg --grammar grammars/paper.lag", "I_1 saw_1 a_1 girl_1");
    assert!(svg.contains(">VP/NP</text>") && svg.contains(">modifier</text>"));
}

#[test]
fn a_line_down_a_pipe_is_answered_before_the_input_ends() {
    let mut child = command("parse --output json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for line in ["The parcel arrived.", "Nobody opened it."] {
        writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
        assert_eq!(objects(&answers.next().unwrap().unwrap())[0]["text"], line);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn each_file_has_its_own_name_and_offsets() {
    let files = [file("Go now."), file("Stay.")];
    let [first, second] = files.each_ref().map(|file| file.path().display().to_string());
    let sentences = json(&format!("parse {first} {second}"), "");
    assert_eq!(columns(&sentences, &["start"]), "0·3·6¶0·4");
    assert_eq!(sentences[1]["file"], second);
}

#[test]
fn the_version_names_the_model_and_completions_name_the_flags() {
    assert!(printed("--version", "").contains(lexact::Model::embedded().version()));
    assert!(printed("completions bash", "").contains("--lexicon"));
    assert_eq!(lexact("parse --threads 0", "").0, 2);
}

#[test]
fn confidence_is_printed_only_when_asked_for() {
    let sentence = &json("parse --confidence", "The dog barked.")[0];
    let words = sentence["words"].as_array().unwrap().iter();
    let product: f64 = words.map(|word| word["confidence"].as_f64().unwrap()).product();
    assert!(product > 0.5 && (product - sentence["confidence"].as_f64().unwrap()).abs() < 1e-3);
    let count =
        |flag| printed(&format!("parse --output conllu{flag}"), "Go.").matches("LagConf=").count();
    assert_eq!([count(" --confidence"), count("")], [2, 0]);
}

#[test]
fn further_moves_give_further_readings() {
    let count = |flags: &str, text| json(&format!("readings --best 50{flags}"), text).len();
    let grammar = file("primitive N\nstart N\nword red : →N\nword cup : N\nword of : N\\(→N)\n");
    let (own, cups) = (format!(" --grammar {}", grammar.path().display()), "red cup of cup");
    assert_eq!([count(&own, cups), count(&format!("{own} --left"), cups)], [1, 2]);
    assert_eq!(printed(&format!("readings --count --left{own}"), cups), "2\n");
    let planes = "Flying planes can be dangerous.";
    assert!(count(" --retype", planes) > count("", planes));
    assert_eq!(lexact("readings --count --retype", planes).0, 2);
}

#[test]
fn retyping_keeps_punctuation_and_lists_other_analyses_early() {
    // Each has a word, by its id, with two tags or relations that a reader would name.
    let cases = [
        ("Time flies like an arrow.", 2, "upos", ["VERB", "NOUN"]),
        ("Fruit flies like a banana.", 3, "upos", ["ADP", "VERB"]),
        ("Flying planes can be dangerous.", 2, "deprel", ["nsubj", "obj"]),
        ("Visiting relatives can be boring.", 2, "deprel", ["nsubj", "obj"]),
        ("He fed her cat food.", 3, "deprel", ["nmod:poss", "iobj"]),
        ("I saw her duck.", 4, "upos", ["NOUN", "VERB"]),
        ("They are cooking apples.", 4, "deprel", ["obj", "root"]),
        ("Well, racing cars can be fun!", 4, "deprel", ["nsubj", "obj"]),
    ];
    let mut found = 0;
    for (text, id, key, wanted) in cases {
        let readings = json("readings --retype --best 50", text);
        for word in readings.iter().flat_map(|reading| reading["words"].as_array().unwrap()) {
            let is_mark = [".", ",", "!"].contains(&word["form"].as_str().unwrap());
            assert_eq!(
                [word["upos"] == "PUNCT", word["deprel"] == "punct"],
                [is_mark; 2],
                "{text}"
            );
        }
        let is_early = |value| readings.iter().take(4).any(|r| r["words"][id - 1][key] == value);
        found += usize::from(wanted.into_iter().all(is_early));
    }
    assert!(found >= 5, "{found} of {}", cases.len());
}

#[test]
fn a_sentence_read_back_from_conllu_keeps_its_readings() {
    let mut parser = lexact::Parser::new();
    let parsed = parser.parse(TELESCOPE).remove(0);
    let read_back = lexact::format::read_conllu(&parsed.to_conllu(1)).unwrap().remove(0);
    let [before, after] = [parsed, read_back].map(|sentence| {
        parser.readings(&sentence).unwrap().map(|reading| reading.to_conllu(1)).collect::<Vec<_>>()
    });
    assert!(before.len() == 2 && before == after, "{before:?} {after:?}");
}
