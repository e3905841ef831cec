//! A field that keeps every default method, as that of claims with parameters does.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use riesz_core::number::Rational;
use riesz_kernel::number::Field;

use crate::harness::unsound;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Plain(Rational);

impl Plain {
    /// `b` must not be 0.
    pub fn check_defaults(a: &Rational, b: &Rational) {
        let (x, y) = (Self(a.clone()), Self(b.clone()));
        let mut sum = y.clone();
        sum.add_product(&x, &y);
        let found = [sum, x.times(&y), x.over(&y), x.negated(), y.recip(), x.denominator()].map(|it| it.0);
        if found != [b + a * b, a * b, a / b, -a, b.recip(), a.denominator()] || x.as_rational().is_some() {
            unsound!("a wrong number", "{found:?} from the defaults of `Field`");
        }
    }
}

impl<T: Into<Rational>> From<T> for Plain {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl Neg for Plain {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        impl $operator<&Self> for Plain {
            type Output = Self;
            fn $method(self, other: &Self) -> Self { Self(self.0.$method(&other.0)) }
        }
        impl $assign<&Self> for Plain {
            fn $assign_method(&mut self, other: &Self) { self.0.$assign_method(&other.0) }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
}

macro_rules! queries {
    ($($name:ident -> $output:ty;)*) => {$(fn $name(&self) -> $output { self.0.$name() })*};
}

impl Field for Plain {
    const ZERO: Self = Self(Rational::ZERO);
    const ONE: Self = Self(Rational::ONE);
    const MINUS_ONE: Self = Self(Rational::MINUS_ONE);

    queries! {
        sign -> Ordering;
        is_zero -> bool;
        is_integer -> bool;
        to_i64 -> Option<i64>;
        to_f64 -> f64;
        bits -> u64;
        bytes -> usize;
    }

    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd(&other.0))
    }
}
