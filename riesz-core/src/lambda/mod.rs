//! The λ-lemmas: a hypersequent without logical symbols outside `<>` holds exactly when some sum of its sequents does.
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::lambda::{self, Lambda};
//! use riesz_core::{limits::Budget, syntax, term::Terms};
//!
//! let mut terms = Terms::new();
//! let sequents = syntax::parse_hypersequent(&mut terms, "|- 2*x, -2*y ; |- y, -x")?;
//! let answer = lambda::atomic(&Exact::new(), &terms, &sequents, &Budget::default())?;
//! assert!(matches!(answer, Lambda::Multipliers(found) if found == [1.into(), 2.into()]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;

use std::collections::{BTreeMap, VecDeque};

pub use claim::{Confirmed, decide};
use rustc_hash::FxHashMap;

use crate::limits::{Budget, Stop};
use crate::model::{Chain, State};
use crate::number::Rational;
use crate::search::{Refuter, StateId};
use crate::solver::{Feasibility, LinearOracle, Side, Unknown};
use crate::term::{Claim, Inequality, Node, Term, Terms, WeightedSequent};
use crate::{Prover, Reason, Verdict};

/// The answer of a λ-lemma.
#[derive(Clone, Debug)]
pub enum Lambda {
    /// One whole number for each sequent, none negative and not all 0, such that the sum of the sequents with these
    /// multipliers is at least 0 at every state.
    Multipliers(Vec<Rational>),
    /// Every sequent is negative at state 0 of this chain.
    Refuted(Chain),
}

/// Why a λ-lemma gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LambdaError {
    /// A hypersequent needs a sequent.
    #[error("a hypersequent must have at least one sequent")]
    NoSequents,
    /// The sequent at this position has an entry that the lemma does not cover.
    #[error("sequent {0} has an entry that a logical rule must take apart first")]
    Entry(usize),
    /// A limit passed, or the backend failed.
    #[error(transparent)]
    Unknown(#[from] Reason),
    /// The claim is not written as a hypersequent.
    #[error("the λ-lemmas are about hypersequents, such as `|- 2*x ; |- -x`")]
    NoHypersequent,
    /// The claim has a premise, or a variable with a range.
    #[error("the λ-lemmas have no premises and no ranges")]
    Constrained,
    /// The claim has a parameter or an irrational root.
    #[error("the weights and scalars must be rational")]
    Irrational,
}

impl From<Stop> for LambdaError {
    fn from(stop: Stop) -> Self {
        Self::Unknown(stop.into())
    }
}

/// Multipliers, or the reason why there are none.
type Outcome<Obstacle> = Result<Result<Vec<Rational>, Obstacle>, Stop>;

/// A linear combination of terms.
pub(crate) type Sum = [(Term, Rational)];

fn sums(
    terms: &Terms,
    sequents: &[WeightedSequent],
    allows_dia: bool,
) -> Result<Vec<Vec<(Term, Rational)>>, LambdaError> {
    let is_covered = |(_, term): &(Rational, Term)| match terms.node(term.unsigned()) {
        Node::Var(_) | Node::One => true,
        Node::Dia(_) => allows_dia,
        _ => false,
    };
    match sequents.iter().position(|sequent| !sequent.iter().all(is_covered)) {
        Some(position) => Err(LambdaError::Entry(position)),
        None if sequents.is_empty() => Err(LambdaError::NoSequents),
        None => Ok(sequents
            .iter()
            .map(|sequent| sequent.iter().map(|(weight, term)| (*term, weight.clone())).collect())
            .collect()),
    }
}

