//! How many threads to use.

mod cgroup;

use std::num::NonZero;
use std::{fs, thread};

/// What a thread adds to the address space at worst: its stack, and two of the heaps of 64 MiB that
/// glibc reserves.
const ADDRESSES_A_THREAD: u64 = 132 << 20;
/// The memory that a thread asks for at worst, on sentences of the greatest length.
const MEMORY_A_THREAD: u64 = 72 << 20;
/// What is left for the first thread.
const RESERVE: u64 = 80 << 20;

/// As many as were asked for, or else as there are cores, but no more than fit under the caps on
/// memory. Past a cap an allocation would fail, which ends the process.
pub(crate) fn usable_threads(asked: Option<usize>) -> usize {
    let wanted = asked.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZero::get));
    if wanted <= 1 {
        return 1;
    }
    // Only Linux has these files, and only there is the problem known.
    let [limits, status, groups] = ["/proc/self/limits", "/proc/self/status", "/proc/self/cgroup"]
        .map(|path| fs::read_to_string(path).unwrap_or_default());
    let number = |text: &str, key: &str| {
        text.split_once(key)?.1.split_whitespace().next()?.parse::<u64>().ok()
    };
    let caps = [
        (number(&limits, "Max address space"), "VmSize:", ADDRESSES_A_THREAD),
        (number(&limits, "Max data size"), "VmData:", MEMORY_A_THREAD),
        (cgroup::memory_limit(&groups, "/sys/fs/cgroup".as_ref()), "VmRSS:", MEMORY_A_THREAD),
    ];
    let fitting = caps.into_iter().filter_map(|(cap, used, each)| {
        let used = number(&status, used).unwrap_or(0) << 10;
        usize::try_from(1 + cap?.saturating_sub(used + RESERVE) / each).ok()
    });
    fitting.fold(wanted, usize::min)
}
