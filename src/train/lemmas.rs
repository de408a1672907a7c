//! Builds the lemmatizer that serves English's rules: suffix rules first, then dictionaries of what the rules get wrong.

use super::votes::Votes;
use super::wordnet::{self, Forms, WordNet};
use crate::Sentence;
use crate::language::Language;
use crate::language::lemmas::{Case, Group};
use crate::parser::lemmas::{Edit, Key, LONGEST_SUFFIX, Lemmatizer, Table};
use crate::text::spelling::normalize;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

/// `wordnet` is the folder with WordNet 3's `index.noun`, `verb.exc` and the rest.
pub(crate) fn train(
    sentences: &[Sentence],
    language: &Language,
    wordnet: Option<&Path>,
) -> io::Result<Lemmatizer> {
    let mut tagged = Votes::default();
    let mut grouped = Votes::default();
    let mut untagged = Votes::default();
    let mut closed = BTreeSet::new();
    let mut slips = BTreeSet::new();
    let mut form = String::new();
    for word in sentences.iter().flat_map(Sentence::words) {
        let (lemma, upos, xpos) = (word.lemma(), word.upos(), word.xpos());
        // A piece of a wrongly spaced word has the lemma of the whole, or none.
        if lemma.is_empty() || matches!(xpos, "GW" | "AFX") {
            continue;
        }
        normalize(word.form(), &mut form);
        tagged.add((form.clone(), upos, xpos), lemma);
        let is_closed = matches!(upos, "AUX" | "PRON" | "DET" | "PART");
        if word.feats().contains("Typo=Yes") {
            if !is_closed && (language.is_common)(&form) {
                slips.insert((form.clone(), lemma));
            }
        } else {
            grouped.add(((language.lemmas.group)(upos, xpos), form.to_lowercase()), lemma);
            untagged.add(form.to_lowercase(), lemma);
            if is_closed {
                closed.insert(form.to_lowercase());
            }
        }
    }
    let WordNet { mut forms, common_words, contested } =
        wordnet.map(wordnet::read).transpose()?.unwrap_or_default();
    // A use or two is weak evidence between real lemmas, such as `base` and `basis`.
    let is_weak =
        |key: &(Group, String)| contested.contains(key) && grouped.total(key) < FEWEST_USES;
    let attested = grouped.winners().filter(|(key, _)| !is_weak(key));
    forms.extend(attested.map(|(key, lemma)| (key.clone(), (*lemma).to_owned())));

    let mut builder = Builder::default();
    if wordnet.is_some() {
        builder.add(Key::Diminutive, Some(Edit { strip: 1, append: "".into(), case: Case::Lower }));
    }
    add_suffix_rules(&forms, &mut builder);
    for (lower, lemma) in untagged.winners() {
        // `saw` may be a noun that the treebank lacks, but `stolen` and `Asia` are nothing else.
        let is_unique = !common_words.is_empty() && !common_words.contains(lower);
        if lemma != lower && (is_unique || closed.contains(lower)) {
            builder.add(Key::Untagged { lower }, shortest_edit(lower, lemma, &FIXED_CASES));
        }
    }
    add_exceptions(&forms, language, &mut builder)?;
    for (key @ (form, upos, xpos), lemma) in tagged.winners() {
        // One writer's `later` for `layer` is no guide to anyone else's.
        let is_slip = tagged.total(key) == 1 && slips.contains(&(form.clone(), *lemma));
        if !is_slip && !is_weak(&((language.lemmas.group)(upos, xpos), form.to_lowercase())) {
            builder.add(Key::Tagged { form, upos, xpos }, shortest_edit(form, lemma, &Case::ALL));
        }
    }
    builder.build()
}

/// It takes this many uses to make a rule, or to overrule WordNet's choice between two lemmas.
const FEWEST_USES: usize = 3;

/// The cases that give one lemma however the form is capitalised.
const FIXED_CASES: [Case; 3] = [Case::Lower, Case::Title, Case::Upper];

