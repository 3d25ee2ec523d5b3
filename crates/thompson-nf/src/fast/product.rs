//! The product of any two normal forms.

use super::cpu::Cpu;
use super::memory::{Input, Pile, Scratch};
use super::merges::erase::erase_bad_pairs;
use super::merges::merge::{merge, middle_len};
use crate::parts::Parts;
use crate::{Interrupted, Watch};

pub(crate) fn product(
    cpu: Cpu,
    left: &Parts,
    right: &Parts,
    watch: &mut Watch<'_>,
) -> Result<Parts, Interrupted> {
    let mut pile = Pile::default();
    let (left, right) = (Input::of(left), Input::of(right));
    merge(cpu, left, right, &mut Scratch::zeroed(middle_len(left, right)), &mut pile, watch)?;
    let mut product = pile.into_parts();
    erase_bad_pairs(cpu, &mut product, watch)?;
    Ok(product)
}
