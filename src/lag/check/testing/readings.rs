//! What must hold of a sentence's readings.

use std::collections::BTreeSet;

use super::properties::{Outcome, ensure};
use crate::{Count, Grammar, Structure};

/// Sentences with more kernels than this are not listed.
const MAX_KERNELS: u64 = 32;

fn is_tree(heads: &[usize]) -> bool {
    let above = |&id: &usize| Some(heads[id - 1]).filter(|&head| head != 0);
    let ends = |id| std::iter::successors(Some(id), above).nth(heads.len()).is_none();
    heads.iter().filter(|&&head| head == 0).count() == 1 && (1..=heads.len()).all(ends)
}

/// Each reading is a tree and is listed once, moving left modifiers loses none, and each way of
/// counting gives the number that is listed.
pub(super) fn are_counted(grammar: &Grammar, words: &[&str]) -> Outcome {
    let kernels = || grammar.parse(words).ok().filter(|kernels| kernels.total() <= MAX_KERNELS);
    let Some(all) = kernels() else { return Ok(()) };
    let census = all.census();
    let mut totals = [0; 2];
    for kernel in all {
        let lists = [kernel.readings(), kernel.left_readings()];
        let [right, both] = lists.map(|list| list.into_iter().flatten().collect::<Vec<_>>());
        let hosts = |list: &[Structure]| list.iter().map(Structure::hosts).collect::<BTreeSet<_>>();
        for (total, list) in totals.iter_mut().zip([&right, &both]) {
            ensure(hosts(list).len() == list.len(), || format!("{:?} repeat", hosts(list)))?;
            ensure(list.iter().all(|reading| is_tree(&reading.heads())), || "no tree".into())?;
            *total += list.len() as u64;
        }
        let (right, both) = (hosts(&right), hosts(&both));
        ensure(right.is_subset(&both), || format!("{right:?} are not all among {both:?}"))?;
    }
    let counts = [
        (kernels().and_then(|all| all.count_readings().ok()), totals[0]),
        (kernels().and_then(|all| all.count_left_readings().ok()), totals[1]),
    ];
    let mut counts =
        counts.into_iter().chain(census.map(|count| (Some(count), totals[0]))).enumerate();
    counts.try_for_each(|(way, (count, listed))| {
        let count = count.as_ref().and_then(Count::to_u64);
        ensure(count == Some(listed), || {
            format!("count {way} is {count:?}, but {listed} are listed")
        })
    })
}
