//! What typography says of the ends of sentences, in any language.

use super::words::Token;
use crate::text::gap::Gap;
use crate::text::script::{Script, plain};

/// Log odds that leave no doubt.
const SURE: f32 = 20.0;
/// Brackets further apart than this many words are not taken for a pair.
const LONGEST_ASIDE: usize = 120;

/// Overrules the network where punctuation is plain.
pub(super) fn settle(tokens: &[Token], text: &str, scores: &mut [f32]) {
    let first = |token: &Token| text[token.start..].chars().next().unwrap_or(' ');
    let last = |token: &Token| text[..token.end].chars().next_back().unwrap_or(' ');
    let mut opened = Vec::new();
    for (at, pair) in tokens.windows(2).enumerate() {
        let (mark, next) = (last(&pair[0]), first(&pair[1]));
        let (script, is_joined) = (Script::of(mark), pair[1].gap == Gap::None);
        let closes = Script::of(next) == Script::Closing;
        let trails = closes || matches!(plain(next), '.' | ',' | '!' | '?') || next == '”';
        let is_decimal = plain(mark) == '.' && script == Script::Mark && next.is_numeric();
        if script == Script::Opening || is_joined && (trails || is_decimal || !script.is_sign()) {
            scores[at] = -SURE;
        } else if matches!(mark, '。' | '｡') {
            scores[at] = SURE;
        }
        if script == Script::Opening {
            opened.push(at);
        }
        // Without spaces, a quotation is inside the sentence that reports it.
        if closes && let Some(start) = opened.pop().filter(|start| at - start <= LONGEST_ASIDE) {
            let seams = (start..at).filter(|&seam| tokens[seam + 1].gap == Gap::None);
            seams.for_each(|seam| scores[seam] = -SURE);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The words after which an end is sure, and those after which none can be.
    fn settled(words: &str) -> [String; 2] {
        let (mut text, mut tokens, mut gap) = (String::new(), Vec::new(), Gap::None);
        for word in words.split('|') {
            let start = text.len();
            text.push_str(word);
            tokens.push(Token { start, end: text.trim_end().len(), gap, joins_next: false });
            gap = if word.ends_with(' ') { Gap::Space } else { Gap::None };
        }
        let mut scores = vec![0.0; tokens.len() - 1];
        settle(&tokens, &text, &mut scores);
        let with = |score| words.split('|').zip(&scores).filter(move |(_, own)| **own == score);
        [SURE, -SURE].map(|score| with(score).map(|(word, _)| word).collect())
    }

    #[test]
    fn a_quotation_without_spaces_keeps_its_stops_inside() {
        let [ends, others] = settled("「|雨|。|傘|は|？|」|と|聞く|。|次|？|終");
        assert_eq!((&*ends, &*others), ("。", "「雨。傘は？と聞く次"));
    }

    #[test]
    fn with_spaces_the_network_decides() {
        assert_eq!(settled("(|Sim|. |Não|.|) |Ora")[1], "(SimNão.");
    }
}
