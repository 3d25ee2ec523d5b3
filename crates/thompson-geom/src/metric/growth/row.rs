//! The inner loop of the census: four modular additions for each state of a row.

/// Rows are padded to a multiple of this. The padding holds residues that mean nothing.
pub(super) const LANES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Modulus(pub(super) u32);

impl Modulus {
    /// The sum of two residues must fit in a `u32`.
    pub(super) const MAX: u32 = (1 << 31) - 1;

    #[inline(always)]
    pub(super) fn add(self, a: u32, b: u32) -> u32 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.0))
    }
}

/// One row's entries of the series that [`census`](super::census) names, at some budget r.
pub(super) struct Row<'a> {
    /// E, to be replaced by H. Its length is the padded width.
    pub(super) e: &'a mut [u32],
    /// U at (a + 1, b) and r - 1, to be replaced by U.
    pub(super) u: &'a mut [u32],
    /// V at (a, b + 1) and r - 1.
    pub(super) v_beside: &'a [u32],
    /// V at r - 2, to be replaced by V.
    pub(super) v: &'a mut [u32],
    /// W at r - 2, to be replaced by W.
    pub(super) w: &'a mut [u32],
}

impl Row<'_> {
    #[inline(always)]
    fn update(self, modulus: Modulus) {
        update(self.e, self.u, self.v_beside, self.v, self.w, modulus);
    }

    #[cfg(all(target_arch = "x86_64", not(thompson_portable)))]
    #[target_feature(enable = "avx2")]
    fn update_with_avx2(self, modulus: Modulus) {
        self.update(modulus);
    }
}

/// As arguments, the slices are known not to overlap, which the vectoriser needs.
#[inline(always)]
fn update(e: &mut [u32], u: &mut [u32], beside: &[u32], v: &mut [u32], w: &mut [u32], m: Modulus) {
    let width = e.len() / LANES * LANES;
    let (u, beside, v, w) = (&mut u[..width], &beside[..width], &mut v[..width], &mut w[..width]);
    for b in 0..width {
        let new_w = m.add(e[b], v[b]);
        u[b] = m.add(e[b], u[b]);
        v[b] = m.add(u[b], beside[b]);
        e[b] = m.sub(new_w, w[b]);
        w[b] = new_w;
    }
}

/// Which compiled copy of the loop runs.
#[derive(Clone, Copy)]
pub(super) struct Kernel {
    #[cfg(all(target_arch = "x86_64", not(thompson_portable)))]
    has_avx2: bool,
}

impl Kernel {
    #[cfg(test)]
    pub(super) const PORTABLE: Self = Self {
        #[cfg(all(target_arch = "x86_64", not(thompson_portable)))]
        has_avx2: false,
    };

    pub(super) fn detect() -> Self {
        Self {
            #[cfg(all(target_arch = "x86_64", not(thompson_portable)))]
            has_avx2: is_x86_feature_detected!("avx2"),
        }
    }

    #[inline]
    pub(super) fn update(self, row: Row<'_>, modulus: Modulus) {
        #[cfg(all(target_arch = "x86_64", not(thompson_portable)))]
        #[expect(unsafe_code, reason = "the same safe loop, compiled for wider vectors")]
        if self.has_avx2 {
            // SAFETY: only `detect` sets `has_avx2`, and only if this processor has AVX2.
            return unsafe { row.update_with_avx2(modulus) };
        }
        row.update(modulus);
    }
}
