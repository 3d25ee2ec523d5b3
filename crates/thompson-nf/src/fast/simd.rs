//! The choice of vector instructions.
//!
//! Each kernel is written once, for any `S: Simd` of the crate `fearless_simd`. A value of such a type is
//! a proof that the processor has a set of instructions, and a [`Level`] is one of those proofs, chosen at
//! run time. [`vectorized`] compiles a piece of code for each level, and runs the copy that is asked for.
//!
//! | processor | levels, the best first |
//! |---|---|
//! | x86-64 | AVX2, SSE4.2, SSE2 |
//! | aarch64 | NEON |
//! | WebAssembly | SIMD128 if the build has `+simd128`, and otherwise plain loops |
//! | any other | what the build's target is sure to have |

pub(crate) use fearless_simd::Level;

/// The best level of this processor. Building with `--cfg thompson_portable` leaves AVX2 out.
#[inline]
pub(crate) fn best_level() -> Level {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(thompson_portable)))]
    if let Some(avx2) = x86::avx2() {
        return Level::Avx2(avx2);
    }
    level_of_128_bits()
}

/// The best level whose vectors are no wider than those of an Arm processor.
#[inline]
pub(crate) fn level_of_128_bits() -> Level {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(sse4_2) = x86::sse4_2() {
        return Level::Sse4_2(sse4_2);
    }
    Level::baseline()
}

/// Every level that this processor can run. Where it has fewer than three, some are the same.
#[cfg(test)]
pub(super) fn all_levels() -> [Level; 3] {
    [Level::baseline(), level_of_128_bits(), best_level()]
}

/// `vectorized!(level, |simd| body)` runs a copy of the body that is compiled for the level.
///
/// That reaches only what is inlined into the body, so the functions under it are `#[inline(always)]`.
/// The crate's own `dispatch!` would add a copy for AVX-512, which gains too little to be used.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! vectorized {
    ($level:expr, |$simd:pat_param| $body:expr) => {
        match $level {
            Level::Avx2(avx2) => vectorized!(@with avx2, |$simd| $body),
            Level::Sse4_2(sse4_2) => vectorized!(@with sse4_2, |$simd| $body),
            other => $crate::fast::simd::x86::out_of_line(
                other,
                #[inline(always)]
                |$simd| $body,
            ),
        }
    };
    (@with $proof:ident, |$simd:pat_param| $body:expr) => {
        fearless_simd::Simd::vectorize(
            $proof,
            #[inline(always)]
            || {
                let $simd = $proof;
                $body
            },
        )
    };
}

/// `vectorized!(level, |simd| body)` runs a copy of the body that is compiled for the level.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
macro_rules! vectorized {
    ($level:expr, |$simd:pat_param| $body:expr) => {{
        let level: Level = $level;
        fearless_simd::dispatch!(level, $simd => $body)
    }};
}

pub(super) use vectorized;

/// `fearless_simd` asks the processor only through `std`, which this crate does without.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[expect(unsafe_code, reason = "a proof is made from what the processor reports")]
pub(super) mod x86 {
    use fearless_simd::{Level, Sse2, Sse4_2};

    #[cfg(not(thompson_portable))]
    #[inline]
    pub(super) fn avx2() -> Option<fearless_simd::Avx2> {
        #[rustfmt::skip]
        cpufeatures::new!(
            features,
            "avx2", "bmi1", "bmi2", "cmpxchg16b", "f16c", "fma", "fxsr", "lzcnt", "movbe", "popcnt", "xsave"
        );
        // SAFETY: those are the features that `assume_supported` requires.
        features::get().then(|| unsafe { fearless_simd::Avx2::assume_supported() })
    }

    #[inline]
    pub(super) fn sse4_2() -> Option<Sse4_2> {
        cpufeatures::new!(features, "cmpxchg16b", "fxsr", "popcnt", "sse4.2");
        // SAFETY: those are the features that `assume_supported` requires.
        features::get().then(|| unsafe { Sse4_2::assume_supported() })
    }

    /// Runs the copy for SSE2. Few processors take it, so it must not be inlined into the caller.
    #[inline(never)]
    pub(in crate::fast) fn out_of_line<T>(level: Level, work: impl FnOnce(Sse2) -> T) -> T {
        work(level.as_sse2().expect("the target has SSE2"))
    }
}
