//! Guesses at facts that may hold together. A wrong guess costs only time.

use riesz_tuning::table::induction::{MOST_IN_SUMS, MOST_SUBTERMS};
use rustc_hash::FxHashSet;

use crate::Interner;
use crate::kernel::argument::Ledger;
use crate::number::Rational;
use crate::term::{FixedPoint, Inequality, Node, Rewriting, Term, Terms};

/// How much is guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Nothing but the goals.
    Goals,
    /// The goals a step later, the premises at the moving terms, and the simplest comparisons.
    Helpers,
    /// Comparisons with any subterm and with sums, and more steps.
    Wide,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Goals, Self::Helpers, Self::Wide];
}

pub(super) fn sides(facts: &[Inequality]) -> impl Iterator<Item = Term> {
    facts.iter().flat_map(|fact| [fact.lower, fact.upper])
}

/// The recursive terms of some facts that are within no other.
pub(super) fn outer_recursions(ledger: &Ledger, facts: &[Inequality]) -> Vec<Term> {
    ledger.outer_subterms(sides(facts)).into_iter().filter(|&term| ledger.terms.is_recursion(term)).collect()
}

/// The facts, with the second term of each pair for the first wherever that is within no recursive term.
pub(super) fn replaced(terms: &mut Terms, facts: &[Inequality], pairs: &[(Term, Term)]) -> Vec<Inequality> {
    let mut rewriting = Rewriting::default();
    pairs.iter().for_each(|&(old, new)| rewriting.set(old.unsigned(), terms.neg_if(old.is_negated(), new)));
    facts
        .iter()
        .map(|fact| fact.map(|side| rewriting.apply(terms, side, |terms, it| !terms.is_recursion(it))))
        .collect()
}

/// Distinct facts in the order in which they were guessed.
#[derive(Default)]
pub(super) struct Guesses(Interner<[Term; 2]>);

impl Guesses {
    pub fn add(&mut self, facts: impl IntoIterator<Item = Inequality>) {
        self.0.extend(facts.into_iter().filter(|it| it.lower != it.upper).map(|it| [it.lower, it.upper]));
    }

    fn compare(&mut self, a: Term, b: Term) {
        self.add(Inequality::equal(a, b));
    }

    pub fn into_facts(self) -> Vec<Inequality> {
        self.0.into_iter().map(|[lower, upper]| Inequality::at_most(lower, upper)).collect()
    }
}

/// What the guesses are made from.
pub(super) struct Guesser<'a, 'b> {
    pub ledger: &'a mut Ledger<'b>,
    pub actions: &'a [Option<&'a str>],
    pub level: Level,
    /// Just below 1.
    pub factor: &'a Rational,
}

impl Guesser<'_, '_> {
    /// The sets of terms that may move together, likeliest first.
    pub fn ways_to_move(&self, goal: Inequality) -> Vec<Vec<Term>> {
        let (terms, outer) = (&self.ledger.terms, outer_recursions(self.ledger, &[goal]));
        let count = |term| if let Node::Iterate(count, ..) = terms.node(term) { Some(count) } else { None };
        let alike = |term| outer.iter().copied().filter(|&other| count(other) == count(term)).collect::<Vec<_>>();
        let (iterates, fixed): (Vec<_>, Vec<_>) = outer.iter().partition(|&&term| count(term).is_some());
        // A least fixed point is bounded above by induction, and below by unfolding; a greatest one the other way.
        let (mut pending, mut seen) = (vec![goal.lower, terms.neg(goal.upper)], FxHashSet::default());
        while let Some(term) = pending.pop() {
            if seen.insert(term) && !terms.is_recursion(term.unsigned()) {
                pending.extend(terms.node(term).operands());
            }
        }
        let needs_to = |&term: &Term| match terms.node(term) {
            Node::Fixed(FixedPoint::Least, _) | Node::Least(_) => seen.contains(&term),
            Node::Fixed(FixedPoint::Greatest, _) => seen.contains(&terms.neg(term)),
            _ => true,
        };
        let needy: Vec<_> = fixed.iter().copied().filter(needs_to).collect();
        let alone =
            needy.iter().chain(iterates.iter().filter(|_| self.level > Level::Goals)).take(4).map(|&term| vec![term]);
        let ways = iterates.iter().map(|&term| alike(term)).chain([needy.clone(), fixed.clone()]).chain(alone);
        ways.filter(|way| !way.is_empty()).collect::<Interner<_>>().into_iter().collect()
    }

