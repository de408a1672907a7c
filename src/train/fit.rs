//! The training loop: batches, threads, the learning rate and progress.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use fastrand::Rng;
use indicatif::HumanDuration;
use ndarray::Array2;

use super::TrainError;
use super::checkpoint::Checkpoint;
use super::inputs::{Table, TableSlope};
use super::optimiser::Moments;
use super::parameter::Parameter;

/// Batches grow with the data, up to the size at which a step's fixed costs no longer matter.
const STEPS_AN_EPOCH: usize = 1500;
const FEWEST_BATCH_WORDS: usize = 800;
const MOST_BATCH_WORDS: usize = 3200;
/// The share of training over which the rate climbs to its peak. It then falls to nothing.
const WARM_UP: f32 = 0.02;
/// Short epochs are not all saved and reported.
const BETWEEN_REPORTS: Duration = Duration::from_secs(10);

/// How fast weights change.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    peak_rate: f32,
    fewest_warm_up_steps: f32,
}

impl Pace {
    pub(super) const FROM_NOTHING: Self = Self { peak_rate: 0.006, fewest_warm_up_steps: 0.0 };
    /// A few full steps on a small treebank would undo what the model knows.
    pub(super) const FROM_A_MODEL: Self = Self { peak_rate: 0.004, fewest_warm_up_steps: 500.0 };

    /// `progress` is the share of the run's `steps` that is done.
    fn rate(self, progress: f32, steps: usize) -> f32 {
        let warm_up = WARM_UP.max(self.fewest_warm_up_steps / steps as f32);
        self.peak_rate * (progress / warm_up).min(1.0 - progress)
    }
}

pub(super) trait Learner: Clone + Send {
    type Item: Sync;
    fn length(item: &Self::Item) -> usize;
    fn parameters(&mut self) -> Vec<&mut Parameter>;
    /// Adds to the gradients, and gives the table's if that is to be learned too.
    /// Without `random` the batch is only being scored.
    fn learn(
        &mut self,
        table: &Table,
        batch: &[&Self::Item],
        random: Option<&mut Rng>,
        tally: &mut Tally,
    ) -> Option<TableSlope>;
}

