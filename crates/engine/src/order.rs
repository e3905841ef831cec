//! Variables by recent activity in conflicts, in a heap that can raise any member.

use riesz_tuning::Rng;
use riesz_tuning::table::learning::{DECAY, HOT};

const ABSENT: u32 = u32::MAX;
/// With this many children for each node, a pop reads half as many lines of the cache as with two.
const CHILDREN: usize = 4;

/// The bits of an activity, which order as it does, above those of its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    #[inline]
    fn new(activity: f64, var: usize) -> Self {
        Self(activity.to_bits() & !u64::from(u32::MAX) | u64::from(!(var as u32)))
    }

    #[inline]
    fn var(self) -> usize {
        !(self.0 as u32) as usize
    }
}

#[derive(Debug, Default)]
pub(super) struct Order {
    heap: Vec<Entry>,
    places: Vec<u32>,
    activities: Vec<f64>,
    increment: f64,
}

impl Order {
    pub fn clear(&mut self) {
        self.heap.clear();
        self.places.clear();
        self.activities.clear();
        self.increment = 1.0;
    }

    pub fn reserve(&mut self, vars: usize) {
        self.places.reserve(vars);
        self.activities.reserve(vars);
    }

    /// Makes room for one more variable, which starts outside the heap. Until they conflict, earlier ones go first.
    /// A seed disturbs that order.
    pub fn add(&mut self) {
        self.places.push(ABSENT);
        let noise = if riesz_tuning::seed() == 0 { 1.0 } else { noise(self.places.len()) };
        self.activities.push(1e-3 * noise / self.places.len() as f64);
    }

    #[inline]
    pub fn insert(&mut self, var: usize) {
        if self.places[var] == ABSENT {
            self.heap.push(Entry(0));
            self.raise(var, self.heap.len() - 1);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last).var();
        if !self.heap.is_empty() {
            self.sink(last, 0);
        }
        self.places[top] = ABSENT;
        Some(top)
    }

    #[inline]
    pub fn bump(&mut self, var: usize) {
        self.activities[var] += self.increment;
        if self.places[var] != ABSENT {
            self.raise(var, self.places[var] as usize);
        }
    }

    pub fn activity(&self, var: usize) -> f64 {
        self.activities[var]
    }

    /// The greatest activity of an open variable. It drops the others above that one.
    pub fn best_activity(&mut self, is_open: impl Fn(usize) -> bool) -> Option<f64> {
        while !is_open(self.heap.first()?.var()) {
            self.pop();
        }
        Some(self.activities[self.heap[0].var()])
    }

    pub fn is_hot(&self, var: usize) -> bool {
        self.activities[var] * HOT > self.increment
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.activities.iter_mut().for_each(|activity| *activity *= 1e-100);
            self.increment *= 1e-100;
            // Rounding may put close activities in another order.
            for var in std::mem::take(&mut self.heap).into_iter().map(Entry::var) {
                self.places[var] = ABSENT;
                self.insert(var);
            }
        }
    }

    #[inline]
    fn put(&mut self, entry: Entry, place: usize) {
        (self.heap[place], self.places[entry.var()]) = (entry, place as u32);
    }

    #[inline]
    fn raise(&mut self, var: usize, mut place: usize) {
        let entry = Entry::new(self.activities[var], var);
        while place > 0 && self.heap[(place - 1) / CHILDREN] < entry {
            self.put(self.heap[(place - 1) / CHILDREN], place);
            place = (place - 1) / CHILDREN;
        }
        self.put(entry, place);
    }

    #[inline]
    fn sink(&mut self, entry: Entry, mut place: usize) {
        loop {
            let first = CHILDREN * place + 1;
            let best = match self.heap.get(first..) {
                Some(&[a, b, c, d, ..]) => a.max(b).max(c.max(d)),
                rest => rest.into_iter().flatten().copied().fold(entry, Entry::max),
            };
            if best <= entry {
                return self.put(entry, place);
            }
            let child = self.places[best.var()] as usize;
            self.put(best, place);
            place = child;
        }
    }
}

#[cold]
fn noise(var: usize) -> f64 {
    riesz_tuning::random(var as u64).random_range(0.5..1.0)
}
