//! What each element of HTML means for the prose in it and around it.

use html5ever::{Attribute, QualName, ns};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It ends a sentence at each of its edges.
    Block,
    /// A block whose content is skipped.
    Listing,
    /// It parts words at each of its edges.
    Inset,
    /// An inset whose content is skipped.
    Embedded,
    LineBreak,
    Code,
    Superscript,
    /// A link to a place in the same page.
    Pointer,
    /// It is never shown.
    Unseen,
    /// The page itself hides it.
    Hidden,
    Inline,
}

impl Role {
    pub(super) fn of(name: &QualName, attributes: &[Attribute]) -> Self {
        match Self::named(&name.local) {
            _ if name.ns != ns!(html) => Self::Embedded,
            _ if has(attributes, "hidden") => Self::Hidden,
            Self::Inline if &*name.local == "a" && has(attributes, "href") => Self::Pointer,
            role => role,
        }
    }

    pub(super) fn named(name: &str) -> Self {
        match name {
            "address" | "article" | "aside" | "blockquote" | "body" | "caption" | "center"
            | "dd" | "details" | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset"
            | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5"
            | "h6" | "header" | "hgroup" | "hr" | "legend" | "li" | "main" | "menu" | "nav"
            | "ol" | "option" | "p" | "search" | "section" | "summary" | "table" | "tbody"
            | "td" | "tfoot" | "th" | "thead" | "tr" | "ul" => Self::Block,
            "listing" | "plaintext" | "pre" | "xmp" => Self::Listing,
            "button" => Self::Inset,
            "audio" | "canvas" | "embed" | "iframe" | "img" | "input" | "math" | "object"
            | "select" | "svg" | "textarea" | "video" => Self::Embedded,
            "br" => Self::LineBreak,
            "code" => Self::Code,
            "sup" => Self::Superscript,
            "datalist" | "head" | "noembed" | "noframes" | "noscript" | "script" | "style"
            | "template" | "title" => Self::Unseen,
            _ => Self::Inline,
        }
    }

    pub(super) fn shows_content(self) -> bool {
        !matches!(self, Self::Listing | Self::Embedded | Self::Unseen | Self::Hidden)
    }
}

pub(super) fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|each| *each.name.local == *name)
}

/// The little of an attribute that bears on the tree or on a role, as a name and a value.
///
/// The builder opens unclosed formatting elements again in every block, but no more than three
/// that are alike. Making them alike keeps that work small.
pub(super) fn essence<'a>(tag: &str, name: &'a str, value: &'a str) -> Option<(&'a str, &'a str)> {
    match (tag, name) {
        // A page that hides all of itself waits for a script to show it.
        ("html" | "body", "hidden" | "style") => None,
        (_, "hidden") if value.eq_ignore_ascii_case("until-found") => None,
        (_, "hidden") => Some(("hidden", "")),
        (_, "style") => hides(value).then_some(("hidden", "")),
        ("a", "href") => value.starts_with('#').then_some(("href", "#")),
        ("font", "color" | "face" | "size") => Some(("color", "")),
        ("meta", "charset" | "content" | "http-equiv")
        | ("input", "type")
        | ("annotation-xml", "encoding")
        | ("html", "xmlns") => Some((name, value)),
        _ => None,
    }
}

/// Whether the last `display` in a `style` attribute is `none`.
fn hides(style: &str) -> bool {
    let is = |text: &str, word: &str| text.trim().eq_ignore_ascii_case(word);
    let mut declarations = style.split(';').filter_map(|each| each.split_once(':'));
    let display = declarations.rfind(|(property, _)| is(property, "display"));
    display.is_some_and(|(_, value)| is(value.split('!').next().unwrap_or_default(), "none"))
}
