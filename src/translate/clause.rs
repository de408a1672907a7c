//! Clauses: the order of their phrases, their particles, and how they join.

use super::phrase::{
    adverb, connective, coordinator, nominal, noun_phrase, postposition, prepositional,
};
use super::predicate::{Predicate, inflecting, wrapped};
use super::roles::{
    asks, is_clausal, is_coordinated, is_duration, is_relative_pronoun, is_repeated,
};
use super::rules::{Inflecting, find, sign};
use super::tree::{Node, join, joined};
use super::vocabulary::{Entry, Part};

/// How a clause is to be said.
#[derive(Clone, Copy)]
pub(super) struct Manner {
    /// The form of its predicate.
    pub(super) form: &'static str,
    /// Its subject takes は, as a main clause's does.
    pub(super) has_topic: bool,
}

impl Manner {
    pub(super) const fn subordinate(form: &'static str) -> Self {
        Self { form, has_topic: false }
    }
}

/// A clause and those coordinated with it. Only the last has the form that `manner` asks for.
pub(super) fn clause(node: Node, manner: Manner) -> String {
    let (mut text, mut current, mut was_past) = (String::new(), node, false);
    for next in node.children().filter(|&child| is_coordinated(node, child)).map(Some).chain([None])
    {
        let (form, after) = match next.map(coordinator) {
            Some(row) if row[1] != "own" => (row[1], row[2]),
            Some(row) => (if manner.form == "polite" { "polite" } else { "tensed" }, row[2]),
            None => (manner.form, ""),
        };
        let (phrases, mut predicate) = Clause::new(current, Manner { form, ..manner }).build();
        // In `was old and tired`, the second predicate has the tense of the first.
        let is_finite =
            ["aux", "cop", "nsubj"].iter().any(|&relation| current.child(relation).is_some());
        predicate.is_past |= was_past && !is_finite;
        was_past = predicate.is_past;
        join(&mut text, &joined([&phrases, &predicate.inflect(form), after]));
        current = next.unwrap_or(current);
    }
    text
}

struct Clause<'a> {
    /// The head, and each clause that the one before only wraps.
    chain: Vec<Node<'a>>,
    manner: Manner,
    entry: Option<&'a Entry>,
    /// Each phrase with its place in the clause.
    phrases: Vec<(&'static str, String)>,
}

impl<'a> Clause<'a> {
    fn new(node: Node<'a>, manner: Manner) -> Self {
        let chain: Vec<_> = std::iter::successors(Some(node), |&node| wrapped(node)).collect();
        Self { entry: chain[chain.len() - 1].entry(), chain, manner, phrases: Vec::new() }
    }

    fn build(mut self) -> (String, Predicate) {
        let head = self.chain[self.chain.len() - 1];
        let is_nominal = !matches!(head.part(), Part::Verb | Part::Adjective);
        let word = if is_nominal { self.nominal_predicate(head) } else { inflecting(head) };
        for node in self.chain.clone() {
            for child in node.children() {
                let is_taken = self.chain.iter().any(|link| link.index == child.index)
                    || node.index == self.chain[0].index && is_coordinated(node, child)
                    || node.index == head.index
                        && (is_nominal && !is_clausal(child) || child.is_absorbed_by(self.entry));
                if !is_taken {
                    self.add(node, child);
                }
            }
        }
        let has_standard = head.children().any(|child| child.child_lemma("case") == "than");
        match head.word().xpos() {
            "JJS" => self.place("result", sign("superlative").into()),
            "JJR" if !has_standard => self.place("result", sign("comparative").into()),
            _ => {}
        }
        self.phrases.sort_by_key(|(place, _)| *place);
        (
            joined(self.phrases.iter().map(|(_, text)| text)),
            Predicate::new(&self.chain, word, self.entry),
        )
    }

    /// `is a doctor` inflects through the copula; `is in the park` says where something exists.
    fn nominal_predicate(&mut self, head: Node<'a>) -> Inflecting {
        let phrase = noun_phrase(head, |child| !is_clausal(child) && !is_coordinated(head, child));
        let preposition = head.child("case").map(Node::lemma);
        let preposition = preposition
            .or_else(|| (head.part() == Part::Adverb && head.has("place")).then(|| "at".into()));
        let after = |tags: &[&str]| postposition(preposition.as_ref()?, head, tags);
        let exists = head.sense(Part::Verb, "be");
        if let (Some(place), Some(verb)) =
            (after(&["location"]), exists.and_then(Entry::inflecting))
            && !head.has("time")
        {
            self.entry = exists;
            self.place("result", phrase + place);
            return verb;
        }
        let after = after(&["noun"]).unwrap_or_default();
        Inflecting::noun(&(phrase + after.strip_suffix(sign("possessive")).unwrap_or(after)))
    }

