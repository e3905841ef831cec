//! A map whose keys are small numbers.

use rustc_hash::FxHashMap;

/// Every key has a value, at first the default.
///
/// It starts as a hash map, since a small claim may share its table of terms with millions of others. Once it holds a fair
/// share of the keys below its greatest, it turns into a plain vector, which is several times faster.
#[derive(Clone, Debug, Default)]
pub struct IdMap<T> {
    sparse: FxHashMap<u32, T>,
    greatest: usize,
    /// Empty until it takes over.
    dense: Vec<T>,
}

/// The vector takes over when it would be at most this many times longer than the entries are many.
const SPARSEST: usize = 64;

#[allow(missing_docs, reason = "the names are those of any map")]
impl<T: Clone + Default> IdMap<T> {
    pub fn clear(&mut self) {
        self.sparse.clear();
        self.dense.clear();
        self.greatest = 0;
    }

    #[inline]
    pub fn get(&self, key: usize) -> T {
        let known = if self.dense.is_empty() { self.sparse.get(&(key as u32)) } else { self.dense.get(key) };
        known.cloned().unwrap_or_default()
    }

    #[inline]
    pub fn at(&mut self, key: usize) -> &mut T {
        if key < self.dense.len() { &mut self.dense[key] } else { self.at_new(key) }
    }

    fn at_new(&mut self, key: usize) -> &mut T {
        self.greatest = self.greatest.max(key);
        // Keys that lie far beyond a short vector would make it costly, so it gives way again.
        if !self.dense.is_empty() && key > SPARSEST * self.dense.len() {
            self.sparse.extend((0..).zip(self.dense.drain(..)));
        }
        if self.dense.is_empty() && self.greatest > SPARSEST * (self.sparse.len() + 4) {
            return self.sparse.entry(key as u32).or_default();
        }
        self.dense.resize(self.greatest + 32, T::default());
        self.sparse.drain().for_each(|(key, value)| self.dense[key as usize] = value);
        &mut self.dense[key]
    }
}
