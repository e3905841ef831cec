//! How far a claim with counts or fixed points got.

use std::fmt;

/// What is known of a claim that neither induction nor testing has settled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    /// The claim holds on all chains while every count is below this. It is 0 for a claim without counts.
    pub holds_below: usize,
    /// How many small chains that meet the premises were tried as countermodels.
    pub chains: usize,
    /// In words, where the plainest induction fails.
    pub failed_step: Option<String>,
    /// The cited lemmas that were not proved, and so could not be used.
    pub unproved_lemmas: Vec<String>,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("found neither a proof nor a countermodel. The claim holds ")?;
        if let Some(largest) = self.holds_below.checked_sub(1) {
            write!(f, "for counts up to {largest}, and ")?;
        }
        write!(f, "on {} sampled chains", self.chains)?;
        self.failed_step.iter().try_for_each(|step| write!(f, ". Induction fails: {step}"))?;
        self.unproved_lemmas.iter().try_for_each(|name| write!(f, ". The lemma `{name}` was not proved"))
    }
}
