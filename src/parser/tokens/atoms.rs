//! Cuts text into atoms: the runs of characters inside which the language never ends a token.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::language::address_length;
use crate::language::words::LONGEST_WORD;
use crate::text::gap::{Gap, is_gap};
use crate::text::script::Script;
use crate::text::spelling::{is_invisible, normalize};
use crate::text::wire::{Damage, Reader, ensure, stable_hash};

/// Atoms of this many characters or more have one shape.
const LONG: usize = 5;

/// What happens between two characters. Models store these numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Seam {
    Closed,
    Open,
    Cut,
}

/// A grapheme cluster, or an address.
#[derive(Clone)]
pub(crate) struct Letter {
    pub(crate) bytes: Range<usize>,
    pub(crate) script: Script,
    pub(crate) gap: Gap,
    /// The place in [`Seams`] of the seam before it, unless that is a cut in every language.
    pub(crate) seam: Option<usize>,
}

/// The seam between each two scripts, without a space and with one.
pub(crate) struct Seams(pub(crate) Vec<Seam>);

#[derive(Clone, Copy)]
pub(crate) struct Atom {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) gap: Gap,
    /// Whether a token begins with it, whatever the weights say.
    pub(crate) is_cut: bool,
    /// Stands for its spelling, in lower case and with all digits alike.
    pub(crate) key: u32,
    /// Stands for its scripts, its length, and whether it follows a space.
    pub(crate) shape: u32,
}

impl Seams {
    pub(crate) const COUNT: usize = 2 * Script::COUNT * Script::COUNT;

    /// Whether the seam with this number has a space, and the scripts on its two sides.
    #[cfg(feature = "cli")]
    pub(crate) fn kind(number: usize) -> (bool, [Script; 2]) {
        let sides = [number / 2 / Script::COUNT, number / 2 % Script::COUNT];
        (number % 2 == 1, sides.map(|side| Script::ALL[side]))
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let stored = reader.bytes()?;
        ensure(stored.len() == Self::COUNT, "it has the wrong number of seams")?;
        let seam = |&byte: &u8| [Seam::Closed, Seam::Open, Seam::Cut].get(byte as usize).copied();
        let seams = stored.iter().map(seam).collect::<Option<_>>();
        seams.map(Self).ok_or(Damage("a seam is of no known kind"))
    }

    /// Replaces `out` with the atoms of the text.
    pub(crate) fn atoms(&self, text: &str, out: &mut Vec<Atom>) {
        out.clear();
        let (mut first, mut length) = (Script::Lower, 0);
        letters(text, |Letter { bytes: Range { start, end }, script, gap, seam }| {
            let seam = seam.map_or(Seam::Cut, |seam| self.0[seam]);
            match out.last_mut().filter(|_| seam == Seam::Closed && gap == Gap::None) {
                Some(last) if end - last.start <= LONGEST_WORD => last.end = end,
                _ => {
                    (first, length) = (script, 0);
                    out.push(Atom {
                        start,
                        end,
                        gap,
                        is_cut: seam != Seam::Open,
                        key: 0,
                        shape: 0,
                    });
                }
            }
            length += 1;
            if let Some(atom) = out.last_mut() {
                let is_spaced = atom.gap != Gap::None;
                let parts = [first as u8, script as u8, length.min(LONG) as u8, is_spaced.into()];
                atom.shape = u32::from_le_bytes(parts);
            }
        });
        let (mut plain, mut lower) = (String::new(), String::new());
        for atom in out {
            fold(&text[atom.start..atom.end], &mut plain, &mut lower);
            if lower.contains(|c: char| c.is_ascii_digit()) {
                lower = lower.replace(|c: char| c.is_ascii_digit(), "0");
            }
            atom.key = (stable_hash(0, lower.as_bytes()) >> 32) as u32;
        }
    }
}

/// Replaces `lower` with the plain spelling in lower case. `plain` is scratch space.
pub(crate) fn fold(typed: &str, plain: &mut String, lower: &mut String) {
    normalize(typed, plain);
    crate::language::lemmas::Case::Lower.apply(plain, lower);
}

/// Emits the text's letters in order. An invisible character goes with the one before it, if any.
pub(crate) fn letters(text: &str, mut emit: impl FnMut(Letter)) {
    let (mut gap, mut previous, mut spaces) = (Gap::None, ' ', 0);
    let mut last: Option<Letter> = None;
    let mut offset = 0;
    for piece in text.split_inclusive(is_gap) {
        let chunk = piece.trim_end_matches(is_gap);
        let mut addresses = Addresses { chunk: chunk.as_bytes(), end: 0, next: 0, ascii_end: 0 };
        for (at, cluster) in clusters(chunk) {
            let (first, end) = (cluster.chars().next().unwrap_or(' '), offset + at + cluster.len());
            let before = last.as_ref().map(|last| last.script);
            if at < addresses.end || is_invisible(first) {
                if let Some(last) = &mut last
                    && last.bytes.end == offset + at
                    && end - last.bytes.start <= LONGEST_WORD
                {
                    last.bytes.end = end;
                    continue;
                } else if at >= addresses.end && cluster.chars().all(is_invisible) {
                    continue;
                }
            }
            let is_in_word = gap == Gap::None && before.is_some_and(Script::is_cased_or_digit);
            let is_address = !is_in_word && addresses.begins_at(at);
            let script = if is_address { Script::Address } else { Script::of(first) };
            let may_join = spaces <= 1 && gap <= Gap::Space && !is_address;
            let before = before.filter(|&before| may_join && before != Script::Address);
            let seam = before
                .map(|before| 2 * (before as usize * Script::COUNT + script as usize) + spaces);
            let letter = Letter { bytes: offset + at..end, script, gap, seam };
            last.replace(letter).into_iter().for_each(&mut emit);
            (gap, previous, spaces) = (Gap::None, ' ', 0);
        }
        for space in piece[chunk.len()..].chars() {
            // Only a real space can be inside a word, since CoNLL-U has no way to write another.
            spaces += if space.is_control() { 2 } else { 1 };
            (gap, previous) = (gap.widen(previous, space), space);
        }
        offset += piece.len();
    }
    last.into_iter().for_each(emit);
}

/// Grapheme clusters with their offsets, of which none passes the limit on a word.
fn clusters(chunk: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = &chunk[at..];
        let cluster = match rest.as_bytes() {
            [first, after @ ..] if first.is_ascii() && after.first().is_none_or(u8::is_ascii) => {
                &rest[..1]
            }
            _ => rest[..rest.floor_char_boundary(LONGEST_WORD)].graphemes(true).next()?,
        };
        at += cluster.len();
        Some((at - cluster.len(), cluster))
    })
}

/// Finds the addresses of a chunk, reading each byte a bounded number of times.
struct Addresses<'a> {
    chunk: &'a [u8],
    /// Where the last one ends, and the first place at which another may begin.
    end: usize,
    next: usize,
    ascii_end: usize,
}

impl Addresses<'_> {
    fn begins_at(&mut self, at: usize) -> bool {
        if at < self.next || !self.chunk[at].is_ascii_alphanumeric() {
            return false;
        }
        if self.ascii_end <= at {
            self.ascii_end =
                at + self.chunk[at..].iter().take_while(|byte| byte.is_ascii()).count();
        }
        let found = address_length(&self.chunk[at..self.ascii_end]);
        self.next = at + found.unwrap_or_else(|passed| passed);
        found.inspect(|_| self.end = self.next).is_ok()
    }
}
