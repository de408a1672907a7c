//! Triples and their obliques.

use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::iterator;
use crate::sentence::{Sentence, Whole};
use crate::span::Span;
use crate::word::Word;

/// A prepositional phrase less its preposition, or a bare phrase of time or measure.
#[pyclass(frozen, extends = Span, get_all, module = "lexact")]
pub struct Oblique {
    /// Such as "in" or "because of". "Last week" has none.
    preposition: Option<String>,
}

impl Oblique {
    fn of(span: Span, preposition: Option<String>) -> PyClassInitializer<Self> {
        PyClassInitializer::from(span).add_subclass(Self { preposition })
    }
}

#[pymethods]
impl Oblique {
    /// For pickle. Obliques come from a `Triple`.
    #[new]
    fn new(
        sentence: Py<Sentence>,
        first: usize,
        last: usize,
        preposition: Option<String>,
    ) -> PyResult<PyClassInitializer<Self>> {
        Ok(Self::of(Span::new(sentence, first, last)?, preposition))
    }

    fn __getnewargs__(this: PyRef<'_, Self>) -> (Py<Sentence>, usize, usize, Option<String>) {
        let (sentence, first, last) = this.as_super().__getnewargs__(this.py());
        (sentence, first, last, this.preposition.clone())
    }

    fn __repr__(this: PyRef<'_, Self>) -> String {
        format!(
            "<Oblique {} {:?}>",
            this.preposition.as_deref().unwrap_or("-"),
            this.as_super().text()
        )
    }
}

/// The particle, recipient, complement, clause, obliques and status.
type Rest =
    (Option<String>, Option<Span>, Option<Span>, Option<Span>, Vec<(Span, Option<String>)>, String);

/// A verb with who does it and what it is done to. It unpacks as `subject, verb, object`.
#[pyclass(frozen, eq, hash, module = "lexact")]
#[derive(PartialEq, Hash)]
pub struct Triple {
    /// Who acts: the subject, or the agent of a passive.
    #[pyo3(get)]
    subject: Option<Span>,
    /// The verb, or the copula.
    #[pyo3(get)]
    verb: Word,
    /// The object, the subject of a passive, or what follows a copula or a verb like "become".
    #[pyo3(get)]
    object: Option<Span>,
    /// Whether it is denied, as by "not", "never", "no longer", "nor" or "without".
    #[pyo3(get)]
    negated: bool,
    /// "over" in "took over the firm".
    #[pyo3(get)]
    particle: Option<String>,
    /// "the widow" in "paid the widow $5".
    #[pyo3(get)]
    recipient: Option<Span>,
    /// "famous" in "made her famous", or "to meet them" in "failed to meet them".
    #[pyo3(get)]
    complement: Option<Span>,
    /// What is said or thought.
    #[pyo3(get)]
    clause: Option<Span>,
    obliques: Vec<(Span, Option<String>)>,
    /// "fact", "reported", "unrealised" or "question".
    #[pyo3(get)]
    status: String,
}

impl Triple {
    pub fn all_of(sentence: &Whole) -> Vec<Self> {
        let span = |span| Span::of(sentence, span);
        let each = sentence.get().facts().into_iter().map(|(triple, obliques)| {
            let obliques = obliques
                .into_iter()
                .map(|oblique| (span(oblique.span), oblique.preposition_text().map(String::from)));
            Self {
                subject: triple.subject.map(span),
                verb: Word::of(sentence, triple.verb),
                object: triple.object.map(span),
                negated: triple.negated,
                particle: triple.particle.map(String::from),
                recipient: triple.recipient.map(span),
                complement: triple.complement.map(span),
                clause: triple.clause.map(span),
                obliques: obliques.collect(),
                status: triple.status.name().into(),
            }
        });
        each.collect()
    }

    fn rest(&self) -> Rest {
        let [recipient, complement, clause] =
            [&self.recipient, &self.complement, &self.clause].map(Clone::clone);
        (
            self.particle.clone(),
            recipient,
            complement,
            clause,
            self.obliques.clone(),
            self.status.clone(),
        )
    }
}

#[pymethods]
impl Triple {
    /// For pickle. Triples come from a `Sentence`, from which an older pickle gets the rest.
    #[new]
    #[pyo3(signature = (subject, verb, object, negated, rest = None))]
    fn new(
        subject: Option<Span>,
        verb: Word,
        object: Option<Span>,
        negated: bool,
        rest: Option<Rest>,
    ) -> Self {
        let derived = || {
            let is_same = |other: &Self| {
                (&other.subject, &other.verb, &other.object) == (&subject, &verb, &object)
            };
            let same = Self::all_of(verb.whole()).into_iter().find(is_same);
            same.map_or((None, None, None, None, Vec::new(), "fact".into()), |same| same.rest())
        };
        let (particle, recipient, complement, clause, obliques, status) =
            rest.unwrap_or_else(derived);
        Self {
            subject,
            verb,
            object,
            negated,
            particle,
            recipient,
            complement,
            clause,
            obliques,
            status,
        }
    }

    fn __getnewargs__(&self) -> (Option<Span>, Word, Option<Span>, bool, Rest) {
        (self.subject.clone(), self.verb.clone(), self.object.clone(), self.negated, self.rest())
    }

    /// Where, when, with whom and for how much, in sentence order.
    #[getter]
    fn obliques(&self, py: Python<'_>) -> PyResult<Vec<Py<Oblique>>> {
        let each = self.obliques.iter().cloned();
        each.map(|(span, preposition)| Py::new(py, Oblique::of(span, preposition))).collect()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        iterator(py, (self.subject.clone(), self.verb.clone(), self.object.clone()))
    }

    fn __repr__(&self) -> String {
        let [subject, object] =
            [&self.subject, &self.object].map(|part| part.as_ref().map_or("-".into(), Span::text));
        let not = if self.negated { "not " } else { "" };
        format!("<Triple {subject} | {not}{} | {object}>", self.verb.word().form())
    }
}
