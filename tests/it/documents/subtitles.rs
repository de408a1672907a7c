//! SRT and WebVTT.

use super::{prose, sources, texts};
use crate::run::json;

#[test]
fn a_sentence_runs_across_cues_and_its_places_are_true() {
    let srt = "1\n00:00:01,000 --> 00:00:03,000\n{\\an8}Zoë said that\nshe\n\n\
               2\n00:00:03,100 --> 00:00:05,000 X1:40\n<i>would</i> <font color=\"red\">come</font>.\n";
    for ending in ["\n", "\r\n", "\r", "\r\r\n"] {
        let srt = srt.replace('\n', ending);
        let sentences = json("parse --input srt", &srt);
        assert_eq!(texts(&sentences), "Zoë said that she would come.");
        assert_eq!(sources(&sentences, &srt), "Zoë·said·that·she·would·come·.");
    }
}

#[test]
fn a_new_speaker_or_a_long_pause_ends_a_sentence() {
    let vtt = "WEBVTT - hidden\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE hidden\nhidden\n\n\
               first cue\n00:01.000 --> 00:03.000 align:start\n<v Ann>fish <00:02.000><c.a>&amp;</c>\n\n\
               00:03.000 --> 00:04.000\n<v Ann>chips\n<v Bo>no\n\n\
               00:09.000 --> 00:10.000\nlater\n- yes\n<i>- maybe</i>\n";
    assert_eq!(prose("vtt", vtt), "fish & chips¶no¶later¶yes¶maybe");
}

#[test]
fn speech_that_looks_like_markup_is_kept() {
    let srt = "1\n0:00:01,0 --> 0:00:02,0\nNOTE that a < b --> <John> in\n1984\n\nand at\n\
               2\n0:00:02,0 --> 0:00:03,0\n-5 {degrees}\n";
    let expected = "NOTE that a < b --> <John> in 1984 and at -5 {degrees}";
    assert_eq!(prose("subtitles", srt).replace('¶', " "), expected);
}

#[test]
fn nothing_changes_where_a_window_ends() {
    let cues = "a\r\n0:01 --> 0:02\r\nZoë <i>and</i>\r\n\r\nb\r\n0:02 --> 0:03\r\nJo";
    for inside in (1..cues.len()).step_by(3) {
        let head = format!("WEBVTT\n{}", "header\n".repeat(37_000));
        let vtt = format!("{head}{}\n\n{cues}", "x".repeat((256 << 10) - inside - head.len() - 2));
        assert_eq!(prose("vtt", vtt), "Zoë and Jo", "cut at {inside}");
    }
}
