//! The kernel's rationals against those of `num-rational`, mostly at the ends of a machine word.

use std::hash::{BuildHasher, RandomState};

use arbitrary::{Result, Unstructured};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use riesz_core::model::System;
use riesz_core::number::{BigInt, BigRational, Rational};
use riesz_core::term::{Parameter, Polynomial};
use riesz_kernel::number::Field;

use super::field::Plain;
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::Reference;

fn whole(u: &mut Unstructured) -> BigInt {
    let near: BigInt = (BigInt::from(u.pick(&[1, 1, 1, 2, 3, 6])) << u.pick(&[0, 0, 0, 1, 31, 62, 63, 63, 64, 66]))
        + u.pick(&[0, 0, 1, -1]);
    if u.one_in(2) { -near } else { near }
}

fn fraction(u: &mut Unstructured) -> BigRational {
    BigRational::new(whole(u), Some(whole(u)).filter(|it| !it.is_zero() && !u.one_in(3)).unwrap_or(BigInt::one()))
}

/// The same value, in lowest terms, and in words whenever it fits them. Otherwise `==` would tell equal numbers apart.
#[track_caller]
fn agree(found: &Rational, expected: &BigRational) {
    let words = expected.numer().to_i64().filter(|&it| it != i64::MIN).zip(expected.denom().to_i64());
    if found.to_big().into_raw() != expected.clone().into_raw() || found.to_words() != words {
        unsound!("a wrong number", "{found} for {expected}, at {}", std::panic::Location::caller());
    }
}

fn one_number(u: &mut Unstructured, a: &Rational, x: &BigRational) {
    assert_eq!(
        [a.is_zero(), a.is_one(), a.is_positive(), a.is_negative()],
        [x.is_zero(), x.is_one(), x.is_positive(), x.is_negative()]
    );
    assert_eq!(
        [Field::is_zero(a), Field::is_one(a), Field::is_positive(a), Field::is_negative(a)],
        [x.is_zero(), x.is_one(), x.is_positive(), x.is_negative()]
    );
    assert_eq!([a.is_integer(), Field::is_integer(a)], [x.is_integer(); 2]);
    assert_eq!(
        (a.to_i64(), a.bits()),
        (a.to_words().filter(|_| x.is_integer()).map(|it| it.0), x.numer().bits().max(x.denom().bits()))
    );
    match u.below(6) {
        0 => [-a, -(a + Rational::ZERO * a), -Rational::from(x.clone()), a.negated_if(true)]
            .iter()
            .for_each(|it| agree(it, &-x)),
        1 => [a.abs(), Field::abs(a)].iter().for_each(|it| agree(it, &x.abs())),
        2 => {
            agree(&a.floor(), &x.floor());
            agree(&a.pow(3), &x.pow(3));
            agree(&a.numerator(), &x.numer().clone().into());
            agree(&a.denominator(), &x.denom().clone().into());
        }
        3 if !x.is_zero() => agree(&a.recip(), &x.recip()),
        4 => {
            let near = x.to_f64().expect("it is in range") * u.pick(&[1.0, 1e-30, 1e-320]);
            assert!((a.to_f64() - x.to_f64().unwrap_or(0.0)).abs() <= x.to_f64().unwrap_or(0.0).abs() * 1e-15);
            agree(
                &Rational::from_f64(near).expect("it is finite"),
                &BigRational::from_float(near).expect("it is finite"),
            );
        }
        _ => {
            assert_eq!([a.to_string(), format!("{a:?}")], [(); 2].map(|()| x.to_string()));
            agree(&serde_json::from_value(serde_json::json!(a)).expect("it reads back"), x);
        }
    }
}

