//! `--count`: numbers in place of a claim's counts.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::str::FromStr;

use riesz_core::limits::MAX_REPEATS;
use riesz_core::syntax::canonical_name;

use crate::failure::Failure;

/// Each setting is a claim of its own, and all are held at once.
const MOST_SETTINGS: usize = 10_000;

pub type Setting = BTreeMap<String, usize>;

#[derive(Clone, Debug)]
pub struct CountValues {
    pub name: String,
    pub values: RangeInclusive<usize>,
}

impl FromStr for CountValues {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (name, values) = text.split_once('=')?;
            let (first, last) = values.split_once(':').unwrap_or((values, values));
            let values: RangeInclusive<usize> = first.trim().parse().ok()?..=last.trim().parse().ok()?;
            let is_allowed = !values.is_empty() && *values.end() <= MAX_REPEATS;
            is_allowed.then(|| Self { name: canonical_name(name.trim()).into(), values })
        };
        read().ok_or_else(|| {
            format!("expected a name and a number up to {MAX_REPEATS}, as in n=3, or a range, as in n=1:5")
        })
    }
}

/// Every combination of the values that are given for these counts.
pub fn settings(counts: &[&str], given: &[CountValues]) -> Result<Vec<Setting>, Failure> {
    let mut settings = vec![Setting::new()];
    for &count in counts {
        let values: Vec<_> = given.iter().filter(|it| it.name == count).flat_map(|it| it.values.clone()).collect();
        if settings.len().saturating_mul(values.len()) > MOST_SETTINGS {
            return Err(Failure::Usage(format!(
                "--count gives a claim more than the limit of {MOST_SETTINGS} settings"
            )));
        }
        let with = |setting: &Setting, value| setting.clone().into_iter().chain([(count.into(), value)]).collect();
        if !values.is_empty() {
            settings =
                settings.iter().flat_map(|setting| values.iter().map(move |&value| with(setting, value))).collect();
        }
    }
    Ok(settings)
}
