//! Tags, lemmas and relations, for words that have their types and heads.

use super::catalog::{Catalog, Role};
use super::class::Class;
use super::lemmas::Lemmatizer;
use super::network::decisions::{Scores, best_answer};
use super::universal::Universal;
use super::wire::{Damage, Reader, ensure};
use super::words::normalize;
use crate::Sentence;

/// No word has two dependents with one of these relations.
const UNIQUE: [&str; 2] = ["nsubj", "obj"];

/// How a word is joined to its head, as far as that limits its relation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bond {
    Subject,
    Argument,
    Other,
}

impl Bond {
    /// The conversion from treebanks makes these bonds from these relations.
    fn of_relation(relation: &str) -> Self {
        match relation.split(':').next() {
            Some("nsubj" | "csubj" | "expl") => Self::Subject,
            Some("obj" | "iobj" | "xcomp" | "ccomp") => Self::Argument,
            _ => Self::Other,
        }
    }
}

struct Tag {
    upos: Box<str>,
    xpos: Box<str>,
    feats: Box<str>,
    class: Class,
}

pub(crate) struct Labels {
    tags: Vec<Tag>,
    relations: Vec<Box<str>>,
    bonds: Vec<Bond>,
    /// The index of each of [`UNIQUE`].
    unique: [Option<usize>; 2],
    lemmatizer: Lemmatizer,
}

#[derive(Default)]
pub(crate) struct LabelScratch {
    normalized: String,
    lemma: String,
    relations: Vec<usize>,
    /// For each head, the word that holds each unique relation, and by what margin.
    holders: Vec<[Option<(usize, f32)>; 2]>,
}

fn read_names<'a>(reader: &mut Reader<'a>) -> Result<Vec<&'a str>, Damage> {
    let names: Vec<_> = reader.text()?.split('\n').collect();
    let is_plain = |c: char| c == '\t' || c.is_ascii_graphic() || c.is_alphanumeric();
    ensure(names.iter().all(|name| name.chars().all(is_plain)), "a label is not plain text")?;
    Ok(names)
}

impl Labels {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let tag = |name: &str| match name.split('\t').collect::<Vec<_>>()[..] {
            [upos, xpos, feats] => Ok(Tag {
                upos: upos.into(),
                xpos: xpos.into(),
                feats: feats.into(),
                class: Class::of(upos),
            }),
            _ => Err(Damage("a tag does not have three parts")),
        };
        let tags = read_names(reader)?.into_iter().map(tag).collect::<Result<_, _>>()?;
        let relations = read_names(reader)?;
        ensure(!relations.iter().any(|name| name.contains('\t')), "a relation has a tab")?;
        Ok(Self {
            tags,
            unique: UNIQUE.map(|name| relations.iter().position(|known| *known == name)),
            bonds: relations.iter().map(|name| Bond::of_relation(name)).collect(),
            relations: relations.into_iter().map(Box::from).collect(),
            lemmatizer: Lemmatizer::read(reader)?,
        })
    }

    pub(crate) fn tag_count(&self) -> usize {
        self.tags.len()
    }

    pub(crate) fn relation_count(&self) -> usize {
        self.relations.len()
    }

    /// The best tag of this class, and with it the lemma, which is left in `scratch`.
    fn tag(
        &self,
        form: &str,
        scores: &[f32],
        class: Option<Class>,
        scratch: &mut LabelScratch,
    ) -> &Tag {
        let tag = &self.tags
            [best_answer(scores, |tag| class.is_none_or(|class| self.tags[tag].class == class))];
        normalize(form, &mut scratch.normalized);
        self.lemmatizer.lemma(&scratch.normalized, &tag.upos, &tag.xpos, &mut scratch.lemma);
        tag
    }

    /// The word's lemma, if its best tag is a verb's.
    pub(crate) fn verb_lemma<'a>(
        &self,
        form: &str,
        scores: &[f32],
        scratch: &'a mut LabelScratch,
    ) -> Option<&'a str> {
        (self.tag(form, scores, None, scratch).class == Class::Verb).then_some(&scratch.lemma)
    }

    pub(crate) fn fill(
        &self,
        catalog: &Catalog,
        universal: &Universal,
        scores: &mut Scores,
        sentence: &mut Sentence,
        scratch: &mut LabelScratch,
    ) {
        scores.score_relations(sentence.words.iter().map(|word| word.head));
        let fits = |word: usize, relation: usize| {
            let (id, bond) = (word + 1, self.bonds[relation]);
            let phrase = universal.phrase(id);
            let own = &sentence.words[phrase - 1];
            match catalog.types[own.type_number - 1].role {
                _ if universal.content(id) != id || !sentence.accepted => true,
                Role::Phrase if own.lag_head > phrase => bond == Bond::Subject,
                Role::Phrase => bond == Bond::Argument,
                Role::RightModifier => bond != Bond::Argument,
                Role::LeftModifier | Role::PartOfMarker => true,
            }
        };
        self.choose_relations(scores, sentence, fits, scratch);
        for index in 0..sentence.words.len() {
            let word = &sentence.words[index];
            let (lag_type, is_root) = (word.type_number - 1, word.head == 0);
            let class = catalog.types[lag_type].class;
            let tag = self.tag(sentence.get(word.form), scores.tags(index), class, scratch);
            let relation = if is_root { "root" } else { &self.relations[scratch.relations[index]] };
            let columns = [
                &scratch.lemma,
                &*tag.upos,
                &tag.xpos,
                &tag.feats,
                relation,
                catalog.name(lag_type),
            ];
            let spans = columns.map(|column| sentence.store(column));
            let word = &mut sentence.words[index];
            [word.lemma, word.upos, word.xpos, word.feats, word.deprel, word.lag_type] = spans;
        }
    }

    /// Of two words that want one unique relation, the one with more to lose keeps it.
    fn choose_relations(
        &self,
        scores: &Scores,
        sentence: &Sentence,
        fits: impl Fn(usize, usize) -> bool,
        scratch: &mut LabelScratch,
    ) {
        let LabelScratch { relations, holders, .. } = scratch;
        let fallback = |word| {
            best_answer(scores.relations(word), |answer| !self.unique.contains(&Some(answer)))
        };
        relations.clear();
        holders.clear();
        holders.resize(sentence.words.len() + 1, [None; 2]);
        for (word, data) in sentence.words.iter().enumerate() {
            let best = best_answer(scores.relations(word), |relation| fits(word, relation));
            relations.push(best);
            if let Some(kind) = self.unique.iter().position(|&unique| unique == Some(best)) {
                let margin = scores.relations(word)[best] - scores.relations(word)[fallback(word)];
                let holder = &mut holders[data.head][kind];
                let loser = match *holder {
                    Some((_, held)) if held >= margin => Some(word),
                    _ => holder.replace((word, margin)).map(|(earlier, _)| earlier),
                };
                if let Some(loser) = loser {
                    relations[loser] = fallback(loser);
                }
            }
        }
    }
}