fn decimal(u: &mut Unstructured) {
    let sign = u.pick(&["", "-", "+"]);
    let [whole, fraction] =
        [(); 2].map(|()| (0..u.pick(&[1, 0, 2, 9, 10, 19])).map(|_| u.pick(&['9', '0', '1', '7'])).collect::<String>());
    let (mark, exponent) = u.pick(&[("", 0), ("e2", 2), ("E-3", -3), ("e+20", 20), ("e-0", 0)]);
    let text = format!("{sign}{whole}.{fraction}{mark}");
    let Ok(digits) = format!("{sign}{whole}{fraction}").parse::<BigInt>() else {
        return assert!(text.parse::<Rational>().is_err(), "{text} is read");
    };
    let ten = BigRational::from_integer(10.into());
    agree(&text.parse().expect("it is a number"), &(ten.pow(exponent - fraction.len() as i32) * digits));
    let damaged = format!("{text}{}", u.pick(&["e", "x", "/0", "e1e1", "/", "e10001", "-1", "e.5"]));
    assert!(damaged.parse::<Rational>().is_err(), "{damaged} is read");
}

fn polynomials(u: &mut Unstructured) {
    let symbols = [Parameter::Named("a".into()), Parameter::Root(4.into()), Parameter::Root(9.into())];
    let system = System::default();
    let mut reference = Reference::new(&system);
    reference.parameter = 5.into();
    let mut known: Vec<(Polynomial, Rational)> =
        symbols.map(Polynomial::from).into_iter().zip([5, 2, 3].map(Rational::from)).collect();
    let constant = u.halves(&[2, 0, -3]);
    known.push((constant.clone().into(), constant));
    for _ in 0..3 {
        let [(p, x), (q, y)] = [(); 2].map(|()| u.pick(&known));
        let (result, value) = [(&p * &q, &x * &y), (&p + &q, &x + &y), (&p - &q, &x - &y)][u.below(3)].clone();
        let is_tidy = result.monomials().all(|(_, factor)| !factor.is_zero());
        if reference.scalar(&result) != value || result.as_constant().is_some_and(|it| it != value) || !is_tidy {
            unsound!("a wrong polynomial", "{result}, from {p} and {q}");
        }
        known.push((result, value));
    }
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (x, choice) = (fraction(u), u.below(14));
    let y = match u.below(5) {
        2 => &x * whole(u),
        3 => &x + BigRational::new(u.pick(&[1, -1]).into(), x.denom() * u.pick(&[1, 2, 3])),
        4 => &x * BigRational::new(u.pick(&[2, 3, 5, 7]).into(), u.pick(&[3, 4, 5]).into()),
        _ => fraction(u),
    };
    trial.show("txt", || format!("{x} and {y}"));
    let (a, b) = (Rational::from(x.clone()), Rational::from(y.clone()));
    agree(&a, &x);
    match choice {
        0 => agree(&(&a + &b), &(&x + &y)),
        1 => agree(&(&a - &b), &(&x - &y)),
        2 => agree(&(&a * &b), &(&x * &y)),
        3 if !y.is_zero() => agree(&(&a / &b), &(&x / &y)),
        4 => {
            let (mut sum, z) = (a.clone(), fraction(u));
            sum.add_product(&b, &z.clone().into());
            agree(&sum, &(&x + &y * z));
        }
        5 => {
            let (both, gcd) =
                ([a.clone(), b.clone()], BigRational::new(x.numer().gcd(y.numer()), x.denom().lcm(y.denom())));
            agree(&a.gcd(&b), &gcd);
            agree(&Rational::content(&both), &if gcd.is_zero() { BigRational::one() } else { gcd });
            [both.iter().sum(), both.into_iter().sum()].iter().for_each(|sum| agree(sum, &(&x + &y)));
        }
        6 => decimal(u),
        7 => polynomials(u),
        8 if !y.is_zero() => Plain::check_defaults(&a, &b),
        _ => one_number(u, &a, &x),
    }
    let state = RandomState::new();
    if a.cmp(&b) != x.cmp(&y) || (a == b) != (x == y) || a == b && state.hash_one(&a) != state.hash_one(&b) {
        unsound!("a wrong order of numbers", "{x} and {y}");
    }
    Ok(())
}
