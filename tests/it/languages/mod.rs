//! Languages other than English.

mod learning;
mod neutral;
mod shipped;
mod toy;
