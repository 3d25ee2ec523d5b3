//! A normal form as its two lengths and the Elias gamma codes of the gaps between its indices.

use super::{DecodeError, take};
use alloc::vec::Vec;
use thompson_nf::{Limits, NormalForm};

pub(super) fn write(element: &NormalForm, bytes: &mut Vec<u8>) {
    let parts = [element.positive(), element.negative()];
    bytes.extend(parts.map(|part| (part.len() as u32).to_le_bytes()).as_flattened());
    let mut bits = 0_u128;
    let mut pending = 0;
    for part in parts {
        let mut previous = 0;
        for &index in part {
            let value = index - previous + 1;
            let width = 2 * value.ilog2() + 1;
            bits = bits << width | u128::from(value);
            pending += width;
            previous = index;
            while pending >= 8 {
                pending -= 8;
                bytes.push((bits >> pending) as u8);
            }
        }
    }
    if pending > 0 {
        bytes.push((bits << (8 - pending)) as u8);
    }
}

/// Reads an element that fills all of `bytes`.
pub(super) fn read(mut bytes: &[u8], limits: Limits) -> Result<NormalForm, DecodeError> {
    let lens = [take(&mut bytes)?, take(&mut bytes)?].map(u32::from_le_bytes);
    let letters = u64::from(lens[0]) + u64::from(lens[1]);
    if letters > limits.max_letters() as u64 {
        return Err(DecodeError::Limit("the number of letters"));
    }
    if letters.div_ceil(8) > bytes.len() as u64 {
        return Err(DecodeError::Truncated);
    }
    let mut bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |k| byte >> k & 1));
    let positive = read_part(&mut bits, lens[0], limits.max_index())?;
    let negative = read_part(&mut bits, lens[1], limits.max_index())?;
    if bits.enumerate().any(|(padding, bit)| bit == 1 || padding == 7) {
        return Err(DecodeError::Trailing);
    }
    Ok(NormalForm::from_parts(positive, negative)?)
}

fn read_part(
    bits: &mut impl Iterator<Item = u8>,
    len: u32,
    max_index: u32,
) -> Result<Vec<u32>, DecodeError> {
    const TOO_LARGE: DecodeError = DecodeError::Limit("an index");
    let mut next = || bits.next().ok_or(DecodeError::Truncated);
    let mut part = Vec::with_capacity(len as usize);
    let mut index = 0;
    for _ in 0..len {
        let mut zeros = 0;
        while next()? == 0 {
            zeros += 1;
            if zeros > 30 {
                return Err(TOO_LARGE);
            }
        }
        let value =
            (0..zeros).try_fold(1, |value, _| next().map(|bit| value << 1 | u32::from(bit)))?;
        index += value - 1;
        if index > max_index {
            return Err(TOO_LARGE);
        }
        part.push(index);
    }
    Ok(part)
}
