//! A proof as it was read, and what the kernel makes of it.

use super::Layout;
use super::expected::{Mending, mending};
use super::text::{equation_line, hypersequent_line};
use crate::calculus::notation::rules::OPEN;
use crate::calculus::real::imply;
use crate::calculus::{Prederivation, RealDerivation, SolverSource};
use crate::kernel::SAME_RELEASE;
use crate::kernel::derivation::{
    Calculus, Checked, Derivation, DerivationError, Fault, GaRule, RealRule, Rejection, stated,
};
use crate::kernel::equational::{CheckedEquations, EquationalError, EquationalProof, Flaw};
use crate::limits::{Budget, Stop};
use crate::parametric::{Basis, Doubt};
use crate::term::Condition;

/// One proof as it was read, not yet checked.
#[derive(Clone, Debug)]
pub struct Document {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) content: Content,
    /// The label and line of each step. JSON has neither, and counts its steps from 0.
    pub(super) places: Vec<(String, usize)>,
    /// A step so wrong that it could not be stored: its position, rule and fault.
    pub(super) unstorable: Option<(usize, String, Fault)>,
    /// The positions of the open leaves, in increasing order.
    pub(super) open: Vec<usize>,
    /// The same text with `1.2x` read as in print, as the weight 1 on `2x`. It counts if decimals make a step wrong.
    pub(super) as_printed: Option<Box<Self>>,
    /// The notation in which it was written, and in which advice on it is.
    pub(super) layout: Layout,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    Hmr(Derivation),
    Ga(Derivation<GaRule>),
    Real(Derivation<RealRule>, Vec<Condition>),
    Equational(EquationalProof),
}

/// A proof that the kernel has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Proof {
    /// A derivation in HR or HMR.
    Hmr(Checked),
    /// A derivation in GA.
    Ga(Checked<GaRule>),
    /// A proof in equational logic.
    Equational(CheckedEquations),
    /// A derivation in HR or HMR with square roots or parameters.
    Real(RealDerivation),
}

impl Proof {
    /// What the proof ends in, on one line, unless that needs names for long terms.
    pub fn conclusion(&self) -> Option<String> {
        let last = self.size() - 1;
        match self {
            Self::Hmr(derivation) => hypersequent_line(derivation, last),
            Self::Ga(derivation) => hypersequent_line(derivation, last),
            Self::Real(real) => {
                let conditions: Vec<_> = real.conditions.iter().map(stated).collect();
                let keyword = if conditions.is_empty() { "" } else { "  where " };
                Some(hypersequent_line(&real.steps, last)? + keyword + &conditions.join(", "))
            }
            Self::Equational(proof) => equation_line(proof),
        }
    }

    /// The number of steps, a shared step counting once.
    pub fn size(&self) -> usize {
        match self {
            Self::Hmr(derivation) => derivation.steps().len(),
            Self::Ga(derivation) => derivation.steps().len(),
            Self::Equational(proof) => proof.equations.len(),
            Self::Real(derivation) => derivation.size(),
        }
    }
}

/// Why a document was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It has no steps.
    #[error("a proof must have at least one step")]
    Empty,
    /// A step is wrong.
    #[error("step {label} ({}) on line {line}: {mistake}", rule.escape_debug())]
    Step {
        /// The step's label, or in JSON its position from 0.
        label: String,
        /// The line of the text where it stands.
        line: usize,
        /// The rule that it names.
        rule: String,
        /// What is wrong.
        mistake: Box<Mistake>,
    },
    /// A limit passed first.
    #[error(transparent)]
    Stopped(Stop),
    /// Every step is right, but these leaves are still open.
    #[error("{} still open", if .0.len() == 1 { "1 leaf is".into() } else { format!("{} leaves are", .0.len()) })]
    Open(Vec<OpenLeaf>),
    /// It is not known whether the conditions on the parameters give the steps what they need.
    #[error(transparent)]
    Undecided(Doubt),
}

/// A leaf of a prederivation that is still to be derived.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct OpenLeaf {
    /// The step's label, or in JSON its position from 0.
    pub label: String,
    /// The line of the text where it stands.
    pub line: usize,
    /// Its hypersequent, unless that needs names for long terms.
    pub hypersequent: Option<String>,
}