/// The atomic λ-lemma, for sequents of variables, 1 and their negations. It takes one linear problem.
///
/// In the sum with the multipliers each variable cancels against its negation, and 1 outweighs -1 or cancels too.
pub fn atomic<O: LinearOracle>(
    oracle: &O,
    terms: &Terms,
    sequents: &[WeightedSequent],
    budget: &Budget,
) -> Result<Lambda, LambdaError> {
    let sums = sums(terms, sequents, false)?;
    let values = match solve_atomic(oracle, &sums.iter().map(Vec::as_slice).collect::<Vec<_>>(), budget)? {
        Ok(multipliers) => return Ok(Lambda::Multipliers(multipliers)),
        Err(values) => values,
    };
    // The values may give 1 no mass. Some is safe, as long as it is too little to lift any sequent to 0.
    let value = |sum: &Sum| {
        sum.iter().map(|(term, weight)| signed(*term, weight) * &values[&term.unsigned()]).sum::<Rational>()
    };
    let ones = |sum: &Sum| {
        sum.iter().filter(|(term, _)| term.unsigned() == Term::ONE).map(|(_, weight)| weight.abs()).sum::<Rational>()
    };
    let room = sums.iter().map(|sum| -value(sum) / (ones(sum) + Rational::ONE)).min().filter(Rational::is_positive);
    let room = room.ok_or_else(wrong_answer)?;
    let mass = values.get(&Term::ONE).cloned().filter(Rational::is_positive).unwrap_or(room);
    let variable = |(&term, value): (&Term, &Rational)| match terms.node(term) {
        Node::Var(variable) => Some((terms.name(variable).to_owned(), value / &mass)),
        _ => None,
    };
    let (variables, values) = values.iter().filter_map(variable).unzip();
    Ok(Lambda::Refuted(Chain { variables, states: vec![State { values, next: Vec::new() }] }))
}

/// The basic λ-lemma, for sequents of variables, 1, their negations, and terms of the form `<>A`.
///
/// In the sum with the multipliers the variables cancel, and what is left is a conclusion of the rule `dia` with a
/// valid premise. The oracle proposes multipliers, and each state that refutes their sum becomes a constraint.
pub fn basic<O: LinearOracle>(
    oracle: &O,
    terms: &Terms,
    sequents: &[WeightedSequent],
    budget: &Budget,
) -> Result<Lambda, LambdaError> {
    let sums = sums(terms, sequents, true)?;
    let atoms = sums.iter().flatten().map(|(term, _)| *term);
    let mut separator = Separator::new(oracle, terms, atoms, budget)?;
    if let Some(multipliers) = separator.combine(&sums.iter().map(Vec::as_slice).collect::<Vec<_>>())? {
        return Ok(Lambda::Multipliers(multipliers));
    }
    // The states found so far may be limits. The prover gives a real chain, and has the kernel check it.
    let chain = refute_maximum(oracle, terms, &sums.iter().map(Vec::as_slice).collect::<Vec<_>>(), budget)?;
    Ok(Lambda::Refuted(chain.ok_or_else(wrong_answer)?))
}

/// A chain at whose state 0 every one of some sums is negative, if there is one.
fn refute_maximum<O: LinearOracle>(
    oracle: &O,
    terms: &Terms,
    sums: &[&Sum],
    budget: &Budget,
) -> Result<Option<Chain>, Reason> {
    let mut terms = terms.clone();
    let mut add_up = |sum: &&Sum| {
        sum.iter().fold(Term::ZERO, |total, (term, weight)| {
            let entry = terms.scale(weight.clone(), *term);
            terms.add(total, entry)
        })
    };
    let totals: Vec<Term> = sums.iter().map(&mut add_up).collect();
    let maximum = totals[1..].iter().fold(totals[0], |maximum, &total| terms.join(maximum, total));
    let claim = Claim::new(terms, [Inequality::at_least(maximum, Term::ZERO)]);
    match Prover::new(oracle.fresh()).decide_within(&claim, budget) {
        Verdict::Invalid(refutation) => Ok(Some(refutation.countermodel().clone())),
        Verdict::Unknown(reason) => Err(reason),
        Verdict::Valid(_) => Ok(None),
    }
}

fn signed(term: Term, weight: &Rational) -> Rational {
    if term.is_negated() { -weight } else { weight.clone() }
}

fn wrong_answer() -> Stop {
    Stop::Backend("its answers contradict one another".into())
}

