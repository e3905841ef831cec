//! Values with no bound on the steps. The solver proposes them, or stored evidence does, and the kernel checks them.

mod certificates;
mod draft;
mod long_run;
mod propose;
mod ranking;

pub use certificates::{Certificate, Certificates};
pub use draft::Draft;
pub use long_run::long_run;
use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{Enclosure, Numbers, Problem, Side};

use crate::EvaluationError;
use crate::error::finite;
use crate::game::Solvable;
pub use propose::Equations;
use propose::Proposal;

/// The values at the roots, where `None` is infinite, and a choice for each.
pub struct Solution<N> {
    pub values: Vec<Option<N>>,
    pub choices: Vec<usize>,
}

/// A kind of number in which the kernel accepts values.
pub trait Certified: Solvable {
    fn certified(
        equations: &Equations,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Solution<Self>, EvaluationError>;
}

fn number(value: &Extended) -> Option<&Rational> {
    if let Extended::Finite(value) = value { Some(value) } else { None }
}

fn exactly(equations: &Equations, budget: &Budget) -> Result<Certificate, EvaluationError> {
    let Proposal { values, ranking } = equations.propose(|choice| equations.problem.rewards[choice].clone(), budget)?;
    let values = values.into_iter().map(|value| value.map_or(Extended::Above, Extended::Finite)).collect();
    Ok(Certificate { values, ranking, biases: Vec::new() })
}

impl Certified for Rational {
    fn certified(
        equations: &Equations,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Solution<Self>, EvaluationError> {
        let accepted = certificates.check(equations, Side::Exact, || exactly(equations, budget), budget)?;
        let values = accepted.values().iter().map(|value| number(value).cloned()).collect();
        Ok(Solution { values, choices: accepted.choices().into() })
    }
}

impl Certified for Enclosure {
    /// A bound that the kernel does not accept gives way to the exact values.
    fn certified(
        equations: &Equations,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Solution<Self>, EvaluationError> {
        let low = equations.problem.rewards;
        let high: &Numbers = equations.upper_rewards.unwrap_or(low);
        let reward = |choice| Enclosure { lower: tight(&low[choice]).lower, upper: tight(&high[choice]).upper };
        let free = budget.memory_left();
        let proposal = if certificates.is_replay() { None } else { Some(equations.propose(reward, budget)?) };
        budget.release_to(free);
        let bound = |side, rewards| {
            let equations = &Equations { problem: Problem { rewards, ..equations.problem }, ..*equations };
            let in_floats = || {
                let Proposal { values, ranking } = proposal.as_ref().expect("a replay asks for no proposal");
                let end = |it: Enclosure| Rational::from_f64(if side == Side::Lower { it.lower } else { it.upper });
                let value = |it: &Option<_>| it.map_or(Some(Extended::Above), |it| end(it).map(Extended::Finite));
                let values = values.iter().map(value).collect::<Option<_>>().ok_or(EvaluationError::Overflow)?;
                Ok(Certificate { values, ranking: ranking.clone(), biases: Vec::new() })
            };
            match certificates.check(equations, side, in_floats, budget) {
                Err(EvaluationError::Refused(_)) if !certificates.is_replay() => {
                    certificates.check(equations, side, || exactly(equations, budget), budget)
                }
                other => other,
            }
        };
        let (lower, upper) = (bound(Side::Lower, low)?, bound(Side::Upper, high)?);
        let value = |(lower, upper)| match (number(lower), number(upper)) {
            (None, _) => Ok(None),
            (Some(a), Some(b)) => finite(Enclosure { lower: tight(a).lower, upper: tight(b).upper }).map(Some),
            (Some(_), None) => Err(EvaluationError::Overflow),
        };
        let values = lower.values().iter().zip(upper.values()).map(value).collect::<Result<_, _>>()?;
        Ok(Solution { values, choices: Vec::new() })
    }
}

/// A number that came from a float is that float again.
fn tight(value: &Rational) -> Enclosure {
    let wide = Enclosure::of(value);
    let is_float = wide.width() > 0.0 && Rational::from_f64(value.to_f64()).as_ref() == Some(value);
    if is_float { Enclosure::point(value.to_f64()) } else { wide }
}
