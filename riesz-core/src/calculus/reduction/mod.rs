//! The paper's decision procedure, over real weights: logical rules, and then the λ-lemma.
//!
//! It runs at one allowed point of the parameters, but keeps weights and multipliers as polynomials. The derivation then
//! stands wherever its side conditions hold, and the next point is taken from outside that region.

mod basic;
mod field;
mod logical;
mod states;

use std::cell::RefCell;

use field::Field;
use logical::{Fate, Reduction};

use super::builder::Builder;
use super::real::{RealDerivation, SolverSource, guard, imply};
use super::roots::{Root, roots};
use super::{Error, Inapplicable, Scaling};
use crate::algebra::Point;
use crate::kernel::derivation::{Checked, Entry, RealRule, Rule, Sequent};
use crate::limits::Budget;
use crate::parametric::domain::{Domain, outside};
use crate::parametric::space::Space;
use crate::parametric::{Basis, Counterexample, Decision, Doubt, Surveyor, instantiate};
use crate::search::{Statistics, in_kernel};
use crate::solver::LinearOracle;
use crate::term::{Claim, Condition, Node};

/// What [`derive_real`] and [`decide_by_paper`] find.
#[derive(Clone, Debug)]
pub enum Cases {
    /// Derivations that between them cover each inequality of the claim, at all allowed values.
    Valid {
        /// The cases of the first inequality, then those of the second, and so on. None, if no values are allowed.
        derivations: Vec<RealDerivation>,
        /// What their side conditions rest on, and that they leave out no values.
        basis: Basis,
    },
    /// Allowed values, and a chain on which the claim fails there.
    Invalid(Box<Counterexample>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    /// Every entry is taken apart on its own, and every set of sequents is tried.
    Paper,
    /// Equal sequents and entries are taken together, and a sequent only if it can help.
    Lazy(Scaling),
}

/// Derives a claim whose scalars may hold square roots and parameters, without CAN or M, or refutes it.
///
/// The roots are those of [`derive`](super::derive()), which is far faster on a rational claim.
///
/// ```
/// use riesz_backends::{Exact, polynomial_oracle};
/// use riesz_core::calculus::{Cases, Scaling, derive_real};
/// use riesz_core::{limits::Budget, syntax};
///
/// let claim = syntax::parse_claim("param a\n|- a*x ; |- -x ; |- x")?;
/// let found = derive_real(&Exact::new(), &polynomial_oracle, &claim, Scaling::WithT, &Budget::default())?;
/// assert!(matches!(found, Cases::Valid { .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn derive_real<O: LinearOracle>(
    oracle: &O,
    solver: SolverSource<'_>,
    claim: &Claim,
    scaling: Scaling,
    budget: &Budget,
) -> Result<Cases, Error> {
    let task = Task::new(oracle, solver, claim, Strategy::Lazy(scaling), budget)?;
    match Surveyor::new(oracle.fresh(), solver()).decide(claim, budget) {
        Ok(Decision::Invalid(failure)) => return Ok(Cases::Invalid(failure)),
        Ok(Decision::Valid(_)) | Err(Doubt::NeedsSolver) => {}
        Err(doubt) => return Err(doubt.into()),
    }
    let cases = task.run()?;
    if let (Cases::Valid { derivations, .. }, Scaling::WithoutT) = (&cases, scaling) {
        derivations.iter().try_for_each(|derivation| derivation.require_without(&[Rule::T]))?;
    }
    Ok(cases)
}

/// Decides a claim without premises as the paper does. Its time is not elementary in the depth of `<>`.
///
/// The kernel checks the derivations of a valid claim, and a countermodel with rational numbers.
pub fn decide_by_paper<O: LinearOracle>(
    oracle: &O,
    solver: SolverSource<'_>,
    claim: &Claim,
    budget: &Budget,
) -> Result<Cases, Error> {
    decide_by_paper_counting(oracle, solver, claim, budget).0
}

/// As [`decide_by_paper`], with the work that it took, also if a limit passed.
#[doc(hidden)]
pub fn decide_by_paper_counting<O: LinearOracle>(
    oracle: &O,
    solver: SolverSource<'_>,
    claim: &Claim,
    budget: &Budget,
) -> (Result<Cases, Error>, Statistics) {
    match Task::new(oracle, solver, claim, Strategy::Paper, budget) {
        Ok(task) => (task.run(), task.statistics.into_inner()),
        Err(error) => (Err(error), Statistics::default()),
    }
}

struct Task<'a, O> {
    oracle: &'a O,
    solver: SolverSource<'a>,
    claim: &'a Claim,
    roots: Vec<Root>,
    strategy: Strategy,
    budget: &'a Budget,
    statistics: RefCell<Statistics>,
}

impl<'a, O: LinearOracle> Task<'a, O> {
    fn new(
        oracle: &'a O,
        solver: SolverSource<'a>,
        claim: &'a Claim,
        strategy: Strategy,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        if !claim.premises().is_empty() {
            return Err(Inapplicable::Premises.into());
        }
        Ok(Self {
            oracle,
            solver,
            claim,
            roots: roots(claim).collect::<Result<_, _>>()?,
            strategy,
            budget,
            statistics: RefCell::default(),
        })
    }

