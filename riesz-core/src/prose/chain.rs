//! A weighted sum of facts, and the chain of inequalities that adds them one at a time.

use riesz_kernel::algebra::Sampled;
use riesz_kernel::number::Field;
use riesz_simplex::{Side, Simplex};
use rustc_hash::FxHashMap;

use super::facts::{Desk, Fact, Reason};
use super::linear::{Linear, Word};
use crate::limits::Budget;
use crate::syntax::notation::Relation;
use crate::term::Term;

pub(super) struct Chain<'a> {
    pub start: Term,
    /// The same, multiplied out.
    pub expanded: Term,
    pub steps: Vec<Step<'a>>,
    pub end: Term,
    /// The fact that it contradicts, if it shows that a case cannot arise.
    pub against: Option<Reason>,
    pub must_be_strict: bool,
}

pub(super) struct Step<'a> {
    pub relation: Relation,
    pub term: Term,
    pub reason: Reason,
    /// The sides of the fact.
    pub origin: [Term; 2],
    /// The expectations taken of the fact, and its multiplier, for each use of it.
    pub uses: Vec<(Word, Sampled<'a>)>,
}

pub(super) enum Solution<'a> {
    /// Positions of facts, with multipliers under which they contradict each other.
    Weights(Vec<(usize, Sampled<'a>)>),
    /// Values of the atoms at which all facts hold.
    Point(FxHashMap<Term, Sampled<'a>>),
}

/// The facts are homogeneous, with `1` as an atom, so a strict one can be scaled to be at least 1.
pub(super) fn solve<'a>(facts: &[&Fact<'a>], budget: &Budget) -> Option<Solution<'a>> {
    let (mut simplex, mut columns, mut bounds) = (Simplex::default(), FxHashMap::default(), Vec::new());
    for &atom in facts.iter().flat_map(|fact| fact.excess.0.keys()) {
        columns.entry(atom).or_insert_with(|| simplex.add_column(&[]));
    }
    for (position, fact) in facts.iter().enumerate() {
        let row =
            simplex.add_row(&fact.excess.0.iter().map(|(atom, it)| (columns[atom], it.clone())).collect::<Vec<_>>());
        simplex.assert_bound(row, Side::Lower, i64::from(fact.relation == Relation::Less).into());
        bounds.push((position, false));
        if fact.relation == Relation::Equal {
            simplex.assert_bound(row, Side::Upper, Sampled::ZERO);
            bounds.push((position, true));
        }
    }
    Some(match simplex.refute(budget).ok()? {
        None => Solution::Point(columns.into_iter().map(|(atom, column)| (atom, simplex.value(column))).collect()),
        Some(found) => {
            let weight = |(bound, it): (usize, Sampled<'a>)| (bounds[bound].0, it.negated_if(bounds[bound].1));
            Solution::Weights(found.into_iter().map(weight).filter(|(_, it)| !it.is_zero()).collect())
        }
    })
}

impl<'a> Chain<'a> {
    /// The chain that denies the last of the weighted facts, by the others.
    pub fn new(desk: &mut Desk<'_, 'a>, facts: &[&Fact<'a>], mut weights: Vec<(usize, Sampled<'a>)>) -> Option<Self> {
        weights.sort_by_key(|&(position, _)| (matches!(facts[position].reason, Reason::Case(_)), position));
        let (denied, unit) = weights.pop()?;
        let Fact { lower, relation, upper, reason, .. } = *facts[denied];
        let (start, end) = if unit.is_negative() { (lower, upper) } else { (upper, lower) };
        let mut left: Vec<_> = weights.into_iter().map(|(position, it)| (facts[position], it / &unit.abs())).collect();
        let (mut sum, mut steps) = (desk.linear(start)?, Vec::<Step>::new());
        let (expanded, mut previous) = (desk.term(&sum), None);
        while let Some(next) = (0..left.len()).min_by_key(|&it| awkwardness(&sum, &left[it])) {
            let (fact, weight) = left.remove(next);
            sum.add(&weight, &fact.excess);
            let (term, own) = (desk.term(&sum), (fact.word.clone(), weight));
            let is_repeated = previous.replace(fact.origin) == Some(fact.origin);
            match steps.last_mut().filter(|_| is_repeated) {
                Some(last) => {
                    last.term = term;
                    last.uses.push(own);
                }
                None => steps.push(Step {
                    relation: fact.relation,
                    term,
                    reason: fact.reason,
                    origin: fact.origin,
                    uses: vec![own],
                }),
            }
        }
        Some(Self { start, expanded, steps, end, against: Some(reason), must_be_strict: relation != Relation::Less })
    }
}

/// A good step replaces a part that is there, and leaves few parts. Arithmetic comes last.
fn awkwardness<'a>(sum: &Linear<'a>, (fact, weight): &(&Fact<'a>, Sampled<'a>)) -> impl Ord + use<> {
    let lessens = |(atom, own): (&Term, &Sampled<'a>)| {
        *atom != Term::ONE && sum.0.get(atom).is_some_and(|it| it.sign() != own.times(weight).sign())
    };
    (fact.reason == Reason::Arithmetic, !fact.excess.0.iter().any(lessens), sum.plus(weight, &fact.excess).0.len())
}
