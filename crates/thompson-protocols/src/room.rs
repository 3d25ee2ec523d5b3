//! Refusing a long product where the system has no memory for it, since Rust would abort.

use crate::Error;

/// Below this many letters, a refusal would come from any allocation at all.
const MODEST: usize = 1 << 22;

/// A product takes its result, and up to twice as much again while it is made.
const BYTES_PER_LETTER: usize = 3 * size_of::<u32>();

/// Asks the system for the memory of a product of so many letters, and gives it back untouched.
pub(crate) fn ensure_room(letters: usize) -> Result<(), Error> {
    if letters < MODEST {
        return Ok(());
    }
    let mut room = Vec::<u8>::new();
    let reserved = room.try_reserve_exact(letters.saturating_mul(BYTES_PER_LETTER));
    std::hint::black_box(room);
    reserved.map_err(|_| Error::Memory(letters))
}
