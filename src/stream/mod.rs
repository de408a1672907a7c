//! Parsing many texts, in order, on all cores and in bounded memory.
