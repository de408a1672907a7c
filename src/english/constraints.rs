//! Parsing around heads, relations and tags that the caller has fixed.
