//! Derivations without CAN or M, found by search.

mod search;

use super::outline::Outlines;
use super::outline::replay::replay;
use super::roots::{Root, roots};
use super::{Error, Inapplicable};
use crate::kernel::Invalid;
use crate::kernel::derivation::{Checked, Sequent};
use crate::limits::Budget;
use crate::solver::LinearOracle;
use crate::term::{Claim, Terms};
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
/// `max(l, min(h, x))`. The claim may have no premises, and its scalars must be rational; see [`derive_real`](super::derive_real).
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
    let roots = roots(claim).collect::<Result<Vec<_>, _>>()?;
    match Prover::new(oracle.fresh()).decide_within(claim, budget) {
        Verdict::Valid(_) => {}
        Verdict::Invalid(refutation) => return Ok(Derived::Invalid(refutation)),
        Verdict::Unknown(reason) => return Err(reason.into()),
    }
    let derive_root = |root: Root| derive_valid(oracle, &root.terms, &root.sequents, scaling, budget);
    roots.into_iter().map(derive_root).collect::<Result<_, _>>().map(Derived::Valid)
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

pub(super) fn derive_valid<O: LinearOracle>(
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
