//! `--output phrases` and `--output derivation`.

use lexact::{Grammar, Rule};

use crate::grammars::telescopes;
use crate::run::{file, json, lexact, printed, prose};

const PAPER: &str = "--grammar grammars/paper.lag";

/// The words of a line of phrases. Panics unless each is alone under its type, and every other
/// phrase has two parts.
fn leaves(line: &str) -> Vec<String> {
    let spaced = line.replace('(', " ( ").replace(')', " ) ");
    let (mut leaves, mut open) = (Vec::new(), vec![Vec::new()]);
    for token in spaced.split_whitespace() {
        match token {
            "(" => open.push(Vec::new()),
            ")" => {
                match open.pop().unwrap()[..] {
                    [Some(_), Some(word)] => leaves.push(String::from(word)),
                    [Some(_), None, None] => {}
                    _ => panic!("{line}"),
                }
                open.last_mut().unwrap().push(None);
            }
            _ => open.last_mut().unwrap().push(Some(token)),
        }
    }
    assert_eq!(open, [[None]], "{line}");
    leaves
}

/// What a picture writes in one class.
fn texts<'a>(picture: &'a str, class: &str) -> Vec<&'a str> {
    let texts = picture.split("<text class=\"").filter(|text| text.starts_with(class));
    texts.map(|text| text.split(['>', '<']).nth(1).unwrap()).collect()
}

#[test]
fn the_papers_sentence_has_its_kernel_and_a_raised_reading() {
    let with = "([←NVP]/NP with_1) (NP (→NP a_1) (NP telescope_1))";
    let girl = "(NP (→NP a_1) (NP girl_1))";
    let kernel = format!("(S# (NP I_1) (VP# (VP/NP saw_1) (NP# {girl} (←NVP# {with}))))\n")
        .replace('#', "&{np_done}");
    let raised = format!("(S (NP I_1) (VP (VP (VP/NP saw_1) {girl}) (←NVP {with})))\n");
    let phrases = |command| printed(&format!("{command} {PAPER} --output phrases"), telescopes(1));
    for command in ["parse", "parse --kernel", "parse --reference"] {
        assert_eq!(phrases(command), kernel, "{command}");
    }
    assert_eq!(phrases("readings"), kernel + &raised);
}

#[test]
fn a_structure_that_the_machine_loses_has_the_references_phrases() {
    let flags = "parse --grammar grammars/nondeterministic.lag --reference --output phrases";
    let expected = "(S (S/C go) (C&{double_full} (→C a) (C&{double_half} (C&{double_open} \
                    (C&{bare} c) (←C b)) (←C b))))\n";
    assert_eq!(printed(flags, "go a c b b"), expected);
}

#[test]
fn every_reading_of_the_shipped_grammars_has_phrases_of_its_own() {
    for name in ["tour", "head-final", "arithmetic", "agreement", "questions", "dutch"] {
        let path = format!("grammars/{name}.lag");
        let grammar = Grammar::read(&std::fs::read_to_string(&path).unwrap()).unwrap();
        let sentences: Vec<_> = grammar.generate(9, 0).unwrap().take(40).collect();
        for command in ["readings", "readings --left", "parse --reference"] {
            let (flags, input) = (format!("{command} --grammar {path}"), sentences.join("\n"));
            let lines = printed(&format!("{flags} --output phrases"), &input);
            let structures = json(&flags, &input);
            assert_eq!(lines.lines().count(), structures.len(), "{flags}");
            for (line, structure) in lines.lines().zip(structures) {
                let words = leaves(line).join(" ").replace("-LRB-", "(").replace("-RRB-", ")");
                assert_eq!(words, structure["text"], "{flags}");
            }
        }
    }
}

#[test]
fn english_has_one_leaf_a_word_however_it_is_read() {
    let text = prose(4) + "What did you look at (in C:\\ ) today? I hit the man with a stick.";
    for command in ["parse", "parse --kernel", "readings --best 3", "readings --left --retype"] {
        let lines = printed(&format!("{command} --output phrases"), &text);
        let sentences = json(command, &text);
        assert_eq!(lines.lines().count(), sentences.len(), "{command}");
        for (line, sentence) in lines.lines().zip(sentences) {
            let forms = sentence["words"].as_array().unwrap().iter();
            let forms = forms.map(|word| word["form"].as_str().unwrap().replace('(', "-LRB-"));
            assert_eq!(leaves(line), Vec::from_iter(forms.map(|form| form.replace(')', "-RRB-"))));
            assert!(!line.contains("\\)"), "{line}");
        }
    }
}

#[test]
fn raising_an_english_modifier_changes_the_phrases() {
    let indexed = "I_1 saw_18 a_2 girl_1 with_3 a_2 telescope_1";
    let lines = printed("readings --input indexed --output phrases", indexed);
    let mut closed: Vec<_> = lines.lines().map(|line| line.contains("girl)))")).collect();
    closed.sort_unstable();
    assert_eq!(closed, [false, true], "{lines}");
}

#[test]
fn pieces_that_are_no_kernel_stand_under_one_label() {
    let (_, line, _) = lexact("parse --input indexed --output phrases", "cats_1 dogs_1");
    assert_eq!(line, "(? (NP&{noun} cats) (NP&{noun} dogs))\n");
}

#[test]
fn find_gives_phrases_to_a_treebanks_tree() {
    let tree = "1\tDogs\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tbark\t_\tVERB\t_\t_\t0\troot\t_\t_\n";
    assert_eq!(leaves(&printed("find {} --input conllu --output phrases", tree)), ["Dogs", "bark"]);
}

#[test]
fn the_derivation_has_the_words_their_types_and_the_machines_rules() {
    let picture = printed(&format!("parse {PAPER} --output derivation"), telescopes(1));
    assert_eq!(texts(&picture, "form").join(" "), telescopes(1));
    assert_eq!(texts(&picture, "type").last(), Some(&"S&amp;{np_done}"));
    let [modify, reduce] = [Rule::LeftModification, Rule::RightReduction];
    let rules = [modify, modify, reduce, Rule::RightModification, reduce, Rule::LeftReduction];
    assert_eq!(texts(&picture, "rule"), rules.map(|rule| rule.to_string()));
}

#[test]
fn one_picture_holds_every_reading_and_keeps_markup_as_text() {
    let grammar = file("primitive S\nstart S\nword <b> : S\nword & : ←S/S");
    let flags = format!("readings --grammar {} --output derivation", grammar.path().display());
    let picture = printed(&flags, "<b> & <b> & <b>");
    assert_eq!(texts(&picture, "caption"), ["reading 1", "reading 2"]);
    assert!(picture.matches("<svg").count() == 1 && !picture.contains("<b>"), "{picture}");
}