    fn add(&mut self, head: Node<'a>, child: Node<'a>) {
        let is_fronted = head.child("nsubj").is_some_and(|subject| child.index < subject.index);
        let case = child.child_lemma("case");
        let is_connective = connective(head).is_some_and(|word| word.index == child.index);
        match child.relation() {
            _ if is_connective && head.head().is_none_or(|above| !is_coordinated(above, head)) => {
                self.open(coordinator(head)[3].into());
            }
            "punct" | "aux" | "cop" | "mark" | "expl" | "cc" => {}
            _ if is_connective || is_relative_pronoun(child) || child.is_stranded() => {}
            "advmod" if head.relation() == "advcl" && child.word().xpos() == "WRB" => {}
            "discourse" | "vocative" => self.open(nominal(child)),
            "nsubj" | "csubj" => self.subject(head, child),
            "obj" | "iobj" if case.is_empty() => {
                // With no direct object, a verb's own particle for its object is for this one.
                let role = if head.child("obj").is_none() && self.value("obj").is_some() {
                    "obj"
                } else {
                    child.relation()
                };
                self.argument(role, child);
            }
            "obl" | "nmod" | "obj" if self.value(&case).is_some() && !is_duration(child) => {
                self.argument(&case, child)
            }
            "obl" | "nmod" | "advmod" if case.is_empty() && child.has("time") => {
                match is_fronted && !child.has("asks") {
                    true => self.open(nominal(child)),
                    false if child.has("unit") || child.has("asks") => {
                        self.place("adverb", nominal(child))
                    }
                    false if !self.manner.has_topic => self.place("time", nominal(child)),
                    false => self.mark("time", nominal(child)),
                }
            }
            "obl" | "nmod" | "advmod" | "obj" if !case.is_empty() => {
                let role = if child.has("time") || child.part() == Part::Number {
                    "time"
                } else {
                    "other"
                };
                self.place(role, prepositional(child, &self.head_tags(head)));
            }
            "advmod" if child.has("place") => {
                self.place(
                    "other",
                    adverb(child)
                        + postposition("at", child, &self.head_tags(head)).unwrap_or_default(),
                );
            }
            "advmod" | "compound" => self
                .place(if head.part() == Part::Verb { "adverb" } else { "result" }, adverb(child)),
            "ccomp" => self.quote(head, child),
            "xcomp" => self.complement(head, child),
            "advcl" => self.subordinate(child),
            _ => self.place("other", nominal(child)),
        }
    }

    fn subject(&mut self, head: Node<'a>, subject: Node<'a>) {
        if self.entry.is_some_and(|entry| entry.has("impersonal")) || is_repeated(subject) {
            return;
        }
        // What is new or asked about cannot be the topic.
        let is_new = asks(subject) || head.child_lemma("expl") == "there";
        let role = if self.manner.has_topic && !is_new { "topic" } else { "subject" };
        match subject.has("denies") {
            true => self.place(role, nominal(subject)),
            false if head.child_lemma("expl") == "there" => {
                self.phrases.push((row("obj")[1], nominal(subject) + row(role)[0]))
            }
            false => self.mark(role, nominal(subject)),
        }
    }

    /// `key` is a role or a preposition, for which the verb may name a particle of its own.
    fn argument(&mut self, key: &str, node: Node<'a>) {
        let particle = self.value(key).unwrap_or_else(|| row(key)[0]);
        let role = if particle == row("iobj")[0] { "iobj" } else { "obj" };
        self.place(role, nominal(node) + if node.has("denies") { "" } else { particle });
    }

    fn quote(&mut self, head: Node<'a>, node: Node<'a>) {
        // In `who do you think won`, the question is the whole sentence's and not the quote's.
        let asks_here = |word: Node| word.index > head.index && asks(word);
        let inner = std::iter::successors(Some(node), |node| node.child("xcomp"));
        let is_question = matches!(&*node.child_lemma("mark"), "if" | "whether")
            || inner.flat_map(Node::children).chain([node]).any(asks_here);
        let manner = Manner::subordinate("tensed");
        match is_question {
            true => self.place("quote", clause(node, manner) + sign("question")),
            false => self.mark("quote", clause(node, manner)),
        }
    }

    /// `became a doctor` and `told him to go` take the adverbial form; `forgot to go` takes a noun.
    fn complement(&mut self, head: Node<'a>, node: Node<'a>) {
        if node.part() == Part::Verb && head.child("obj").or(head.child("iobj")).is_none() {
            self.mark("obj", nominal(node));
        } else {
            self.place("result", clause(node, Manner::subordinate("adverbial")));
        }
    }

    fn subordinate(&mut self, node: Node<'a>) {
        let wh_word = node.children().find(|child| child.word().xpos() == "WRB");
        let word = node.children().rfind(|child| child.relation() == "mark").or(wh_word);
        let lemma = word.map(Node::lemma).unwrap_or_default();
        let rule = find("conjunctions", &[&[&lemma]]).expect("the last row fits anything");
        let text = clause(node, Manner::subordinate(rule[0])) + rule[1];
        let is_known = super::rules::section("conjunctions").iter().any(|row| row[0] == lemma);
        let text =
            joined([word.filter(|_| !is_known).map_or("", |word| word.word().form()), &text]);
        self.phrases.push((if node.child("nsubj").is_some() { "0" } else { row("time")[1] }, text));
    }

    fn head_tags(&self, head: Node) -> Vec<&'static str> {
        let tags = self.entry.iter().flat_map(|entry| &entry.tags).copied();
        tags.chain(head.is_passive().then_some("passive")).chain(["verb"]).collect()
    }

    fn value(&self, key: &str) -> Option<&'static str> {
        self.entry?.value(key)
    }

    /// Puts a phrase before all others, set off by a comma.
    fn open(&mut self, text: String) {
        if !text.is_empty() {
            self.phrases.push(("0", text + sign("comma")));
        }
    }

    fn place(&mut self, role: &str, text: String) {
        self.phrases.push((row(role)[1], text));
    }

    /// Places a phrase with the usual particle of its role.
    fn mark(&mut self, role: &str, text: String) {
        self.place(role, text + row(role)[0]);
    }
}

/// A role's particle and place.
fn row(role: &str) -> &'static [&'static str] {
    find("particles", &[&[role]]).expect("rules.txt has every role")
}
