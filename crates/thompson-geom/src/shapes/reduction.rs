//! Cancelling carets.
//!
//! A caret cancels when its children are leaves that go, in order, to the two children of one caret of the range.
//! Every element has just one pair in which none does. Cancelling can only make the caret above cancel, so one
//! pass from left to right finds that pair, with the leaves so far on a stack.

use super::LabelledPair;

const GONE: u32 = u32::MAX;

impl LabelledPair {
    /// The smallest pair of the same element. O(n).
    #[must_use]
    pub fn reduced(&self) -> Self {
        reduced(self.parts().map(<[u32]>::to_vec))
    }

    /// Whether no two sibling leaves of the domain go to two of the range, in order. O(n).
    #[must_use]
    pub fn is_reduced(&self) -> bool {
        is_reduced(self.parts())
    }
}

/// For `thompson-v`: [`LabelledPair::is_reduced`] for its [`parts`](LabelledPair::parts).
#[doc(hidden)]
#[must_use]
pub fn is_reduced(parts: [&[u32]; 3]) -> bool {
    first_cancelling(parts).is_none()
}

fn first_cancelling([domain, range, images]: [&[u32]; 3]) -> Option<usize> {
    // No branches: in T the images nearly always follow each other, and the rest is a toss.
    domain.windows(2).zip(images.windows(2)).position(|(openings, images)| {
        let [left, right] = [range[images[0] as usize], range[images[1] as usize]];
        (openings[0].min(left) > 0) & (openings[1] | right == 0) & (images[0] + 1 == images[1])
    })
}

/// For `thompson-v`: the reduced pair of these [`parts`](LabelledPair::parts), in O(n).
#[doc(hidden)]
#[must_use]
pub fn reduced([mut domain, mut range, mut images]: [Vec<u32>; 3]) -> LabelledPair {
    let Some(first) = first_cancelling([&domain, &range, &images]) else {
        return LabelledPair::from_parts([domain, range, images]);
    };
    // The leaves up to `kept` are a stack, and each goes to the old leaves of the range up to its end.
    let mut ends: Vec<u32> = images.iter().map(|image| image + 1).collect();
    let mut kept = first;
    for leaf in first + 1..domain.len() {
        let mut carets = domain[leaf];
        let mut image = images[leaf];
        let end = ends[leaf];
        kept += 1;
        // Both are left children with their siblings next. `&` saves branches, as above.
        while let Some(left) = kept.checked_sub(1)
            && (ends[left] == image)
                & (carets | range[image as usize] == 0)
                & (domain[left].min(range[images[left] as usize]) > 0)
        {
            range[image as usize] = GONE;
            carets = domain[left] - 1;
            image = images[left];
            kept = left;
            range[image as usize] -= 1;
        }
        domain[kept] = carets;
        images[kept] = image;
        ends[kept] = end;
    }

    // The leaves of the range that are left close up, and `ends` lends its memory to their new numbers.
    let mut numbers = ends;
    let mut count = 0;
    for (old, number) in numbers.iter_mut().enumerate() {
        let carets = range[old];
        range[count] = carets;
        *number = count as u32;
        count += usize::from(carets != GONE);
    }
    images[..count].iter_mut().for_each(|image| *image = numbers[*image as usize]);
    LabelledPair::from_parts([domain, range, images].map(|mut part| {
        part.truncate(count);
        part.shrink_to(2 * count);
        part
    }))
}