/// Keeps a rule only where it differs from the rule for a shorter ending.
fn add_suffix_rules(forms: &Forms, builder: &mut Builder) {
    let mut votes = Votes::default();
    for ((group, form), lemma) in forms {
        if !group.regular_endings().iter().any(|ending| form.ends_with(ending)) {
            continue;
        }
        // A name such as `Sachs` is its own lemma, and says nothing of `stomachs`.
        if form == lemma && !["ss", "us", "is", "ics"].iter().any(|end| form.ends_with(end)) {
            continue;
        }
        let Some(edit) = shortest_edit(form, &lemma.to_lowercase(), &[Case::Lower]) else {
            continue;
        };
        for length in 1..=LONGEST_SUFFIX.min(form.len().saturating_sub(1)) {
            votes.add((length, *group, &form.as_bytes()[form.len() - length..]), edit.clone());
        }
    }
    let mut rules = BTreeMap::new();
    for (&(length, group, ending), edit) in votes.winners() {
        let shorter = (1..length).find_map(|start| rules.get(&(group, &ending[start..])));
        let is_attested = votes.0[&(length, group, ending)][edit] >= FEWEST_USES;
        if is_attested && usize::from(edit.strip) <= length && shorter != Some(&edit) {
            rules.insert((group, ending), edit);
            builder.add(Key::Suffix { ending, group }, Some(edit.clone()));
        }
    }
}

/// Files each form whose lemma the rules so far would miss, in lower case or in capitals.
fn add_exceptions(forms: &Forms, language: &Language, builder: &mut Builder) -> io::Result<()> {
    let rules = builder.build()?;
    let mut guess = String::new();
    for ((group, lower), lemma) in forms {
        let (upos, xpos) = group.typical_tags();
        let is_missed = [lower.clone(), lower.to_uppercase()].iter().any(|form| {
            rules.lemma(&language.lemmas, form, upos, xpos, &mut guess);
            // Only a short noun's capitals are taken for an acronym's, and that guess is good.
            guess != *lemma && (form == lower || *group != Group::Plural)
        });
        if is_missed {
            builder.add(
                Key::Grouped { lower, group: *group },
                shortest_edit(lower, lemma, &FIXED_CASES),
            );
        }
    }
    Ok(())
}

impl Group {
    /// Irregular forms teach rules that only mangle unknown words, such as `wifi` to `wifus`.
    fn regular_endings(self) -> &'static [&'static str] {
        match self {
            Self::Plural | Self::ThirdPerson => &["s"],
            Self::Graded => &["er", "est"],
            Self::Past => &["ed"],
            Self::Gerund => &["ing"],
            _ => &[],
        }
    }

    fn typical_tags(self) -> (&'static str, &'static str) {
        match self {
            Self::Noun => ("NOUN", "NN"),
            Self::Plural => ("NOUN", "NNS"),
            Self::Name => ("PROPN", "NNP"),
            Self::Names => ("PROPN", "NNPS"),
            Self::Adjective => ("ADJ", "JJ"),
            Self::Graded => ("ADJ", "JJR"),
            Self::Verb => ("VERB", "VB"),
            Self::ThirdPerson => ("VERB", "VBZ"),
            Self::Past => ("VERB", "VBD"),
            Self::Gerund => ("VERB", "VBG"),
            Self::Other => ("X", "FW"),
        }
    }
}

fn shortest_edit(form: &str, lemma: &str, cases: &[Case]) -> Option<Edit> {
    let mut cased = String::new();
    let edits = cases.iter().filter_map(|&case| {
        case.apply(form, &mut cased);
        let pairs = cased.chars().zip(lemma.chars());
        let shared: usize = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
        let strip = cased[shared..].chars().count().try_into().ok()?;
        Some(Edit { strip, append: lemma[shared..].into(), case })
    });
    edits.min().filter(|edit| !edit.append.contains(char::is_control))
}

#[derive(Default)]
struct Builder(Vec<(u64, Edit)>);

impl Builder {
    fn add(&mut self, key: Key, edit: Option<Edit>) {
        self.0.extend(edit.map(|edit| (key.hash(), edit)));
    }

