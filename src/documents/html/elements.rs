//! What each element of HTML means for the prose around it.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Element {
    /// It ends a sentence at each of its tags.
    Block,
    /// A block whose end tag may be left out, or that has none.
    OpenBlock,
    LineBreak,
    /// It has no content, and does not end a sentence.
    Void,
    Code,
    /// Its content is not HTML, and is skipped.
    Raw,
    /// Its content is skipped, and it ends a sentence.
    Listing,
    /// Its content is skipped.
    Embedded,
    Inline,
}

impl Element {
    pub(super) fn named(name: &str) -> Self {
        match name {
            "address" | "article" | "aside" | "blockquote" | "button" | "center" | "details"
            | "dialog" | "dir" | "div" | "dl" | "fieldset" | "figcaption" | "figure" | "footer"
            | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "hgroup" | "legend"
            | "main" | "menu" | "nav" | "ol" | "search" | "section" | "summary" | "table"
            | "ul" => Self::Block,
            "body" | "caption" | "dd" | "dt" | "head" | "hr" | "html" | "li" | "option" | "p"
            | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" => Self::OpenBlock,
            "br" => Self::LineBreak,
            "area" | "base" | "col" | "embed" | "img" | "input" | "link" | "meta" | "param"
            | "source" | "track" | "wbr" => Self::Void,
            "code" => Self::Code,
            "iframe" | "noembed" | "noframes" | "noscript" | "script" | "style" | "textarea"
            | "title" | "xmp" => Self::Raw,
            "pre" | "listing" => Self::Listing,
            "audio" | "canvas" | "datalist" | "math" | "object" | "select" | "svg" | "template"
            | "video" => Self::Embedded,
            _ => Self::Inline,
        }
    }

    pub(super) fn is_block(self) -> bool {
        matches!(self, Self::Block | Self::OpenBlock | Self::Listing)
    }
}
