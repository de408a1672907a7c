//! The little-endian encoding that every part of a model file uses.

use std::borrow::Cow;

/// Why a part of a model file could not be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Damage(pub(crate) &'static str);

/// Fails with `cause` unless `condition` holds.
pub(crate) fn ensure(condition: bool, cause: &'static str) -> Result<(), Damage> {
    if condition { Ok(()) } else { Err(Damage(cause)) }
}

/// A number with a fixed-width encoding.
pub(crate) trait Number: Copy {
    const WIDTH: usize;
    fn decode(bytes: &[u8]) -> Self;
    fn encode(self, out: &mut Vec<u8>);
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Number for $number {
            const WIDTH: usize = size_of::<Self>();

            fn decode(bytes: &[u8]) -> Self {
                let mut array = [0; size_of::<Self>()];
                array.copy_from_slice(bytes);
                Self::from_le_bytes(array)
            }

            fn encode(self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_le_bytes());
            }
        }
    )*};
}
numbers!(u8, i8, u16, i16, u32, u64, f32);

/// How to keep a large part of a file: in place if the file is built in, and otherwise as a copy.
pub(crate) type Keep<'a> = fn(&'a [u8]) -> Cow<'static, [u8]>;

/// Reads values in order, checking each length before it allocates.
pub(crate) struct Reader<'a>(pub(crate) &'a [u8]);

impl<'a> Reader<'a> {
    pub(crate) fn take(&mut self, length: usize) -> Result<&'a [u8], Damage> {
        let (taken, rest) = self.0.split_at_checked(length).ok_or(Damage("it ends too early"))?;
        self.0 = rest;
        Ok(taken)
    }

    pub(crate) fn number<T: Number>(&mut self) -> Result<T, Damage> {
        self.take(T::WIDTH).map(T::decode)
    }

    /// Fails unless all has been read.
    pub(crate) fn finish(&self) -> Result<(), Damage> {
        ensure(self.0.is_empty(), "it goes on after its last part")
    }

    pub(crate) fn flag(&mut self) -> Result<bool, Damage> {
        self.number::<u8>().map(|flag| flag != 0)
    }

    pub(crate) fn size(&mut self) -> Result<usize, Damage> {
        self.number::<u32>().map(|size| size as usize)
    }

    pub(crate) fn bytes(&mut self) -> Result<&'a [u8], Damage> {
        let length = self.size()?;
        self.take(length)
    }

    pub(crate) fn text(&mut self) -> Result<&'a str, Damage> {
        str::from_utf8(self.bytes()?).map_err(|_| Damage("a name in it is not UTF-8"))
    }

    pub(crate) fn numbers<T: Number>(&mut self) -> Result<Vec<T>, Damage> {
        let length = self.size()?.saturating_mul(T::WIDTH);
        Ok(self.take(length)?.chunks_exact(T::WIDTH).map(T::decode).collect())
    }

    /// Exactly `count` floats, small enough that no score made from them can overflow.
    pub(crate) fn floats(&mut self, count: usize) -> Result<Vec<f32>, Damage> {
        let floats = self.numbers::<f32>()?;
        ensure(floats.len() == count, "a list of weights has the wrong length")?;
        ensure(floats.iter().all(|float| float.abs() < 1e4), "a weight is out of range")?;
        Ok(floats)
    }
}

/// Writes what [`Reader`] reads.
#[derive(Default)]
pub(crate) struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub(crate) fn number<T: Number>(&mut self, value: T) {
        value.encode(&mut self.0);
    }

    pub(crate) fn flag(&mut self, flag: bool) {
        self.number(u8::from(flag));
    }

    pub(crate) fn size(&mut self, size: usize) {
        self.number(u32::try_from(size).expect("no part of a model nears 4 GB"));
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.numbers(text.as_bytes());
    }

    pub(crate) fn numbers<T: Number>(&mut self, values: &[T]) {
        self.size(values.len());
        values.iter().for_each(|value| value.encode(&mut self.0));
    }
}

/// A hash that is the same on every machine and in every release, as stored keys must be.
pub(crate) fn stable_hash(seed: u32, bytes: &[u8]) -> u64 {
    const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut hash = (u64::from(seed) + 1).wrapping_mul(MULTIPLIER);
    for &byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(MULTIPLIER).rotate_left(29);
    }
    (hash ^ (hash >> 32)).wrapping_mul(MULTIPLIER)
}