/// What is wrong with a step.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mistake {
    /// In a derivation.
    #[error(transparent)]
    Derivation(Fault),
    /// In an equational proof.
    #[error(transparent)]
    Equation(Flaw),
    /// In a derivation with parameters: the step needs a condition that some allowed values break.
    #[error("the step needs {}, which fails{}{values}", stated(.condition), if .values.is_empty() { "" } else { " for " })]
    Unmet {
        /// What the step needs.
        condition: Condition,
        /// Such values, as in `a = 1, b = 1/2`.
        values: String,
    },
}

impl From<Doubt> for Refusal {
    fn from(doubt: Doubt) -> Self {
        if let Doubt::Search(crate::Reason::Stopped(stop)) = doubt {
            Self::Stopped(stop)
        } else {
            Self::Undecided(doubt)
        }
    }
}

impl Document {
    pub(super) fn new(name: String, line: usize, content: Content) -> Self {
        let (places, unstorable, open, as_printed) = Default::default();
        Self { name, line, content, places, unstorable, open, as_printed, layout: Layout::Text }
    }

    /// The proof's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line where it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Has the kernel check the proof. Several parameters may need [`check_with`](Self::check_with).
    pub fn check(self, budget: &Budget) -> Result<Proof, Refusal> {
        self.check_with(&|| None, budget)
    }

    /// As [`check`](Self::check), with a solver for the side conditions on parameters.
    pub fn check_with(mut self, solver: SolverSource<'_>, budget: &Budget) -> Result<Proof, Refusal> {
        let as_printed = self.as_printed.take();
        match (self.check_as_read(solver, budget), as_printed) {
            (Err(first @ Refusal::Step { line, .. }), Some(other)) => match other.check_as_read(solver, budget) {
                Err(Refusal::Step { line: earlier, .. }) if earlier <= line => Err(first),
                outcome => outcome,
            },
            (outcome, _) => outcome,
        }
    }

    /// The document as a prederivation, if it is in HMR with rational weights and has no wrong step.
    pub fn prederivation(mut self, budget: &Budget) -> Result<Option<Prederivation>, Refusal> {
        let Content::Hmr(derivation) = &self.content else { return Ok(None) };
        match (self.accept(derivation.check_steps(&self.open, budget)), self.as_printed.take(), self.content) {
            (Ok(()), _, Content::Hmr(derivation)) => Ok(Some(Prederivation { derivation, open: self.open })),
            (Err(Refusal::Step { .. }), Some(other), _) => other.prederivation(budget),
            (outcome, ..) => outcome.map(|()| None),
        }
    }

    /// How to mend the step for which the document got this refusal, if there is a plain way.
    pub fn mending(mut self, refusal: &Refusal, budget: &Budget) -> Option<Mending> {
        let checked = match &self.content {
            Content::Hmr(derivation) => derivation.check_steps(&self.open, budget),
            Content::Ga(derivation) => derivation.check_steps(&self.open, budget),
            Content::Real(derivation, _) => derivation.check_steps(&self.open, budget),
            Content::Equational(_) => return None,
        };
        if self.accept(checked.clone()).err().as_ref() != Some(refusal) {
            return self.as_printed.take()?.mending(refusal, budget);
        }
        let Err(DerivationError::Rejected(Rejection { step, fault, .. })) = checked else { return None };
        // No premise mends an open leaf, or a conclusion that is no hypersequent of the calculus.
        let is_malformed =
            matches!(fault, Fault::Weight(_) | Fault::Copies(_) | Fault::Scalar | Fault::Symbol | Fault::OutsideGa);
        let found = match self.content {
            _ if is_malformed || self.open.contains(&step) => None,
            Content::Hmr(derivation) => mending(derivation, step, self.layout, budget),
            Content::Ga(derivation) => mending(derivation, step, self.layout, budget),
            Content::Real(derivation, _) => mending(derivation, step, self.layout, budget),
            Content::Equational(_) => None,
        };
        let blames_conclusion = matches!(
            fault,
            Fault::Unbalanced(..) | Fault::TooFewOnes(..) | Fault::NotAlone | Fault::NotBoxed | Fault::NotEmpty
        );
        found.filter(|found| *found != Mending::Inapplicable || !blames_conclusion)
    }

