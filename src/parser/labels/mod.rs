//! Tags, lemmas and relations, for words that have their types and heads.
//!
//! Each word takes the labels that score best among those that its type and the rules of
//! Universal Dependencies allow. No head changes here.

mod choice;
mod conflicts;
mod relation;
mod tag;

use super::catalog::Catalog;
use super::class::Class;
use super::lemmas::Lemmas;
use super::universal::Universal;
use crate::Relation::{Aux, Goeswith};
use crate::Sentence;
use crate::lag::ids::WordId;
use crate::language::Language;
use crate::language::lemmas::Expand;
use crate::network::best::best_answer;
use crate::network::decisions::Scores;
use crate::text::gap::is_gap;
use crate::text::spelling::{is_invisible, normalize, widen};
use crate::text::wire::{Damage, ensure};
use crate::ud::tree::Tree;
use choice::{Choice, Chooser};
use conflicts::{Draft, Holders};
pub(crate) use relation::Bond;
use relation::Relation;
use tag::Tag;

/// These follow a model's own labels, so that every word has some that break no rule.
const SPARE_TAG: &str = "X\t\t";
const SPARE_RELATIONS: [&str; 2] = ["dep", "root"];

pub(crate) struct Labels {
    tags: Vec<Tag>,
    relations: Vec<Relation>,
    lemmas: Lemmas,
    language: &'static Language,
    /// Whether labels must keep the rules of Universal Dependencies, which not every treebank does.
    are_ruled: bool,
}

/// The labels that a caller asks of one word.
#[derive(Clone, Default)]
pub(crate) struct Fixed {
    pub(crate) upos: Option<String>,
    pub(crate) xpos: Option<String>,
    pub(crate) deprel: Option<String>,
}

impl Fixed {
    fn names_tag(&self) -> bool {
        self.upos.is_some() || self.xpos.is_some()
    }

    fn admits(&self, tag: &Tag) -> bool {
        self.upos.as_deref().is_none_or(|upos| upos == &*tag.upos)
            && self.xpos.as_deref().is_none_or(|xpos| xpos == &*tag.xpos)
    }
}

#[derive(Default)]
pub(crate) struct LabelScratch {
    spelling: Spelling,
    choices: Vec<Choice>,
    tags: Vec<usize>,
    holders: Holders,
    tree: Tree,
    clitics: Vec<(WordId, Expand)>,
}

/// The last word whose lemma was asked for.
#[derive(Default)]
pub(crate) struct Spelling {
    normalized: String,
    lemma: String,
}

fn read_names(lines: &str) -> Result<Vec<&str>, Damage> {
    let names: Vec<_> = lines.split('\n').collect();
    let mut parts = names.iter().flat_map(|name| name.split('\t'));
    ensure(parts.all(is_plain_label), "a label is not plain text")?;
    Ok(names)
}

/// Whether every writer can print this as a tag, features or a relation.
pub(crate) fn is_plain_label(label: &str) -> bool {
    !label.contains(|c| is_gap(c) || is_invisible(c))
}

impl Labels {
    /// `tags` and `relations` have one a line.
    pub(crate) fn new(
        tags: &str,
        relations: &str,
        lemmas: Lemmas,
        language: &'static Language,
    ) -> Result<Self, Damage> {
        let tag = |name: &str| match name.split('\t').collect::<Vec<_>>()[..] {
            [upos, xpos, feats] => Ok(Tag::new(upos, xpos, feats)),
            _ => Err(Damage("a tag does not have three parts")),
        };
        let tags = read_names(tags)?.into_iter().chain([SPARE_TAG]);
        let tags = tags.map(tag).collect::<Result<_, _>>()?;
        let relations = read_names(relations)?;
        ensure(!relations.iter().any(|name| name.contains('\t')), "a relation has a tab")?;
        let relations = relations.into_iter().chain(SPARE_RELATIONS).map(Relation::new).collect();
        let are_ruled = matches!(lemmas, Lemmas::Ruled(_));
        Ok(Self { tags, relations, lemmas, language, are_ruled })
    }

    /// How many tags the network scores.
    pub(crate) fn tag_count(&self) -> usize {
        self.tags.len() - 1
    }

    pub(crate) fn relation_count(&self) -> usize {
        self.relations.len() - SPARE_RELATIONS.len()
    }

