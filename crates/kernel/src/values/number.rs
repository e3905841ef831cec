//! The two kinds of value that a computation on a model can have: exact, or enclosed by floats.

use std::cmp::Ordering;

use super::Enclosure;
use crate::limits::{Budget, Stop};
use crate::number::{Rational, Unreduced};

/// Past this length a common denominator costs more than it saves.
const LONGEST_COMMON_BITS: u64 = 128;

/// The least one, if it is short.
pub(super) fn common_denominator<'a>(
    numbers: impl IntoIterator<Item = &'a Rational>,
    budget: &Budget,
) -> Result<Option<Rational>, Stop> {
    let mut denominator = Rational::ONE;
    for number in numbers.into_iter().filter(|number| !number.is_integer()) {
        budget.tick()?;
        denominator *= (number * &denominator).denominator();
        if denominator.bits() > LONGEST_COMMON_BITS {
            return Ok(None);
        }
    }
    Ok(Some(denominator))
}

/// Who picks among alternatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Player {
    Max,
    Min,
}

impl Player {
    pub fn opponent(self) -> Self {
        if self == Self::Max { Self::Min } else { Self::Max }
    }

    /// How a value that this player prefers compares with another.
    pub fn preference(self) -> Ordering {
        if self == Self::Max { Ordering::Greater } else { Ordering::Less }
    }
}

/// The default is 0.
pub trait Number: Clone + Default + PartialEq {
    fn of(value: &Rational) -> Self;
    /// For a `weight` that is not negative.
    fn add_product(&mut self, weight: &Self, other: &Self);
    fn negated(&self) -> Self;
    fn best(self, other: Self, player: Player) -> Self;
    /// `None` if the number is not known well enough.
    fn compare(&self, other: &Rational) -> Option<Ordering>;
    /// Two numbers between which it lies; `None` after an overflow.
    fn bounds(&self) -> Option<[Rational; 2]>;
    fn exact(&self) -> Option<&Rational>;
    fn bytes(&self) -> usize;

    /// For weights that are not negative.
    fn add_products<'a>(
        &mut self,
        products: impl Iterator<Item = (&'a Rational, &'a Self)>,
        budget: &Budget,
    ) -> Result<(), Stop>
    where
        Self: 'a,
    {
        products
            .into_iter()
            .try_for_each(|(weight, other)| budget.tick().map(|()| self.add_product(&Self::of(weight), other)))
    }

    fn scaled(&self, weight: &Rational) -> Self {
        let mut product = Self::default();
        product.add_product(&Self::of(weight), self);
        product
    }

    fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

impl Number for Rational {
    #[inline]
    fn of(value: &Rational) -> Self {
        value.clone()
    }

    #[inline]
    fn add_product(&mut self, weight: &Self, other: &Self) {
        Rational::add_product(self, weight, other);
    }

    fn add_products<'a>(
        &mut self,
        products: impl Iterator<Item = (&'a Self, &'a Self)>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut long = Unreduced::default();
        let is_many = products.size_hint().1.is_none_or(|count| count > Unreduced::FEW);
        for (weight, other) in products {
            budget.tick()?;
            if is_many && other.to_words().is_none() {
                long.add_product(weight, other)
            } else {
                self.add_product(weight, other)
            }
        }
        long.add_to(self);
        Ok(())
    }

    fn negated(&self) -> Self {
        -self
    }

    fn best(self, other: Self, player: Player) -> Self {
        if other.cmp(&self) == player.preference() { other } else { self }
    }

    fn compare(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    fn bounds(&self) -> Option<[Rational; 2]> {
        Some([self.clone(), self.clone()])
    }

    fn exact(&self) -> Option<&Rational> {
        Some(self)
    }

    fn bytes(&self) -> usize {
        Rational::bytes(self)
    }
}

impl Number for Enclosure {
    fn of(value: &Rational) -> Self {
        Enclosure::of(value)
    }

    #[inline]
    fn add_product(&mut self, weight: &Self, other: &Self) {
        *self = self.plus(other.times(*weight));
    }

    fn negated(&self) -> Self {
        Enclosure::negated(*self)
    }

    fn best(self, other: Self, player: Player) -> Self {
        if player == Player::Max { self.max(other) } else { self.min(other) }
    }

    fn compare(&self, other: &Rational) -> Option<Ordering> {
        match Enclosure::of(other) {
            other if self.upper < other.lower => Some(Ordering::Less),
            other if self.lower > other.upper => Some(Ordering::Greater),
            other => (*self == other && self.width() == 0.0).then_some(Ordering::Equal),
        }
    }

    fn bounds(&self) -> Option<[Rational; 2]> {
        Some([Rational::from_f64(self.lower)?, Rational::from_f64(self.upper)?])
    }

    fn exact(&self) -> Option<&Rational> {
        None
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}