    fn check_as_read(mut self, solver: SolverSource<'_>, budget: &Budget) -> Result<Proof, Refusal> {
        match std::mem::replace(&mut self.content, Content::Equational(EquationalProof::default())) {
            Content::Hmr(derivation) => self.closed(derivation, budget).map(Proof::Hmr),
            Content::Ga(derivation) => self.closed(derivation, budget).map(Proof::Ga),
            Content::Real(derivation, conditions) => {
                let basis = self.meet_side_conditions(&derivation, &conditions, solver, budget)?;
                Ok(Proof::Real(RealDerivation { steps: self.closed(derivation, budget)?, conditions, basis }))
            }
            Content::Equational(proof) => proof.check(budget).map(Proof::Equational).map_err(|error| match error {
                EquationalError::NoEquations => Refusal::Empty,
                EquationalError::Rejected { step, rule, flaw } => self.refuse(step, rule, Mistake::Equation(flaw)),
                EquationalError::Stopped(stop) => Refusal::Stopped(stop),
                _ => unreachable!("{SAME_RELEASE}"),
            }),
        }
    }

    fn closed<R: Calculus>(&self, derivation: Derivation<R>, budget: &Budget) -> Result<Checked<R>, Refusal> {
        if self.open.is_empty() {
            return self.accept(derivation.check(budget));
        }
        self.accept(derivation.check_steps(&self.open, budget))?;
        let leaf = |&step: &usize| {
            budget.poll().map_err(Refusal::Stopped)?;
            let (label, line) = self.place(step);
            Ok(OpenLeaf { label, line, hypersequent: hypersequent_line(&derivation, step) })
        };
        Err(Refusal::Open(self.open.iter().map(leaf).collect::<Result<_, Refusal>>()?))
    }

    fn meet_side_conditions(
        &self,
        derivation: &Derivation<RealRule>,
        conditions: &[Condition],
        solver: SolverSource<'_>,
        budget: &Budget,
    ) -> Result<Basis, Refusal> {
        let needed =
            derivation.check_steps(&self.open, budget).and_then(|()| derivation.side_conditions(&self.open, budget));
        let (steps, mut needed): (Vec<_>, Vec<_>) = self.accept(needed)?.into_iter().unzip();
        imply(conditions, &needed, &mut solver(), budget)?.map_err(|(position, values)| {
            let values = values.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ");
            let (step, condition) = (steps[position], needed.swap_remove(position));
            let rule = if self.open.contains(&step) { OPEN } else { derivation.steps()[step].rule.name() };
            self.refuse(step, rule, Mistake::Unmet { condition, values })
        })
    }

    /// The derivation ends before an unstorable step, so a fault that the kernel finds is the earlier one.
    fn accept<T>(&self, checked: Result<T, DerivationError>) -> Result<T, Refusal> {
        match (checked, &self.unstorable) {
            (Err(DerivationError::Rejected(first)), _) => {
                let rule = if self.open.contains(&first.step) { OPEN } else { first.rule };
                Err(self.refuse(first.step, rule, Mistake::Derivation(first.fault)))
            }
            (_, Some((step, rule, fault))) => Err(self.refuse(*step, rule, Mistake::Derivation(fault.clone()))),
            (Err(DerivationError::NoSteps), _) => Err(Refusal::Empty),
            (Err(DerivationError::Stopped(stop)), _) => Err(Refusal::Stopped(stop)),
            (Err(_), None) => unreachable!("{SAME_RELEASE}"),
            (Ok(accepted), None) => Ok(accepted),
        }
    }

    fn place(&self, step: usize) -> (String, usize) {
        self.places.get(step).cloned().unwrap_or_else(|| (step.to_string(), self.line))
    }

    fn refuse(&self, step: usize, rule: &str, mistake: Mistake) -> Refusal {
        let (label, line) = self.place(step);
        Refusal::Step { label, line, rule: rule.into(), mistake: Box::new(mistake) }
    }
}
