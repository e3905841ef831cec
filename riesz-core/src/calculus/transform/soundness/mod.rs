//! Soundness: from a derivation, a proof from the axioms that the value of its root is at least 0.
//!
//! Each step gets a proof that the maximum of some of its sequents is at least 0, with each sequent in a normal form of
//! vector spaces. So W, C, `id`, `zero`, `plus`, `times` and CAN need no work, and a shared step is proved once.

mod equalities;
mod goals;
mod lemmas;
mod linear;
mod maximum;
mod order;

use std::collections::BTreeMap;

use equalities::Reasoner;
use goals::Lemma;
use linear::combination;
use maximum::Maximum;
use order::AtMost;

use crate::calculus::outline::Forms;
use crate::calculus::{Error, instance, roots};
use crate::kernel::derivation::{Checked, Entry, Rule, Sequent};
use crate::kernel::equational::{Axiom, CheckedEquations};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// Proves `0 <= V` from the axioms, where `V` is the value of the root: the maximum of its sequents' weighted sums.
///
/// Equal entries of a sequent stand in `V` as one, with their total weight. The size is polynomial in the derivation's.
///
/// ```
/// use riesz_core::calculus::format::{self, Proof};
/// use riesz_core::{calculus::transform, limits::Budget};
///
/// let document = format::read("1. |- by init\n2. |- x, -x by id 1\n3. |- x ; |- -x by s 2").unwrap().remove(0);
/// let Proof::Hmr(derivation) = document.check(&Budget::default())? else { unreachable!() };
/// let proof = Proof::Equational(transform::to_equations(&derivation, &Budget::default())?);
/// assert_eq!(proof.conclusion().unwrap(), r"0 /\ (1*x \/ 1*(-x)) = 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_equations(derivation: &Checked, budget: &Budget) -> Result<CheckedEquations, Error> {
    let reasoner = Reasoner::new(derivation.terms().clone(), budget);
    let mut translator =
        Soundness { derivation, reasoner, forms: Forms::new(derivation.terms(), budget), values: Vec::new() };
    let (fact, value) = translator.root().map_err(|error| error.at_size(translator.reasoner.proof.equations.len()))?;
    let promised = [translator.reasoner.terms().meet(Term::ZERO, value), Term::ZERO];
    translator.reasoner.finish(fact.0, promised)
}

struct Soundness<'a> {
    derivation: &'a Checked,
    reasoner: Reasoner<'a>,
    forms: Forms<'a>,
    /// The normal form of each sequent.
    values: Vec<Term>,
}

