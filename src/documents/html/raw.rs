//! Finds the end of content that is not HTML, so that none of it need be held.

use html5ever::LocalName;
use html5ever::tokenizer::TokenSinkResult;
use html5ever::tokenizer::states::RawKind;

/// More than any mark that matters here, such as `</noframes>`.
const LONGEST_MARK: usize = 16;

pub(super) enum Raw {
    Comment,
    /// Text between `<![CDATA[` and `]]>`.
    Characters,
    /// The content of the element with this name.
    Element(LocalName),
    Script(Escape),
    /// All that follows `<plaintext>`.
    Rest,
}

/// In a script, `<!--` and then `<script>` make the next `</script>` a part of the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Escape {
    None,
    Single,
    Double,
}

impl Raw {
    /// What follows a start tag, by the tree builder's answer to it.
    pub(super) fn after<T>(name: LocalName, answer: &TokenSinkResult<T>) -> Option<Self> {
        match answer {
            TokenSinkResult::RawData(RawKind::ScriptData) => Some(Self::Script(Escape::None)),
            TokenSinkResult::RawData(_) => Some(Self::Element(name)),
            TokenSinkResult::Plaintext => Some(Self::Rest),
            _ => None,
        }
    }

    /// How many bytes of `text` are surely content, and if it ends there, the length of the mark
    /// that ends it. An end tag is left to be read as one.
    pub(super) fn scan(&mut self, text: &str, is_last: bool) -> (usize, Option<usize>) {
        let kept = if is_last { 0 } else { LONGEST_MARK };
        let sure = text.floor_char_boundary(text.len().saturating_sub(kept));
        let mut marks = memchr::memchr3_iter(b'<', b'-', b']', &text.as_bytes()[..sure]);
        let end = marks.find_map(|at| Some((at, self.ends_at(&text.as_bytes()[at..])?)));
        end.map_or((sure, None), |(at, mark)| (at, Some(mark)))
    }

    fn ends_at(&mut self, rest: &[u8]) -> Option<usize> {
        let mark = |mark: &str| rest.starts_with(mark.as_bytes()).then_some(mark.len());
        let is_tag = |opening: &str, name: &str| {
            let tag = mark(opening).and_then(|length| rest[length..].split_at_checked(name.len()));
            tag.is_some_and(|(found, after)| {
                found.eq_ignore_ascii_case(name.as_bytes())
                    && after.first().is_some_and(|next| b" \t\n\x0c\r/>".contains(next))
            })
        };
        match self {
            Self::Comment => mark("-->").or(mark("--!>")),
            Self::Characters => mark("]]>"),
            Self::Element(name) => is_tag("</", name).then_some(0),
            Self::Rest => None,
            Self::Script(escape) => {
                *escape = match *escape {
                    Escape::Double if is_tag("</", "script") => Escape::Single,
                    _ if is_tag("</", "script") => return Some(0),
                    Escape::None if mark("<!--").is_some() => Escape::Single,
                    Escape::Single if is_tag("<", "script") => Escape::Double,
                    _ if mark("-->").is_some() => Escape::None,
                    same => same,
                };
                None
            }
        }
    }
}