/// How many of each kind of decision were right, and how many there were.
#[derive(Default)]
pub(super) struct Tally(BTreeMap<&'static str, (usize, usize)>);

impl Tally {
    pub(super) fn add(&mut self, name: &'static str, are_right: impl IntoIterator<Item = bool>) {
        let (right, all) = self.0.entry(name).or_default();
        for is_right in are_right {
            (*right, *all) = (*right + usize::from(is_right), *all + 1);
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = |&(right, all): &(usize, usize)| 100.0 * right as f64 / all.max(1) as f64;
        self.0.iter().try_for_each(|(name, counts)| write!(f, " {name} {:.2}", share(counts)))
    }
}

pub(super) struct Schedule<'a> {
    pub(super) name: &'static str,
    pub(super) epochs: usize,
    pub(super) pace: Pace,
    /// The share of the first weights in the last. Their mean often beats both, as in Wortsman and
    /// others' "Robust fine-tuning of zero-shot models".
    pub(super) blend: f32,
    pub(super) seed: u64,
    pub(super) checkpoint: Checkpoint,
    pub(super) report: &'a dyn Fn(&str),
}

/// `items` draws an epoch's items. Each epoch has its own seed, so a resumed run ends with the
/// same weights.
pub(super) fn fit<L: Learner>(
    learner: &mut L,
    table: &mut Table,
    items: impl Fn(&mut Rng) -> Vec<L::Item>,
    dev: &[L::Item],
    schedule: &Schedule,
) -> Result<(), TrainError> {
    let Schedule { name, epochs, blend, report, ref checkpoint, .. } = *schedule;
    let mut moments: Vec<_> = learner.parameters().iter().map(|p| Moments::new(p)).collect();
    let first: Vec<_> =
        weights(learner, table).filter(|_| blend > 0.0).map(|own| own.clone()).collect();
    let done = checkpoint.resume(state(learner, &mut moments, table), report);
    if done > 0 {
        report(&format!("{name}: resuming after epoch {done}"));
    }
    let (started, mut saved) = (Instant::now(), None::<Instant>);
    for epoch in done..epochs {
        let mut random = Rng::with_seed(schedule.seed ^ (epoch as u64 + 1) << 32);
        let (items, mut on_train) = (items(&mut random), Tally::default());
        let (batches, mut twin) = (batches::<L>(&items, &mut random), learner.clone());
        for (index, batch) in batches.iter().enumerate() {
            let progress = (epoch as f32 + index as f32 / batches.len() as f32) / epochs as f32;
            let rate = schedule.pace.rate(progress, epochs * batches.len());
            let slopes = learn([learner, &mut twin], table, batch, &mut random, &mut on_train);
            let pairs = learner.parameters().into_iter().zip(twin.parameters());
            let waiting = Mutex::new(pairs.zip(&mut moments));
            let step_each = || {
                let next = || waiting.lock().ok()?.next();
                while let Some(((own, copy), moments)) = next() {
                    own.gradient += &copy.gradient;
                    moments.step(own, rate);
                    copy.value.assign(&own.value);
                    copy.gradient.fill(0.0);
                }
            };
            std::thread::scope(|scope| {
                scope.spawn(step_each);
                table.step(&slopes, rate);
                step_each();
            });
        }
        if epoch + 1 < epochs && saved.is_some_and(|saved| saved.elapsed() < BETWEEN_REPORTS) {
            continue;
        }
        // Scoring leaves gradients behind, so it is done by the twin, which is then dropped.
        let mut on_dev = Tally::default();
        for batch in self::batches::<L>(dev, &mut random) {
            twin.learn(table, &batch, None, &mut on_dev);
        }
        checkpoint.save(state(learner, &mut moments, table), epoch + 1)?;
        saved = Some(Instant::now());
        let epoch = epoch + 1;
        let left =
            HumanDuration(started.elapsed() / (epoch - done) as u32 * (epochs - epoch) as u32);
        let left = if epoch < epochs { format!("{left} left") } else { "done".into() };
        let dev_label = if dev.is_empty() { "" } else { "; dev" };
        report(&format!("{name} {epoch}/{epochs}, {left}: train{on_train}{dev_label}{on_dev}"));
    }
    for (last, first) in weights(learner, table).zip(&first) {
        last.zip_mut_with(first, |last, first| *last += blend * (first - *last));
    }
    Ok(())
}

fn weights<'a>(
    learner: &'a mut impl Learner,
    table: &'a mut Table,
) -> impl Iterator<Item = &'a mut Array2<f32>> {
    learner.parameters().into_iter().chain([&mut table.rows]).map(|parameter| &mut parameter.value)
}

/// Each learner takes half of the batch, on a thread of its own. There are always two, so that
/// the weights do not depend on the number of cores.
fn learn<L: Learner>(
    [first, second]: [&mut L; 2],
    table: &Table,
    batch: &[&L::Item],
    random: &mut Rng,
    tally: &mut Tally,
) -> Vec<TableSlope> {
    let (early, late) = batch.split_at(batch.len().div_ceil(2));
    let (mut other_random, mut other_slope) = (random.fork(), None);
    let slope = std::thread::scope(|scope| {
        if !late.is_empty() {
            let random = Some(&mut other_random);
            scope.spawn(|| other_slope = second.learn(table, late, random, &mut Tally::default()));
        }
        first.learn(table, early, Some(random), tally)
    });
    slope.into_iter().chain(other_slope).collect()
}

/// All that a checkpoint holds.
fn state<'a>(
    learner: &'a mut impl Learner,
    moments: &'a mut [Moments],
    table: &'a mut Table,
) -> Vec<&'a mut Array2<f32>> {
    let pairs = learner.parameters().into_iter().zip(moments);
    let pairs = pairs.chain([(&mut table.rows, &mut table.moments)]);
    pairs.flat_map(|(own, Moments { mean, variance })| [&mut own.value, mean, variance]).collect()
}

/// Items of about one length go together, so that few steps of an LSTM run nearly empty.
fn batches<'a, L: Learner>(items: &'a [L::Item], random: &mut Rng) -> Vec<Vec<&'a L::Item>> {
    let total: usize = items.iter().map(L::length).sum();
    let most = (total / STEPS_AN_EPOCH).clamp(FEWEST_BATCH_WORDS, MOST_BATCH_WORDS);
    let mut order: Vec<_> = items.iter().collect();
    order.sort_by_cached_key(|item| {
        ((L::length(item) + 4) as f32 * (1e3 + 1e3 * random.f32())) as u64
    });
    let (mut batches, mut words) = (Vec::<Vec<_>>::new(), 0);
    for item in order {
        match batches.last_mut() {
            Some(batch) if words < most => batch.push(item),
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
