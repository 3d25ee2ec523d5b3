//! The public parameters of §2, step 0, and their choice in §3.

use crate::{Fingerprint, Subgroup, Subgroups, sampler};
use rand_core::CryptoRng;
use sha2::{Digest, Sha256};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};
use zeroize::Zeroizing;

/// Parameters that the protocol cannot run with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParameterError {
    /// s is out of range.
    #[error("s is {0}, but must be from 2 to {max}", max = Subgroups::MAX_S)]
    S(u32),
    /// M is out of range.
    #[error("M is {0}, but must be from 2 to {max}", max = Parameters::MAX_M)]
    M(u32),
    /// M is odd.
    #[error(
        "M is {0}, but must be even: in the paper's exchange, no element of A_s has an odd length"
    )]
    OddM(u32),
    /// w is too large.
    #[error("w has more than 10^7 letters or an index above 10^8")]
    LargeW,
}

/// Whether an element is small enough that products of three stay within the default limits, so that
/// every message can be read back.
pub(crate) fn is_moderate(element: &NormalForm) -> bool {
    element.len() <= Parameters::MAX_M as usize && element.max_index() <= Some(100_000_000)
}

/// s and w: all of the parameters that a key depends on. M only says how secrets are drawn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Base {
    subgroups: Subgroups,
    w: NormalForm,
}

impl Base {
    /// The base for `s` and `w`.
    ///
    /// # Errors
    /// If `s` is out of range.
    pub fn new(s: u32, w: NormalForm) -> Result<Self, ParameterError> {
        Ok(Self { subgroups: Subgroups::new(s)?, w })
    }

    /// The parameter s.
    #[must_use]
    pub fn s(&self) -> u32 {
        self.subgroups.s()
    }

    /// A_s and B_s.
    #[must_use]
    pub fn subgroups(&self) -> Subgroups {
        self.subgroups
    }

    /// The base element w.
    #[must_use]
    pub fn w(&self) -> &NormalForm {
        &self.w
    }
}

/// Valid public parameters s, M and w.
///
/// ```
/// use thompson_kex::Parameters;
///
/// let parameters = Parameters::new(3, 256, "x0 x4^2 x3^-1".parse()?)?;
/// assert_eq!(Parameters::from_bytes(&parameters.to_bytes())?, parameters);
/// assert!(Parameters::check(3, 255).is_err(), "M must be even");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameters {
    base: Base,
    m: u32,
    fingerprint: Fingerprint,
}

impl Parameters {
    /// The largest M.
    pub const MAX_M: u32 = 10_000_000;

    /// Given parameters. The length of `w` need not be M. O(|w|).
    ///
    /// # Errors
    /// If [`check`](Self::check) fails, or `w` has over 10^7 letters or an index above 10^8.
    pub fn new(s: u32, m: u32, w: NormalForm) -> Result<Self, ParameterError> {
        Self::check(s, m)?;
        if !is_moderate(&w) {
            return Err(ParameterError::LargeW);
        }
        let mut parameters = Self { base: Base::new(s, w)?, m, fingerprint: Fingerprint([0; 16]) };
        let digest = Sha256::digest(parameters.to_bytes());
        parameters.fingerprint.0.copy_from_slice(&digest[..16]);
        Ok(parameters)
    }

    /// Checks s and M alone.
    ///
    /// # Errors
    /// Unless 2 ≤ s ≤ 1024, 2 ≤ M ≤ 10^7 and M is even.
    pub fn check(s: u32, m: u32) -> Result<(), ParameterError> {
        Subgroups::new(s)?;
        if m == 0 || m > Self::MAX_M {
            return Err(ParameterError::M(m));
        }
        if m % 2 == 1 {
            return Err(ParameterError::OddM(m));
        }
        Ok(())
    }

    /// The parameters of §3: s from 3 to 8, an even M from 256 to 320, and w of length M.
    #[expect(clippy::missing_panics_doc, reason = "the paper's ranges are valid")]
    pub fn random<G: CryptoRng + ?Sized>(rng: &mut G) -> Self {
        Self::random_with(None, None, rng).expect("the paper's ranges are valid")
    }

    /// Draws w, and whichever of s and M is not given, as in §3. Expected time O(sM).
    ///
    /// # Errors
    /// If [`check`](Self::check) fails.
    pub fn random_with<G: CryptoRng + ?Sized>(
        s: Option<u32>,
        m: Option<u32>,
        rng: &mut G,
    ) -> Result<Self, ParameterError> {
        Watch::without(|watch| Self::random_with_watched(s, m, rng, watch))
    }

    /// [`random_with`](Self::random_with) under a [`Watch`]. It draws the same parameters.
    ///
    /// # Errors
    /// If [`check`](Self::check) fails, or the watch stops it.
    pub fn random_with_watched<G: CryptoRng + ?Sized>(
        s: Option<u32>,
        m: Option<u32>,
        rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ParameterError>> {
        let s = s.unwrap_or_else(|| 3 + sampler::below(6, rng));
        let m = m.unwrap_or_else(|| 256 + 2 * sampler::below(33, rng));
        Self::check(s, m).map_err(Halt::Failed)?;
        Self::new(s, m, sampler::base_element(s, m, rng, watch)?).map_err(Halt::Failed)
    }

    /// Draws one element of length M by the walk of §3, under a [`Watch`]. Expected time O(sM).
    ///
    /// # Errors
    /// If the watch stops it.
    pub fn draw_watched<G: CryptoRng + ?Sized>(
        &self,
        subgroup: Subgroup,
        rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Zeroizing<NormalForm>, Interrupted> {
        Ok(Zeroizing::new(match subgroup {
            Subgroup::A => sampler::element_of_a(self.s(), self.m, rng, watch)?,
            Subgroup::B => sampler::element_of_b(self.s(), self.m, rng, watch)?,
        }))
    }

    /// The parameter s.
    #[must_use]
    pub fn s(&self) -> u32 {
        self.base.s()
    }

    /// M, the length of each secret that is drawn.
    #[must_use]
    pub fn m(&self) -> u32 {
        self.m
    }

    /// The base element w.
    #[must_use]
    pub fn w(&self) -> &NormalForm {
        &self.base.w
    }

    /// s and w without M.
    #[must_use]
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// The name of these parameters in a message.
    #[must_use]
    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }
}
