//! Names, dates and amounts.

use pyo3::prelude::*;

use crate::sentence::{Sentence, Whole};
use crate::span::Span;
use crate::value_error;

/// Above this, a float cannot tell one whole number from the next.
const LARGEST_EXACT: f64 = 9e15;

#[derive(Clone, IntoPyObject)]
enum Value {
    Whole(i64),
    Number(f64),
    Text(String),
}

/// A span that is a name, a date or an amount.
#[pyclass(frozen, extends = Span, get_all, module = "lexact")]
pub struct Entity {
    /// PER, ORG, LOC, DATE, TIME, MONEY, PERCENT or QUANTITY, or a label of your lexicon or model.
    label: String,
    /// A number, or a date or a time in ISO 8601. It is None where the text leaves it open.
    value: Option<Value>,
    /// A currency's code in ISO 4217, "%", or the symbol of a measure.
    unit: Option<String>,
    /// The chance that its words and its label are right.
    confidence: f32,
}

impl Entity {
    /// `entity` must belong to `sentence`.
    pub fn of(sentence: &Whole, entity: lexact::Entity<'_>) -> PyClassInitializer<Self> {
        let value = entity.value.map(|value| match value {
            lexact::Value::Number(number)
                if number.fract() == 0.0 && number.abs() < LARGEST_EXACT =>
            {
                Value::Whole(number as i64)
            }
            lexact::Value::Number(number) => Value::Number(number),
            _ => Value::Text(value.to_string()),
        });
        let (label, unit) = (entity.label.into(), entity.unit.map(String::from));
        let own = Self { label, value, unit, confidence: entity.confidence };
        PyClassInitializer::from(Span::of(sentence, entity.span)).add_subclass(own)
    }
}

#[pymethods]
impl Entity {
    /// For pickle. Entities come from a `Sentence`.
    #[new]
    fn new(
        sentence: Py<Sentence>,
        first: usize,
        last: usize,
    ) -> PyResult<PyClassInitializer<Self>> {
        let whole = Whole::from(sentence);
        let entity = whole.get().entities().find(|entity| entity.ids() == (first..=last));
        let entity = entity.map(|entity| Self::of(&whole, entity));
        entity.ok_or_else(|| value_error(format_args!("words {first} to {last} are no entity")))
    }

    fn __repr__(this: PyRef<'_, Self>) -> String {
        format!("<Entity {} {:?}>", this.label, this.as_super().text())
    }
}
