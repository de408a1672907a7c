//! Asks for memory ahead of its use.

/// Starts to bring `value` into the cache. The tables of words are too large to stay there, and
/// many reads that wait together take little longer than one.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    const LINE: usize = 64;
    let start = std::ptr::from_ref(value).cast::<i8>();
    // A value that is not aligned may end in one line more.
    let last = (size_of::<T>() > align_of::<T>()).then(|| size_of::<T>() - 1);
    for offset in (0..size_of::<T>()).step_by(LINE).chain(last) {
        fetch_line(start.wrapping_add(offset));
    }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn fetch_line(address: *const i8) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every such processor has SSE, and a prefetch cannot fault.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
fn fetch_line(address: *const i8) {
    use std::arch::asm;
    // SAFETY: a prefetch changes nothing, and cannot fault.
    unsafe { asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly)) }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn fetch_line(_: *const i8) {}
