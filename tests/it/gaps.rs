//! Gaps: the second stack, and what English does with it.