    /// Facts about the movers of `moving`. They start with those for `goals`.
    pub fn invariants(&mut self, moving: &[Term], goals: &[Inequality]) -> Vec<Inequality> {
        let movers: Vec<_> = (0..moving.len()).map(|position| self.ledger.mover(position)).collect();
        let to_movers: Vec<_> = moving.iter().copied().zip(movers.iter().copied()).collect();
        let (mut guesses, goals) = (Guesses::default(), replaced(&mut self.ledger.terms, goals, &to_movers));
        guesses.add(goals.iter().copied());
        if self.level == Level::Goals {
            return guesses.into_facts();
        }
        let sequences: Vec<_> = moving.iter().filter_map(|&term| self.ledger.terms.sequence(term)).collect();
        let steps: Vec<_> =
            sequences.iter().zip(&movers).map(|(&(_, body), &it)| self.ledger.terms.applied(body, it)).collect();
        // Keeping a goal for several steps at once is k-induction.
        let mut later = goals.clone();
        for _ in 0..if self.level == Level::Wide { 3 } else { 1 } {
            later = self.ledger.moved(&later, &steps);
            guesses.add(later.iter().copied());
        }
        let premises = self.ledger.facts[..self.ledger.claim.premises().len()].to_vec();
        let at_starts: Vec<_> = sequences.iter().map(|&(start, _)| start).zip(movers.iter().copied()).collect();
        let at_starts: Vec<_> =
            at_starts.into_iter().filter(|&(start, _)| !self.ledger.terms.is_scalar(start)).collect();
        for pairs in at_starts.chunks(1).chain([&at_starts[..]]) {
            let carried = replaced(&mut self.ledger.terms, &premises, pairs);
            guesses.add(carried.into_iter().zip(&premises).filter(|(new, old)| new != *old).map(|(new, _)| new));
        }
        // What a lemma says of the last terms may well hold of all before them.
        let known = self.ledger.facts[premises.len()..].to_vec();
        let is_counted = |fact: &&Inequality| {
            outer_recursions(self.ledger, &[**fact])
                .iter()
                .any(|it| moving.contains(it) && self.ledger.terms.has_count(*it))
        };
        let counted: Vec<_> =
            known.iter().filter(|_| !self.ledger.claim.citations.is_empty()).filter(is_counted).copied().collect();
        guesses.add(replaced(&mut self.ledger.terms, &counted, &to_movers));
        // A moving term that is the same at all states obeys what the premises say of `1`.
        let is_about_mass = |fact: &&Inequality| sides(&[**fact]).all(|side| self.ledger.terms.is_about_mass(side));
        let masses: Vec<_> = premises.iter().filter(is_about_mass).copied().collect();
        for &mover in movers.iter().take(MOST_IN_SUMS) {
            guesses.add(replaced(&mut self.ledger.terms, &masses, &[(Term::ONE, mover)]));
        }
        // A bound that is made of counts is the same at all states, so no expectation raises it.
        for goal in goals.iter().filter(|goal| !movers.contains(&goal.upper)) {
            let [limit] = self.ledger.moved(&[*goal], moving)[..] else { continue };
            let terms = &mut self.ledger.terms;
            let is_input = |part| matches!(terms.node(part), Node::Var(_) | Node::Fixed(..) | Node::Least(_));
            let parts = terms.subterms_within([limit.upper], |part| !matches!(terms.node(part), Node::Sup(_)));
            if terms.has_count(limit.upper) && !parts.into_iter().any(is_input) {
                let later = self.actions.iter().map(|&action| terms.expectation(action, goal.upper));
                guesses.add(later.map(|later| Inequality::at_most(later, goal.upper)));
            }
        }
        let others = if self.level == Level::Wide { self.closed_subterms() } else { Vec::new() };
        for (position, (&term, &mover)) in moving.iter().zip(&movers).enumerate() {
            let terms = &mut self.ledger.terms;
            let mut own = vec![Term::ZERO, steps[position]];
            own.extend(match terms.node(term) {
                Node::Fixed(..) | Node::Least(_) => [term, term],
                _ => [Term::ONE, sequences[position].0],
            });
            own.extend(self.actions.iter().map(|&action| terms.expectation(action, mover)));
            own.extend(movers.iter().take(position.min(MOST_SUBTERMS)).chain(&others));
            own.into_iter().for_each(|other| guesses.compare(mover, other));
        }
        if self.level == Level::Wide {
            self.sums(&movers, &mut guesses);
            self.crossed(&movers, &steps, &mut guesses);
            // One sequence stays below another if its own step is below the other's step from the same place.
            for (&mover, &step) in movers.iter().zip(&steps).take(MOST_IN_SUMS) {
                for &(_, body) in sequences.iter().take(MOST_IN_SUMS) {
                    guesses.compare(step, self.ledger.terms.applied(body, mover));
                }
            }
            self.shares_of_limits(moving, &movers, &others, &mut guesses);
        }
        guesses.into_facts()
    }

