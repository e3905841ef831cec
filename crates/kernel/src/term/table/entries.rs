//! The distinct entries of a table, in order of insertion.
//!
//! Most terms are the only user of their newest operand, and are found through it. Only the others need hashing, which
//! in a large table misses the cache.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Entry, Term};
use crate::term::form::spread;

/// Entry 0 has no operand, so it is nobody's user.
const NO_USER: u32 = 0;

#[derive(Clone, Debug)]
pub(super) struct Entries {
    /// Each with the first entry that is filed under it.
    list: Vec<(Entry, u32)>,
    /// The same for each scalar.
    by_scalar: Vec<u32>,
    /// All other entries, with their hashes.
    others: HashTable<(u32, u32)>,
}

impl Default for Entries {
    fn default() -> Self {
        Self {
            list: vec![(Entry::Zero, NO_USER), (Entry::One, NO_USER)],
            by_scalar: Vec::new(),
            others: HashTable::new(),
        }
    }
}

impl Entries {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Entry {
        self.list[index].0
    }

    /// The entry's position, which is the last if it is new.
    #[inline]
    pub fn insert(&mut self, entry: Entry) -> u32 {
        let next = u32::try_from(2 * self.len()).expect("a table holds fewer than 2^31 terms") / 2;
        let first = self.first_user(entry).map(|user| {
            *user = if *user == NO_USER { next } else { *user };
            *user
        });
        let index = match first {
            Some(first) if first == next || self.get(first as usize) == entry => first,
            _ => self.hashed(entry, next),
        };
        if index == next {
            self.list.push((entry, NO_USER));
        }
        index
    }

    /// Where the entry is filed, unless another came first.
    #[inline]
    fn first_user(&mut self, entry: Entry) -> Option<&mut u32> {
        let newest: Term = match entry {
            Entry::Scale(scalar, _) => {
                self.by_scalar.resize(self.by_scalar.len().max(scalar as usize + 1), NO_USER);
                return Some(&mut self.by_scalar[scalar as usize]);
            }
            Entry::Add(a, b) | Entry::Join(a, b) | Entry::Less(a, b) => a.max(b),
            Entry::Or(p, q) => p.0.max(q.0),
            Entry::Dia(a) => a,
            _ => return None,
        };
        Some(&mut self.list[newest.entry()].1)
    }

    fn hashed(&mut self, entry: Entry, next: u32) -> u32 {
        let hash = hash_of(entry);
        let is_it = |&(index, known): &(u32, u32)| known == hash && self.list[index as usize].0 == entry;
        self.others.entry(spread(hash), is_it, |&(_, hash)| spread(hash)).or_insert((next, hash)).get().0
    }
}

fn hash_of(entry: Entry) -> u32 {
    FxBuildHasher.hash_one(entry) as u32
}

#[test]
fn entries_with_the_same_hash_stay_apart() {
    let mut by_hash = rustc_hash::FxHashMap::default();
    let mut sums = (1..1 << 20).map(|it: u32| Entry::Add(Term(it), Term(it.wrapping_mul(it))));
    let (first, second) = sums.find_map(|sum| Some((by_hash.insert(hash_of(sum), sum)?, sum))).expect("hashes repeat");
    let mut entries = Entries::default();
    entries.list.push((first, NO_USER));
    assert_eq!([(first, 2), (first, 3), (second, 3)].map(|(entry, next)| entries.hashed(entry, next)), [2, 2, 3]);
}
