//! What differs by language and is not learned.

pub(crate) mod english;
