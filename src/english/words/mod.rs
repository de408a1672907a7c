//! Splits text into words as Universal Dependencies does for English.

mod spelling;

pub(crate) use spelling::normalize;