    /// Each term against the sum of two others, and against the negation and the complement of one.
    fn sums(&mut self, compared: &[Term], guesses: &mut Guesses) {
        let (terms, compared) = (&mut self.ledger.terms, &compared[..compared.len().min(MOST_IN_SUMS)]);
        for (position, &a) in compared.iter().enumerate() {
            for &b in &compared[..position] {
                let sum = terms.add(b, a);
                let others = compared.iter().copied().filter(|&other| other != a && other != b);
                others.chain([Term::ZERO, Term::ONE]).for_each(|other| guesses.compare(other, sum));
            }
        }
    }

    /// Each mover against the others a step later, and against their expectations.
    fn crossed(&mut self, movers: &[Term], steps: &[Term], guesses: &mut Guesses) {
        for (&mover, &step) in movers.iter().zip(steps).take(MOST_IN_SUMS) {
            let mut later = vec![step];
            later.extend(self.actions.iter().map(|&action| self.ledger.terms.expectation(action, mover)));
            for &other in movers.iter().take(MOST_IN_SUMS) {
                later.iter().for_each(|&later| guesses.compare(other, later));
            }
        }
    }

    /// A bound `c` on a fixed point holds again after each step, which is how zero-one laws are shown:
    /// `c + (1 - c)*U <= lfp`, and `gfp <= c*U`.
    fn shares_of_limits(&mut self, moving: &[Term], movers: &[Term], subterms: &[Term], guesses: &mut Guesses) {
        let terms = &mut self.ledger.terms;
        let constant = |&term: &Term| match terms.node(term) {
            Node::Scale(share, Term::ONE) if share.is_positive() && *share < Rational::ONE => Some(share.clone()),
            _ => None,
        };
        let extremes = [self.factor.clone(), Rational::ONE - self.factor];
        for share in subterms.iter().filter_map(constant).chain(extremes).collect::<Vec<_>>() {
            for (&term, &mover) in moving.iter().zip(movers) {
                match terms.node(term) {
                    Node::Fixed(FixedPoint::Least, _) => {
                        let (floor, rest) = (terms.constant(share.clone()), terms.scale(Rational::ONE - &share, mover));
                        guesses.add([Inequality::at_most(terms.add(floor, rest), term)]);
                    }
                    Node::Fixed(FixedPoint::Greatest, _) => {
                        guesses.add([Inequality::at_most(term, terms.scale(share.clone(), mover))]);
                    }
                    _ => {}
                }
            }
        }
    }

    /// The first few subterms of the claim that have a value, as they were written. Its sides come first.
    fn closed_subterms(&self) -> Vec<Term> {
        let (ledger, terms) = (&*self.ledger, &self.ledger.terms);
        let stated = || sides(&ledger.goals).chain(sides(&ledger.facts[..ledger.claim.premises().len()]));
        let found =
            stated().chain(terms.subterms(stated())).filter(|&it| !terms.is_open(it) && !terms.has_condition(it));
        found.collect::<Interner<_>>().into_iter().take(MOST_SUBTERMS).collect()
    }

