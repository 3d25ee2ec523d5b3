//! A forest as bits in preorder: 1 for a caret, 0 for a leaf, and zeros for ever after.
//!
//! For example, x0² x4 has the trees ((. .) .), . and (. .), and so the bits 11000 0 100.
//!
//! A *place* is the number of a bit. Caret k of a part, from 0, with index i has the place i + k. A tree ends
//! where its leaves first outnumber its carets, and the tables below find that a byte at a time.

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(super) struct Bits {
    /// Lowest bit first. The last word is not 0, so equal forests have equal words.
    words: Vec<u64>,
}

/// For each byte and each lead from 1 to 8, the bits after which leaves are that far ahead of carets,
/// or 0 if they never are.
const ENDS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut lead = 0;
        let mut bit = 0;
        while bit < 8 {
            lead += 1 - 2 * (byte >> bit & 1) as isize;
            bit += 1;
            if lead > 0 && table[byte][lead as usize - 1] == 0 {
                table[byte][lead as usize - 1] = bit;
            }
        }
        byte += 1;
    }
    table
};

/// For each byte, the furthest that leaves get ahead of carets in it.
const LEAD: [i8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        while table[byte] < 8 && ENDS[byte][table[byte] as usize] > 0 {
            table[byte] += 1;
        }
        byte += 1;
    }
    table
};

/// For each byte, its leaves less its carets.
const BALANCE: [i8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = 8 - 2 * (byte as u8).count_ones() as i8;
        byte += 1;
    }
    table
};

impl Bits {
    /// The words that a part of a normal form takes.
    pub(super) fn words_for(part: &[u32]) -> usize {
        part.last().map_or(0, |&last| (last as usize + part.len()).div_ceil(64))
    }

    pub(super) fn of_part(part: &[u32]) -> Self {
        let mut words = vec![0; Self::words_for(part)];
        for place in part.iter().enumerate().map(|(carets, &leaves)| carets + leaves as usize) {
            words[place / 64] |= 1 << (place % 64);
        }
        Self { words }
    }

    pub(super) fn to_part(&self) -> Vec<u32> {
        let mut part = vec![0; self.carets()];
        let mut rest = 0_u64;
        let mut next = 0;
        for (carets, leaves) in part.iter_mut().enumerate() {
            while rest == 0 {
                rest = self.words[next];
                next += 1;
            }
            *leaves = (64 * (next - 1) + rest.trailing_zeros() as usize - carets) as u32;
            rest &= rest - 1;
        }
        part
    }

    pub(super) fn carets(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The carets above the first leaf: the letters x0.
    pub(super) fn first_carets(&self) -> usize {
        let full = self.words.iter().take_while(|&&word| word == u64::MAX).count();
        64 * full + self.word(full).trailing_ones() as usize
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(super) fn load(&mut self, words: &[u64]) {
        self.words.clear();
        self.words.extend_from_slice(words);
    }

    fn word(&self, number: usize) -> u64 {
        self.words.get(number).copied().unwrap_or(0)
    }

    pub(super) fn is_caret(&self, place: usize) -> bool {
        self.word(place / 64) >> (place % 64) & 1 == 1
    }

    /// The place after the tree that starts at `place`.
    pub(super) fn tree_end(&self, mut place: usize) -> usize {
        let mut open: i64 = 1;
        loop {
            let both =
                u128::from(self.word(place / 64 + 1)) << 64 | u128::from(self.word(place / 64));
            for byte in ((both >> (place % 64)) as u64).to_le_bytes().map(usize::from) {
                if open <= i64::from(LEAD[byte]) {
                    return place + usize::from(ENDS[byte][open as usize - 1]);
                }
                open -= i64::from(BALANCE[byte]);
                place += 8;
            }
        }
    }

    /// The place of the leaf with this number.
    pub(super) fn leaf(&self, mut number: usize) -> usize {
        for (count, word) in self.words.iter().enumerate() {
            let leaves = word.count_zeros() as usize;
            if number < leaves {
                let later = (0..number).fold(!word, |leaves, _| leaves & (leaves - 1));
                return 64 * count + later.trailing_zeros() as usize;
            }
            number -= leaves;
        }
        64 * self.words.len() + number
    }

    pub(super) fn insert(&mut self, place: usize, caret: bool) {
        let first = place / 64;
        let below = (1 << (place % 64)) - 1;
        if first >= self.words.len() {
            if !caret {
                return;
            }
            self.words.resize(first + 1, 0);
        }
        let word = self.words[first];
        self.words[first] =
            (word & below) | (word & !below) << 1 | u64::from(caret) << (place % 64);
        let mut carry = word >> 63;
        for word in &mut self.words[first + 1..] {
            let highest = *word >> 63;
            *word = *word << 1 | carry;
            carry = highest;
        }
        if carry == 1 {
            self.words.push(1);
        }
        self.trim();
    }

    pub(super) fn remove(&mut self, place: usize) {
        let Some((first, later)) =
            self.words.get_mut(place / 64..).and_then(<[u64]>::split_first_mut)
        else {
            return;
        };
        let mut carry = 0;
        for word in later.iter_mut().rev() {
            let lowest = *word << 63;
            *word = *word >> 1 | carry;
            carry = lowest;
        }
        let below = (1 << (place % 64)) - 1;
        *first = (*first & below) | (*first >> 1 & !below) | carry;
        self.trim();
    }

    fn trim(&mut self) {
        while self.words.pop_if(|word| *word == 0).is_some() {}
    }
}