    fn build(&self) -> io::Result<Lemmatizer> {
        let mut edits: Vec<_> = self.0.iter().map(|(_, edit)| edit.clone()).collect();
        edits.sort();
        edits.dedup();
        let entries = self
            .0
            .iter()
            .map(|(key, edit)| Some((*key, edits.binary_search(edit).ok()?.try_into().ok()?)));
        let entries: Option<Vec<_>> = entries.collect();
        let entries = entries
            .ok_or_else(|| io::Error::other("the lemmas need more than 65,536 kinds of edit"))?;
        Ok(Lemmatizer { table: Table::new(&entries), edits })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::read_conllu;
    use crate::language::ENGLISH;
    use crate::text::wire::{Reader, Writer};
    use std::fs;

    const TREEBANK: &str = "walked walk VERB VBD,talked talk VERB VBD,jumped jump VERB VBN,\
        saw see VERB VBD,was be AUX VBD,cats cat NOUN NNS,dogs dog NOUN NNS,pens pen NOUN NNS,\
        bases basis NOUN NNS,TV TV NOUN NN,n’t not PART RB";

    fn lemmatizer(wordnet: Option<&Path>) -> Lemmatizer {
        let rows = TREEBANK
            .split(',')
            .map(|row| format!("1\t{}\t_\t0\troot\t_\t_\n\n", row.replace(' ', "\t")));
        train(&read_conllu(&rows.collect::<String>()).unwrap(), &ENGLISH, wordnet).unwrap()
    }

    fn check(lemmatizer: &Lemmatizer, rows: &str) {
        let mut out = String::new();
        for row in rows.split(';') {
            let fields: Vec<_> = row.split(' ').collect();
            lemmatizer.lemma(&ENGLISH.lemmas, fields[0], fields[2], fields[3], &mut out);
            assert_eq!(out, fields[1], "{row}");
        }
    }

    #[test]
    fn known_words_are_looked_up_and_others_follow_rules() {
        check(
            &lemmatizer(None),
            "saw see VERB VBD;saw saw NOUN NN;n't not PART RB;tv TV NOUN NN;Kicked kick VERB VBN;\
             Owls Owl PROPN NNPS;McCoy McCoy PROPN NNP;1,200 1200 NUM CD;s s NOUN NNS;Été été NOUN NN",
        );
    }

    #[test]
    fn capitals_numbers_and_stretched_words_get_their_plain_lemma() {
        check(
            &lemmatizer(None),
            "EGGS egg NOUN NNS;DVDs DVD NOUN NNS;GARDEN Garden PROPN NNP;UNESCO UNESCO PROPN NNP;\
             Ms Ms PROPN NNP;2,5 2.5 NUM CD;goooood good ADJ JJ;hath have AUX VBZ",
        );
    }

    #[test]
    fn a_wrong_tag_need_not_spoil_the_lemma() {
        check(&lemmatizer(None), "SAW see VERB VBN;was be NOUN NNS;n't not ADV RB");
    }

    #[test]
    fn wordnet_corrects_the_rules() {
        let folder = tempfile::tempdir().unwrap();
        let error = train(&[], &ENGLISH, Some(folder.path())).err().unwrap();
        assert!(error.to_string().contains("cntlist.rev"), "{error}");
        for (name, text) in [
            ("cntlist.rev", "sing%2:3 1 9\nbase%1:0 1 2\nbasis%1:0 1 7\nhalf%1:0 1 5\nfly%2:0 1 3"),
            ("index.noun", "goose n\nbox n\nbase n\nbasis n\nhalf n\nhalve n\npony n\nsummons n"),
            ("noun.exc", "geese goose\nbases base basis\nhalves half halve"),
            ("index.verb", "hop v\nhope v\nsing v\nsinge v\nsolo v\nfly v"),
            ("verb.exc", "hopped hop\nflew fly"),
            ("index.adj", ""),
            ("adj.exc", ""),
            ("data.noun", ""),
            ("data.verb", ""),
            ("data.adj", "1 00 a 01 Peruvian 0 000"),
        ] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        check(
            &lemmatizer(Some(folder.path())),
            "geese goose NOUN NNS;boxes box NOUN NNS;hoped hope VERB VBD;hopped hop VERB VBD;\
             singing sing VERB VBG;Peruvian Peruvian ADJ JJ;bases base NOUN NNS;\
             halves half NOUN NNS;summonses summons NOUN NNS;summons summons NOUN NNS;\
             soloes solo VERB VBZ;flew fly VERB VBP;re-flew re-fly VERB VBD;\
             ponies pony NOUN NNS;newbies newbie NOUN NNS",
        );
    }

    #[test]
    fn damage_is_refused_or_harmless() {
        let mut writer = Writer::default();
        lemmatizer(None).write(&mut writer);
        check(&Lemmatizer::read(&mut Reader(&writer.0)).unwrap(), "saw see VERB VBD");
        let mut out = String::new();
        for index in 0..writer.0.len() {
            assert!(Lemmatizer::read(&mut Reader(&writer.0[..index])).is_err());
            for byte in [0, 9, 255] {
                let mut bytes = writer.0.clone();
                bytes[index] = byte;
                let Ok(damaged) = Lemmatizer::read(&mut Reader(&bytes)) else { continue };
                for form in ["saw", "was", "wélked"] {
                    damaged.lemma(&ENGLISH.lemmas, form, "VERB", "VBD", &mut out);
                    assert!(!out.is_empty() && !out.contains(char::is_control));
                }
            }
        }
    }
}
