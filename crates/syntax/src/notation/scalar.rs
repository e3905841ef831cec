//! Scalars as a person would arrange them.

use riesz_kernel::number::Rational;
use riesz_kernel::term::{Parameter, Polynomial};

/// A scalar, with the divisors that all its monomials share taken out.
#[derive(Debug)]
pub struct Quotient {
    pub above: Polynomial,
    /// Each as often as it divides.
    pub below: Vec<Polynomial>,
}

impl Quotient {
    pub fn of(scalar: &Polynomial) -> Self {
        let exponent =
            |powers: &[(Parameter, u32)], wanted| powers.iter().find(|(it, _)| it == wanted).map_or(0, |it| it.1);
        let first = scalar.monomials().next().map_or(&[][..], |(powers, _)| powers);
        let shared = |parameter| match parameter {
            &Parameter::Inverse(_) => {
                scalar.monomials().map(|(powers, _)| exponent(powers, parameter)).min().unwrap_or(0)
            }
            _ => 0,
        };
        let mut below = Vec::new();
        for (parameter, _) in first {
            if let Parameter::Inverse(divisor) = parameter {
                below.extend((0..shared(parameter)).map(|_| Polynomial::clone(divisor)));
            }
        }
        let rest = scalar.monomials().map(|(powers, factor)| {
            monomial(factor, powers.iter().map(|(parameter, exponent)| (parameter, exponent - shared(parameter))))
        });
        Self { above: rest.fold(Polynomial::default(), |sum, monomial| &sum + &monomial), below }
    }
}

fn monomial<'a>(factor: &Rational, powers: impl Iterator<Item = (&'a Parameter, u32)>) -> Polynomial {
    let factors = powers.flat_map(|(parameter, exponent)| (0..exponent).map(|_| Polynomial::from(parameter.clone())));
    factors.fold(factor.clone().into(), |product, factor| &product * &factor)
}

/// Polynomials without negative coefficients, of which the second less the first is this one.
pub fn sides_of(polynomial: &Polynomial) -> [Polynomial; 2] {
    [true, false].map(|is_negative| {
        let own = polynomial.monomials().filter(|(_, factor)| factor.is_negative() == is_negative);
        let own =
            own.map(|(powers, factor)| monomial(&factor.abs(), powers.iter().map(|(it, exponent)| (it, *exponent))));
        own.fold(Polynomial::default(), |sum, monomial| &sum + &monomial)
    })
}

/// Whether its monomial of the least degree is negative, as in `g - 1`.
pub(super) fn is_negative(scalar: &Polynomial) -> bool {
    let degree = |powers: &[(Parameter, u32)]| powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum::<u64>();
    let least = scalar.monomials().map(|(powers, _)| degree(powers)).min();
    scalar.monomials().filter(|(powers, _)| Some(degree(powers)) == least).all(|(_, factor)| factor.is_negative())
}
