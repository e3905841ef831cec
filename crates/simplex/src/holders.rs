//! The rows that hold one nonbasic unknown, as a sparse set of bits.

use riesz_tuning::table::simplex::PLAIN_BLOCKS;
use smallvec::SmallVec;

#[derive(Debug, Default)]
pub(crate) struct Holders {
    /// The first rows. Most problems have no more.
    first: SmallVec<[u64; 2]>,
    /// Later blocks of 64 rows, in increasing order.
    blocks: Vec<(u32, u64)>,
    count: u32,
}

impl Holders {
    #[inline]
    pub fn count(&self) -> usize {
        self.count as usize
    }

    /// Notes that a row has gained the unknown, or has lost it.
    #[inline]
    pub fn toggle(&mut self, row: u32) {
        let (block, bit) = (row / 64, 1 << (row % 64));
        let bits =
            if (block as usize) < self.first.len() { &mut self.first[block as usize] } else { self.later(block) };
        *bits ^= bit;
        self.count = if *bits & bit == 0 { self.count - 1 } else { self.count + 1 };
    }

    fn later(&mut self, block: u32) -> &mut u64 {
        if (block as usize) < PLAIN_BLOCKS {
            self.first.resize(block as usize + 1, 0);
            return &mut self.first[block as usize];
        }
        let at = self.blocks.binary_search_by_key(&block, |&(block, _)| block).unwrap_or_else(|at| {
            self.blocks.insert(at, (block, 0));
            at
        });
        &mut self.blocks[at].1
    }

    pub fn clear(&mut self) {
        self.count = 0;
        self.first.clear();
        self.blocks.clear();
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..).zip(self.first.iter().copied()).chain(self.blocks.iter().copied()).flat_map(|(block, mut bits)| {
            std::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
                bits &= bits - 1;
                Some(64 * block + lowest)
            })
        })
    }
}
