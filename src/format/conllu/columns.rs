//! Cuts a row into the ten columns, from CoNLL-U or from CoNLL-U Plus.

use wide::u8x16;

use crate::text::escape::quoted;

const NAMES: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

const BLOCK: usize = u128::BITS as usize;

/// The ten columns, less any spaces around them and any empty columns that a spreadsheet added.
pub(super) fn split(row: &str) -> Result<[&str; 10], String> {
    let mut columns = [""; 10];
    split_into(row, &mut columns).map(|()| columns)
}

fn split_into<'a>(row: &'a str, columns: &mut [&'a str]) -> Result<(), String> {
    let (expected, mut start, mut taken, mut count) = (columns.len(), 0, 0, 0);
    let mut take = |end: usize| {
        let text = &row[start..end];
        let is_padded = matches!(text.as_bytes(), [b' ', ..] | [.., b' ']);
        let text = if is_padded { text.trim_matches(' ') } else { text };
        if let Some(slot) = columns.get_mut(taken) {
            *slot = text;
        }
        (start, taken) = (end + 1, taken + 1);
        if taken <= expected || !text.is_empty() {
            count = taken;
        }
    };
    for (index, block) in row.as_bytes().chunks(BLOCK).enumerate() {
        let mut tabs = tabs(block);
        while tabs != 0 {
            take(index * BLOCK + tabs.trailing_zeros() as usize);
            tabs &= tabs - 1;
        }
    }
    take(row.len());
    if count == expected {
        return Ok(());
    }
    Err(format!(
        "expected {expected} columns separated by tabs but found {count} in {}",
        quoted(row)
    ))
}

/// A bit for each tab. Columns are too short for a search, or a branch on each byte, to pay.
fn tabs(block: &[u8]) -> u128 {
    let mut bytes = [0; BLOCK];
    bytes[..block.len()].copy_from_slice(block);
    let bits = |&part: &[u8; 16]| u8x16::from_array(part).simd_eq(u8x16::splat(b'\t')).to_bitmask();
    bytes.as_chunks().0.iter().rfold(0, |all, part| all << 16 | u128::from(bits(part)))
}

/// The columns that a file of CoNLL-U Plus declares, each with its place among the ten.
pub(super) struct Layout(Vec<(String, Option<usize>)>);

impl Layout {
    pub(super) fn new(names: &str) -> Result<Self, &'static str> {
        let column = |name: &str| (name.to_owned(), NAMES.iter().position(|&known| known == name));
        let layout = Self(names.split_whitespace().map(column).collect());
        if layout.has("FORM") { Ok(layout) } else { Err("global.columns has no FORM") }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(own, _)| own == name)
    }

    /// The ten columns, with those that the file lacks empty, and its others as items for MISC.
    pub(super) fn split<'a>(&self, row: &'a str) -> Result<([&'a str; 10], Vec<String>), String> {
        let mut values = vec![""; self.0.len()];
        split_into(row, &mut values)?;
        let (mut columns, mut others) = ([""; 10], Vec::new());
        for ((name, place), value) in self.0.iter().zip(values) {
            match *place {
                Some(place) => columns[place] = value,
                None if matches!(value, "_" | "") => {}
                None => others.push(format!("{name}={value}").replace('|', "\\p")),
            }
        }
        Ok((columns, others))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_tab_is_found_wherever_it_falls() {
        for length in 0..300 {
            let form = format!("{}é", "a".repeat(length));
            let columns = ["1", &form, "", "X", "_", "_", "0", "root", "_", "b c"];
            let row = columns.join("\t");
            assert_eq!(super::split(&row), Ok(columns));
            assert_eq!(super::split(&format!("{row} \t\t ")), Ok(columns));
            assert!(super::split(&format!("{row}\t\tx\t")).unwrap_err().contains("found 12"));
        }
    }
}
