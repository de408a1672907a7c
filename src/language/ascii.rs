//! The ASCII spelling that the splitting rules read, and the classes of its bytes.

use crate::text::spelling;

/// The class of a run of letters. A run of punctuation has its own byte as its class.
pub(crate) const LETTERS: u8 = b'a';
pub(crate) const DIGITS: u8 = b'0';
/// An emoji, or any other sign with no ASCII spelling.
pub(crate) const SYMBOL: u8 = 1;
/// An address or an emoticon: one word, whatever is in it.
pub(crate) const WHOLE: u8 = 2;
/// What lies beyond either end of the chunk.
pub(crate) const EDGE: u8 = b' ';

pub(crate) fn shape(byte: u8) -> u8 {
    match byte {
        b'A'..=b'Z' => b'A',
        b'a'..=b'z' => b'a',
        b'0'..=b'9' => b'0',
        _ => byte,
    }
}

/// Emits ASCII that splits as `character` should.
pub(crate) fn respell(character: char, mut emit: impl FnMut(u8)) {
    if character.is_ascii() && character != '`' {
        return emit(character as u8);
    }
    spelling::simplify(character, |plain| match plain {
        _ if plain.is_ascii() => emit(plain as u8),
        _ if unicode_normalization::char::is_combining_mark(plain) => {}
        '¢'..='¥' | '\u{20A0}'..='\u{20CF}' => emit(b'$'),
        // Letters by Unicode's account, but emoji in use.
        'ℹ' | 'Ⓜ' | '\u{1F100}'..='\u{1F1FF}' => emit(SYMBOL),
        _ if plain.is_alphabetic() => {
            let mut base = None;
            unicode_normalization::char::decompose_canonical(plain, |part| {
                base.get_or_insert(part);
            });
            let unknown = if plain.is_uppercase() { b'Q' } else { b'q' };
            emit(base.filter(char::is_ascii).map_or(unknown, |base| base as u8));
        }
        _ if plain.is_numeric() => emit(b'0'),
        _ => emit(SYMBOL),
    });
}
