//! Derivations without CAN or M, found by search.

mod search;

use rustc_hash::FxHashMap;

use super::images::Images;
use super::outline::Outlines;
use super::outline::replay::replay;
use super::{Error, Inapplicable};
use crate::kernel::Invalid;
use crate::kernel::derivation::{Checked, Sequent, is_riesz_symbol};
use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Claim, Node, Term, Terms, WeightedSequent};
use crate::{Prover, Reason, Verdict};

/// Whether a derivation may use the rule T.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    /// T multiplies a sequent in one step.
    WithT,
    /// C and S multiply it, in at most four steps for each binary digit of the factor.
    WithoutT,
}

/// What [`derive()`] finds.
#[derive(Clone, Debug)]
pub enum Derived {
    /// A derivation for each inequality of the claim, in order.
    Valid(Vec<Checked>),
    /// A countermodel.
    Invalid(Invalid),
}

/// Derives a claim without CAN or M, or refutes it.
///
/// `A <= B` ends in `⊢ 1.B, 1.(-A)`, and a hypersequent in itself. A variable with the range `[l, h]` is replaced by
/// `max(l, min(h, x))`. The claim may have neither premises nor parameters.
///
/// ```
/// use riesz_backends::Exact;
/// use riesz_core::calculus::{Derived, Scaling, derive};
/// use riesz_core::{kernel::derivation::Rule, limits::Budget, syntax};
///
/// let claim = syntax::parse_claim("|<>x| <= <>|x|")?;
/// let Derived::Valid(found) = derive(&Exact::new(), &claim, Scaling::WithoutT, &Budget::default())? else { panic!() };
/// assert!(found[0].uses(Rule::Dia) && !found[0].uses(Rule::T));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn derive<O: LinearOracle>(oracle: &O, claim: &Claim, scaling: Scaling, budget: &Budget) -> Result<Derived, Error> {
    if !claim.premises().is_empty() {
        return Err(Inapplicable::Premises.into());
    }
    let sides = claim.goals().iter().flat_map(|goal| [goal.lower, goal.upper]);
    let has_rule = |node| is_riesz_symbol(node) || matches!(node, Node::Times(..));
    if !claim.terms().unsigned_subterms(sides).into_iter().all(|term| has_rule(claim.terms().node(term))) {
        return Err(Inapplicable::Symbol.into());
    }
    match Prover::new(oracle.fresh()).decide_within(claim, budget) {
        Verdict::Valid(_) => {}
        Verdict::Invalid(refutation) => return Ok(Derived::Invalid(refutation)),
        Verdict::Unknown(reason) => return Err(reason.into()),
    }
    let derive_root = |(terms, root): (Terms, Vec<Sequent>)| derive_valid(oracle, &terms, &root, scaling, budget);
    roots(claim).map(|root| derive_root(root?)).collect::<Result<_, _>>().map(Derived::Valid)
}

/// Whether each hypersequent that [`derive()`] would give for the claim is the root of one of these derivations.
///
/// The claim is then valid, with or without its premises.
pub fn establishes(claim: &Claim, derivations: &[&Checked]) -> bool {
    roots(claim).all(|root| {
        let Ok((mut terms, root)) = root else { return false };
        derivations.iter().any(|derivation| {
            let used = derivation.root().flat_map(Sequent::entries).map(|entry| entry.term);
            let Ok(images) = Images::new(Some(derivation.terms()), &mut terms, used, Terms::var) else { return false };
            let mut surplus: FxHashMap<Sequent, i64> = FxHashMap::default();
            let derived = derivation.root().map(|sequent| (sequent.map(|term| images.of(&terms, term)), 1));
            for (sequent, count) in derived.chain(root.iter().map(|sequent| (sequent.clone(), -1))) {
                *surplus.entry(sequent).or_default() += count;
            }
            surplus.values().all(|&count| count == 0)
        })
    })
}

/// The hypersequent of each inequality, in a table of its own.
fn roots(claim: &Claim) -> impl Iterator<Item = Result<(Terms, Vec<Sequent>), Inapplicable>> {
    let inequality = |lower, upper| vec![vec![(Rational::ONE, upper), (Rational::ONE, claim.terms().neg(lower))]];
    let roots: Vec<Vec<WeightedSequent>> = match claim.sequents() {
        Some(sequents) => vec![sequents.to_vec()],
        None => claim.goals().iter().map(|goal| inequality(goal.lower, goal.upper)).collect(),
    };
    roots.into_iter().map(|root| {
        let mut terms = Terms::new();
        let used = root.iter().flatten().map(|(_, term)| *term);
        let images = Images::new(Some(claim.terms()), &mut terms, used, |terms, name| clamped(claim, terms, name))?;
        let image = |(weight, term): &(Rational, Term)| (weight.clone(), images.of(&terms, *term));
        let root = root.iter().map(|sequent| sequent.iter().map(image).collect()).collect();
        Ok((terms, root))
    })
}

/// Derives the root of a derivation afresh, without CAN or M. It keeps none of the given steps.
pub fn derive_again<O: LinearOracle>(
    oracle: &O,
    derivation: &Checked,
    scaling: Scaling,
    budget: &Budget,
) -> Result<Checked, Error> {
    derive_valid(oracle, derivation.terms(), &derivation.root().cloned().collect::<Vec<_>>(), scaling, budget)
}

fn clamped(claim: &Claim, terms: &mut Terms, name: &str) -> Term {
    let variable = terms.var(name);
    let Some(range) = claim.terms().find_variable(name).and_then(|found| claim.range(found)) else { return variable };
    let (low, high) = (terms.constant(range.low().clone()), terms.constant(range.high().clone()));
    let capped = terms.meet(high, variable);
    terms.join(low, capped)
}

fn derive_valid<O: LinearOracle>(
    oracle: &O,
    terms: &Terms,
    root: &[Sequent],
    scaling: Scaling,
    budget: &Budget,
) -> Result<Checked, Error> {
    let mut outlines = Outlines::new(terms, budget);
    let outline = search::outline(oracle, &mut outlines, root)?;
    replay(&mut outlines, outline, root, scaling == Scaling::WithT)
}

impl From<Reason> for Error {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::Stopped(stop) => stop.into(),
            Reason::Parametric => Inapplicable::Parametric.into(),
            Reason::ModalPremises => Inapplicable::Premises.into(),
            Reason::Fault(rejection) => Self::Internal(rejection.to_string()),
            // The other reasons concern terms that the calculus has no rule for.
            _ => Inapplicable::Symbol.into(),
        }
    }
}
