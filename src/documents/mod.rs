//! Prose from Markdown, HTML, JSON Lines and CSV.
