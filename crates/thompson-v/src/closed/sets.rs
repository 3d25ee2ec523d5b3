//! Disjoint sets of numbers.

/// Each set is named by its least member. An operation takes O(log n) time, amortised.
pub(super) struct Sets(Vec<u32>);

impl Sets {
    pub(super) fn singletons(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub(super) fn least(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let further = self.0[self.0[member as usize] as usize];
            self.0[member as usize] = further;
            member = further;
        }
        member
    }

    pub(super) fn unite(&mut self, one: u32, other: u32) {
        let (one, other) = (self.least(one), self.least(other));
        self.0[one.max(other) as usize] = one.min(other);
    }
}