impl Soundness<'_> {
    /// That 0 is at most the root's value, and that value.
    fn root(&mut self) -> Result<(AtMost, Term), Error> {
        let derivation = self.derivation;
        for sequent in &derivation.sequents {
            let value = self.normal_form(sequent)?;
            self.values.push(value);
        }
        let mut known: Vec<Maximum> = Vec::new();
        for position in 0..derivation.steps().len() {
            let mut maximum = self.step(position, &known)?;
            self.reasoner.contract(&mut maximum)?;
            self.reasoner.budget.charge(64 + 4 * maximum.operands.len());
            known.push(maximum);
        }
        let (mut last, reasoner) = (known.swap_remove(known.len() - 1), &mut self.reasoner);
        let root: Vec<_> = derivation.steps()[known.len()].conclusion.iter().map(|&at| self.values[at]).collect();
        reasoner.arrange(&mut last, &root)?;
        let sums: Vec<_> = derivation.root().map(|sequent| roots::sum(reasoner.terms(), sequent)).collect();
        let mut written = reasoner.linear(root[0], sums[0])?;
        for (&normal, &sum) in root.iter().zip(&sums).skip(1) {
            let next = reasoner.linear(normal, sum)?;
            written = reasoner.congruent(Terms::join, written, next);
        }
        Ok((reasoner.with_upper(last.fact, written), roots::value(reasoner.terms(), derivation.root())))
    }

    /// The coefficient of each atom, unless it is 0.
    fn coefficients(&mut self, sequent: &Sequent) -> Result<BTreeMap<Term, Rational>, Stop> {
        let mut totals: BTreeMap<Term, Rational> = BTreeMap::new();
        for (atom, weight) in self.forms.of_sequent(sequent)?.atoms() {
            *totals.entry(atom.unsigned()).or_default() += if atom.is_negated() { -weight } else { weight.clone() };
        }
        totals.retain(|&atom, total| !total.is_zero() && atom != self.reasoner.neg(atom));
        Ok(totals)
    }

    fn normal_form(&mut self, sequent: &Sequent) -> Result<Term, Stop> {
        let (coefficients, before) = (self.coefficients(sequent)?, self.reasoner.terms().count());
        let normal = combination(self.reasoner.terms(), coefficients);
        self.reasoner.budget.charge(64 * (self.reasoner.proof.terms.count() - before));
        Ok(normal)
    }

    fn step(&mut self, position: usize, known: &[Maximum]) -> Result<Maximum, Error> {
        let (derivation, budget) = (self.derivation, self.reasoner.budget);
        let step = &derivation.steps()[position];
        budget.poll()?;
        let conclusion: rustc_hash::FxHashSet<_> = step.conclusion.iter().map(|&at| self.values[at]).collect();
        let mut premises: Vec<Maximum> = step.premises.iter().map(|&premise| known[premise].clone()).collect();
        if let Some(enough) = premises.iter().find(|known| known.operands.iter().all(|it| conclusion.contains(it))) {
            return Ok(enough.clone());
        }
        let active = instance(derivation, position, budget)?;
        for (premise, above) in premises.iter_mut().zip(&active.above) {
            for (placed, &sequent) in above.iter().enumerate() {
                self.reasoner.bring(premise, self.values[sequent], 0..premise.operands.len() - placed)?;
            }
        }
        let (below, value) = (derivation.sequent(active.below[0]), self.values[active.below[0]]);
        let mut premises = premises.into_iter();
        let Some(mut first) = premises.next() else {
            return Ok(Maximum { operands: vec![Term::ZERO], fact: self.reasoner.at_most_itself(Term::ZERO) });
        };
        let above = derivation.sequent(active.above[0][0]);
        match (step.rule, premises.next()) {
            (Rule::S, _) => self.split(&mut first, value, self.values[active.below[1]])?,
            (Rule::T, _) => {
                let factor = &above.entries()[0].weight / &below.entries()[0].weight;
                self.reasoner.unscale_last(&mut first, &factor, value)?;
            }
            (Rule::One, _) => {
                let (added, positive) = (below.beyond(above), AtMost(self.reasoner.axiom(Axiom::OnePositive, &[])));
                let surplus = added.total(Term::ONE) - added.total(self.reasoner.neg(Term::ONE));
                let scaled = self.reasoner.times(positive, &surplus);
                let rise = self.reasoner.shifted(scaled, first.last(), value)?;
                self.reasoner.raise_last(&mut first, rise)?;
            }
            (Rule::Dia, _) => first = Maximum { operands: vec![value], fact: self.diamond(first.fact, below, value)? },
            (Rule::Join, _) => {
                self.reasoner.pair(&mut first);
                self.lattice(&mut first, below, above, value)?;
            }
            (Rule::Meet, Some(second)) => {
                first = self.reasoner.meet_lasts(first, second)?;
                self.lattice(&mut first, below, above, value)?;
            }
            (Rule::M | Rule::Cut, Some(second)) => first = self.mix(first, second, value)?,
            (rule, _) => return Err(Error::Internal(format!("{rule:?} changes the value of a sequent"))),
        }
        Ok(first)
    }

    /// S, by `a + b <= 2*(a \/ b)`.
    fn split(&mut self, known: &mut Maximum, a: Term, b: Term) -> Result<(), Stop> {
        let reasoner = &mut self.reasoner;
        let (rise, maximum) = (AtMost(reasoner.lemma(Lemma::SumBelowJoin, &[a, b])?), reasoner.terms().join(a, b));
        reasoner.restate_last(known, reasoner.ends(rise)[0])?;
        reasoner.raise_last(known, rise)?;
        reasoner.unscale_last(known, &2.into(), maximum)?;
        reasoner.unpair(known, a, b);
        Ok(())
    }

    /// M, by `2*(a /\ b) <= a + b`.
    fn mix(&mut self, first: Maximum, second: Maximum, value: Term) -> Result<Maximum, Stop> {
        let reasoner = &mut self.reasoner;
        let dual =
            AtMost(reasoner.lemma(Lemma::SumBelowJoin, &[reasoner.neg(first.last()), reasoner.neg(second.last())])?);
        let (rise, mut known) = (reasoner.opposite(dual), reasoner.meet_lasts(first, second)?);
        reasoner.unscale_last(&mut known, &Rational::new(1, 2), reasoner.ends(rise)[0])?;
        reasoner.raise_last(&mut known, rise)?;
        reasoner.restate_last(&mut known, value)?;
        Ok(known)
    }

    /// `join` and `meet`: sums and scalars distribute over both. The last operand joins or meets the sequents above.
    fn lattice(&mut self, known: &mut Maximum, below: &Sequent, above: &Sequent, value: Term) -> Result<(), Stop> {
        let part = below.beyond(above);
        let (Entry { term: principal, .. }, rest) =
            (part.entries()[0].clone(), self.normal_form(&below.beyond(&part))?);
        let (weight, [a, b]) = (part.total(principal), self.forms.operands(principal));
        let (first_branch, reasoner) =
            (self.normal_form(&below.beyond(&part).plus(&part.map(|_| a)))?, &mut self.reasoner);
        let is_join = !principal.is_negated();
        let (law, operation): (fn(&mut _, _, &_) -> _, fn(&mut _, _, _) -> _) =
            if is_join { (Reasoner::dual_lemma, Terms::join) } else { (Reasoner::lemma, Terms::meet) };

        let mut branches: Vec<_> = reasoner.proof.terms.node(known.last()).operands().collect();
        if branches[0] != first_branch {
            let swapped = reasoner.axiom(Axiom::JoinComm, &branches);
            reasoner.rewrite_last(known, swapped);
            branches.reverse();
        }
        let [a_weighted, b_weighted] =
            [a, b].map(|term| if weight.is_one() { term } else { reasoner.terms().scale(weight.clone(), term) });
        let (with_a, with_b) = (reasoner.terms().add(rest, a_weighted), reasoner.terms().add(rest, b_weighted));
        let (left, right) = (reasoner.linear(branches[0], with_a)?, reasoner.linear(branches[1], with_b)?);
        let (apart, factored) = (
            reasoner.congruent(operation, left, right),
            law(reasoner, Lemma::AddMeet, &[a_weighted, b_weighted, rest][..])?,
        );
        let mut whole = reasoner.trans(apart, factored);
        if !weight.is_one() {
            let factored = law(reasoner, Lemma::ScaleMeet(weight), &[a, b][..])?;
            let factored = reasoner.within(factored, |terms, hole| terms.add(rest, hole));
            whole = reasoner.trans(whole, factored);
        }
        let normalised = reasoner.linear(reasoner.sides(whole)[1], value)?;
        let whole = reasoner.trans(whole, normalised);
        reasoner.rewrite_last(known, whole);
        Ok(())
    }

    /// `dia`: `<>` is positive and linear, and `<>1 <= 1`.
    fn diamond(&mut self, premise: AtMost, below: &Sequent, value: Term) -> Result<AtMost, Stop> {
        let (coefficients, reasoner) = (self.coefficients(below)?, &mut self.reasoner);
        let (mut inside, next_zero) = (Term::ZERO, reasoner.terms().dia(Term::ZERO));
        let mut spread = reasoner.self_dual(next_zero);
        for (&atom, coefficient) in &coefficients {
            reasoner.budget.tick()?;
            let operand = if let Node::Dia(operand) = reasoner.proof.terms.node(atom) { operand } else { atom };
            let operand = reasoner.proof.terms.neg_if(coefficient.is_negative(), operand);
            let last = reasoner.scalar_axiom(Axiom::DiaLinear, &[inside, operand], [Rational::ONE, coefficient.abs()]);
            let (next, terms) = (reasoner.terms().dia(operand), reasoner.terms());
            let (front, summand) = (terms.scale(Rational::ONE, inside), terms.scale(coefficient.abs(), operand));
            inside = terms.add(front, summand);
            let front = reasoner.within(spread, |terms, hole| {
                let (front, summand) = (terms.scale(Rational::ONE, hole), terms.scale(coefficient.abs(), next));
                terms.add(front, summand)
            });
            spread = reasoner.trans(last, front);
        }
        let above = reasoner.ends(premise)[1];
        let (swapped, positive) = (reasoner.axiom(Axiom::JoinComm, &[Term::ZERO, above]), reasoner.as_maximum(premise));
        let written = reasoner.linear(above, inside)?;
        let operand = reasoner.chain(swapped, &[positive, written]);
        let next = reasoner.within(operand, Terms::dia);
        let (next, fact) = (reasoner.trans(next, spread), AtMost(reasoner.axiom(Axiom::DiaPositive, &[above])));
        let fact = reasoner.with_upper(fact, next);
        let Some(ones) = coefficients.get(&Term::ONE) else { return reasoner.restated(fact, Term::ZERO, value) };
        let loss = AtMost(reasoner.axiom(Axiom::DiaOne, &[]));
        let loss = reasoner.times(loss, ones);
        let rise = reasoner.shifted(loss, reasoner.ends(fact)[1], value)?;
        Ok(reasoner.transitive(fact, rise))
    }
}