/// The linear problem of multipliers that are not negative and not all 0.
struct Multipliers<O> {
    oracle: O,
    columns: Vec<Unknown>,
}

impl<O: LinearOracle> Multipliers<O> {
    fn new(oracle: &O, count: usize) -> Self {
        let mut oracle = oracle.fresh();
        let columns: Vec<_> = (0..count).map(|_| oracle.add_column(&[])).collect();
        columns.iter().for_each(|&column| oracle.assert_bound(column, Side::Lower, Rational::ZERO));
        let total = oracle.add_row(&columns.iter().map(|&column| (column, Rational::ONE)).collect::<Vec<_>>());
        oracle.assert_bound(total, Side::Lower, Rational::ONE);
        Self { oracle, columns }
    }

    /// Demands that the multipliers times `coefficients` add up to at least 0.
    fn require(&mut self, coefficients: impl IntoIterator<Item = (usize, Rational)>) {
        let used = coefficients.into_iter().filter(|(_, coefficient)| !coefficient.is_zero());
        let row: Vec<_> = used.map(|(position, coefficient)| (self.columns[position], coefficient)).collect();
        let row = self.oracle.add_row(&row);
        self.oracle.assert_bound(row, Side::Lower, Rational::ZERO);
    }

    /// Whole multipliers, or weights on the demands, by their order, under which every coefficient is negative.
    fn solve(&mut self, budget: &Budget) -> Outcome<Vec<(usize, Rational)>> {
        if let Feasibility::Infeasible(weights) = self.oracle.check(budget)? {
            let demand =
                |(bound, weight): (usize, Rational)| Some((bound.checked_sub(self.columns.len() + 1)?, weight));
            return Ok(Err(weights.into_iter().filter_map(demand).collect()));
        }
        let values: Vec<_> = self.columns.iter().map(|&column| self.oracle.value(column)).collect();
        let unit = values.iter().fold(Rational::ZERO, |unit, value| unit.gcd(value));
        if unit.is_zero() || values.iter().any(Rational::is_negative) {
            return Err(wrong_answer());
        }
        Ok(Ok(values.into_iter().map(|value| value / &unit).collect()))
    }
}

/// Values of variables and of 1.
type Valuation = BTreeMap<Term, Rational>;

/// Multipliers for sums of variables and 1, or values that make every sum negative.
pub(crate) fn solve_atomic<O: LinearOracle>(oracle: &O, sums: &[&Sum], budget: &Budget) -> Outcome<Valuation> {
    let mut rows: BTreeMap<Term, BTreeMap<usize, Rational>> = BTreeMap::new();
    for (position, sum) in sums.iter().enumerate() {
        sum.iter().for_each(|(term, weight)| {
            *rows.entry(term.unsigned()).or_default().entry(position).or_default() += signed(*term, weight)
        });
    }
    // A variable may have either sign, so both it and its negation must come out at least 0.
    let signs =
        |atom: Term| [Rational::ONE, Rational::MINUS_ONE].into_iter().take(if atom == Term::ONE { 1 } else { 2 });
    let demands: Vec<_> = rows.keys().flat_map(|&atom| signs(atom).map(move |sign| (atom, sign))).collect();
    let coefficients = |(atom, sign): &(Term, Rational)| {
        rows[atom].iter().map(|(&at, weight)| (at, weight * sign)).collect::<Vec<_>>()
    };
    let mut problem = Multipliers::new(oracle, sums.len());
    demands.iter().for_each(|demand| problem.require(coefficients(demand)));
    match problem.solve(budget)? {
        Ok(found) => {
            let total =
                |demand| coefficients(demand).into_iter().map(|(at, weight)| weight * &found[at]).sum::<Rational>();
            if demands.iter().any(|demand| total(demand).is_negative()) { Err(wrong_answer()) } else { Ok(Ok(found)) }
        }
        Err(weights) => {
            let mut values: Valuation = rows.keys().map(|&atom| (atom, Rational::ZERO)).collect();
            for (position, weight) in weights {
                let (atom, sign) = demands.get(position).ok_or_else(wrong_answer)?;
                *values.entry(*atom).or_default() += weight * sign;
            }
            Ok(Err(values))
        }
    }
}

