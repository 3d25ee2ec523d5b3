//! One level of the tree of counts: which child holds a place.

use crate::fast::cpu::Cpu;

pub(super) const FAN_OUT: usize = 16;

/// The place at which each child of a node starts.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Starts(pub(super) [i32; FAN_OUT]);

/// A letter on its way down.
#[derive(Clone, Copy, Default)]
pub(super) struct Route {
    pub(super) node: u32,
    /// The place in that node of the root that a split splits or a join removes.
    pub(super) place: i32,
    /// 1 for a split and -1 for a join.
    pub(super) change: i32,
}

impl Route {
    /// Goes on to a place in the child that has `later` children after it.
    #[inline(always)]
    fn enter(&mut self, later: u32, place: i32) {
        self.node = (self.node + 1) * FAN_OUT as u32 - 1 - later;
        self.place = place;
    }
}

/// Takes each route down one level, and counts its change there.
#[inline(always)]
pub(super) fn descend(cpu: Cpu, level: &mut [Starts], routes: &mut [Route]) {
    match cpu {
        Cpu::Portable => portable(level, routes),
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code, reason = "a call to safe code that is compiled for AVX2")]
        // SAFETY: the token proves that the features are present.
        Cpu::Avx2(_) => unsafe { avx2::descend(level, routes) },
    }
}

fn portable(level: &mut [Starts], routes: &mut [Route]) {
    for route in routes {
        let starts = &mut level[route.node as usize];
        let mut later = 0;
        for start in &mut starts.0 {
            let is_later = i32::from(*start > route.place);
            *start += route.change & -is_later;
            later += is_later;
        }
        route.enter(later as u32, route.place - starts.0[FAN_OUT - 1 - later as usize]);
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Route, Starts};
    use bytemuck::must_cast;
    use core::arch::x86_64::*;

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn descend(level: &mut [Starts], routes: &mut [Route]) {
        // Through memory, each route would wait for the store of the one before.
        if let [top] = level {
            let mut starts = must_cast(top.0);
            routes.iter_mut().for_each(|route| starts = step(starts, route));
            return top.0 = must_cast(starts);
        }
        for route in routes {
            let starts = &mut level[route.node as usize].0;
            *starts = must_cast(step(must_cast(*starts), route));
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn step([low, high]: [__m256i; 2], route: &mut Route) -> [__m256i; 2] {
        let (place, change) = (_mm256_set1_epi32(route.place), _mm256_set1_epi32(route.change));
        let later = [_mm256_cmpgt_epi32(low, place), _mm256_cmpgt_epi32(high, place)];
        let bits = _mm256_movemask_epi8(_mm256_packs_epi32(later[0], later[1]));
        // The least difference, as later starts wrap. Loading it would stall on the last store.
        let least = _mm256_min_epu32(_mm256_sub_epi32(place, low), _mm256_sub_epi32(place, high));
        let [least, rest]: [__m128i; 2] = must_cast(least);
        let least = _mm_min_epu32(least, rest);
        let least = _mm_min_epu32(least, _mm_shuffle_epi32::<0b1110>(least));
        let least = _mm_min_epu32(least, _mm_shuffle_epi32::<0b01>(least));
        route.enter(bits.count_ones() / 2, _mm_cvtsi128_si32(least));
        [
            _mm256_add_epi32(low, _mm256_and_si256(later[0], change)),
            _mm256_add_epi32(high, _mm256_and_si256(later[1], change)),
        ]
    }
}
