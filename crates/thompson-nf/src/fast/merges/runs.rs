//! Copies the runs that a merge takes from one side, in chunks that compile to vector instructions.

/// Steps of a merge between two looks for a run, and the smallest chunk of one.
pub(super) const BURST: usize = 8;

/// Copies whole chunks, shifted, while they stay below a bound that rises by 1 with each letter.
#[inline(always)]
pub(super) fn rising_run(from: &[u32], shift: usize, bound: u32, out: &mut [u32]) -> usize {
    let mut done = 0;
    loop {
        // A run follows a step from its side, which has raised the bound above 0.
        done += level_run(&from[done..], shift, bound + done as u32 - 1, &mut out[done..]);
        let Some(chunk) = from[done..].first_chunk::<BURST>() else { return done };
        let highest = (0..BURST).map(|k| chunk[k] + (BURST - k) as u32).fold(0, u32::max);
        if highest + shift as u32 >= bound + (done + BURST) as u32 {
            return done;
        }
        done += copy_shifted(chunk, shift, &mut out[done..]);
    }
}

/// Copies whole chunks, shifted, while they do not pass a fixed bound.
#[inline(always)]
pub(super) fn level_run(from: &[u32], shift: usize, bound: u32, out: &mut [u32]) -> usize {
    let long = copy_chunks::<{ 4 * BURST }>(from, shift, bound, out);
    long + copy_chunks::<BURST>(&from[long..], shift, bound, &mut out[long..])
}

#[inline(always)]
fn copy_chunks<const N: usize>(from: &[u32], shift: usize, bound: u32, out: &mut [u32]) -> usize {
    let mut done = 0;
    for (chunk, out) in from.as_chunks::<N>().0.iter().zip(out.as_chunks_mut::<N>().0) {
        if chunk[N - 1] + shift as u32 > bound {
            break;
        }
        done += copy_shifted(chunk, shift, out);
    }
    done
}

#[inline(always)]
pub(super) fn copy_shifted(from: &[u32], shift: usize, out: &mut [u32]) -> usize {
    for (out, index) in out[..from.len()].iter_mut().zip(from) {
        *out = index + shift as u32;
    }
    from.len()
}
