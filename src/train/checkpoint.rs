//! Saving a run after each epoch, and going on from there.

use std::path::{Path, PathBuf};

use ndarray::Array2;

use super::TrainError;
use super::parameter::{flat, flat_mut};
use crate::text::wire::{Damage, Reader, Writer, ensure};

pub(super) struct Checkpoint {
    pub(super) path: PathBuf,
    /// Stands for the data and the settings, so that a run resumes only its own checkpoint.
    pub(super) fingerprint: u64,
}

impl Checkpoint {
    pub(super) fn save(&self, state: Vec<&mut Array2<f32>>, done: usize) -> Result<(), TrainError> {
        let mut writer = Writer::default();
        writer.number(self.fingerprint);
        writer.size(done);
        state.into_iter().for_each(|matrix| writer.numbers(flat(matrix)));
        write_whole(&self.path, &writer.0)
    }

    /// Loads this run's checkpoint if there is one, and gives the number of epochs done.
    pub(super) fn resume(&self, state: Vec<&mut Array2<f32>>, report: &dyn Fn(&str)) -> usize {
        let Ok(bytes) = std::fs::read(&self.path) else { return 0 };
        self.load(state, &mut Reader(&bytes)).unwrap_or_else(|damage| {
            report(&format!("{}: starting afresh, since {damage}", self.path.display()));
            0
        })
    }

    fn load(&self, state: Vec<&mut Array2<f32>>, reader: &mut Reader) -> Result<usize, Damage> {
        let is_own = reader.number::<u64>()? == self.fingerprint;
        ensure(is_own, "it was made with other data or settings")?;
        let done = reader.size()?;
        let mut loaded = Vec::new();
        for matrix in state {
            let numbers = reader.numbers::<f32>()?;
            ensure(numbers.len() == matrix.len(), "a matrix in it has the wrong size")?;
            loaded.push((matrix, numbers));
        }
        loaded.into_iter().for_each(|(matrix, numbers)| flat_mut(matrix).copy_from_slice(&numbers));
        Ok(done)
    }
}

pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), TrainError> {
    crate::model::write_whole(path, bytes)
        .map_err(|cause| TrainError::Write { path: path.to_owned(), cause })
}

/// Fails now if the model could not be written when training is done.
pub(crate) fn check_writable(path: &Path) -> Result<(), TrainError> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let outcome = match path.is_dir() {
        true => Err(std::io::ErrorKind::IsADirectory.into()),
        false => tempfile::tempfile_in(folder).map(drop),
    };
    outcome.map_err(|cause| TrainError::Write { path: path.to_owned(), cause })
}
