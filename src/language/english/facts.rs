//! The English words that say whether a text states a triple, reports it or leaves it unrealised.

use crate::Relation::{Ccomp, Csubj, Nsubj};
use crate::ud::usage::FactWords;
use crate::{Upos, Word};

pub(super) const WORDS: FactWords = FactWords {
    modals: &[
        "'d",
        "'ll",
        "almost",
        "can",
        "could",
        "hopefully",
        "likely",
        "may",
        "maybe",
        "might",
        "must",
        "nearly",
        "need",
        "ought",
        "perhaps",
        "possibly",
        "potentially",
        "probably",
        "shall",
        "should",
        "will",
        "would",
    ],
    futures: &["about", "going", "gon"],
    hearsay: &["according", "allegedly", "apparently", "purportedly", "reportedly", "supposedly"],
    factual_markers: &[
        "after", "although", "as", "because", "before", "besides", "by", "despite", "for", "in",
        "on", "once", "since", "than", "that", "though", "through", "till", "until", "upon",
        "whereas", "while", "whilst", "with", "without",
    ],
    conditions: &["assuming", "if", "provided", "unless"],
    denying_markers: &["without"],
    questions: &[
        "how", "if", "what", "when", "where", "whether", "which", "who", "whom", "whose", "why",
    ],
    factives: &[
        "aware", "discover", "evident", "fact", "find", "forget", "forgot", "glad", "grateful",
        "happy", "know", "learn", "notice", "pleased", "proud", "prove", "realise", "realize",
        "recall", "regret", "remember", "reveal", "sorry", "thankful", "witness",
    ],
    implicatives: &[
        "begin", "cause", "come", "compel", "continue", "end", "enjoy", "find", "finish", "force",
        "go", "happen", "hear", "help", "keep", "lead", "leave", "make", "manage", "prove",
        "remain", "resume", "see", "spend", "start", "succeed", "use", "watch",
    ],
    endings: &["cease", "quit", "stop"],
    reports: &[
        "accuse",
        "acknowledge",
        "add",
        "admit",
        "allege",
        "announce",
        "appear",
        "argue",
        "assert",
        "believe",
        "blame",
        "charge",
        "claim",
        "comment",
        "conclude",
        "confirm",
        "consider",
        "continue",
        "declare",
        "estimate",
        "explain",
        "insist",
        "note",
        "predict",
        "remark",
        "reply",
        "report",
        "respond",
        "rumor",
        "rumour",
        "say",
        "seem",
        "state",
        "stress",
        "suspect",
        "tell",
        "testify",
        "think",
        "warn",
        "write",
    ],
    wishes: &[
        "advocate",
        "apply",
        "ask",
        "assume",
        "ban",
        "bar",
        "block",
        "call",
        "condition",
        "demand",
        "deny",
        "discourage",
        "doubt",
        "dream",
        "ensure",
        "expect",
        "fear",
        "goal",
        "guarantee",
        "hope",
        "imagine",
        "intend",
        "keep",
        "mandate",
        "plan",
        "pray",
        "pretend",
        "prevent",
        "prohibit",
        "promise",
        "propose",
        "push",
        "recommend",
        "request",
        "require",
        "stipulate",
        "stop",
        "suppose",
        "sure",
        "time",
        "urge",
        "wait",
        "want",
        "wish",
    ],
    pairing: &["respectively"],
    periods: &[
        "century", "day", "decade", "hour", "minute", "month", "night", "second", "week", "year",
    ],
    is_empty_subject,
    joins_name,
};

/// *It* in `it rained`, `it seems that she left` and `it is said that she left`.
fn is_empty_subject(subject: Word, verb: Word) -> bool {
    let has = |relation| verb.children().any(|child| child.relation() == Some(relation));
    let is_impersonal = || {
        verb.is_one_of(&["appear", "emerge", "follow", "happen", "look", "seem", "turn"])
            || subject.deprel() == "nsubj:pass"
            || verb.pos() == Some(Upos::Adj)
    };
    subject.is_one_of(&["it"])
        && (verb.is_one_of(&["drizzle", "hail", "rain", "sleet", "snow", "thunder"])
            || has(Csubj)
            || has(Ccomp) && is_impersonal())
}

/// In `Marks and Spencer sells socks`, the verb shows that there is one subject.
fn joins_name(conjunction: Word, first: Word) -> bool {
    let is_singular = |verb: Word| verb.xpos() == "VBZ" || verb.form() == "was";
    let has_singular_verb = || {
        let helps = |child: &Word| child.pos() == Some(Upos::Aux);
        first.parent().is_some_and(|verb| is_singular(verb.children().find(helps).unwrap_or(verb)))
    };
    conjunction.form() == "&"
        || conjunction.form() == "and" && first.relation() == Some(Nsubj) && has_singular_verb()
}
