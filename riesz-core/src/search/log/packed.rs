//! Steps as compressed bytes, which take a tenth of the room or less. A long search holds little else.

use std::sync::{Mutex, PoisonError};

use riesz_tuning::table::buffers::BLOCK_BYTES;
use serde::{Deserialize, Serialize};

use crate::kernel::certificate::{Step, StepId};
use crate::number::{Field, Rational};

#[derive(Serialize, Deserialize)]
enum Number {
    Whole(i64),
    Fraction(i64, i64),
    Long(Rational),
}

/// Steps that follow each other. They repeat much of each other, so they are compressed together.
#[derive(Debug)]
struct Block {
    first: usize,
    /// Where each step ends in the plain bytes. One that has been freed has none.
    ends: Vec<usize>,
    compressed: Box<[u8]>,
}

impl Block {
    fn new(first: usize, ends: Vec<usize>, plain: &[u8]) -> Self {
        Self { first, ends, compressed: lz4_flex::block::compress(plain)[..].into() }
    }

    fn plain(&self) -> Vec<u8> {
        let length = self.ends.last().copied().unwrap_or(0);
        lz4_flex::block::decompress(&self.compressed, length).expect("it was compressed here")
    }

    fn span(&self, position: usize) -> std::ops::Range<usize> {
        position.checked_sub(1).map_or(0, |previous| self.ends[previous])..self.ends[position]
    }

    fn retain(&mut self, is_live: &[bool]) {
        let spans = || (0..self.ends.len()).map(|position| (self.span(position), is_live[self.first + position]));
        if spans().any(|(span, is_live)| !is_live && !span.is_empty()) {
            let (old, mut kept, mut ends) = (self.plain(), Vec::new(), Vec::with_capacity(self.ends.len()));
            for (span, is_live) in spans() {
                kept.extend_from_slice(if is_live { &old[span] } else { &[] });
                ends.push(kept.len());
            }
            *self = Self::new(self.first, ends, &kept);
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Packed {
    blocks: Vec<Block>,
    /// The size of all compressed bytes, now and after the last collection.
    bytes: usize,
    retained: usize,
    /// The position of the block that was read last, and its plain bytes.
    opened: Mutex<Option<(usize, Vec<u8>)>>,
}

impl Packed {
    pub fn count(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.first + block.ends.len())
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.count() * size_of::<usize>()
    }

    pub fn is_crowded(&self, room: usize) -> bool {
        self.bytes > room + self.retained + self.retained / 2
    }

    /// Their numbers must be rational.
    pub fn extend<N: Field>(&mut self, steps: impl Iterator<Item = Step<N>>) {
        let number = |number: &N| {
            let number = number.as_rational()?;
            Some(match number.to_words() {
                Some((whole, 1)) => Number::Whole(whole),
                Some((numerator, denominator)) => Number::Fraction(numerator, denominator),
                None => Number::Long(number.clone()),
            })
        };
        let (mut steps, mut plain, mut ends) = (steps.peekable(), Vec::new(), Vec::new());
        while let Some(step) = steps.next() {
            let step = step.with_numbers(number).expect("search logs no step with numbers of its own");
            plain = postcard::to_extend(&step, plain).expect("a step is plain data");
            ends.push(plain.len());
            if plain.len() >= BLOCK_BYTES || steps.peek().is_none() {
                let block = Block::new(self.count(), ends.clone(), &plain);
                self.bytes += block.compressed.len();
                self.blocks.push(block);
                plain.clear();
                ends.clear();
            }
        }
    }

    /// Steps are quick to read in order, up or down. One that has been freed comes back as an empty sum, which proves nothing.
    pub fn get<N: Field>(&self, step: StepId) -> Step<N> {
        let at = self.blocks.partition_point(|block| block.first <= step as usize) - 1;
        let (block, mut opened) = (&self.blocks[at], self.opened.lock().unwrap_or_else(PoisonError::into_inner));
        opened.take_if(|(position, _)| *position != at);
        let (_, plain) = opened.get_or_insert_with(|| (at, block.plain()));
        let number = |number: &Number| match *number {
            Number::Whole(whole) => Some(N::from(whole)),
            Number::Fraction(numerator, denominator) => Some(Rational::new(numerator, denominator).into()),
            Number::Long(ref long) => Some(long.clone().into()),
        };
        let step = postcard::from_bytes::<Step<Number>>(&plain[block.span(step as usize - block.first)]);
        step.ok().and_then(|step| step.with_numbers(number)).unwrap_or(Step::Sum(Vec::new()))
    }

    pub fn retain(&mut self, is_live: &[bool]) {
        self.blocks.iter_mut().for_each(|block| block.retain(is_live));
        self.bytes = self.blocks.iter().map(|block| block.compressed.len()).sum();
        (self.retained, self.opened) = (self.bytes, Mutex::default());
    }
}

#[test]
fn steps_keep_their_numbers_across_blocks_and_collections() {
    let step = |id: StepId| Step::<Rational>::Chain { clause: Vec::new(), hints: (id..id + id % 90).collect() };
    let (mut packed, mut is_live) = (Packed::default(), Vec::new());
    for modulus in [2, 3, 5] {
        let first = packed.count() as StepId;
        packed.extend((first..first + 2000).map(step));
        is_live.resize(packed.count(), true);
        (0..).zip(&mut is_live).for_each(|(id, is_live)| *is_live &= id % modulus != 1);
        let before = packed.bytes();
        packed.retain(&is_live);
        assert!(packed.bytes() < before && packed.blocks.len() > modulus);
        for id in (0..packed.count() as StepId).rev() {
            assert_eq!(packed.get(id), if is_live[id as usize] { step(id) } else { Step::Sum(Vec::new()) });
        }
    }
}
