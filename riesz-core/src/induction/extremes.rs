//! Arguments from the greatest value of a term: to bound a `sup` of the claim, and to look at a state where some term
//! is greatest, as in the maximum principle.

use riesz_kernel::algebra::scalars;
use riesz_tuning::table::induction::{MOST_EXTREMES, MOST_NESTING};
use rustc_hash::FxHashSet;

use super::assemble::stated;
use super::candidates::{Level, sides};
use super::seek::InvariantSearch;
use crate::Interner;
use crate::kernel::argument::{Obligation, Rule, is_linear_in_mass};
use crate::number::Rational;
use crate::search::Reason;
use crate::solver::LinearOracle;
use crate::term::{FixedPoint, Inequality, Node, Polynomial, Proposition, Rewriting, Term, Terms};

const ABSURD: [Term; 2] = [Term::ONE, Term::ZERO];

impl<O: LinearOracle> InvariantSearch<'_, O> {
    /// Adds what is known of a `sup` from the start: it is above its operand, and is the same at all successors.
    pub(super) fn introduce(&mut self, sup: Term) -> Result<(), Reason> {
        if self.moves.iter().any(|earlier| earlier.rule == Rule::Unfold(sup)) {
            return Ok(());
        }
        self.accept(Rule::Unfold(sup))?;
        let constant = self.ledger.terms.neg_if(!self.ledger.terms.is_comparable(sup), sup);
        if self.ledger.terms.may_be_infinite(constant) {
            self.holds_at(sup, Inequality::at_most(Term::ZERO, constant))?;
        }
        let (masses, opposite) = (self.masses(), self.ledger.terms.neg(constant));
        let is_equation = |fact: &&[Term; 2]| masses.contains(&[fact[1], fact[0]]);
        let (equations, others): (Vec<_>, Vec<_>) = masses.iter().partition(is_equation);
        if masses.is_empty() || self.apply(Rule::Scale { constant, facts: masses.clone() })? {
        } else if others.is_empty() || !self.apply(Rule::Scale { constant: opposite, facts: masses.clone() })? {
            self.apply(Rule::Scale { constant, facts: equations })?;
            for side in [constant, opposite].into_iter().filter(|_| !others.is_empty()) {
                let constant = self.ledger.terms.join(side, Term::ZERO);
                self.apply(Rule::Scale { constant, facts: others.clone() })?;
            }
        }
        Ok(())
    }

    /// `<a>1 <= 1` for each action, and the premises of that kind.
    fn masses(&mut self) -> Vec<[Term; 2]> {
        let terms = &mut self.ledger.terms;
        let mut found: Interner<_> =
            self.samples.actions.iter().map(|&it| [terms.expectation(it, Term::ONE), Term::ONE]).collect();
        let premises = stated(&self.ledger.facts[..self.ledger.claim.premises().len()]);
        found.extend(
            premises
                .into_iter()
                .filter(|&it| is_linear_in_mass(terms, it) && it.iter().any(|&side| terms.modal_depth(side) > 0)),
        );
        found.into_iter().collect()
    }

    /// Shows a goal about constants by bounding the operand of a `sup` at every state.
    pub(super) fn bound_sups(&mut self, goal: Inequality, nesting: usize) -> Result<bool, Reason> {
        let terms = &mut self.ledger.terms;
        if nesting > MOST_NESTING || !sides(&[goal]).any(|side| terms.has_sup(side)) {
            return Ok(false);
        }
        if let Node::Join(a, b) = terms.node(goal.lower) {
            let parts = [a, b].map(|lower| Inequality::at_most(lower, goal.upper));
            return Ok(self.establish(&parts, nesting + 1)?.is_empty());
        }
        let (rising, falling) = summands(terms, goal);
        let is_condition = goal.as_condition(terms).is_some();
        let outer = terms.subterms_within(sides(&[goal]), |term| !terms.is_opaque(term)).into_iter();
        let mut sups: Vec<_> = outer.filter(|&it| matches!(terms.node(it), Node::Sup(_))).collect();
        sups.retain(|sup| is_condition || rising.iter().any(|&it| terms.unsigned_subterms([it]).contains(sup)));
        if sides(&[goal]).all(|side| terms.is_constant(side)) {
            for &sup in &sups {
                let Node::Sup(operand) = self.ledger.terms.node(sup) else { continue };
                let mover = self.ledger.mover(0);
                let [everywhere, fact] = [operand, mover].map(|image| with(&mut self.ledger.terms, goal, sup, image));
                if !self.plausible(vec![everywhere])?.is_empty()
                    && self.establish(&[everywhere], nesting + 1)?.is_empty()
                {
                    return self.apply(Rule::Attain { sup, facts: stated(&[fact]) });
                }
            }
        }
        if sups.len() < 2 || rising.len() < 2 {
            return Ok(false);
        }
        // Each `sup` may be below one of the summands on the other side.
        let pairs =
            rising.iter().flat_map(|&lower| falling.iter().map(move |&upper| Inequality::at_most(lower, upper)));
        let pairs = self.plausible(pairs.take(MOST_EXTREMES).collect())?;
        self.establish(&pairs, nesting + 1)?;
        Ok(self.unproved(&[goal])?.is_empty())
    }

    /// Shows `least(U, body) < inf` by a bound: a variable that ranks it, or a geometric series of its first step.
    pub(super) fn bound_finitely(&mut self, goal: Inequality, nesting: usize) -> Result<bool, Reason> {
        let terms = &mut self.ledger.terms;
        let Some(Node::Less(least, infinity)) = goal.as_condition(terms).map(|it| terms.node(it.term())) else {
            return Ok(false);
        };
        if !matches!((terms.node(least), terms.node(infinity)), (Node::Least(_), Node::Infinity))
            || self.level == Level::Goals
        {
            return Ok(false);
        }
        let Some(first) = terms
            .sequence(least)
            .map(|(start, body)| terms.applied(body, start))
            .filter(|&it| !terms.may_be_infinite(it))
        else {
            return Ok(false);
        };
        let rate = |&rate: &Term| if let Node::Times(rate, _) = terms.node(rate) { Some(rate.clone()) } else { None };
        let rates: Vec<_> = self.rates.iter().filter_map(rate).chain([self.factor.clone().into()]).collect();
        let series: Vec<_> =
            rates.iter().filter_map(|rate| (&Polynomial::from(Rational::ONE) - rate).inverse()).collect();
        let size = terms.sup(first);
        self.introduce(size)?;
        let ranks = self.guess(|guesser| guesser.unknowns()).1;
        let terms = &mut self.ledger.terms;
        let falls = scalars(self.ledger.claim).filter_map(Polynomial::inverse);
        let (mut bounds, factors): (_, Interner<_>) = (ranks.clone(), falls.chain(series.iter().cloned()).collect());
        bounds.extend(series.into_iter().map(|sum| terms.times(sum, size)));
        for rank in ranks {
            bounds.extend(factors.iter().map(|factor| terms.times(factor.clone(), rank)));
        }
        for bound in self.plausible(bounds.into_iter().map(|bound| Inequality::at_most(least, bound)).collect())? {
            if self.establish(&[bound], nesting + 1)?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Shows a goal from what holds at a state where its violation is greatest, or where some other term is.
    pub(super) fn look_at_extremes(&mut self, goal: Inequality) -> Result<bool, Reason> {
        if self.samples.actions.is_empty() {
            return Ok(false);
        }
        self.trying(|this| this.try_extremes(goal))
    }

    fn try_extremes(&mut self, goal: Inequality) -> Result<bool, Reason> {
        let (violation, others) = (self.violation(goal)?, self.extreme_candidates());
        for &term in violation.iter().chain(&others) {
            if self.trying(|this| this.attain(term, goal))? {
                return Ok(true);
            }
        }
        let Some(violation) = violation else { return Ok(false) };
        self.trying(|this| {
            if !this.close_set(violation)? {
                return Ok(false);
            } else if this.attain(violation, goal)? {
                return Ok(true);
            }
            for &term in &others {
                if this.trying(|this| this.attain_within(violation, term, goal))? {
                    return Ok(true);
                }
            }
            Ok(false)
        })
    }

    /// A term that is positive just where the goal fails, and otherwise 0. A goal about constants needs none.
    fn violation(&mut self, goal: Inequality) -> Result<Option<Term>, Reason> {
        let terms = &mut self.ledger.terms;
        if sides(&[goal]).all(|side| terms.is_constant(side)) {
            return Ok(None);
        }
        let Some(condition) = goal.as_condition(terms) else {
            let violation = excess(terms, goal.lower, goal.upper);
            if terms.may_be_infinite(goal.upper) && !terms.may_be_infinite(goal.lower) {
                // This holds at ∞ too, and so passes under an expectation.
                let relaxed = terms.add(goal.upper, violation);
                self.derive(Inequality::at_most(goal.lower, relaxed), Vec::new())?;
            }
            return Ok(Some(violation));
        };
        // A goal `t < inf implies a <= b` has a size, and the successors of a state with a finite `<>t` meet its guard.
        if let Node::Or(exempt, rest) = terms.node(condition.term())
            && let Node::AtLeast(guarded, infinity) = terms.node(exempt.term())
            && terms.node(infinity) == Node::Infinity
        {
            let size = size_of_failure(terms, rest);
            let violation = terms.if_then_else(exempt, Term::ZERO, size);
            let lost = terms.sub(size, violation);
            self.where_finite_next(guarded, Inequality::at_most(lost, Term::ZERO))?;
            return Ok(Some(violation));
        }
        Ok(Some(terms.if_then_else(condition, Term::ZERO, Term::ONE)))
    }

    /// For a fact that holds wherever a term is finite: so does its expectation, wherever that of the term is finite.
    fn where_finite_next(&mut self, term: Term, fact: Inequality) -> Result<(), Reason> {
        for action in self.samples.actions.clone() {
            let terms = &mut self.ledger.terms;
            let [later, lower, upper] = [term, fact.lower, fact.upper].map(|it| terms.expectation(action, it));
            let infinity = terms.infinity();
            let (is_finite, holds) = (terms.less(later, infinity), terms.at_most(lower, upper));
            let fact = Inequality::holds(terms.implies(is_finite, holds));
            self.derive(fact, Vec::new())?;
        }
        Ok(())
    }

    /// The claim's variables and fixed points with either sign, and differences of variables.
    fn extreme_candidates(&mut self) -> Vec<Term> {
        let (recursions, mut variables) = self.guess(|guesser| guesser.unknowns());
        let terms = &mut self.ledger.terms;
        // An extreme says something only through an expectation.
        let all = terms.unsigned_subterms(sides(&self.ledger.facts).chain(sides(&self.ledger.goals)));
        let expected: FxHashSet<_> =
            all.into_iter().filter_map(|it| Some(terms.node(it).expectation()?.1.unsigned())).collect();
        variables.retain(|variable| expected.contains(variable));
        let mut found: Vec<_> =
            variables.iter().copied().chain(recursions.into_iter().filter(|&it| !terms.has_count(it))).collect();
        for (position, &a) in variables.iter().enumerate() {
            found.extend(variables[..position].iter().map(|&b| terms.sub(a, b)));
        }
        found.into_iter().flat_map(|term| [term, terms.neg(term)]).take(MOST_EXTREMES).collect()
    }

    /// Keeps the facts that `attempt` adds only if it succeeds.
    fn trying(&mut self, attempt: impl FnOnce(&mut Self) -> Result<bool, Reason>) -> Result<bool, Reason> {
        let (facts, moves) = (self.ledger.facts.len(), self.moves.len());
        let succeeds = attempt(self)?;
        if !succeeds {
            self.ledger.facts.truncate(facts);
            self.moves.truncate(moves);
        }
        Ok(succeeds)
    }

    /// Introduces the `sup` of a term, and that an expectation of it is smaller where mass is lost.
    fn introduce_strictly(&mut self, term: Term) -> Result<Term, Reason> {
        let sup = self.ledger.terms.sup(term);
        let (known, masses) = (self.ledger.facts.len(), self.masses());
        self.introduce(sup)?;
        if self.ledger.facts.len() == known {
            return Ok(sup);
        }
        for action in self.samples.actions.clone() {
            let terms = &mut self.ledger.terms;
            let mass = terms.expectation(action, Term::ONE);
            if terms.may_be_infinite(term) {
                // Between two terms that may be infinite, no linear lemma carries an order under `<>`.
                let later = self.ledger.facts[known].map(|side| terms.expectation(action, side));
                self.derive(later, vec![known])?;
            } else if !masses.contains(&[Term::ONE, mass]) {
                let leaks = Inequality::holds(terms.less(mass, Term::ONE));
                self.accept(Rule::Scale { constant: sup, facts: stated(&[leaks]) })?;
            }
        }
        Ok(sup)
    }

    /// Adds the facts about constants that hold where a term is greatest, and says whether the goal follows.
    fn attain(&mut self, term: Term, goal: Inequality) -> Result<bool, Reason> {
        let sup = self.introduce_strictly(term)?;
        let terms = &mut self.ledger.terms;
        let mut targets =
            vec![ABSURD, if terms.is_comparable(sup) { [sup, Term::ZERO] } else { [terms.infinity(), terms.neg(sup)] }];
        targets.extend(sides(&[goal]).all(|side| terms.is_constant(side)).then_some([goal.lower, goal.upper]));
        targets.reverse();
        self.conclude_at(sup, &targets, goal)
    }

    fn conclude_at(&mut self, sup: Term, targets: &[[Term; 2]], goal: Inequality) -> Result<bool, Reason> {
        for &[lower, upper] in targets {
            let target = Inequality::at_most(lower, upper);
            let follows = Obligation { premises: vec![target], ..Obligation::of(vec![goal]) };
            if !self.prove_each(&follows)?.contains(&false) && self.holds_at(sup, target)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds a fact about constants, if it holds at each state where the operand of `sup` is greatest.
    fn holds_at(&mut self, sup: Term, fact: Inequality) -> Result<bool, Reason> {
        let (mover, terms) = (self.ledger.mover(0), &mut self.ledger.terms);
        let is_lower = if terms.is_comparable(sup) {
            terms.less(mover, sup)
        } else {
            terms.less(terms.neg(sup), terms.neg(mover))
        };
        let holds = fact.as_condition(terms).unwrap_or_else(|| terms.at_most(fact.lower, fact.upper));
        let guarded = Inequality::holds(terms.or(is_lower, holds));
        self.apply(Rule::Attain { sup, facts: stated(&[guarded]) })
    }

    /// Where the violation is greatest, the successors are often such states too. A fixed point then never leaves its
    /// start there. Says whether that holds for one of them.
    fn close_set(&mut self, violation: Term) -> Result<bool, Reason> {
        let recursions = self.guess(|guesser| guesser.unknowns()).0;
        let has_least = recursions.iter().any(|&it| self.ledger.terms.may_be_infinite(it));
        let is_clamped =
            |&it: &Term| matches!(self.ledger.terms.node(it), Node::Fixed(FixedPoint::Least | FixedPoint::Greatest, _));
        let clamped: Vec<_> = recursions.into_iter().filter(is_clamped).collect();
        if clamped.is_empty() && !has_least {
            return Ok(false);
        }
        let (sup, mover) = (self.introduce_strictly(violation)?, self.ledger.mover(0));
        let terms = &mut self.ledger.terms;
        let conditions = [terms.less(violation, sup), terms.at_most(sup, Term::ZERO)];
        let [is_lower, never_fails] = conditions.map(|it| terms.if_then_else(it, Term::ONE, Term::ZERO));
        let (outside, facts) = (terms.add(is_lower, never_fails), self.masses());
        self.apply(Rule::Scale { constant: never_fails, facts })?;
        self.vanishes_next(sup, is_lower)?;
        for term in clamped {
            let terms = &mut self.ledger.terms;
            let is_least = matches!(terms.node(term), Node::Fixed(FixedPoint::Least, _));
            let moved = if is_least { mover } else { terms.sub(Term::ONE, mover) };
            self.apply(Rule::Induct { moving: vec![term], facts: vec![[moved, outside]] })?;
        }
        Ok(true)
    }

    /// For a term that is at most 0 where `sup` is attained: so is its expectation, where that of the gap to `sup` is.
    fn vanishes_next(&mut self, sup: Term, term: Term) -> Result<(), Reason> {
        let Node::Sup(operand) = self.ledger.terms.node(sup) else { return Ok(()) };
        let above = self.ledger.facts.iter().position(|&fact| fact == Inequality::at_most(operand, sup));
        for action in self.samples.actions.clone() {
            let terms = &mut self.ledger.terms;
            let gap = terms.sub(sup, operand);
            let [gap, later] = [gap, term].map(|it| terms.expectation(action, it));
            let (leaves, vanishes) = (terms.less(Term::ZERO, gap), terms.at_most(later, Term::ZERO));
            let fact = Inequality::holds(terms.or(leaves, vanishes));
            self.derive(fact, above.into_iter().collect())?;
        }
        Ok(())
    }

    /// Looks at a state where `term` is greatest among those where the violation is.
    fn attain_within(&mut self, violation: Term, term: Term, goal: Inequality) -> Result<bool, Reason> {
        let mut term = term;
        if self.ledger.terms.may_be_infinite(term) {
            let (whole, finite) = (term.unsigned(), self.ledger.terms.finite_part(term.unsigned()));
            self.derive(Inequality::at_most(finite, whole), Vec::new())?;
            self.where_finite_next(whole, Inequality::at_most(whole, finite))?;
            term = self.ledger.terms.neg_if(term.is_negated(), finite);
        }
        let terms = &mut self.ledger.terms;
        let (worst, opposite) = (terms.sup(violation), terms.sup(terms.neg(term)));
        let (is_lower, floor) = (terms.less(violation, worst), terms.sub(terms.neg(opposite), Term::ONE));
        let masked = terms.if_then_else(is_lower, floor, term);
        let (excess, least) = (terms.sub(term, masked), terms.neg(opposite));
        self.accept(Rule::Unfold(opposite))?;
        let sup = self.introduce_strictly(masked)?;
        for action in self.samples.actions.clone() {
            let terms = &mut self.ledger.terms;
            let (mass, constant) = (terms.expectation(action, Term::ONE), terms.neg(sup));
            let keeps_all = Inequality::holds(terms.at_most(Term::ONE, mass));
            if !self.masses().contains(&[Term::ONE, mass]) {
                self.accept(Rule::Scale { constant, facts: stated(&[keeps_all]) })?;
            }
        }
        self.vanishes_next(worst, excess)?;
        Ok(self.holds_at(worst, Inequality::at_most(least, sup))?
            && self.conclude_at(sup, &[[worst, Term::ZERO]], goal)?)
    }
}

/// By how much `lower` is above `upper`, or 1 if that may be infinite.
fn excess(terms: &mut Terms, lower: Term, upper: Term) -> Term {
    if terms.may_be_infinite(lower) {
        let holds = terms.at_most(lower, upper);
        return terms.if_then_else(holds, Term::ZERO, Term::ONE);
    }
    let finite = if terms.may_be_infinite(upper) { terms.finite_part(upper) } else { upper };
    let difference = terms.sub(lower, finite);
    let size = terms.join(difference, Term::ZERO);
    match terms.node(finite) {
        Node::If(is_finite, ..) if finite != upper => terms.if_then_else(is_finite, size, Term::ZERO),
        _ => size,
    }
}

/// The excess of a comparison or of an equation, and for any other condition 1 where it fails.
fn size_of_failure(terms: &mut Terms, condition: Proposition) -> Term {
    let comparison = |terms: &Terms, it: Proposition| {
        if let Node::AtLeast(upper, lower) = terms.node(it.term()) { Some((lower, upper)) } else { None }
    };
    let parts = if let Node::And(p, q) = terms.node(condition.term()) { [p, q] } else { [condition; 2] };
    match parts.map(|part| comparison(terms, part)) {
        [Some(first), Some(second)] => {
            let [first, second] = [first, second].map(|(lower, upper)| excess(terms, lower, upper));
            if first == second { first } else { terms.join(first, second) }
        }
        _ => terms.if_then_else(condition, Term::ZERO, Term::ONE),
    }
}

/// The fact, with `image` for `sup` outside other opaque terms.
fn with(terms: &mut Terms, fact: Inequality, sup: Term, image: Term) -> Inequality {
    let mut rewriting = Rewriting::default();
    rewriting.set(sup, image);
    fact.map(|side| rewriting.apply(terms, side, |terms, it| !terms.is_opaque(it)))
}

/// The summands that work against a goal, and those that work for it, with scalars multiplied into sums.
fn summands(terms: &mut Terms, goal: Inequality) -> (Vec<Term>, Vec<Term>) {
    let one = Polynomial::from(Rational::ONE);
    let (mut pending, mut rising, mut falling) =
        (vec![(one.clone(), terms.neg(goal.upper)), (one, goal.lower)], Vec::new(), Vec::new());
    for _ in 0..16 * MOST_EXTREMES {
        let Some((factor, term)) = pending.pop() else { break };
        match terms.node(term) {
            Node::Zero => {}
            Node::Add(a, b) => pending.extend([(factor.clone(), b), (factor, a)]),
            Node::Scale(scalar, a) => pending.push((&factor * &scalar.clone().into(), a)),
            Node::Times(scalar, a) => pending.push((&factor * scalar, a)),
            _ => {
                let is_unit = factor.as_constant().is_some_and(|it| it.is_one());
                let summand = if is_unit { term.unsigned() } else { terms.times(factor, term.unsigned()) };
                if term.is_negated() { &mut falling } else { &mut rising }.push(summand);
            }
        }
    }
    (rising, falling)
}
