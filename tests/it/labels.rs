//! Lemmas, tags and relations.
