//! The counts of one run of a target, or of many together.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub runs: u64,
    pub seconds: f64,
    /// How many inputs were of each kind. One input can be of several.
    pub kinds: BTreeMap<String, u64>,
    /// How many inputs failed, by cause.
    pub findings: BTreeMap<String, u64>,
}

impl Tally {
    pub fn count_run<'a>(&mut self, kinds: impl IntoIterator<Item = &'a str>) {
        self.runs += 1;
        for kind in kinds {
            match self.kinds.get_mut(kind) {
                Some(count) => *count += 1,
                None => drop(self.kinds.insert(kind.into(), 1)),
            }
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.runs += other.runs;
        self.seconds += other.seconds;
        for (own, others) in [(&mut self.kinds, other.kinds), (&mut self.findings, other.findings)] {
            others.into_iter().for_each(|(name, count)| *own.entry(name).or_default() += count);
        }
    }

    pub fn percent(&self, kind: &str) -> f64 {
        self.kinds.get(kind).map_or(0.0, |&count| 100.0 * count as f64 / self.runs as f64)
    }

    pub fn mix(&self) -> String {
        let share = |kind: &String| match self.percent(kind) {
            rare @ ..0.95 => format!("{kind} {rare:.2}%"),
            common => format!("{kind} {common:.0}%"),
        };
        self.kinds.keys().map(share).collect::<Vec<_>>().join(", ")
    }
}
