//! The values that a user gives to open constants.

use std::str::FromStr;

use riesz_kernel::number::Rational;

use super::value::Value;

const MOST_SETTINGS: usize = 100_000;

/// `N=16,p=0.5,b=true`, where `K=1:10` and `K=2:2:8` are ranges, as in PRISM.
#[derive(Clone, Debug, Default)]
pub struct Sweep(Vec<(String, Vec<Value>)>);

/// A fault in the text of a [`Sweep`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum SweepError {
    #[error("expected NAME=VALUE, NAME=FIRST:LAST or NAME=FIRST:STEP:LAST, and found `{0:.60}`")]
    Malformed(String),
    #[error("the range of `{0}` has no value")]
    Empty(String),
    #[error("`{0}` is given twice")]
    Repeated(String),
    #[error("the ranges have more than {MOST_SETTINGS} settings")]
    TooMany,
}

impl FromStr for Sweep {
    type Err = SweepError;

    fn from_str(text: &str) -> Result<Self, SweepError> {
        let (mut ranges, mut count) = (Vec::<(String, _)>::new(), 1usize);
        for part in text.split(',').map(str::trim).filter(|part| !part.is_empty()) {
            let malformed = || SweepError::Malformed(part.into());
            let (name, range) = part.split_once('=').map(|(a, b)| (a.trim(), b.trim())).ok_or_else(malformed)?;
            let numbers: Option<Vec<Rational>> = range.split(':').map(|number| number.trim().parse().ok()).collect();
            let values = match (range, numbers.as_deref()) {
                _ if name.is_empty() => return Err(malformed()),
                ("true" | "false", _) => vec![Value::Truth(range == "true")],
                (_, Some([only])) => vec![Value::Exact(only.clone())],
                (_, Some([first, last])) => steps(first, &Rational::ONE, last),
                (_, Some([first, step, last])) if step.is_positive() => steps(first, step, last),
                _ => return Err(malformed()),
            };
            count = count.saturating_mul(values.len());
            match count {
                0 => return Err(SweepError::Empty(name.into())),
                _ if count > MOST_SETTINGS => return Err(SweepError::TooMany),
                _ if ranges.iter().any(|(other, _)| other == name) => return Err(SweepError::Repeated(name.into())),
                _ => ranges.push((name.into(), values)),
            }
        }
        Ok(Self(ranges))
    }
}

fn steps(first: &Rational, step: &Rational, last: &Rational) -> Vec<Value> {
    let all = std::iter::successors(Some(first.clone()), |value| Some(value + step));
    all.take_while(|value| value <= last).take(MOST_SETTINGS + 1).map(Value::Exact).collect()
}

impl Sweep {
    /// Each constant with its values.
    pub fn ranges(&self) -> &[(String, Vec<Value>)] {
        &self.0
    }

    /// All combinations. The last constant changes fastest.
    pub fn settings(&self) -> impl ExactSizeIterator<Item = Vec<(String, Value)>> {
        let count: usize = self.0.iter().map(|(_, values)| values.len()).product();
        (0..count).map(move |number| {
            let mut period = count;
            let pick = |(name, values): &(String, Vec<Value>)| {
                period /= values.len();
                (name.clone(), values[number / period % values.len()].clone())
            };
            self.0.iter().map(pick).collect()
        })
    }
}
