//! Trees that can be walked up to the root.

/// A caret, numbered in preorder, and its left (0) or right (1) side.
#[derive(Clone, Copy)]
pub(crate) struct Branch(u32);

impl Branch {
    const ABOVE_ROOT: Self = Self(u32::MAX);

    pub(crate) fn get(self) -> Option<(u32, u8)> {
        (self.0 != Self::ABOVE_ROOT.0).then_some((self.0 >> 1, self.0 as u8 & 1))
    }
}

/// Where each caret and each leaf hangs.
pub(crate) struct Parents {
    pub(crate) of_carets: Vec<Branch>,
    pub(crate) of_leaves: Vec<Branch>,
}

impl Parents {
    pub(crate) fn new(openings: &[u32]) -> Self {
        let mut of_carets = Vec::with_capacity(openings.len() - 1);
        let mut waiting = Vec::new();
        let leaf = |&carets: &u32| {
            let mut branch = waiting.pop().unwrap_or(Branch::ABOVE_ROOT);
            for _ in 0..carets {
                let left = 2 * of_carets.len() as u32;
                of_carets.push(branch);
                branch = Branch(left);
                waiting.push(Branch(left + 1));
            }
            branch
        };
        let of_leaves = openings.iter().map(leaf).collect();
        Self { of_carets, of_leaves }
    }

    /// The binary address of what hangs from `branch`, from its last digit to its first.
    pub(crate) fn digits_up(&self, mut branch: Branch) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (caret, side) = branch.get()?;
            branch = self.of_carets[caret as usize];
            Some(side)
        })
    }
}
