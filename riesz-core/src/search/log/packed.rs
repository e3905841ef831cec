//! Steps as bytes, which take about a fifth of the room. A long search holds little else.

use serde::{Deserialize, Serialize};

use crate::kernel::certificate::{Step, StepId};
use crate::number::{Field, Rational};

#[derive(Serialize, Deserialize)]
enum Number {
    Whole(i64),
    Fraction(i64, i64),
    Long(Rational),
}

#[derive(Debug, Default)]
pub(super) struct Packed {
    bytes: Vec<u8>,
    /// Where each step ends. One that has been freed has no bytes.
    ends: Vec<usize>,
    /// How many bytes the last collection left.
    retained: usize,
}

impl Packed {
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes.len() + size_of_val(&self.ends[..])
    }

    pub fn is_crowded(&self, room: usize) -> bool {
        self.bytes.len() > room + self.retained + self.retained / 2
    }

    /// Its numbers must be rational.
    pub fn push<N: Field>(&mut self, step: &Step<N>) {
        let number = |number: &N| {
            let number = number.as_rational()?;
            Some(match number.to_words() {
                Some((whole, 1)) => Number::Whole(whole),
                Some((numerator, denominator)) => Number::Fraction(numerator, denominator),
                None => Number::Long(number.clone()),
            })
        };
        let step = step.with_numbers(number).expect("search logs no step with numbers of its own");
        self.bytes = postcard::to_extend(&step, std::mem::take(&mut self.bytes)).expect("a step is plain data");
        self.ends.push(self.bytes.len());
    }

    /// A step that has been freed comes back as an empty sum, which proves nothing.
    pub fn get<N: Field>(&self, step: StepId) -> Step<N> {
        let start = step.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        let number = |number: &Number| match *number {
            Number::Whole(whole) => Some(N::from(whole)),
            Number::Fraction(numerator, denominator) => Some(Rational::new(numerator, denominator).into()),
            Number::Long(ref long) => Some(long.clone().into()),
        };
        let step = postcard::from_bytes::<Step<Number>>(&self.bytes[start..self.ends[step as usize]]);
        step.ok().and_then(|step| step.with_numbers(number)).unwrap_or(Step::Sum(Vec::new()))
    }

    pub fn retain(&mut self, is_live: &[bool]) {
        let (mut start, mut kept) = (0, 0);
        for (end, &is_live) in self.ends.iter_mut().zip(is_live) {
            if is_live {
                self.bytes.copy_within(start..*end, kept);
                kept += *end - start;
            }
            start = std::mem::replace(end, kept);
        }
        self.bytes.truncate(kept);
        self.retained = kept;
    }
}
