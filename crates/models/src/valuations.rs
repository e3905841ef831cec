//! The variables of a model that was built from its source, packed into a few words for each state.

use std::ops::RangeInclusive;

use indexmap::IndexMap;

#[derive(Clone, Debug)]
pub struct Field {
    pub range: RangeInclusive<i64>,
    /// Whether it is Boolean.
    pub is_flag: bool,
    pub word: usize,
    shift: u32,
    mask: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub fields: IndexMap<String, Field>,
    used_bits: usize,
}

#[derive(Clone, Debug)]
pub struct Valuations {
    pub layout: Layout,
    pub words: Vec<u64>,
}

impl Field {
    /// A value of its range, at its place in its word.
    #[inline]
    pub fn bits(&self, value: i64) -> u64 {
        value.abs_diff(*self.range.start()) << self.shift
    }

    #[inline]
    pub fn read(&self, words: &[u64]) -> i64 {
        self.range.start().wrapping_add_unsigned(words[self.word] >> self.shift & self.mask)
    }

    pub fn show(&self, value: i64) -> String {
        if self.is_flag { (value != 0).to_string() } else { value.to_string() }
    }
}

impl Layout {
    /// For a range that is not empty.
    pub fn add(&mut self, name: String, range: RangeInclusive<i64>, is_flag: bool) {
        let length = (range.end().abs_diff(*range.start()) | 1).ilog2() as usize + 1;
        if self.used_bits % 64 + length > 64 {
            self.used_bits = self.used_bits.next_multiple_of(64);
        }
        let (word, shift) = (self.used_bits / 64, self.used_bits as u32 % 64);
        self.fields.insert(name, Field { range, is_flag, word, shift, mask: u64::MAX >> (64 - length) });
        self.used_bits += length;
    }

    /// The number of words for a state.
    #[inline]
    pub fn width(&self) -> usize {
        self.used_bits.div_ceil(64).max(1)
    }

    pub fn pack(&self, values: &[i64]) -> Vec<u64> {
        let mut words = vec![0; self.width()];
        self.fields.values().zip(values).for_each(|(field, &value)| words[field.word] |= field.bits(value));
        words
    }

    /// As in `(s=1, done=false)`.
    pub fn describe(&self, values: &[i64]) -> String {
        let parts = self.fields.iter().zip(values).map(|((name, field), &it)| format!("{name}={}", field.show(it)));
        format!("({})", parts.collect::<Vec<_>>().join(", "))
    }
}

impl Valuations {
    #[inline]
    pub fn len(&self) -> usize {
        self.words.len() / self.layout.width()
    }

    #[inline]
    pub fn packed(&self, state: usize) -> &[u64] {
        &self.words[state * self.layout.width()..][..self.layout.width()]
    }

    #[inline]
    pub fn value(&self, state: usize, variable: usize) -> i64 {
        self.layout.fields[variable].read(self.packed(state))
    }

    pub fn values(&self, state: usize) -> impl Iterator<Item = i64> {
        let words = self.packed(state);
        self.layout.fields.values().map(|field| field.read(words))
    }
}