/// How many of the latest useful states are tried before search is asked for a new one.
const REMEMBERED_STATES: usize = 48;

/// Answers many questions about sums of the same atoms.
pub(crate) struct Separator<'a, O> {
    oracle: &'a O,
    budget: &'a Budget,
    refuter: Refuter<'a, O>,
    positions: FxHashMap<Term, usize>,
    recent: VecDeque<StateId>,
}

impl<'a, O: LinearOracle> Separator<'a, O> {
    /// Later sums may hold these atoms and their negations.
    pub fn new(
        oracle: &'a O,
        terms: &Terms,
        atoms: impl Iterator<Item = Term>,
        budget: &'a Budget,
    ) -> Result<Self, Reason> {
        let atoms: Vec<Term> = atoms.map(Term::unsigned).collect();
        let positions = atoms.iter().enumerate().map(|(position, &atom)| (atom, position)).collect();
        Ok(Self {
            oracle,
            budget,
            refuter: Refuter::new(oracle, terms, &atoms, budget)?,
            positions,
            recent: VecDeque::new(),
        })
    }

    fn value(&mut self, state: StateId, sum: &Sum) -> Result<Rational, Stop> {
        let value = |(atom, weight): &(Term, Rational)| {
            Ok(signed(*atom, weight) * self.refuter.value(state, self.positions[&atom.unsigned()])?)
        };
        sum.iter().map(value).sum()
    }

    /// A state where the sum is negative, if there is one.
    fn refute(&mut self, sum: &Sum) -> Result<Option<StateId>, Stop> {
        let mut found = None;
        for position in 0..self.recent.len() {
            if self.value(self.recent[position], sum)?.is_negative() {
                found = self.recent.remove(position);
                break;
            }
        }
        if found.is_none() {
            let sum: Vec<_> =
                sum.iter().map(|(atom, weight)| (signed(*atom, weight), self.positions[&atom.unsigned()])).collect();
            found = self.refuter.refute(&sum)?;
        }
        found.into_iter().for_each(|state| self.recent.push_front(state));
        self.recent.truncate(REMEMBERED_STATES);
        Ok(found)
    }

    /// Whether the largest of some sums is at least 0 at every state.
    pub fn is_valid(&mut self, terms: &Terms, sums: &[&Sum]) -> Result<bool, Reason> {
        if let [sum] = sums {
            return Ok(self.refute(sum)?.is_none());
        }
        for position in 0..self.recent.len() {
            let values = sums.iter().map(|sum| self.value(self.recent[position], sum));
            if values.collect::<Result<Vec<_>, _>>()?.iter().all(Rational::is_negative) {
                return Ok(false);
            }
        }
        Ok(refute_maximum(self.oracle, terms, sums, self.budget)?.is_none())
    }

    /// Multipliers under which the sums add up to a valid one, if there are any.
    pub fn combine(&mut self, sums: &[&Sum]) -> Result<Option<Vec<Rational>>, Stop> {
        let (mut problem, mut states) = (Multipliers::new(self.oracle, sums.len()), Vec::new());
        loop {
            self.budget.poll()?;
            let Ok(found) = problem.solve(self.budget)? else { return Ok(None) };
            let used = sums.iter().zip(&found).filter(|(_, multiplier)| multiplier.is_positive());
            let total: Vec<_> = used
                .flat_map(|(sum, multiplier)| sum.iter().map(move |(atom, weight)| (*atom, weight * multiplier)))
                .collect();
            let Some(state) = self.refute(&total)? else { return Ok(Some(found)) };
            if states.contains(&state) {
                return Err(wrong_answer());
            }
            let values = sums.iter().map(|sum| self.value(state, sum)).collect::<Result<Vec<_>, _>>()?;
            problem.require(values.into_iter().enumerate());
            states.push(state);
        }
    }
}
