//! The first 16 roots of the domain stay in fixed slots, and a letter only permutes their order.
//!
//! A join frees the slot after its own, which takes a root from the stack and moves to the last place.
//! A split puts the last root on the stack, and that slot moves to the place after its own.

pub(super) const WINDOW: usize = 16;

/// An order has the slot at each place in four bits, the first lowest.
pub(super) const START: u64 = 0xfedc_ba98_7654_3210;

/// What one letter does to an order. Shifts by a variable are slow without BMI2, so it multiplies.
#[derive(Clone, Copy)]
pub(super) struct Slots {
    /// These bring the letter's own slot, and the one that moves, to the highest bits.
    own: u64,
    from: u64,
    /// The unit of the place that it moves to.
    to: u64,
    /// The places that keep their slot, take the next one's, and take the previous one's.
    staying: u64,
    falling: u64,
    rising: u64,
}

impl Slots {
    pub(super) const fn of(index: usize, joins: bool) -> Self {
        let own = 1 << (60 - 4 * index);
        let later = !15 << (4 * index);
        let staying = !later;
        if joins {
            Self { own, from: own >> 4, to: 1 << 60, staying, falling: later, rising: 0 }
        } else {
            Self { own, from: 1, to: 16 << (4 * index), staying, falling: 0, rising: later << 4 }
        }
    }

    /// The letter's own slot, and the one that moves.
    #[inline(always)]
    pub(super) fn pick(&self, order: u64) -> (usize, usize) {
        let slot = |factor| (order.wrapping_mul(factor) >> 60) as usize;
        (slot(self.own), slot(self.from))
    }

    #[inline(always)]
    pub(super) fn reorder(&self, order: u64, moving: usize) -> u64 {
        let others =
            (order & self.staying) | (order >> 4 & self.falling) | (order << 4 & self.rising);
        others | (moving as u64 * self.to)
    }
}
