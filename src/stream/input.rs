//! The kinds of input, and how a file's name gives one away.

use std::path::Path;

/// What an input holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Input {
    /// Running text
    #[default]
    Text,
    /// A sentence a line
    Lines,
    /// A sentence a line, already split at spaces
    Tokens,
    /// The words of a CoNLL-U file; its comments, ids and MISC are kept
    Conllu,
    /// What `--output indexed` prints: a sentence a line, each word as `form_N`
    Indexed,
    /// The prose of a Markdown document
    #[cfg(feature = "documents")]
    Markdown,
    /// The prose of a web page
    #[cfg(feature = "documents")]
    Html,
    /// One field of each line's JSON object
    #[cfg(feature = "documents")]
    Jsonl,
    /// One column of a table, whether commas, semicolons, tabs or bars separate its cells
    #[cfg(feature = "documents")]
    Csv,
    /// The speech in SRT or WebVTT subtitles
    #[cfg(feature = "documents")]
    #[cfg_attr(feature = "cli", value(alias = "srt", alias = "vtt"))]
    Subtitles,
}

impl Input {
    /// What a file's extension says that it holds. A `.gz` after the extension is passed over.
    ///
    /// ```
    /// use lexact::Input;
    ///
    /// assert_eq!(Input::for_path("dev.conllu.gz"), Input::Conllu);
    /// assert_eq!(Input::for_path("README"), Input::Text);
    /// ```
    pub fn for_path(path: impl AsRef<Path>) -> Self {
        let name = path.as_ref().file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').map_or("", |(_, end)| end)
        {
            "conllu" | "conllup" => Self::Conllu,
            #[cfg(feature = "documents")]
            "md" | "markdown" => Self::Markdown,
            #[cfg(feature = "documents")]
            "html" | "htm" | "xhtml" => Self::Html,
            #[cfg(feature = "documents")]
            "jsonl" | "ndjson" => Self::Jsonl,
            #[cfg(feature = "documents")]
            "csv" | "tsv" => Self::Csv,
            #[cfg(feature = "documents")]
            "srt" | "vtt" => Self::Subtitles,
            _ => Self::Text,
        }
    }
}
