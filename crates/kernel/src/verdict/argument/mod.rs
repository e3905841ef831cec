//! Arguments by induction, by boundedness and from lemmas, which end in plain claims. The crate's front page argues each rule.

mod constants;
mod infinite;
mod ledger;
mod pieces;
mod rules;

use std::sync::Arc;

pub use constants::is_linear_in_mass;
pub use ledger::{Ledger, Obligation};
pub use pieces::{Monomial, Piece, Reference, read_polynomial, read_terms, write_polynomial, write_terms};
pub use rules::{Effect, Rule};
use serde::{Deserialize, Serialize};

use super::{Misuse, Rejection};
use crate::limits::Budget;
use crate::term::Claim;

/// Inferences, each of which adds to a list of facts that starts with the premises. `P` proves a plain claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Argument<P> {
    /// For each lemma of [`Claim::cited`], its proof if that is needed. The arguments in those list none themselves.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub lemmas: Vec<Option<P>>,
    pub terms: Vec<Piece>,
    pub inferences: Vec<Inference<P>>,
    /// The facts from which the goals follow, by position.
    pub uses: Vec<u32>,
    /// A proof, from no facts, of what the facts and the goals [require](Ledger::requirements) of the parameters.
    #[serde(default = "Option::default", skip_serializing_if = "Option::is_none")]
    pub requirements: Option<P>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inference<P> {
    pub rule: Rule<Reference>,
    /// The facts that its obligations assume, by position.
    pub uses: Vec<u32>,
    /// One for each obligation.
    pub proofs: Vec<P>,
}

/// Why a rule does not apply.
#[derive(Debug)]
pub enum Refusal {
    Misuse(Misuse),
    Stopped(crate::limits::Stop),
}

impl From<Misuse> for Refusal {
    fn from(misuse: Misuse) -> Self {
        Self::Misuse(misuse)
    }
}

impl From<crate::limits::Stop> for Refusal {
    fn from(stop: crate::limits::Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Refusal {
    pub fn at(self, inference: usize) -> Rejection {
        match self {
            Self::Misuse(misuse) => Rejection::Inference { inference, misuse },
            Self::Stopped(stop) => stop.into(),
        }
    }
}

impl<P> Argument<P> {
    pub fn proofs(&self) -> impl Iterator<Item = &P> {
        self.lemmas
            .iter()
            .flatten()
            .chain(self.inferences.iter().flat_map(|inference| &inference.proofs))
            .chain(&self.requirements)
    }

    /// Checks each inference, and gives the plain claim that is left to prove.
    pub(super) fn check(
        &self,
        claim: &Claim,
        is_proved: impl Fn(&Arc<Claim>) -> bool,
        check_plain: impl Fn(&Claim, &P) -> Result<(), Rejection>,
        budget: &Budget,
    ) -> Result<Claim, Rejection> {
        let mut ledger = Ledger::new(claim, budget)?;
        let terms = read_terms(&self.terms, &mut ledger.terms, budget)?;
        for (inference, Inference { rule, uses, proofs }) in self.inferences.iter().enumerate() {
            let misused = |misuse| Rejection::Inference { inference, misuse };
            let rule =
                rule.try_map(|it| it.resolve(&terms, &ledger.terms).ok_or(Misuse::UnknownTerm)).map_err(misused)?;
            if let Rule::Cite { citation, .. } = rule
                && !claim.citations.get(citation).is_some_and(|citation| is_proved(&citation.lemma))
            {
                return Err(misused(Misuse::UnprovedLemma));
            }
            let used = ledger.select(uses).map_err(misused)?;
            let Effect { obligations, facts } = ledger.effect(&rule, &used).map_err(|refusal| refusal.at(inference))?;
            if obligations.len() != proofs.len() {
                return Err(misused(Misuse::ProofCount));
            }
            for (obligation, (stated, proof)) in obligations.iter().zip(proofs).enumerate() {
                let place = |cause| Rejection::Obligation { inference, obligation, cause };
                check_plain(&ledger.plain(stated, &used)?, proof).map_err(|cause| cause.within(place))?;
            }
            ledger.facts.extend(facts);
        }
        let requirements = ledger.requirements(&ledger.facts.clone());
        if !requirements.goals.is_empty() {
            let proof = self.requirements.as_ref().ok_or(Rejection::Requirements(Rejection::Region(0).into()))?;
            check_plain(&ledger.plain(&requirements, &[])?, proof)
                .map_err(|cause| cause.within(Rejection::Requirements))?;
        }
        let used = ledger.select(&self.uses).map_err(|misuse| Refusal::from(misuse).at(self.inferences.len()))?;
        Ok(ledger.plain(&Obligation::of(ledger.goals.clone()), &used)?)
    }
}
