//! Bounds on the gaps of maxima and on sums of forms, each with the parts that prove it.

use std::collections::BTreeMap;

use riesz_kernel::verdict::ranges::{MULTIPLIER_BITS, Role, VALUE_BITS, Word};

use super::known::{Id, Part, Parts, Reason};
use super::{Bound, Case, DENIAL, EQUAL, WriteError, Writer, dyadic, power_of_two};
use crate::kernel::certificate::Fact;
use crate::kernel::normal::ONE;
use crate::number::Rational;
use crate::term::form::{Atom, FormBuf, append_scaled, tidy};

/// Bounds and shares are rounded to so many more bits than in the step itself.
const FINER: u32 = 12;

impl<W: Word> Writer<'_, W> {
    pub(super) fn tighten(&mut self, case: &mut Case) -> Result<(), WriteError> {
        for (atom, role) in (0..).map(Atom).zip(&self.sheet.roles) {
            let Role::Max(a, b) = *role else { continue };
            for (side, own, other) in [(0, a, b), (1, b, a)] {
                if case.spans[atom.index()].iter().all(|gap| gap.as_ref().is_some_and(|it| !it.value.is_zero()))
                    || case.spans[atom.index()][side].is_none()
                {
                    let mut difference = self.normal.form(other).to_vec();
                    append_scaled(&mut difference, &Rational::MINUS_ONE, self.normal.form(own));
                    let (bound, mut parts) = self.estimate(case, difference, &[])?;
                    let value = -rounded_down(&-(&bound).max(&Rational::ZERO), VALUE_BITS + W::EXTRA_BITS + FINER);
                    let one = Part::Fact(Fact::One);
                    parts.extend([DENIAL, EQUAL, (one, &value - bound)]);
                    let mut cases = [vec![DENIAL, EQUAL, (one, value.clone())], parts];
                    cases.rotate_left(side);
                    let known = self.learn(self.within_gap(atom, side, &value), false, Reason::Cases(atom, cases));
                    case.narrow(atom, side, Bound { value, known, weight: Rational::ONE });
                }
            }
        }
        Ok(())
    }

    /// A bound on a form, and parts that sum to the bound less the form.
    pub(super) fn estimate(
        &mut self,
        case: &mut Case,
        mut form: FormBuf,
        shares: &[(Atom, i64)],
    ) -> Result<(Rational, Parts), WriteError> {
        tidy(&mut form);
        let (mut sum, mut bound, mut parts) = (BTreeMap::from_iter(form), Rational::ZERO, Vec::new());
        let shares: BTreeMap<_, _> = shares.iter().copied().collect();
        shares.keys().for_each(|&atom| _ = sum.entry(atom).or_default());
        while let Some((atom, coefficient)) = sum.pop_last() {
            self.budget.tick()?;
            if atom == ONE {
                bound += &coefficient;
                continue;
            }
            let [Some(first), Some(second)] = case.spans[atom.index()].clone() else { return Err(WriteError::Ranges) };
            let Role::Max(a, b) = self.sheet.roles[atom.index()] else {
                let end = if coefficient.is_negative() { first } else { second };
                bound.add_product(&coefficient, &end.value);
                parts.push((Part::Known(end.known), coefficient.abs() * end.weight));
                continue;
            };
            let left = match shares.get(&atom) {
                Some(&share) => dyadic(share, MULTIPLIER_BITS),
                None if coefficient.is_negative() && case.leans_left[atom.index()] => coefficient.clone(),
                None if coefficient.is_negative() => Rational::ZERO,
                None if first.value.is_zero() || second.value.is_zero() => {
                    if first.value < second.value {
                        coefficient.clone()
                    } else {
                        Rational::ZERO
                    }
                }
                None => rounded_down(
                    &(&coefficient * &second.value / (&first.value + &second.value)),
                    MULTIPLIER_BITS + W::EXTRA_BITS + FINER,
                ),
            };
            let mut weights = [left.clone(), coefficient - left];
            for (weight, side) in weights.iter().zip([a, b]) {
                self.normal
                    .form(side)
                    .iter()
                    .for_each(|(atom, it)| sum.entry(*atom).or_default().add_product(weight, it));
            }
            let losses = [&weights[0] * &first.value, &weights[1] * &second.value];
            if let Some(shared) = losses.into_iter().min().filter(Rational::is_positive) {
                parts.push((Part::Known(self.chord(case, atom, [&first, &second])), shared.clone()));
                weights = [&weights[0] - &shared / &first.value, &weights[1] - &shared / &second.value];
                bound += &shared;
            }
            for ((weight, gap), fact) in
                weights.into_iter().zip([first, second]).zip([Fact::Left(atom), Fact::Right(atom)])
            {
                bound.add_product((&weight).max(&Rational::ZERO), &gap.value);
                parts.push(if weight.is_negative() {
                    (Part::Fact(fact), -weight)
                } else {
                    (Part::Known(gap.known), weight)
                });
            }
        }
        Ok((bound, parts))
    }

    /// One gap is 0, and the other is within its bound.
    fn chord(&mut self, case: &mut Case, atom: Atom, gaps: [&Bound; 2]) -> Id {
        *case.chords[atom.index()].get_or_insert_with(|| {
            let (mut form, weights) = (vec![(ONE, Rational::ONE)], gaps.map(|gap| gap.value.recip()));
            (0..2).for_each(|side| {
                append_scaled(&mut form, &weights[side], &self.within_gap(atom, side, &Rational::ZERO))
            });
            let cases = [(0, 1), (1, 0)].map(|(own, other)| {
                vec![
                    DENIAL,
                    (Part::Fact(Fact::Case), weights[own].clone()),
                    (Part::Known(gaps[other].known), weights[other].clone()),
                ]
            });
            self.learn(form, false, Reason::Cases(atom, cases))
        })
    }
}

fn rounded_down(number: &Rational, bits: u32) -> Rational {
    let unit = power_of_two(bits);
    (number * &unit).floor() / unit
}
