//! Vector instructions, chosen at run time.

/// The instructions that a sweep is compiled for. All give the same draws.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Instructions {
    avx2: bool,
}

impl Instructions {
    pub const PORTABLE: Self = Self { avx2: false };

    /// The best that this processor has.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            return Self { avx2: true };
        }
        Self::PORTABLE
    }

    /// Runs `work` as compiled for these instructions. That reaches only what is inlined into it.
    #[inline(always)]
    pub fn run<Done>(self, work: impl FnOnce() -> Done) -> Done {
        match self.avx2 {
            // SAFETY: only `detect` sets the flag, after asking the processor.
            #[cfg(target_arch = "x86_64")]
            true => unsafe { with_avx2(work) },
            _ => work(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
unsafe fn with_avx2<Done>(work: impl FnOnce() -> Done) -> Done {
    work()
}
