//! Uniform reduced tree pairs.
//!
//! Every reduced pair of n carets expands to equally many pairs of N carets, one for each forest of
//! N - n carets on its n + 1 leaves. So a uniform pair of N carets that reduces to n is uniform.
//!
//! A tree is held as its *openings*: for each leaf, the carets whose leftmost leaf it is.

use super::uniform::below;
use crate::shapes::{Tree, element_of};
use rand_core::Rng;
use thompson_nf::{Interrupted, NormalForm, Watch};

pub(super) fn reduced_pair<R: Rng + ?Sized>(
    carets: usize,
    rng: &mut R,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    if carets == 0 {
        return Ok(NormalForm::identity());
    }
    let ([domain, range], _) = draw_expanded_pair(carets, false, rng, watch)?;
    Ok(element_of(&Tree::from_openings(domain), &Tree::from_openings(range)))
}

/// The openings of a domain and a range that reduce to `carets` carets, at least 1, and the leaf of
/// the range that the first leaf goes to. That is 0 unless the pair `rotates`, as in T.
///
/// # Errors
/// If the watch stops it.
pub fn draw_expanded_pair<R: Rng + ?Sized>(
    carets: usize,
    rotates: bool,
    rng: &mut R,
    watch: &mut Watch<'_>,
) -> Result<([Vec<u32>; 2], usize), Interrupted> {
    // Reduction shrinks a large random pair by a factor of 1/2 + 1/√3. Any surplus would be exact.
    let surplus = ((carets as u64 + 1) * 7735 / 100_000) as usize;
    let mut code = Vec::new();
    let mut domain = vec![0; carets + surplus + 1];
    let mut range = domain.clone();
    loop {
        watch.work(domain.len())?;
        draw_tree(&mut domain, &mut code, rng);
        draw_tree(&mut range, &mut code, rng);
        let first_image = if rotates { below(range.len(), rng) } else { 0 };
        range.rotate_left(first_image);
        if shared_carets(&domain, &range) == surplus {
            range.rotate_right(first_image);
            return Ok(([domain, range], first_image));
        }
    }
}

/// Fills `openings` with those of a uniform tree. `code` is working memory.
pub fn draw_tree<R: Rng + ?Sized>(openings: &mut [u32], code: &mut Vec<u64>, rng: &mut R) {
    draw_code(code, openings.len() - 1, rng);
    read_code(code, openings);
}

/// A uniform string of `carets` zeros and one more of ones. Fair bits are mended at uniform places,
/// which favours no arrangement.
fn draw_code<R: Rng + ?Sized>(code: &mut Vec<u64>, carets: usize, rng: &mut R) {
    let bits = 2 * carets + 1;
    let leaves = carets + 1;
    code.clear();
    code.extend((0..bits.div_ceil(64)).map(|_| rng.next_u64()));
    code[bits / 64] &= (1 << (bits % 64)) - 1;
    let mut ones: usize = code.iter().map(|word| word.count_ones() as usize).sum();
    while ones != leaves {
        let place = below(bits, rng);
        let word = &mut code[place / 64];
        let bit = 1 << (place % 64);
        let is_one = *word & bit != 0;
        if is_one && ones > leaves {
            *word &= !bit;
            ones -= 1;
        } else if !is_one && ones < leaves {
            *word |= bit;
            ones += 1;
        }
    }
}

/// With 0 for a caret and 1 for a leaf, exactly one rotation of the code is a tree in preorder: the
/// one that starts after the first place where the leaves lead by most (the cycle lemma).
fn read_code(code: &[u64], openings: &mut [u32]) {
    let mut leaves = 0;
    let mut end = 0;
    let mut most_lead = i32::MIN;
    let mut start = 0;
    for (offset, mut word) in (0..).step_by(64).zip(code.iter().copied()) {
        while word != 0 {
            let place = offset + word.trailing_zeros();
            word &= word - 1;
            openings[leaves] = place - end;
            leaves += 1;
            end = place + 1;
            let lead = 2 * leaves as i32 - end as i32;
            if lead > most_lead {
                most_lead = lead;
                start = leaves;
            }
        }
    }
    // The carets after the last leaf wrap round to the first.
    openings[0] += 2 * leaves as u32 - 1 - end;
    openings.rotate_left(start);
}

/// The carets that reduction takes from each tree.
fn shared_carets(domain: &[u32], range: &[u32]) -> usize {
    // `run` counts the shared subtrees just right of a leaf, up to the first caret that stays.
    let mut shared = 0;
    let mut run = 0;
    for (&a, &b) in domain.iter().zip(range).rev() {
        let joined = a.min(b).min(run);
        shared += joined;
        run = std::hint::select_unpredictable(a.max(b) == joined, run - joined + 1, 0);
    }
    shared as usize
}
