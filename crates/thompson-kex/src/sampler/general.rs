//! The walks for any s and M.

use super::draws::{BATCH, Draws};
use crate::subgroups::x;
use alloc::vec::Vec;
use rand_core::CryptoRng;
use thompson_nf::{Halt, Interrupted, Letter, NormalForm, RunningProduct, Watch};
use zeroize::Zeroizing;

/// Choice 2i is x_i, and 2i + 1 is its inverse.
fn letter(choice: u32) -> [Letter; 1] {
    [if choice % 2 == 1 { x(choice / 2).inverse() } else { x(choice / 2) }]
}

/// Step 2. The paper says S_B here and means S_W = x_0, …, x_{s+2}.
pub(crate) fn base_element<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    walk(s + 3, m, rng, watch, letter)
}

pub(super) fn element_of_a<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    walk(s, m, rng, watch, |choice| {
        let (first, second) = (x(0), x(choice / 2 + 1));
        if choice % 2 == 1 { [second, first.inverse()] } else { [first, second.inverse()] }
    })
}

/// The shift by s + 1 is an isomorphism onto B_s, and smaller indices are faster.
pub(super) fn element_of_b<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let lowered = Zeroizing::new(walk(s, m, rng, watch, letter)?);
    Ok(lowered.shifted((s + 1).into()).expect("M and s are far below the largest index"))
}

/// A letter changes the length by 1, so a walk that is k short of M can take k letters
/// unchecked. It therefore draws exactly what a walk that looks after every step would.
fn walk<const LETTERS: usize, G: CryptoRng + ?Sized>(
    generators: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
    spell: impl Fn(u32) -> [Letter; LETTERS],
) -> Result<NormalForm, Interrupted> {
    let m = m as usize;
    // A walk takes a few letters for each that stays; a long one lets the product grow by itself.
    let mut product = RunningProduct::with_capacity(5 * m.min(1024));
    let mut draws = Draws::below(2 * generators);
    let spellings: Vec<_> = (0..2 * generators).map(spell).collect();
    let mut buffer = [spellings[0]; BATCH];
    let mut watched = Ok(());
    while product.len() < m && watched.is_ok() {
        let steps = ((m - product.len()) / LETTERS).min(BATCH);
        for (step, &choice) in buffer.iter_mut().zip(draws.take(steps, rng)) {
            *step = spellings[usize::from(choice)];
        }
        product
            .push_word(buffer[..steps].as_flattened())
            .expect("M is far below the largest length");
        watched = watch.work(steps * LETTERS);
    }
    // The buffer is wiped even if the watch has stopped the walk.
    buffer.fill(spellings[0]);
    zeroize::optimization_barrier(&buffer);
    watched?;
    product.to_normal_form_watched(watch).map_err(|halt| match halt {
        Halt::Interrupted => Interrupted,
        Halt::Failed(_) => unreachable!("M and s are far below the largest index"),
    })
}
