//! A map whose keys are small numbers.

use rustc_hash::FxHashMap;

/// Every key has a value, at first the default.
///
/// It is a plain vector while that is not much longer than the map has been written to. Otherwise it hashes, which is
/// several times slower: a small claim may share its table of terms with millions of others.
#[derive(Clone, Debug, Default)]
pub struct IdMap<T> {
    /// At most one of these two holds anything.
    dense: Vec<T>,
    sparse: FxHashMap<usize, T>,
    greatest: usize,
    writes: usize,
}

/// The vector takes over at this many slots for each write, and gives way again at twice as many.
const SLOTS_PER_WRITE: usize = 8;
const FREE_SLOTS: usize = 256;

#[allow(missing_docs, reason = "the names are those of any map")]
impl<T: Clone + Default + PartialEq> IdMap<T> {
    pub fn clear(&mut self) {
        self.dense.clear();
        self.sparse.clear();
        (self.greatest, self.writes) = (0, 0);
    }

    #[inline]
    pub fn get(&self, key: usize) -> T {
        let known = if self.dense.is_empty() { self.sparse.get(&key) } else { self.dense.get(key) };
        known.cloned().unwrap_or_default()
    }

    #[inline]
    pub fn at(&mut self, key: usize) -> &mut T {
        self.writes += 1;
        if key < self.dense.len() { &mut self.dense[key] } else { self.at_new(key) }
    }

    fn at_new(&mut self, key: usize) -> &mut T {
        self.greatest = self.greatest.max(key);
        if self.greatest > FREE_SLOTS + SLOTS_PER_WRITE * self.writes * if self.dense.is_empty() { 1 } else { 2 } {
            self.sparse.extend(self.dense.drain(..).enumerate().filter(|(_, value)| *value != T::default()));
            return self.sparse.entry(key).or_default();
        }
        self.dense.resize(self.greatest + 32, T::default());
        std::mem::take(&mut self.sparse).into_iter().for_each(|(key, value)| self.dense[key] = value);
        &mut self.dense[key]
    }
}
