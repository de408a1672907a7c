//! Words, which are views of a shared sentence.

use std::hash::{Hash, Hasher};

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::sentence::{Sentence, Whole};
use crate::span::Span;
use crate::value_error;

/// A word of a sentence. A column with no value is the empty string.
///
/// Two are equal if they have the same id in equal sentences.
#[pyclass(frozen, eq, hash, from_py_object, module = "lexact")]
#[derive(Clone, PartialEq)]
pub struct Word {
    id: usize,
    sentence: Whole,
}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, &self.sentence).hash(state);
    }
}

impl Word {
    /// `word` must belong to `sentence`.
    pub fn of(sentence: &Whole, word: lexact::Word<'_>) -> Self {
        Self { id: word.id(), sentence: sentence.clone() }
    }

    pub fn whole(&self) -> &Whole {
        &self.sentence
    }

    pub fn word(&self) -> lexact::Word<'_> {
        self.sentence.get().word(self.id).expect("ids are checked when words are made")
    }
}

/// Each column is a property and a key of `to_dict`, under the name that JSON output gives it.
macro_rules! word_methods {
    ($(#[$doc:meta] $name:literal $method:ident: $type:ty,)*) => {
        #[pymethods]
        impl Word {
            $(
                #[$doc]
                #[getter]
                #[pyo3(name = $name)]
                fn $method(&self) -> $type {
                    self.word().$method()
                }
            )*

            /// Its heads in the enhanced graph, each a dict of `head` and `deprel`.
            #[getter]
            fn deps<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
                self.word().deps().map(|dep| dep_dict(py, dep)).collect()
            }

            /// Every column, by name.
            fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
                let columns = PyDict::new(py);
                $(columns.set_item(pyo3::intern!(py, $name), self.word().$method())?;)*
                columns.set_item(pyo3::intern!(py, "deps"), self.deps(py)?)?;
                Ok(columns)
            }

            /// The value of one morphological feature, such as `Plur` for `Number`.
            fn feature(&self, name: &str) -> Option<&str> {
                self.word().feature(name)
            }

            /// The sentence that it is in.
            #[getter]
            fn sentence(&self, py: Python<'_>) -> Py<Sentence> {
                self.sentence.object(py)
            }

            /// The word that it depends on, or None for the root.
            #[getter]
            fn parent(&self) -> Option<Self> {
                self.word().parent().map(|word| Self::of(&self.sentence, word))
            }

            /// The words that depend on it, in sentence order.
            #[getter]
            fn children(&self) -> Vec<Self> {
                self.sentence.list(self.word().children())
            }

            /// Itself and all the words below it, in sentence order.
            #[getter]
            fn subtree(&self) -> Vec<Self> {
                self.sentence.list(self.word().subtree())
            }

            /// Its parent, that word's parent, and so on up to the root.
            #[getter]
            fn ancestors(&self) -> Vec<Self> {
                self.sentence.list(self.word().ancestors())
            }

            /// From the first word of its subtree to the last.
            #[getter]
            fn span(&self) -> Span {
                Span::of(&self.sentence, self.word().span())
            }

            /// For pickle. Words come from a `Sentence`.
            #[new]
            fn new(sentence: Py<Sentence>, id: usize) -> PyResult<Self> {
                let whole = Whole::from(sentence);
                let word = whole.get().word(id).map(|word| Self::of(&whole, word));
                word.ok_or_else(|| value_error(format_args!("there is no word {id}")))
            }

            fn __getnewargs__(&self, py: Python<'_>) -> (Py<Sentence>, usize) {
                (self.sentence.object(py), self.id)
            }

            fn __str__(&self) -> &str {
                self.word().form()
            }

            fn __repr__(&self) -> String {
                format!("<Word {:?}>", self.word())
            }
        }
    };
}

word_methods! {
    /// The position in the sentence, from 1.
    "id" id: usize,
    /// The word as it was typed.
    "form" form: &str,
    /// Where it starts in the text, in characters.
    "start" start: usize,
    /// Where it ends in the text, in characters.
    "end" end: usize,
    /// Its type in Lexical Action Grammar.
    "type" lag_type: &str,
    /// The id of its head, or 0 for the root.
    "head" head: usize,
    /// Its relation to its head.
    "deprel" deprel: &str,
    /// Its dictionary form.
    "lemma" lemma: &str,
    /// Its universal part of speech.
    "upos" upos: &str,
    /// Its Penn Treebank tag.
    "xpos" xpos: &str,
    /// Its morphological features.
    "feats" feats: &str,
    /// Whether white space follows it.
    "space_after" space_after: bool,
    /// Its own MISC items, from CoNLL-U input.
    "misc" misc: &str,
    /// In a ranked reading, how likely this modifier is to attach where it does.
    "probability" probability: Option<f32>,
    /// The chance that its head and relation are both right, if the parser was asked for it.
    "confidence" confidence: Option<f32>,
}

fn dep_dict<'py>(py: Python<'py>, dep: lexact::Dep<'_>) -> PyResult<Bound<'py, PyDict>> {
    let dict = PyDict::new(py);
    dict.set_item("head", dep.head)?;
    if let Some(number) = dep.empty_node {
        dict.set_item("empty_node", number)?;
    }
    dict.set_item("deprel", dep.deprel)?;
    Ok(dict)
}
