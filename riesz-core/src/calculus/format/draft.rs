//! What the writers need to know of a derivation.

use super::parameters::Parameters;
use crate::calculus::RealDerivation;
use crate::calculus::notation::rules::OPEN;
use crate::kernel::derivation::{Calculus, Derivation, RealRule};

/// A derivation whose steps the kernel has checked, so that each of its symbols has a spelling.
pub(super) struct Draft<'a, R> {
    pub derivation: &'a Derivation<R>,
    pub open: &'a [usize],
    pub parameters: Parameters,
}

impl<'a, R: Calculus> Draft<'a, R> {
    pub fn of(derivation: &'a Derivation<R>) -> Self {
        Self { derivation, open: &[], parameters: Parameters::default() }
    }

    pub fn rule(&self, step: usize) -> &'static str {
        if self.open.binary_search(&step).is_ok() { OPEN } else { self.derivation.steps()[step].rule.name() }
    }
}

impl<'a> Draft<'a, RealRule> {
    pub fn of_real(real: &'a RealDerivation) -> Self {
        Self { parameters: Parameters::of(&real.steps, &real.conditions), ..Self::of(&real.steps) }
    }
}
