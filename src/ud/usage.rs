//! What the rules over trees must be told of a language: its word lists, and how it marks verbs.

use super::Relation;
use super::rules::FunctionVerbs;
use crate::Word;

/// Forms or lemmas, which match in any letter case.
type Words = &'static [&'static str];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum VerbForm {
    Finite,
    Infinitive,
    PastParticiple,
    PresentParticiple,
}

pub(crate) struct Usage {
    pub(crate) function_verbs: FunctionVerbs,
    /// Whether a finite clause must have its subject said.
    pub(crate) needs_subjects: bool,
    pub(crate) verb_form: fn(Word) -> Option<VerbForm>,
    /// Markers that make their clause an infinitive.
    pub(crate) infinitive_markers: Words,

    /// Whether a word denies its head.
    pub(crate) is_negation: fn(Word) -> bool,
    /// Negations that deny every item of the list that they open.
    pub(crate) list_negations: Words,
    /// Conjunctions that a denial does not pass.
    pub(crate) contrasts: Words,

    /// Verbs whose complement takes their subject even if they have an object.
    pub(crate) subject_control: Words,
    /// Markers of an adjunct that the host's object, its agent, or nobody in the sentence does.
    pub(crate) markers_of_objects: Words,
    pub(crate) markers_of_agents: Words,
    pub(crate) markers_of_nobody: Words,
    /// Participles that have become prepositions or idioms, which nobody does.
    pub(crate) idioms: Words,

    /// Whether a word is a relative pronoun, though its features do not say so.
    pub(crate) is_relative: fn(Word) -> bool,
    /// Whether a word is a relative or interrogative one that may open a clause as its marker.
    pub(crate) opens_clause: fn(Word) -> bool,
    /// Antecedents that are no object of a clause with a gap, unless it has one of `verbs_of_time`.
    pub(crate) adverbial_nouns: Words,
    pub(crate) verbs_of_time: Words,

    /// The subtype that a preposition or a conjunction may add to an enhanced relation.
    pub(crate) subtype: fn(&str, Relation) -> Option<&'static str>,
    /// Adverbs that name their clause's subtype, as a marker would.
    pub(crate) marking_adverbs: Words,

    pub(crate) facts: FactWords,
}

/// The words that say what a triple has for parts, and whether the text states it.
pub(crate) struct FactWords {
    /// Auxiliaries and adverbs that leave their clause unrealised.
    pub(crate) modals: Words,
    /// Heads that, before an infinitive, only put it in the future.
    pub(crate) futures: Words,
    /// Adverbs and prepositions that make their clause someone's report.
    pub(crate) hearsay: Words,
    /// Markers of a clause that happens if its host does. Any other leaves it unrealised.
    pub(crate) factual_markers: Words,
    /// Markers of a condition, which leaves its host unrealised too.
    pub(crate) conditions: Words,
    /// Markers that deny their clause.
    pub(crate) denying_markers: Words,
    /// Words that open an indirect question.
    pub(crate) questions: Words,
    /// Heads whose finite complement is true, whatever they say of it.
    pub(crate) factives: Words,
    /// Heads whose other complement happens if they do, and those whose complement then ends.
    pub(crate) implicatives: Words,
    pub(crate) endings: Words,
    /// Heads whose complement is reported, whatever its form.
    pub(crate) reports: Words,
    /// Heads whose complement is unrealised, whatever its form.
    pub(crate) wishes: Words,

    /// The word that pairs two lists.
    pub(crate) pairing: Words,
    /// Nouns that make a duration.
    pub(crate) periods: Words,
    /// Whether a subject stands for nothing, given its verb or predicate.
    pub(crate) is_empty_subject: fn(Word, Word) -> bool,
    /// Whether a word is the conjunction inside a name, given the name's first head.
    pub(crate) joins_name: fn(Word, Word) -> bool,
}

impl Usage {
    /// It goes by the relations and features of Universal Dependencies alone.
    pub(crate) const NEUTRAL: Self = Self {
        function_verbs: FunctionVerbs { auxiliaries: &[], copulas: &[] },
        needs_subjects: false,
        verb_form: verb_form_by_features,
        infinitive_markers: &[],
        is_negation: is_negation_by_features,
        list_negations: &[],
        contrasts: &[],
        subject_control: &[],
        markers_of_objects: &[],
        markers_of_agents: &[],
        markers_of_nobody: &[],
        idioms: &[],
        is_relative: |_| false,
        opens_clause: |word| word.feature("PronType").is_some_and(|kinds| kinds.contains("Rel")),
        adverbial_nouns: &[],
        verbs_of_time: &[],
        subtype: |_, _| None,
        marking_adverbs: &[],
        facts: FactWords {
            modals: &[],
            futures: &[],
            hearsay: &[],
            factual_markers: &[],
            conditions: &[],
            denying_markers: &[],
            questions: &[],
            factives: &[],
            implicatives: &[],
            endings: &[],
            reports: &[],
            wishes: &[],
            pairing: &[],
            periods: &[],
            is_empty_subject: |_, _| false,
            joins_name: |conjunction, _| conjunction.form() == "&",
        },
    };
}

impl Default for &Usage {
    fn default() -> Self {
        &Usage::NEUTRAL
    }
}

fn verb_form_by_features(word: Word) -> Option<VerbForm> {
    Some(match (word.feature("VerbForm")?, word.feature("Tense")) {
        ("Fin", _) => VerbForm::Finite,
        ("Inf", _) => VerbForm::Infinitive,
        ("Ger" | "Conv", _) | ("Part", Some("Pres")) => VerbForm::PresentParticiple,
        ("Part", _) => VerbForm::PastParticiple,
        _ => return None,
    })
}

/// Two in one fixed expression cancel, as in the Japanese for *must*.
fn is_negation_by_features(word: Word) -> bool {
    use Relation::{Advmod, Aux, Cc, Fixed, Mark};
    let is_negative = |word: Word| word.feature("Polarity") == Some("Neg");
    let later = (word.id() + 1..).map_while(|id| word.sentence.word(id));
    matches!(word.relation(), Some(Advmod | Aux | Cc | Mark))
        && is_negative(word)
        && !later.take_while(|next| next.relation() == Some(Fixed)).any(is_negative)
}

impl Word<'_> {
    pub(super) fn is_negation(self) -> bool {
        (self.sentence.usage.is_negation)(self)
    }

    pub(super) fn verb_form(self) -> Option<VerbForm> {
        (self.sentence.usage.verb_form)(self)
    }

    pub(super) fn is_past_participle(self) -> bool {
        self.verb_form() == Some(VerbForm::PastParticiple)
    }

    pub(super) fn is_participle(self) -> bool {
        matches!(self.verb_form(), Some(VerbForm::PastParticiple | VerbForm::PresentParticiple))
    }
}
