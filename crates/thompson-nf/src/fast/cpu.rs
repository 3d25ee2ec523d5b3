//! The choice of instructions, made at run time.
//!
//! A function that is compiled for AVX2 may be called if the processor has its instructions, and a
//! `Cpu::Avx2` exists only once that is confirmed. The benchmarks show the gain over
//! `--cfg thompson_portable`.

#[cfg(target_arch = "x86_64")]
cpufeatures::new!(features, "avx2", "bmi1", "bmi2", "popcnt");

/// Proof that the processor and the operating system support those features.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
}

impl Cpu {
    /// Building with `--cfg thompson_portable` turns the vector paths off, to measure them.
    #[inline]
    pub(crate) fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if features::get() && !cfg!(thompson_portable) {
            return Self::Avx2(Avx2(()));
        }
        Self::Portable
    }

    /// Every path that this machine can take.
    #[cfg(test)]
    pub(super) fn all() -> [Self; 2] {
        [Self::Portable, Self::detect()]
    }

    /// Runs a copy of `work` compiled for this processor. That reaches only what is inlined into
    /// it, so the closure and the loops under it are `#[inline(always)]`.
    #[inline(always)]
    pub(super) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
            // SAFETY: the token proves that the features are present.
            Self::Avx2(_) => unsafe { with_avx2(work) },
        }
    }
}

/// Keeps a portable copy out of the caller, which on most processors does not run it.
#[inline(never)]
pub(super) fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
