//! Which auxiliary a clitic such as `'s` stands for.

use crate::language::lemmas::Expand;
use crate::{Sentence, Word};

/// How many words after a clitic its verb may come.
const REACH: usize = 12;

/// A form that is short for more than one auxiliary.
#[derive(Clone, Copy)]
enum Clitic {
    /// `'s`, and the `ai` of `ain't`.
    Present,
    /// `'d`.
    Past,
}

pub(super) fn expander(normalized: &str) -> Option<Expand> {
    match normalized.strip_prefix('\'').unwrap_or(normalized) {
        "s" | "S" | "ai" | "Ai" | "AI" => {
            Some(|sentence, id| (Clitic::Present.lemma(sentence, id), None))
        }
        // It is a modal only as `would`.
        "d" | "D" => Some(|sentence, id| match Clitic::Past.lemma(sentence, id) {
            "would" => ("would", Some("MD")),
            lemma => (lemma, Some("VBD")),
        }),
        _ => None,
    }
}

impl Clitic {
    /// The lemma of the clitic with this id, in a sentence that has its tags and relations.
    fn lemma(self, sentence: &Sentence, id: usize) -> &'static str {
        let usual = match self {
            Self::Present => "be",
            Self::Past => "would",
        };
        let Some(clitic) = sentence.word(id) else { return usual };
        let Some(verb) = verb_after(clitic) else {
            let is_had_better = sentence.word(id + 1).is_some_and(|next| is(next, &["better"]));
            let is_had = usual == "would" && (is_had_better || clitic.xpos() == "VBD");
            return if is_had { "have" } else { usual };
        };
        let is_participle = matches!(verb.xpos(), "VBN" | "VBD");
        let is_bare = matches!(verb.xpos(), "VB" | "VBP");
        let between = || (id + 1..verb.id()).filter_map(|id| sentence.word(id));
        let is_inverted = between().any(|word| word.deprel().starts_with("nsubj"));
        match self {
            _ if is(verb, &["been", "got", "gotten", "had"]) => "have",
            Self::Present if is_participle && is_active(clitic, verb) => "have",
            Self::Present if is_bare && is_inverted => "do",
            Self::Past if is_participle || between().any(|word| is(word, &["better", "best"])) => {
                "have"
            }
            Self::Past if is_bare && is_inverted && !is_wish(verb, between()) => "do",
            _ => usual,
        }
    }
}

fn is(word: Word, forms: &[&str]) -> bool {
    forms.iter().any(|form| word.form().eq_ignore_ascii_case(form))
}

/// The verb whose form the clitic governs: the next auxiliary of its head, or else that head.
fn verb_after(clitic: Word<'_>) -> Option<Word<'_>> {
    let later = (clitic.id() + 1..=clitic.id() + REACH).map_while(|id| clitic.sentence.word(id));
    // These two follow `have` whatever the tree says.
    let next = later.clone().find(|word| !matches!(word.upos(), "ADV" | "PART"));
    next.filter(|&next| is(next, &["been", "got"])).or_else(|| {
        if clitic.deprel().is_empty() {
            // There is no tree to go by.
            return next.filter(|next| matches!(next.upos(), "VERB" | "AUX"));
        }
        let mut phrase = later.take_while(|word| word.id() <= clitic.head());
        let verb = phrase.find(|word| {
            word.id() == clitic.head() || word.head() == clitic.head() && word.upos() == "AUX"
        });
        verb.filter(|verb| matches!(verb.upos(), "VERB" | "AUX"))
    })
}

/// An object shows a participle to be active, even if its tag and the relation say otherwise.
fn is_active(clitic: Word, participle: Word) -> bool {
    let mut later = (participle.id() + 1..).map_while(|id| clitic.sentence.word(id)).take(REACH);
    later.any(|word| word.head() == participle.id() && word.deprel() == "obj")
        || clitic.deprel() == "aux"
}

/// As in `How'd you like some tea?`, or where `do` could not stand.
fn is_wish<'a>(verb: Word, mut between: impl Iterator<Item = Word<'a>>) -> bool {
    is(verb, &["like", "prefer", "be"])
        || is(verb, &["have"]) && verb.upos() == "AUX"
        || between.any(|word| is(word, &["rather", "sooner"]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_conllu;

    /// Each word is its form, UPOS, XPOS, head and relation. The clitic is the second.
    fn lemma(words: &str) -> &'static str {
        let rows = (1..).zip(words.split(", ")).map(|(id, word)| {
            let [form, upos, xpos, head, relation] = word.split(' ').collect::<Vec<_>>()[..] else {
                panic!("{word}")
            };
            format!("{id}\t{form}\t_\t{upos}\t{xpos}\t_\t{head}\t{relation}\t_\t_\n")
        });
        let sentence = read_conllu(&rows.collect::<String>()).unwrap().remove(0);
        expander(sentence.word(2).unwrap().form()).unwrap()(&sentence, 2).0
    }

    #[test]
    fn the_verb_that_follows_tells_what_a_clitic_is_short_for() {
        for (expected, words) in [
            ("have", "He PRON PRP 3 nsubj, 's AUX VBZ 3 aux, left VERB VBN 0 root"),
            ("be", "He PRON PRP 3 nsubj, 's AUX VBZ 3 aux, leaving VERB VBG 0 root"),
            ("be", "It PRON PRP 3 nsubj:pass, 's AUX VBZ 3 aux:pass, sold VERB VBN 0 root"),
            (
                "have",
                "He PRON PRP 3 nsubj, 's AUX VBZ 3 aux:pass, sold VERB VBN 0 root, it PRON PRP 3 obj",
            ),
            (
                "have",
                "It PRON PRP 4 nsubj, 's AUX VBZ 4 aux, been AUX VBN 4 cop, cold ADJ JJ 0 root",
            ),
            (
                "be",
                "It PRON PRP 4 nsubj, 's AUX VBZ 4 aux, being AUX VBG 4 aux:pass, sold VERB VBN 0 root",
            ),
            (
                "do",
                "What PRON WP 4 obj, 's AUX VBZ 4 aux, it PRON PRP 4 nsubj, mean VERB VB 0 root",
            ),
            ("would", "We PRON PRP 3 nsubj, 'd AUX MD 3 aux, go VERB VB 0 root"),
            ("have", "We PRON PRP 3 nsubj, 'd AUX MD 3 aux, gone VERB VBN 0 root"),
            (
                "would",
                "We PRON PRP 4 nsubj, 'd AUX MD 4 aux, have AUX VB 4 aux, gone VERB VBN 0 root",
            ),
            (
                "have",
                "We PRON PRP 4 nsubj, 'd AUX MD 4 aux, better ADV RBR 4 advmod, go VERB VB 0 root",
            ),
            (
                "do",
                "Where ADV WRB 4 advmod, 'd AUX MD 4 aux, he PRON PRP 4 nsubj, go VERB VB 0 root",
            ),
            (
                "would",
                "What PRON WP 4 obj, 'd AUX MD 4 aux, you PRON PRP 4 nsubj, like VERB VB 0 root",
            ),
        ] {
            assert_eq!(lemma(words), expected, "{words}");
        }
    }
}
