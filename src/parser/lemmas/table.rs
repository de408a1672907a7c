//! A stored hash table from keys to the numbers of edits.

use crate::network::simd::prefetch;
use crate::text::wire::{Damage, Reader, ensure};

/// Open addressing without wrap-around, so a search ends however damaged the table is.
#[derive(Clone, Default)]
pub(crate) struct Table {
    /// The low half of each key; 0 marks an empty slot.
    prints: Vec<u32>,
    values: Vec<u16>,
    /// Searches start in the slots below this. The rest are overflow.
    homes: u32,
}

impl Table {
    pub(super) fn read(reader: &mut Reader, edits: usize) -> Result<Self, Damage> {
        let table =
            Self { homes: reader.number()?, prints: reader.numbers()?, values: reader.numbers()? };
        let slots = table.prints.len();
        ensure(
            slots == table.values.len() && table.homes as usize <= slots,
            "the lemma table has the wrong size",
        )?;
        let largest = table.values.iter().copied().max();
        ensure(
            largest.is_none_or(|value| usize::from(value) < edits),
            "a lemma refers to no edit",
        )?;
        Ok(table)
    }

    #[cfg(feature = "cli")]
    pub(super) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.number(self.homes);
        writer.numbers(&self.prints);
        writer.numbers(&self.values);
    }

    #[cfg(feature = "cli")]
    pub(crate) fn new(entries: &[(u64, u16)]) -> Self {
        let slots = entries.len() * 2;
        let homes = u32::try_from(slots).expect("no dictionary has billions of words");
        let mut table = Self { prints: vec![0; slots], values: vec![0; slots], homes };
        for &(key, value) in entries {
            let home = table.home(key);
            let slot = home + table.prints[home..].iter().take_while(|&&print| print != 0).count();
            if slot == table.prints.len() {
                table.prints.push(0);
                table.values.push(0);
            }
            (table.prints[slot], table.values[slot]) = (print(key), value);
        }
        table
    }

    fn home(&self, key: u64) -> usize {
        (((key >> 32) * u64::from(self.homes)) >> 32) as usize
    }

    /// Starts to fetch what [`Self::get`] will read.
    pub(super) fn prefetch(&self, key: u64) {
        let home = self.home(key);
        self.prints.get(home).into_iter().for_each(prefetch);
        self.values.get(home).into_iter().for_each(prefetch);
    }

    pub(super) fn get(&self, key: u64) -> Option<usize> {
        let home = self.home(key);
        let mut filled = self.prints[home..].iter().take_while(|&&print| print != 0);
        filled.position(|&found| found == print(key)).map(|step| self.values[home + step].into())
    }
}

fn print(key: u64) -> u32 {
    (key as u32).max(1)
}
