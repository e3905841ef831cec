//! A map whose keys are small numbers.

use rustc_hash::FxHashMap;

/// Every key has a value, at first the default.
///
/// It is a plain vector as far as that is not much longer than the map has been written to. Beyond, it hashes, which is
/// several times slower: a small claim may share its table of terms with millions of others.
#[derive(Clone, Debug, Default)]
pub struct IdMap<T> {
    dense: Vec<T>,
    /// The keys past the end of `dense`.
    sparse: FxHashMap<usize, T>,
    greatest: usize,
    writes: usize,
}

/// The vector takes over at this many slots for each write.
const SLOTS_PER_WRITE: usize = 8;
const FREE_SLOTS: usize = 64;
/// Either part starts with room for this many keys, so that a small claim makes neither grow.
const FIRST_ROOM: usize = 28;

#[allow(missing_docs, reason = "the names are those of any map")]
impl<T: Clone + Default> IdMap<T> {
    pub fn clear(&mut self) {
        self.dense.clear();
        self.sparse.clear();
        (self.greatest, self.writes) = (0, 0);
    }

    #[inline]
    pub fn get(&self, key: usize) -> T {
        self.peek(key).cloned().unwrap_or_default()
    }

    /// `None` stands for the default.
    #[inline]
    pub fn peek(&self, key: usize) -> Option<&T> {
        self.dense.get(key).or_else(|| self.sparse.get(&key))
    }

    #[inline]
    pub fn at(&mut self, key: usize) -> &mut T {
        self.writes += 1;
        if key < self.dense.len() { &mut self.dense[key] } else { self.at_new(key) }
    }

    #[inline(never)]
    fn at_new(&mut self, key: usize) -> &mut T {
        self.greatest = self.greatest.max(key);
        if self.greatest > FREE_SLOTS + SLOTS_PER_WRITE * self.writes {
            if self.sparse.is_empty() {
                self.sparse.reserve(FIRST_ROOM);
            }
            return self.sparse.entry(key).or_default();
        }
        self.dense.resize(self.greatest + FIRST_ROOM, T::default());
        self.sparse.drain().for_each(|(key, value)| self.dense[key] = value);
        &mut self.dense[key]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_survive_each_move_from_the_table_to_the_vector() {
        let (mut map, mut expected) = (IdMap::<usize>::default(), FxHashMap::default());
        for round in 0..2 {
            // Keys leap far ahead, and the writes then catch up.
            for write in 1..4000 {
                let key = if write % 500 == 2 { 20 * write + 900 } else { write * 37 % 101 };
                *map.at(key) += write;
                *expected.entry(key).or_default() += write;
                assert!(expected.iter().all(|(&key, &value)| map.get(key) == value), "round {round}, write {write}");
                assert_eq!(map.get(key + 200), expected.get(&(key + 200)).copied().unwrap_or(0));
                assert!(map.dense.len() <= FREE_SLOTS + FIRST_ROOM + SLOTS_PER_WRITE * write);
            }
            (0..8000).for_each(|_| _ = map.at(0));
            *map.at(70_941) = 0;
            assert!(map.sparse.is_empty() && expected.iter().all(|(&key, &value)| map.get(key) == value));
            map.clear();
            assert!(expected.drain().all(|(key, _)| map.get(key) == 0));
        }
    }
}