    fn run(&self) -> Result<Cases, Error> {
        let solver = || self.claim.is_parametric().then(self.solver).flatten();
        let (mut picker, mut checker, mut derivations) = (solver(), solver(), Vec::new());
        let mut domain = Domain::new(self.claim, picker.as_deref_mut());
        let allowed = domain.space.conditions.clone();
        domain.has_few_clauses = true;
        for root in &self.roots {
            let (mut cases, mut beyond) = (Vec::new(), Vec::new());
            while let Some(point) = domain.pick(&beyond, self.budget)? {
                let steps = match self.at_point(root, &domain.space, &point)? {
                    Ok(steps) => steps,
                    Err(failure) => return Ok(Cases::Invalid(failure)),
                };
                let needed = steps.side_conditions(&[], self.budget)?;
                let needed: Vec<_> = needed.into_iter().map(|(_, condition)| condition).collect();
                let own = self.essential(&allowed, &needed, &mut checker)?;
                let guards: Vec<_> = own.iter().map(|condition| guard(&domain.space, condition)).collect();
                let conditions = [&allowed[..], &own].concat();
                let (Ok(basis), true) = (
                    imply(&conditions, &needed, &mut checker, self.budget)?,
                    point.meets_all(&guards.iter().map(|it| vec![it.clone()]).collect::<Vec<_>>(), self.budget)?,
                ) else {
                    return Err(Error::Internal("a derivation does not meet its own side conditions".into()));
                };
                cases.push(RealDerivation { steps, conditions, basis });
                beyond.push(outside(&guards));
                if guards.is_empty() {
                    break;
                }
            }
            if beyond.last().is_none_or(|last| !last.is_empty()) {
                domain.rely_on(Basis::Algebra);
            }
            // A later case may cover an earlier one.
            for position in (0..cases.len().saturating_sub(1)).rev() {
                let others = [&beyond[..position], &beyond[position + 1..]].concat();
                if others.iter().any(Vec::is_empty) || domain.pick(&others, self.budget)?.is_none() {
                    cases.remove(position);
                    beyond = others;
                }
            }
            derivations.extend(cases);
        }
        Ok(Cases::Valid {
            basis: derivations.iter().map(RealDerivation::basis).fold(domain.basis, Basis::max),
            derivations,
        })
    }

    /// Few and short conditions among `needed` that, with `allowed`, imply the others.
    fn essential(
        &self,
        allowed: &[Condition],
        needed: &[Condition],
        solver: &mut Option<Box<dyn crate::solver::PolynomialOracle>>,
    ) -> Result<Vec<Condition>, Error> {
        let mut candidates = needed.to_vec();
        candidates.sort_by_cached_key(|condition| condition.polynomial.to_string().len());
        let mut follows = |others: &[Condition], condition: &Condition| {
            Ok::<_, Error>(
                imply(&[allowed, others].concat(), std::slice::from_ref(condition), solver, self.budget)?.is_ok(),
            )
        };
        let mut kept = Vec::new();
        for condition in candidates {
            if !follows(&kept, &condition)? {
                kept.push(condition);
            }
        }
        for position in (0..kept.len().saturating_sub(1)).rev() {
            let others = [&kept[..position], &kept[position + 1..]].concat();
            if follows(&others, &kept[position])? {
                kept = others;
            }
        }
        Ok(kept)
    }

    fn at_point(
        &self,
        root: &Root,
        space: &Space,
        point: &Point,
    ) -> Result<Result<Checked<RealRule>, Box<Counterexample>>, Error> {
        let field = Field { oracle: self.oracle, space, point, budget: self.budget, statistics: &self.statistics };
        let mut terms = root.terms.clone();
        // The leading polynomial of an entry of a hypersequent is its weight, wherever it is positive.
        let mut weighted = |entry: &Entry| {
            let is_weighted = match terms.node(entry.term) {
                Node::Times(weight, _) => {
                    self.claim.sequents().is_some() && entry.weight.is_one() && field.sign(weight)?.is_gt()
                }
                _ => false,
            };
            let term = if is_weighted { entry.term } else { terms.scale(entry.weight.clone(), entry.term) };
            Ok(Entry { weight: 1.into(), term, copies: entry.copies.clone() })
        };
        let sequents = root.sequents.iter().map(|sequent| sequent.entries().iter().map(&mut weighted).collect());
        let sequents = sequents.collect::<Result<Vec<Sequent>, Error>>()?;
        let (builder, (states, settling)) = (Builder::new(self.budget), Default::default());
        let mut reduction = Reduction { field, strategy: self.strategy, terms, builder, states, settling };
        let fate = reduction.decide(&sequents);
        self.statistics.borrow_mut().paper.steps += reduction.builder.step_count() as u64;
        match fate? {
            Fate::Derived(step) => {
                let check = || reduction.builder.finish(reduction.terms, step, &sequents);
                in_kernel(&mut self.statistics.borrow_mut(), check).map(Ok)
            }
            Fate::Fails(state) => self.counterexample(&reduction, state).map(Err),
        }
    }

    fn counterexample(&self, reduction: &Reduction<'_, O>, state: usize) -> Result<Box<Counterexample>, Error> {
        let values = reduction.field.space.values(reduction.field.point);
        let value = |name: &str| values.iter().find(|(other, _)| other == name)?.1.as_rational().cloned();
        let instance = if self.claim.is_parametric() {
            instantiate(self.claim, value, self.budget)?
        } else {
            Some(self.claim.clone())
        };
        if let Some(instance) = instance
            && let Some(invalid) =
                reduction.states.countermodel(&reduction.field, &reduction.terms, state, &instance)?
        {
            let countermodel = invalid.countermodel().clone();
            return Ok(Box::new(Counterexample {
                values,
                countermodel,
                checked: Some((instance, invalid)),
                is_approximate: false,
            }));
        }
        // The state has irrational numbers. The surveyor knows how to show a rational chain near such a one.
        match Surveyor::new(self.oracle.fresh(), (self.solver)()).decide(self.claim, self.budget)? {
            Decision::Invalid(failure) => Ok(failure),
            Decision::Valid(_) => Err(Error::Internal("two methods disagree on a claim".into())),
        }
    }
}
