//! What is known of a word from its spelling alone: its features, cluster and pretrained vector.

use std::borrow::Cow;

use super::keys::Keys;
use super::shape::VECTOR;
use super::simd::prefetch;
use crate::text::script::Script;
use crate::text::wire::{Damage, Keep, Reader, ensure, stable_hash};

/// Two four-bit levels share a byte.
pub(crate) const VECTOR_BYTES: usize = VECTOR / 2;
const LONGEST_SHAPE: usize = 8;
/// In characters.
const LONGEST_SUFFIX: usize = 5;
const LONGEST_PREFIX: usize = 4;

/// The kinds of feature, which training drops out at different rates.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Form,
    Suffix,
    Prefix,
    Shape,
    Cluster,
    LowerCaseCluster,
}

/// The key under which a word's cluster or vector is filed.
pub(crate) fn word_key(word: &str) -> u32 {
    (stable_hash(50, word.as_bytes()) >> 32) as u32
}

/// What a word's affixes and shape are made of.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Affixes {
    /// Quick, and good enough for ASCII.
    #[default]
    Bytes,
    Characters,
}

impl Affixes {
    pub(crate) fn name(self) -> &'static str {
        ["bytes", "characters"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Result<Self, Damage> {
        let known = [Self::Bytes, Self::Characters].into_iter().find(|each| each.name() == name);
        known.ok_or(Damage("its affixes are of no known kind"))
    }
}

/// What was learned of words from unlabelled text.
#[derive(Clone, Default)]
pub(crate) struct Pretrained {
    pub(crate) affixes: Affixes,
    pub(crate) cluster_keys: Keys,
    /// A path in the tree of Brown clusters, first turn in the lowest bit.
    pub(crate) clusters: Vec<u16>,
    pub(crate) vector_keys: Keys,
    pub(crate) vectors: Cow<'static, [u8]>,
}

impl Pretrained {
    pub(crate) fn read<'a>(
        reader: &mut Reader<'a>,
        keep: Keep<'a>,
        affixes: Affixes,
    ) -> Result<Self, Damage> {
        let data = Self {
            affixes,
            cluster_keys: Keys::read(reader)?,
            clusters: reader.numbers()?,
            vector_keys: Keys::read(reader)?,
            vectors: keep(reader.bytes()?),
        };
        ensure(data.clusters.len() == data.cluster_keys.all().len(), "a word lacks its cluster")?;
        let expected = data.vector_keys.all().len() * VECTOR_BYTES;
        ensure(data.vectors.len() == expected, "a word lacks its vector")?;
        Ok(data)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.numbers(self.cluster_keys.all());
        writer.numbers(&self.clusters);
        writer.numbers(self.vector_keys.all());
        writer.numbers(&self.vectors);
    }

    /// The levels, from 0 to 15, of the vector with this index.
    pub(crate) fn levels(&self, index: usize) -> [u8; VECTOR] {
        let bytes = &self.vectors[index * VECTOR_BYTES..][..VECTOR_BYTES];
        let mut levels = [0; VECTOR];
        for (pair, byte) in levels.as_chunks_mut().0.iter_mut().zip(bytes) {
            *pair = [byte & 15, byte >> 4];
        }
        levels
    }

    fn cluster(&self, key: u32) -> Option<u16> {
        self.cluster_keys.find(key).map(|index| self.clusters[index])
    }

    /// Emits the key of each feature of a normalized form, and gives the index of its vector.
    /// `lower` is scratch space.
    pub(crate) fn describe(
        &self,
        form: &str,
        lower: &mut String,
        mut emit: impl FnMut(Kind, u32),
    ) -> Option<usize> {
        let mut feature = |kind: Kind, variant: u32, bytes: &[u8]| {
            emit(kind, (stable_hash(kind as u32 * 32 + variant, bytes) >> 32) as u32);
        };
        lower.clear();
        if form.is_ascii() {
            lower.push_str(form);
            lower.make_ascii_lowercase();
        } else {
            lower.extend(form.chars().flat_map(char::to_lowercase));
        }
        let (typed_key, lower_key) = (word_key(form), word_key(lower));
        self.cluster_keys.prefetch(typed_key);
        self.cluster_keys.prefetch(lower_key);
        let vector = self.vector_keys.find(lower_key);
        if let Some(index) = vector {
            prefetch(&self.vectors.as_chunks::<VECTOR_BYTES>().0[index]);
        }
        let as_typed = self.cluster(typed_key);
        // A capital may mark a name, or only the start of a sentence: show both readings.
        let in_lower_case = if form == lower { None } else { self.cluster(lower_key) };
        for (kind, cluster) in [(Kind::Cluster, as_typed), (Kind::LowerCaseCluster, in_lower_case)]
        {
            for (bits, cluster) in [4, 7, 10, 16].into_iter().zip(cluster.iter().cycle()) {
                feature(kind, bits, &(cluster << (16 - bits)).to_le_bytes());
            }
        }
        let (shape, length) = shape(form, self.affixes);
        feature(Kind::Shape, 0, &shape[..length]);

        if lower.contains(|c: char| c.is_ascii_digit()) {
            *lower = lower.replace(|c: char| c.is_ascii_digit(), "0");
        }
        let bytes = lower.as_bytes();
        feature(Kind::Form, 0, bytes);
        if self.affixes == Affixes::Characters {
            let inner = || lower.char_indices().skip(1).map(|(at, _)| at);
            let starts = lower.char_indices().rev().map(|(at, _)| at).take_while(|&at| at > 0);
            starts.take(LONGEST_SUFFIX).for_each(|at| feature(Kind::Suffix, 0, &bytes[at..]));
            inner().take(LONGEST_PREFIX).for_each(|at| feature(Kind::Prefix, 0, &bytes[..at]));
            // Such a character means something wherever in the word it is.
            for han in lower.matches(|c| Script::of(c) == Script::Han).take(LONGEST_PREFIX) {
                feature(Kind::Prefix, 1, han.as_bytes());
            }
            return vector;
        }
        for length in 1..bytes.len().min(5) {
            feature(Kind::Suffix, 0, &bytes[bytes.len() - length..]);
        }
        for length in 2..bytes.len().min(4) {
            feature(Kind::Prefix, 0, &bytes[..length]);
        }
        vector
    }
}

/// `Xxx` for `Paris` and `dd.d` for `125.5`: the kinds of character, with runs cut to two.
fn shape(form: &str, affixes: Affixes) -> ([u8; LONGEST_SHAPE], usize) {
    let (mut shape, mut length) = ([0; LONGEST_SHAPE], 0);
    for character in form.chars() {
        let kind = match (affixes == Affixes::Characters).then(|| Script::of(character)) {
            Some(Script::Han) => b'H',
            Some(Script::Hiragana) => b'h',
            Some(Script::Katakana) => b'k',
            // A treebank has few of the brackets that there are.
            Some(Script::Opening) => b'(',
            Some(Script::Closing) => b')',
            _ if character.is_uppercase() => b'X',
            _ if character.is_alphabetic() => b'x',
            _ if character.is_numeric() => b'd',
            _ if character.is_ascii() => character as u8,
            _ => b'*',
        };
        if length == LONGEST_SHAPE {
            break;
        } else if !shape[..length].ends_with(&[kind, kind]) {
            shape[length] = kind;
            length += 1;
        }
    }
    (shape, length)
}
