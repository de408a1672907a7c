//! The limits of a search.

use crate::error::{Error, ErrorKind, Result};

/// Where a runaway search stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most steps from one answer to the next. A step is a call, a return or a retry.
    pub steps: u64,
    /// The most memory for terms, stacks, tables and output, in MiB. More than 16,384 counts as
    /// 16,384.
    pub mebibytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 500_000_000, mebibytes: 512 }
    }
}

impl Limits {
    /// Positions in the stack are 32 bits wide.
    const MAX_MEBIBYTES: usize = 16 << 10;

    pub(crate) fn bytes(self) -> usize {
        self.mebibytes.min(Self::MAX_MEBIBYTES).saturating_mul(1 << 20)
    }

    pub(crate) fn check(self, steps: u64, bytes: usize) -> Result<()> {
        let (kind, limit) = if steps > self.steps {
            (ErrorKind::StepLimit, format!("{} steps", self.steps))
        } else if bytes > self.bytes() {
            (ErrorKind::MemoryLimit, format!("{} MiB", self.bytes() >> 20))
        } else {
            return Ok(());
        };
        Err(Error::of_kind(kind, format_args!("the search reached the limit of {limit}")))
    }
}
