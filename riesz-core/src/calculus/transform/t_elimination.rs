//! Rational T-elimination, through the λ-lemma.
//!
//! Reading a derivation gathers each run of W, C, S and T into one sum with multipliers, which is the first half of the
//! lemma. The multipliers are rational, so some multiple of them is whole, and C and S alone can build that sum. It has
//! the same ray as the old one, so the outline above it still fits, also where it goes on by `dia`.

use crate::calculus::Error;
use crate::calculus::builder::Ascent;
use crate::calculus::outline::replay::Replayer;
use crate::calculus::outline::{DerivationOutline, Ray};
use crate::kernel::derivation::{Rule, Sequent};
use crate::number::Rational;

impl Replayer<'_, '_, '_> {
    /// The second half of the λ-lemma: builds the sum of sequents with multipliers.
    pub(crate) fn add_up(
        &mut self,
        ascent: &mut Ascent,
        parts: &[(Ray, Rational)],
        premise: DerivationOutline,
    ) -> Result<(), Error> {
        let whole = self.outlines.ray(&self.outlines.total(parts));
        let mut summands = Vec::new();
        for (ray, multiplier) in parts {
            let (sequent, factor) = self.find(&ascent.goal, *ray)?;
            summands.push((*ray, sequent, multiplier / factor));
        }
        let unit = summands.iter().fold(Rational::ZERO, |unit, (.., multiplier)| unit.gcd(multiplier));
        self.report(&summands, &unit);
        let mut sum = None;
        for (ray, sequent, multiplier) in summands {
            if ray != whole && self.outlines.holds(premise, ray) {
                self.builder.duplicate(ascent, sequent)?;
            }
            let count = multiplier / &unit;
            let multiple = if self.may_use_t && !count.is_one() {
                self.rewrite(ascent, Rule::T, sequent, self.builder.sequent(sequent).scaled(&count))?
            } else {
                self.builder.repeat(ascent, sequent, &count)?
            };
            sum = Some(sum.map_or(Ok(multiple), |sum| self.builder.merge(ascent, sum, multiple))?);
        }
        Ok(())
    }

    /// Says that a sum is built without T, where T would have served.
    fn report(&self, summands: &[(Ray, usize, Rational)], unit: &Rational) {
        let Some(trace) = self.outlines.trace.as_ref().filter(|_| !self.may_use_t) else { return };
        let mut counts: Vec<_> =
            summands.iter().map(|(_, sequent, multiplier)| (*sequent, multiplier / unit)).collect();
        if counts.iter().all(|(_, count)| count.is_one()) {
            return;
        }
        counts.sort();
        let sequents: Vec<_> = counts.iter().map(|(at, _)| self.builder.sequent(*at).clone()).collect();
        let repeated = sequents.iter().zip(&counts).map(|(sequent, (_, count))| sequent.repeated(count));
        let sum = repeated.fold(Sequent::default(), |sum, part| sum.plus(&part));
        let [t, c, s] = [Rule::T, Rule::C, Rule::S].map(|rule| trace.rule(rule));
        let counts = counts.iter().map(|(_, count)| count.to_string()).collect::<Vec<_>>().join(", ");
        let case = format!("do without {t}: {c} and {s} build the sum with the whole multipliers {counts}");
        trace.report(0, case, &[vec![sum]], &sequents);
    }
}
