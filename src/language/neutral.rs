//! The rules of a language that has none of its own: Unicode's, and those of Universal Dependencies.

use unicode_segmentation::UnicodeSegmentation;

use super::lemmas::{Case, Group, LemmaRules};
use super::words::{LONGEST_WORD, Token, WordSplitter};
use super::{Abbreviations, Language};
use crate::text::gap::{Gap, is_gap};
use crate::ud::usage::Usage;

pub(crate) static NEUTRAL: Language = Language {
    split_words,
    settle_ends: super::ends::settle,
    adjust_ends: |_, _, _| {},
    // A full stop may end an abbreviation, which only a list could tell.
    surely_ends_sentence: |text, _| text.ends_with(['!', '?', '。', '｡', '！', '？']),
    lemmas: LemmaRules {
        group: |upos, _| Group::of_upos(upos),
        singular_tag: |xpos| xpos,
        by_shape: |_, _| None,
        of_rare_form: |_, _| None,
        usual_case: |_, group, _| if group == Group::Name { Case::Kept } else { Case::Lower },
        is_diminutive: |_| false,
        tidy: |_, _, _, _| {},
        clitic: |_| None,
    },
    pos_of_tag: |_| None,
    stand_in: |_, _, _| None,
    read_as: |_| None,
    is_common: |_| false,
    minor_words: &[],
    commonest_words: &[],
    find_amounts: |_, _| {},
    usage: &Usage::NEUTRAL,
};

/// At Unicode's word boundaries, for a model that has not learned its words.
fn split_words(_: &WordSplitter, text: &str, declared: &Abbreviations, out: &mut Vec<Token>) {
    out.clear();
    let (mut gap, mut previous) = (Gap::None, ' ');
    for (offset, piece) in text.split_word_bound_indices() {
        // An accent after a space is in the piece of that space.
        let word = piece.trim_start_matches(is_gap);
        let (mut start, end) = (offset + piece.len() - word.len(), offset + piece.len());
        for space in text[offset..start].chars() {
            (gap, previous) = (gap.widen(previous, space), space);
        }
        if let (".", Gap::None, Some(last)) = (word, gap, out.last_mut())
            && declared.contains(&text[last.start..last.end])
        {
            (last.end, start) = (end, end);
        }
        while start < end {
            let end = text.floor_char_boundary(end.min(start + LONGEST_WORD));
            out.push(Token { start, end, gap, joins_next: false });
            (start, gap, previous) = (end, Gap::None, ' ');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_end_where_unicode_says_unless_the_user_declared_an_abbreviation() {
        let (mut declared, mut tokens) = (Abbreviations::default(), Vec::new());
        declared.declare("Sra.").unwrap();
        let text = "A Sra. Sá\r\n\r\npagou 3,50; can't.";
        split_words(&WordSplitter::default(), text, &declared, &mut tokens);
        let words: Vec<_> = tokens.iter().map(|token| &text[token.start..token.end]).collect();
        assert_eq!(words, ["A", "Sra.", "Sá", "pagou", "3,50", ";", "can't", "."]);
        let gaps = [1, 3, 5].map(|index| tokens[index].gap);
        assert_eq!(gaps, [Gap::Space, Gap::Paragraph, Gap::None]);
    }
}
