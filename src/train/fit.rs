//! The training loop: batches, the learning rate, progress and checkpoints.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::time::Instant;

use fastrand::Rng;

use super::parameter::{Parameter, flat, flat_mut};
use super::{TrainError, write_whole};
use crate::english::wire::{Damage, Reader, Writer, ensure};

const BATCH_WORDS: usize = 800;
const PEAK_RATE: f32 = 0.006;
/// The share of training over which the rate climbs to its peak. It then falls to nothing.
const WARM_UP: f32 = 0.02;

pub(super) trait Learner {
    type Item;
    fn length(item: &Self::Item) -> usize;
    fn parameters(&mut self) -> Vec<&mut Parameter>;
    /// Adds to the gradients. Without `random` the batch is only being scored.
    fn learn(&mut self, batch: &[&Self::Item], random: Option<&mut Rng>, tally: &mut Tally);
}

/// How many of each kind of decision were right, and how many there were.
#[derive(Default)]
pub(super) struct Tally(BTreeMap<&'static str, (usize, usize)>);

impl Tally {
    pub(super) fn count(&mut self, name: &'static str, is_right: bool) {
        let (right, all) = self.0.entry(name).or_default();
        (*right, *all) = (*right + usize::from(is_right), *all + 1);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = |(right, all): &(usize, usize)| 100.0 * *right as f64 / *all as f64;
        self.0.iter().try_for_each(|(name, counts)| write!(f, " {name} {:.2}", share(counts)))
    }
}

pub(super) struct Schedule<'a> {
    pub(super) name: &'static str,
    pub(super) epochs: usize,
    pub(super) seed: u64,
    pub(super) checkpoint: &'a Path,
    /// Stands for the data and the settings, so that a run resumes only its own checkpoint.
    pub(super) fingerprint: u64,
    pub(super) report: &'a dyn Fn(&str),
}

/// Each epoch draws from its own seed, so a resumed run ends with the same weights.
pub(super) fn fit<L: Learner>(
    learner: &mut L,
    train: &[L::Item],
    dev: &[L::Item],
    schedule: &Schedule,
) -> Result<(), TrainError> {
    let Schedule { name, epochs, report, .. } = *schedule;
    let done = resume(learner, schedule);
    if done > 0 {
        report(&format!("{name}: resuming after epoch {done}"));
    }
    for epoch in done..epochs {
        let started = Instant::now();
        let mut random = Rng::with_seed(schedule.seed ^ (epoch as u64 + 1) << 32);
        let mut on_train = Tally::default();
        let batches = batches::<L>(train, &mut random);
        for (index, batch) in batches.iter().enumerate() {
            let progress = (epoch as f32 + index as f32 / batches.len() as f32) / epochs as f32;
            let rate = PEAK_RATE * (progress / WARM_UP).min(1.0 - progress);
            learner.learn(batch, Some(&mut random), &mut on_train);
            learner.parameters().into_iter().for_each(|parameter| parameter.step(rate));
        }
        let mut on_dev = Tally::default();
        for batch in self::batches::<L>(dev, &mut random) {
            learner.learn(&batch, None, &mut on_dev);
        }
        // Scoring leaves gradients behind, and nothing may be learned from the dev set.
        learner.parameters().into_iter().for_each(|parameter| parameter.gradient.fill(0.0));
        save(learner, schedule, epoch + 1)?;
        let (epoch, seconds) = (epoch + 1, started.elapsed().as_secs());
        let dev_label = if dev.is_empty() { "" } else { "; dev" };
        report(&format!(
            "{name} {epoch}/{epochs}, {seconds} s: train{on_train}{dev_label}{on_dev}"
        ));
    }
    Ok(())
}

/// Items of about one length go together, so that few steps of an LSTM run nearly empty.
fn batches<'a, L: Learner>(items: &'a [L::Item], random: &mut Rng) -> Vec<Vec<&'a L::Item>> {
    let mut order: Vec<_> = items.iter().collect();
    order.sort_by_cached_key(|item| {
        ((L::length(item) + 4) as f32 * (1e3 + 6e2 * random.f32())) as u64
    });
    let (mut batches, mut words) = (Vec::<Vec<_>>::new(), 0);
    for item in order {
        match batches.last_mut() {
            Some(batch) if words < BATCH_WORDS => batch.push(item),
            _ => {
                batches.push(vec![item]);
                words = 0;
            }
        }
        words += L::length(item);
    }
    random.shuffle(&mut batches);
    batches
}

fn save(learner: &mut impl Learner, schedule: &Schedule, done: usize) -> Result<(), TrainError> {
    let mut writer = Writer::default();
    writer.number(schedule.fingerprint);
    writer.size(done);
    for Parameter { value, mean, variance, .. } in learner.parameters() {
        [value, mean, variance].into_iter().for_each(|matrix| writer.numbers(flat(matrix)));
    }
    write_whole(schedule.checkpoint, &writer.0)
}

/// Loads this run's checkpoint if there is one, and gives the number of epochs done.
fn resume(learner: &mut impl Learner, schedule: &Schedule) -> usize {
    let Ok(bytes) = std::fs::read(schedule.checkpoint) else { return 0 };
    load(learner, &mut Reader(&bytes), schedule.fingerprint).unwrap_or_else(|damage| {
        let path = schedule.checkpoint.display();
        (schedule.report)(&format!("{path}: starting afresh, since {damage}"));
        0
    })
}

fn load(
    learner: &mut impl Learner,
    reader: &mut Reader,
    fingerprint: u64,
) -> Result<usize, Damage> {
    ensure(reader.number::<u64>()? == fingerprint, "it was made with other data or settings")?;
    let done = reader.size()?;
    let mut loaded = Vec::new();
    for Parameter { value, mean, variance, .. } in learner.parameters() {
        for matrix in [value, mean, variance] {
            let numbers = reader.numbers::<f32>()?;
            ensure(numbers.len() == matrix.len(), "a matrix in it has the wrong size")?;
            loaded.push((matrix, numbers));
        }
    }
    loaded.into_iter().for_each(|(matrix, numbers)| flat_mut(matrix).copy_from_slice(&numbers));
    Ok(done)
}