    /// The claim's recursive terms, inner ones first, and its variables.
    pub fn unknowns(&self) -> (Vec<Term>, Vec<Term>) {
        let (ledger, terms) = (&*self.ledger, &self.ledger.terms);
        let all =
            terms.unsigned_subterms(sides(&ledger.goals).chain(sides(&ledger.facts[..ledger.claim.premises().len()])));
        let first = |is_wanted: &dyn Fn(Term) -> bool| {
            all.iter().copied().filter(|&it| is_wanted(it)).take(MOST_SUBTERMS / 4).collect()
        };
        (first(&|it| terms.is_recursion(it)), first(&|it| matches!(terms.node(it), Node::Var(_))))
    }

    /// Comparisons of the claim's recursive terms that may be worth proving first. Those of inner terms come first.
    pub fn conjectures(&mut self) -> Vec<Inequality> {
        let (mut guesses, (recursions, variables), subterms) =
            (Guesses::default(), self.unknowns(), self.closed_subterms());
        for (position, &term) in recursions.iter().enumerate() {
            let terms = &mut self.ledger.terms;
            let mut others = vec![Term::ZERO, Term::ONE];
            others.extend(
                subterms.iter().filter(|&&it| terms.is_scalar(it)).chain(&variables).chain(&recursions[..position]),
            );
            others.extend(self.actions.iter().map(|&action| terms.expectation(action, term)));
            others.extend(terms.sequence(term).map(|(_, body)| terms.applied(body, term)));
            others.extend(recursions[..position].iter().map(|&earlier| terms.sub(Term::ONE, earlier)));
            others.into_iter().for_each(|other| guesses.compare(term, other));
        }
        self.sums(&recursions, &mut guesses);
        guesses.into_facts()
    }

    /// Facts about the parts of a large goal, inner ones first: the signs of its many recursive terms, and comparisons
    /// of those that stand at the same place deep within both sides.
    pub fn parts(&self, goal: Inequality) -> Vec<Inequality> {
        let (terms, outer) = (&self.ledger.terms, outer_recursions(self.ledger, &[goal]));
        let (mut pending, mut aligned) = (vec![[goal.lower, goal.upper]], Interner::default());
        while let Some([a, b]) = pending.pop() {
            let (left, right) = (terms.node(a), terms.node(b));
            if a != b && std::mem::discriminant(&left) == std::mem::discriminant(&right) && aligned.insert([a, b]) {
                pending.extend(left.operands().zip(right.operands()).map(<[_; 2]>::from));
            }
        }
        let mut pairs: Vec<_> =
            aligned.into_iter().filter(|&[a, _]| terms.is_recursion(a) && !outer.contains(&a)).collect();
        pairs.sort_unstable();
        pairs.extend(outer.iter().filter(|_| outer.len() > MOST_IN_SUMS).map(|&term| [Term::ZERO, term]));
        let mut guesses = Guesses::default();
        pairs.into_iter().for_each(|[a, b]| guesses.compare(a, b));
        guesses.into_facts()
    }

    /// Facts whose worst violations may shrink together with that of a goal.
    pub fn companions(&mut self, goals: &[Inequality]) -> Vec<Inequality> {
        let mut guesses = Guesses::default();
        guesses.add(goals.iter().copied());
        if self.level > Level::Goals {
            guesses.add(goals.iter().map(|goal| Inequality::at_most(goal.upper, goal.lower)));
            let (recursions, variables) = self.unknowns();
            let unknowns = [recursions, variables].concat();
            for (position, &term) in unknowns.iter().enumerate() {
                guesses.compare(term, Term::ZERO);
                unknowns[..position].iter().for_each(|&other| guesses.compare(term, other));
            }
        }
        guesses.into_facts()
    }

    /// Bounds on the mass that each action keeps, strongest first.
    pub fn masses(&mut self) -> Vec<Inequality> {
        let terms = &mut self.ledger.terms;
        let bounds = [Rational::ZERO, Rational::new(1, 2), self.factor.clone()].map(|bound| terms.constant(bound));
        let mut guesses = Guesses::default();
        for &action in self.actions {
            let once = terms.expectation(action, Term::ONE);
            guesses.add([Inequality::at_most(Term::ONE, once)]);
            for mass in [once, terms.expectation(action, once)] {
                guesses.add(bounds.map(|bound| Inequality::at_most(mass, bound)));
            }
        }
        guesses.into_facts()
    }
}
