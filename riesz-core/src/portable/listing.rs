//! A claim as a list of symbols, each over earlier ones.

use std::sync::Arc;

use riesz_kernel::algebra::Space;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{CheckError, WriteError};
use crate::kernel::SAME_RELEASE;
use crate::kernel::argument::{Monomial, Piece, Reference, read_polynomial, read_terms, write_polynomial, write_terms};
use crate::limits::Budget;
use crate::number::Rational;
use crate::term::{Citation, Claim, Condition, Inequality, Instance, Node, Range, Sign, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Listing {
    pub terms: Vec<Piece>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    premises: Vec<[Reference; 2]>,
    goals: Vec<[Reference; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    ranges: Vec<(Reference, [Rational; 2])>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    conditions: Vec<(Vec<Monomial>, Comparison)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Comparison {
    #[serde(rename = ">")]
    Above,
    #[serde(rename = ">=")]
    AtLeast,
    #[serde(rename = "=")]
    Equal,
    #[serde(rename = "!=")]
    Unequal,
}

const COMPARISONS: [(Comparison, Sign); 4] = [
    (Comparison::Above, Sign::Positive),
    (Comparison::AtLeast, Sign::NonNegative),
    (Comparison::Equal, Sign::Zero),
    (Comparison::Unequal, Sign::NonZero),
];

/// Those that bear on the claim.
pub fn conditions(claim: &Claim) -> Vec<Condition> {
    if claim.is_parametric() { Space::of(claim).conditions } else { Vec::new() }
}

impl Listing {
    pub fn of(claim: &Claim) -> Result<Self, WriteError> {
        let (terms, at) = write_terms(claim.terms(), claim.sides().collect()).ok_or(WriteError::Root)?;
        let facts = |stated: &[Inequality]| stated.iter().map(|it| [at(it.lower), at(it.upper)]).collect();
        let range = |term| {
            let Node::Var(variable) = claim.terms().node(term) else { return None };
            claim.range(variable).map(|range| (at(term), [range.low().clone(), range.high().clone()]))
        };
        let condition = |Condition { polynomial, sign }| {
            let &(comparison, _) = COMPARISONS.iter().find(|(_, own)| *own == sign).expect(SAME_RELEASE);
            Ok((write_polynomial(&polynomial).ok_or(WriteError::Root)?, comparison))
        };
        Ok(Self {
            terms,
            premises: facts(claim.premises()),
            goals: facts(claim.goals()),
            ranges: claim.terms().unsigned_subterms(claim.sides()).into_iter().filter_map(range).collect(),
            conditions: conditions(claim).into_iter().map(condition).collect::<Result<_, WriteError>>()?,
        })
    }

    /// The claim must be listed just as [`of`](Self::of) lists it, so that nothing in the file is left unread.
    fn claim(&self, budget: &Budget) -> Result<Claim, CheckError> {
        let (mut terms, mut conditions) = (Terms::new(), Vec::new());
        let list = read_terms(&self.terms, &mut terms, budget)?;
        let term = |reference: Reference| reference.resolve(&list, &terms).ok_or(CheckError::Listing);
        let facts = |listed: &[[Reference; 2]]| -> Result<Vec<_>, CheckError> {
            listed.iter().map(|&[lower, upper]| Ok(Inequality::at_most(term(lower)?, term(upper)?))).collect()
        };
        let range = |(reference, [low, high]): &(Reference, [Rational; 2])| match terms.node(term(*reference)?) {
            Node::Var(variable) => Ok((variable, Range::new(low.clone(), high.clone()).ok_or(CheckError::Listing)?)),
            _ => Err(CheckError::Listing),
        };
        for (monomials, comparison) in &self.conditions {
            let &(_, sign) = COMPARISONS.iter().find(|(own, _)| own == comparison).expect("each has its sign");
            let polynomial = read_polynomial(monomials, budget).map_err(crate::kernel::Rejection::from)?;
            conditions.push(Condition { polynomial: polynomial.ok_or(CheckError::Listing)?, sign });
        }
        let (premises, goals) = (facts(&self.premises)?, facts(&self.goals)?);
        let ranges = self.ranges.iter().map(range).collect::<Result<Vec<_>, _>>()?;
        let claim = Claim::new(terms, goals).assuming(premises).with_conditions(conditions);
        let claim = ranges.into_iter().fold(claim, |claim, (variable, range)| claim.with_range(variable, range));
        if Self::of(&claim).is_ok_and(|own| own == *self) { Ok(claim) } else { Err(CheckError::Listing) }
    }
}

/// A claim, and the positions among the lemmas of those that it cites.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Stated {
    pub claim: Listing,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cites: Vec<usize>,
}

impl Stated {
    pub fn citing(lemmas: &[&Citation]) -> impl Fn(&Claim) -> Result<Self, WriteError> + use<> {
        let positions: FxHashMap<_, _> = lemmas.iter().map(|it| Arc::as_ptr(&it.lemma)).zip(0..).collect();
        move |claim| {
            let cites = claim.citations.iter().filter_map(|it| positions.get(&Arc::as_ptr(&it.lemma)).copied());
            Ok(Self { claim: Listing::of(claim)?, cites: cites.collect() })
        }
    }

    pub fn claim(&self, earlier: &[Arc<Claim>], budget: &Budget) -> Result<Claim, CheckError> {
        let mut claim = self.claim.claim(budget)?;
        for &position in &self.cites {
            let lemma = Arc::clone(earlier.get(position).ok_or(CheckError::Listing)?);
            let instance = Instance { variables: Vec::new(), counts: Vec::new(), parameters: Vec::new() };
            claim.citations.push(Citation { name: position.to_string(), lemma, instance });
        }
        Ok(claim)
    }
}
