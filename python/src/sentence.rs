//! Sentences and their words, which are immutable.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::value_error;

/// A sentence with its words and tree.
#[pyclass(frozen, module = "lexact")]
pub struct Sentence(pub Arc<lexact::Sentence>);

impl From<lexact::Sentence> for Sentence {
    fn from(sentence: lexact::Sentence) -> Self {
        Self(Arc::new(sentence))
    }
}

#[pymethods]
impl Sentence {
    /// For pickle. Sentences come from a `Parser` or from `read_conllu`.
    #[new]
    fn unpack(packed: &[u8]) -> PyResult<Self> {
        lexact::Sentence::from_bytes(packed).map(Self::from).map_err(value_error)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyBytes>,) {
        (PyBytes::new(py, &self.0.to_bytes()),)
    }

    /// The sentence as it was typed.
    #[getter]
    fn text(&self) -> &str {
        self.0.text()
    }

    /// Whether the words reduced to one kernel.
    #[getter]
    fn accepted(&self) -> bool {
        self.0.accepted()
    }

    /// The words in order. The word with id N is at index N - 1.
    #[getter]
    fn words(&self) -> Vec<Word> {
        (1..=self.0.words().len()).map(|id| Word { sentence: self.0.clone(), id }).collect()
    }

    /// The sentence in CoNLL-U, with `id` as its `sent_id` unless it has one.
    #[pyo3(signature = (id = 1))]
    fn to_conllu(&self, id: usize) -> String {
        self.0.to_conllu(id)
    }

    /// One line of JSON, as the command prints it.
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The tree drawn for a terminal.
    fn to_tree(&self) -> String {
        self.0.to_tree()
    }

    /// The tree as an SVG document.
    fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    fn _repr_svg_(&self) -> String {
        self.0.to_svg()
    }

    fn __len__(&self) -> usize {
        self.0.words().len()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0.to_json() == other.0.to_json()
    }

    fn __repr__(&self) -> String {
        format!("<Sentence {:?}>", self.0.text())
    }
}

/// A word of a sentence. A column with no value is the empty string.
#[pyclass(frozen, module = "lexact")]
pub struct Word {
    sentence: Arc<lexact::Sentence>,
    id: usize,
}

impl Word {
    fn word(&self) -> lexact::Word<'_> {
        self.sentence.word(self.id).expect("ids are checked when words are made")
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

            /// Every column, by name.
            fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
                let columns = PyDict::new(py);
                $(columns.set_item(pyo3::intern!(py, $name), self.word().$method())?;)*
                Ok(columns)
            }

            /// For pickle. Words come from `Sentence.words`.
            #[new]
            fn new(sentence: &Sentence, id: usize) -> PyResult<Self> {
                sentence.0.word(id).ok_or_else(|| value_error(format_args!("there is no word {id}")))?;
                Ok(Self { sentence: sentence.0.clone(), id })
            }

            fn __getnewargs__(&self) -> (Sentence, usize) {
                (Sentence(self.sentence.clone()), self.id)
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
}

/// The sentences of some CoNLL-U, with every column as it is written.
#[pyfunction]
pub fn read_conllu(text: &str) -> PyResult<Vec<Sentence>> {
    let sentences = lexact::format::read_conllu(text).map_err(value_error)?;
    Ok(sentences.into_iter().map(Sentence::from).collect())
}

/// One CoNLL-U document, with its sentences numbered from 1.
#[pyfunction]
pub fn to_conllu(sentences: &Bound<'_, PyAny>) -> PyResult<String> {
    let write = |(id, sentence): (usize, PyResult<Bound<'_, PyAny>>)| {
        Ok(sentence?.cast_into::<Sentence>()?.get().0.to_conllu(id))
    };
    (1..).zip(sentences.try_iter()?).map(write).collect()
}
