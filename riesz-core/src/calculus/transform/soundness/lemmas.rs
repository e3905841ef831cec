//! The laws of Riesz spaces behind the rules. Each is proved once, on variables, and then used by substitution.

use super::equalities::{Equal, Reasoner};
use super::goals::Lemma;
use super::order::AtMost;
use crate::kernel::equational::Axiom;
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::{Term, Terms};

/// The larger of 1 and `1/r`.
pub(super) fn stretch(factor: &Rational) -> Rational {
    factor.recip().max(Rational::ONE)
}

impl Reasoner<'_> {
    /// The lemma, with `operands` for `x`, `y` and `z`. Lemmas use only earlier ones, so this recurses a few levels.
    pub fn lemma(&mut self, lemma: Lemma, operands: &[Term]) -> Result<Equal, Stop> {
        let general = match self.lemmas.get(&lemma) {
            Some(&known) => known,
            None => self.prove(&lemma)?,
        };
        self.lemmas.insert(lemma, general);
        Ok(self.instance(general, operands))
    }

    /// A lemma that is an equation, negated: with maxima for its minima.
    pub fn dual_lemma(&mut self, lemma: Lemma, operands: &[Term]) -> Result<Equal, Stop> {
        let negations: Vec<_> = operands.iter().map(|&operand| self.neg(operand)).collect();
        let instance = self.lemma(lemma, &negations)?;
        Ok(self.negated(instance))
    }

    fn prove(&mut self, lemma: &Lemma) -> Result<Equal, Stop> {
        let [x, y, z] = self.variables;
        Ok(match lemma {
            Lemma::JoinSwap => {
                let (opened, swapped) =
                    (self.axiom_reversed(Axiom::JoinAssoc, &[x, y, z]), self.axiom(Axiom::JoinComm, &[y, z]));
                let swapped = self.within(swapped, |terms, hole| terms.join(x, hole));
                let closed = self.axiom(Axiom::JoinAssoc, &[x, z, y]);
                self.chain(opened, &[swapped, closed])
            }
            Lemma::JoinMonotone => {
                let ([first, second], [_, smaller]) = (self.operands_below(x, z), self.operands_above(y, z));
                let second = self.transitive(smaller, second);
                self.above_both(first, second).0
            }
            Lemma::AddMeet => self.preserves_meet(
                |terms, a| terms.add(z, a),
                |terms, a| terms.sub(a, z),
                |this, fact, _, [lower, upper]| this.shifted(fact, lower, upper),
            )?,
            Lemma::ScaleMeet(factor) => self.preserves_meet(
                |terms, a| terms.scale(factor.clone(), a),
                |terms, a| terms.scale(factor.recip(), a),
                |this, fact, is_forward, [lower, upper]| {
                    let scaled = this.times(fact, &if is_forward { factor.clone() } else { factor.recip() });
                    this.restated(scaled, lower, upper)
                },
            )?,
            Lemma::SumBelowJoin => {
                let ([first, second], maximum) = (self.operands_below(x, y), self.terms().join(x, y));
                let (halfway, twice) = (self.terms().add(maximum, y), self.terms().scale(2.into(), maximum));
                let (first, second) = (self.plus(first, y), self.shifted(second, halfway, twice)?);
                self.transitive(first, second).0
            }
            Lemma::JoinByMeet => {
                let (sum, [minus_x, minus_y]) = (self.terms().add(x, y), [self.neg(x), self.neg(y)]);
                let (less_x, less_y) = (self.terms().sub(sum, x), self.terms().sub(sum, y));
                let (first, second) = (self.linear(y, less_x)?, self.linear(x, less_y)?);
                let (swapped, operands) =
                    (self.axiom(Axiom::JoinComm, &[x, y]), self.congruent(Terms::join, first, second));
                let factored = self.dual_lemma(Lemma::AddMeet, &[minus_x, minus_y, sum])?;
                self.chain(swapped, &[operands, factored])
            }
            Lemma::Distributive => self.distributive()?.0,
            Lemma::Unscale(factor) => self.unscale(factor)?.0,
        })
    }

    /// `f(x) /\ f(y) = f(x /\ y)` for a map that keeps the order, as does its inverse.
    ///
    /// `carry` takes an inequality through the map or its inverse, and gives the result the stated sides.
    fn preserves_meet(
        &mut self,
        map: impl Fn(&mut Terms, Term) -> Term,
        inverse: impl Fn(&mut Terms, Term) -> Term,
        carry: impl Fn(&mut Self, AtMost, bool, [Term; 2]) -> Result<AtMost, Stop>,
    ) -> Result<Equal, Stop> {
        let [x, y, _] = self.variables;
        let minimum = self.terms().meet(x, y);
        let [image_x, image_y, image] = [x, y, minimum].map(|term| map(self.terms(), term));
        let of_images = self.terms().meet(image_x, image_y);
        let preimage = inverse(self.terms(), of_images);

        let [first, second] = self.operands_above(image_x, image_y);
        let (first, second) = (carry(self, first, false, [preimage, x])?, carry(self, second, false, [preimage, y])?);
        let both = self.below_both(first, second);
        let forth = carry(self, both, true, [of_images, image])?;

        let [first, second] = self.operands_above(x, y);
        let (first, second) =
            (carry(self, first, true, [image, image_x])?, carry(self, second, true, [image, image_y])?);
        let back = self.below_both(first, second);
        Ok(self.antisymmetric(forth, back))
    }

    /// With `L` for the left side and `k` for the least of the three, `L - x + k` is below both `y` and `z`.
    fn distributive(&mut self) -> Result<AtMost, Stop> {
        let [x, y, z] = self.variables;
        let terms = self.terms();
        let (with_y, with_z, minimum) = (terms.join(x, y), terms.join(x, z), terms.meet(y, z));
        let (left, least) = (terms.meet(with_y, with_z), terms.meet(x, minimum));
        let excess = terms.sub(left, x);
        let bounded = terms.add(excess, least);

        let [below_x, below_minimum] = self.operands_above(x, minimum);
        let (lefts, minima) = (self.operands_above(with_y, with_z), self.operands_above(y, z));
        let mut bound = |side: usize, operand| {
            let below_operand = self.transitive(below_minimum, minima[side]);
            let below_pair = self.below_both(below_x, below_operand);
            let as_sum = self.lemma(Lemma::JoinByMeet, &[x, operand])?;
            let (fact, pair) = (self.with_upper(lefts[side], as_sum), self.ends(below_pair)[1]);
            let halfway = self.terms().add(excess, pair);
            let (first, second) = (self.shifted(below_pair, bounded, halfway)?, self.shifted(fact, halfway, operand)?);
            Ok::<_, Stop>(self.transitive(first, second))
        };
        let (first, second) = (bound(0, y)?, bound(1, z)?);
        let (both, as_sum) = (self.below_both(first, second), self.lemma(Lemma::JoinByMeet, &[x, minimum])?);
        let (fact, as_join) = (self.shifted(both, left, self.sides(as_sum)[1])?, self.sym(as_sum));
        Ok(self.with_upper(fact, as_join))
    }

    /// `0 /\ a <= t*a` for `0 < t <= 1`, as the right side is a mean of 0 and `a`.
    fn below_fraction(&mut self, a: Term, fraction: &Rational) -> Result<AtMost, Stop> {
        let [below_zero, below_a] = self.operands_above(Term::ZERO, a);
        let scaled = self.times(below_a, fraction);
        let (minimum, [halfway, upper]) = (self.ends(below_a)[0], self.ends(scaled));
        if fraction.is_one() {
            return self.restated(below_a, minimum, upper);
        }
        let rest = self.times(below_zero, &(Rational::ONE - fraction));
        let first = self.shifted(rest, minimum, halfway)?;
        Ok(self.transitive(first, scaled))
    }

    /// The left side is at most `(0 /\ x) \/ (0 /\ r*y)`, and each of these is at most `(x \/ y)/k`.
    fn unscale(&mut self, factor: &Rational) -> Result<AtMost, Stop> {
        let ([x, y, _], shrink) = (self.variables, stretch(factor).recip());
        let (scaled, maximum) = (self.terms().scale(factor.clone(), y), self.terms().join(x, y));
        let dual = AtMost(self.lemma(Lemma::Distributive, &[Term::ZERO, self.neg(x), self.neg(scaled)])?);
        let (spread, operands) = (self.opposite(dual), self.operands_below(x, y));
        let mut bound = |term, fraction: Rational, below_maximum| {
            let (first, second) = (self.below_fraction(term, &fraction)?, self.times(below_maximum, &shrink));
            let first = self.restated(first, self.ends(first)[0], self.ends(second)[0])?;
            Ok::<_, Stop>(self.transitive(first, second))
        };
        let (first, second) = (bound(x, shrink.clone(), operands[0])?, bound(scaled, &shrink / factor, operands[1])?);
        let both = self.above_both(first, second);
        let whole = self.transitive(spread, both);
        let stretched = self.times(whole, &stretch(factor));
        self.restated(stretched, self.ends(stretched)[0], maximum)
    }
}
