use proptest::prelude::*;

use super::*;
use crate::format::read_conllu;
use crate::language::Abbreviations;
use crate::parser::tokens::Words;
use crate::text::gap::is_gap;
use crate::text::spelling::is_invisible;
use crate::text::wire::{Reader, Writer};

/// Lines of tokens, parted by a space or by `|`. `do=de+o` has two words, and `_` is an inner space.
fn learned(lines: &str) -> Tokenizer {
    let mut conllu = String::new();
    for line in lines.lines() {
        let mut id = 1;
        for piece in line.trim().split_inclusive([' ', '|']) {
            let misc = if piece.ends_with('|') { "SpaceAfter=No" } else { "_" };
            let piece = piece.trim_end_matches([' ', '|']).replace('_', " ");
            let (token, words) = piece.split_once('=').unwrap_or((&piece, &piece));
            let mut row = |id: String, form: &str| {
                conllu += &format!("{id}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n");
            };
            if token != words {
                row(format!("{id}-{}", id + words.matches('+').count()), token);
            }
            for word in words.split('+') {
                row(id.to_string(), word);
                id += 1;
            }
        }
        conllu.push('\n');
    }
    let treebank = read_conllu(&conllu.repeat(10)).unwrap();
    let mut writer = Writer::default();
    train(&treebank, &SplitText::like(&treebank), 1).write(&mut writer);
    Tokenizer::read(&mut Reader(&writer.0)).unwrap()
}

fn words(tokenizer: &Tokenizer, text: &str) -> Words {
    let mut words = Words::default();
    tokenizer.split(text, &Abbreviations::default(), &mut words);
    words
}

fn split(tokenizer: &Tokenizer, text: &str) -> String {
    let words = words(tokenizer, text);
    Vec::from_iter((0..words.places.len()).map(|at| words.form(at, text))).join("|")
}

static SPACED: std::sync::LazyLock<Tokenizer> = std::sync::LazyLock::new(|| {
    learned(
        "Ela gosta do=de+o porta-voz|.
        Quer vendê-la=vendê+la e comprá-la=comprá+la por 10_000 euros|.
        Ele não nos ouviu nos=em+os jardins|.
        A Sra. Sá juntar-se-á=juntará+se|, com 20_000 euros|.",
    )
});

#[test]
fn a_token_may_be_words_that_it_does_not_spell() {
    assert_eq!(split(&SPACED, "Do porta-voz, DO"), "De|o|porta-voz|,|DE|O");
    assert_eq!(split(&SPACED, "não nos ouviu nos jardins"), "não|nos|ouviu|em|os|jardins");
}

#[test]
fn a_rule_for_a_clitic_fits_other_verbs() {
    assert_eq!(split(&SPACED, "Quer pintá-la e"), "Quer|pintá|la|e");
    assert_eq!(split(&SPACED, "Sá dar-se-á, com"), "Sá|dará|se|,|com");
}

#[test]
fn a_word_has_its_own_place_if_it_is_spelled_and_else_its_token_s() {
    let text = "Quer vendê-la e do";
    let places = words(&SPACED, text).places;
    let typed: Vec<_> = places.iter().map(|word| &text[word.start..word.end]).collect();
    assert_eq!(typed, ["Quer", "vendê", "la", "e", "do", "do"]);
}

#[test]
fn abbreviations_inner_spaces_and_addresses_stay_whole() {
    assert_eq!(split(&SPACED, "A Sra. Sá, com 35 000 euros."), "A|Sra.|Sá|,|com|35 000|euros|.");
    assert_eq!(split(&SPACED, "35\n000 (a@example.org)."), "35|000|(|a@example.org|)|.");
}

#[test]
fn text_without_spaces_is_cut_in_any_width() {
    let tokenizer = learned("猫|が|パン|を|食べ|た|。\n学生|が|ガイド|ブック|を|12|冊|読ん|だ|。");
    assert_eq!(split(&tokenizer, "学生がパンを食べた。猫が"), "学生|が|パン|を|食べ|た|。|猫|が");
    assert_eq!(split(&tokenizer, "ｶﾞｲﾄﾞﾌﾞｯｸを３４冊"), "ｶﾞｲﾄﾞ|ﾌﾞｯｸ|を|３４|冊");
    assert_eq!(
        split(&tokenizer, "猫がhttps://example.org/a?b=1を"),
        "猫|が|https://example.org/a?b=1|を"
    );
}

proptest! {
    #[test]
    fn no_visible_character_is_lost(text in "(do|-la|[aZ1.@/:猫ｶ \t\n\u{301}\u{200B}\u{600}İ😀]){0,24}") {
        let (mut end, is_blank) = (0, |c| is_gap(c) || is_invisible(c));
        for token in words(&SPACED, &text).places.chunk_by(|word, _| word.joins_next) {
            prop_assert!(text[end..token[0].start].chars().all(is_blank));
            end = token[token.len() - 1].end;
            let typed = &text[token[0].start..end];
            prop_assert!(!typed.is_empty() && typed.trim() == typed);
            prop_assert!(!typed.contains(char::is_control));
        }
        prop_assert!(text[end..].chars().all(is_blank));
    }
}