    fn lemma<'a>(&self, form: &str, tag: &Tag, spelling: &'a mut Spelling) -> &'a str {
        normalize(form, &mut spelling.normalized);
        let Spelling { normalized, lemma } = spelling;
        match &self.lemmas {
            Lemmas::Ruled(lemmatizer) => {
                let rules = &self.language.lemmas;
                let is_lemma = tag.is_plural_only && !normalized.contains('\'');
                let xpos = if is_lemma { (rules.singular_tag)(&tag.xpos) } else { &tag.xpos };
                lemmatizer.lemma(rules, normalized, &tag.upos, xpos, lemma);
            }
            Lemmas::Learned(inflections) if form.contains(char::is_alphanumeric) => {
                inflections.lemma(normalized, tag.lemma_labels, lemma);
            }
            Lemmas::Learned(_) => widen(form, lemma),
        }
        lemma
    }

    fn prefetch_lemma(&self, form: &str, tag: &Tag) {
        if let Lemmas::Ruled(lemmatizer) = &self.lemmas {
            lemmatizer.prefetch(form, &tag.upos, &tag.xpos);
        }
    }

    /// The word's lemma, if its best tag is a verb's.
    pub(crate) fn verb_lemma<'a>(
        &self,
        form: &str,
        scores: &[f32],
        spelling: &'a mut Spelling,
    ) -> Option<&'a str> {
        let tag = &self.tags[best_answer(scores, |_| true)];
        (tag.class == Class::Verb).then(|| self.lemma(form, tag, spelling))
    }

    /// Whether a word's best tag is a personal pronoun's.
    pub(crate) fn is_personal_pronoun(&self, scores: &[f32]) -> bool {
        self.tags[best_answer(scores, |_| true)].is_personal_pronoun
    }

    /// `fixed` has an item for each word, or none at all.
    pub(crate) fn fill(
        &self,
        catalog: &Catalog,
        universal: &Universal,
        scores: &mut Scores,
        sentence: &mut Sentence,
        fixed: &[Fixed],
        scratch: &mut LabelScratch,
    ) {
        let LabelScratch { spelling, choices, holders, tree, .. } = scratch;
        if fixed.iter().any(Fixed::names_tag) {
            scores.complete();
        }
        scores.score_relations(sentence.words.iter().map(|word| word.head));
        tree.read(sentence.words().map(|word| word.head()));
        let chooser = &Chooser { labels: self, catalog, universal, scores, sentence, fixed, tree };
        choices.clear();
        choices.extend(sentence.ids().map(|word| chooser.first_choice(word, spelling)));
        for (word, choice) in sentence.words().zip(&*choices) {
            self.prefetch_lemma(word.form(), &self.tags[choice.tag]);
        }
        if self.are_ruled {
            Draft { chooser, choices, spelling }.settle(holders);
        }
        self.write(catalog, sentence, scratch);
        for (id, expand) in scratch.clitics.drain(..) {
            let is_free = !fixed.get(id.index()).is_some_and(Fixed::names_tag);
            self.write_clitic(sentence, id, expand, is_free.then(|| scores.tags(id)));
        }
    }

    /// Gives each word its best tag and its lemma, where there is no tree to go by.
    pub(crate) fn tag<'a>(
        &self,
        scores: impl Fn(WordId) -> &'a [f32],
        sentence: &mut Sentence,
        scratch: &mut LabelScratch,
    ) {
        let LabelScratch { spelling, tags, clitics, .. } = scratch;
        tags.clear();
        tags.extend(sentence.ids().map(|word| best_answer(scores(word), |_| true)));
        for (word, tag) in sentence.words().zip(tags.iter().map(|&tag| &self.tags[tag])) {
            self.prefetch_lemma(word.form(), tag);
        }
        for (id, tag) in sentence.ids().zip(tags.iter().map(|&tag| &self.tags[tag])) {
            let lemma = self.lemma(sentence.form(id), tag, spelling);
            let spans =
                [lemma, &tag.upos, &tag.xpos, &tag.feats].map(|column| sentence.store(column));
            let word = &mut sentence.words[id];
            [word.lemma, word.upos, word.xpos, word.feats] = spans;
            let clitic =
                tag.rules.is_auxiliary.then(|| (self.language.lemmas.clitic)(&spelling.normalized));
            clitics.extend(clitic.flatten().map(|expand| (id, expand)));
        }
        for (id, expand) in clitics.drain(..) {
            self.write_clitic(sentence, id, expand, Some(scores(id)));
        }
    }

    /// Fills the columns from the choices, and notes the clitics whose lemmas the tree decides.
    fn write(&self, catalog: &Catalog, sentence: &mut Sentence, scratch: &mut LabelScratch) {
        let LabelScratch { spelling, choices, clitics, .. } = scratch;
        for (id, choice) in sentence.ids().zip(&*choices) {
            let (tag, relation) = (&self.tags[choice.tag], &self.relations[choice.relation]);
            let word = &sentence.words[id];
            let (head, lag_type) = (word.head, catalog.name(word.type_number));
            let is_piece = self.are_ruled && relation.rules.universal == Goeswith;
            let lemma =
                if is_piece { "" } else { self.lemma(sentence.get(word.form), tag, spelling) };
            let columns = [lemma, &tag.upos, &tag.xpos, &tag.feats, &relation.name, lag_type];
            let spans = columns.map(|column| sentence.store(column));
            let word = &mut sentence.words[id];
            [word.lemma, word.upos, word.xpos, word.feats, word.deprel, word.lag_type] = spans;
            if is_piece {
                let feats = self.tags[choices[head].tag].feats_with_typo();
                sentence.words[head].feats = sentence.store(&feats);
            } else if relation.rules.universal == Aux {
                let clitic = (self.language.lemmas.clitic)(&spelling.normalized);
                clitics.extend(clitic.map(|expand| (id, expand)));
            }
        }
    }

    /// A clitic's tag follows its lemma if `scores` are given.
    fn write_clitic(
        &self,
        sentence: &mut Sentence,
        id: WordId,
        expand: Expand,
        scores: Option<&[f32]>,
    ) {
        let (lemma, xpos) = expand(sentence, id.get());
        sentence.words[id].lemma = sentence.store(lemma);
        let has_piece = sentence.get(sentence.words[id].feats).contains("Typo");
        let (Some(xpos), Some(scores), false) = (xpos, scores, has_piece) else { return };
        let agrees = |tag: &Tag| tag.rules.is_auxiliary && *tag.xpos == *xpos;
        let tag = &self.tags[best_answer(scores, |tag| agrees(&self.tags[tag]))];
        if agrees(tag) {
            let spans = [&tag.xpos, &tag.feats].map(|column| sentence.store(column));
            [sentence.words[id].xpos, sentence.words[id].feats] = spans;
        }
    }
}
