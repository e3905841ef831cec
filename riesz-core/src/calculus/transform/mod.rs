//! The paper's theorems as programs. Each takes a checked proof and gives checked derivations.
//!
//! None brings in CAN or T unless its input has them, except that [`from_equations`] and [`from_ga`] need CAN for
//! transitivity and cuts.

mod can_elimination;
mod completeness;
mod cut_elimination;
mod ga;
mod identity;
mod invertibility;
mod m_elimination;
mod scaling;
mod soundness;
mod substitution;
mod t_elimination;

use std::ops::Range;

pub use completeness::from_equations;
pub use ga::{from_ga, to_ga};
pub use identity::add_identity;
pub use invertibility::invert;
pub use scaling::{scale, unscale};
pub use soundness::to_equations;
pub use substitution::substitute;

pub use super::outline::trace::{Reduction, Tracer};

use super::builder::Builder;
use super::outline::read::Reader;
use super::outline::replay::{Replayer, replay};
use super::outline::{DerivationOutline, Outlines};
use super::{Error, Inapplicable};
use crate::kernel::derivation::{Calculus, Checked, Rule, Sequent};
use crate::limits::Budget;

/// Rewrites a derivation so that it uses none of `rules`, which may be `Can`, `M` and `T`.
///
/// The steps between the root and the nearest uses of those rules stay as they are. What lies above such a use loses
/// both CAN and M, as the paper's proofs of all three theorems require.
pub fn eliminate(derivation: &Checked, rules: &[Rule], budget: &Budget) -> Result<Checked, Error> {
    Tracer::default().eliminate(derivation, rules, budget)
}

impl Tracer<'_> {
    /// As [`eliminate`].
    pub fn eliminate(self, derivation: &Checked, rules: &[Rule], budget: &Budget) -> Result<Checked, Error> {
        if let Some(rule) = rules.iter().find(|rule| !matches!(rule, Rule::Can | Rule::M | Rule::T)) {
            return Err(Inapplicable::NotEliminable(rule.name()).into());
        }
        let must_go = |rule| rules.contains(&rule) || rule == Rule::Cut && rules.iter().any(|&rule| rule != Rule::T);
        let steps = derivation.steps();
        if !steps.iter().any(|step| must_go(step.rule)) {
            return Ok(derivation.clone());
        }
        let mut is_needed = vec![false; steps.len()];
        is_needed[steps.len() - 1] = true;
        for (position, step) in steps.iter().enumerate().rev() {
            if is_needed[position] && !must_go(step.rule) {
                step.premises.iter().for_each(|&premise| is_needed[premise] = true);
            }
        }
        let needed = || steps.iter().enumerate().filter(|(position, _)| is_needed[*position]);

        let mut reader = Reader::new(derivation, self, budget);
        let read = needed().map(|(position, step)| must_go(step.rule).then(|| reader.read(position)).transpose());
        let outlines = read.collect::<Result<Vec<_>, _>>()?;

        let mut builder = Builder::new(budget);
        let may_use_t = derivation.uses(Rule::T) && !must_go(Rule::T);
        let mut replayer = Replayer::new(&mut reader.outlines, &mut builder, may_use_t);
        let mut places = vec![0; steps.len()];
        for ((position, step), outline) in needed().zip(outlines) {
            let goal =
                step.conclusion.iter().map(|&at| replayer.builder.intern(derivation.sequent(at).clone())).collect();
            places[position] = match outline {
                Some(outline) => replayer.replay(outline, goal)?,
                None => {
                    let premises: Vec<_> = step.premises.iter().map(|&premise| places[premise]).collect();
                    replayer.builder.push(step.rule, &premises, goal)
                }
            };
        }
        builder.finish(derivation.terms().clone(), places[steps.len() - 1], &root_of(derivation))
    }
}

/// The same derivation with `M` and `Can` in place of each `Cut`.
pub fn expand_cuts(derivation: Checked, budget: &Budget) -> Result<Checked, Error> {
    if !derivation.uses(Rule::Cut) {
        return Ok(derivation);
    }
    let (builder, root) = Builder::copy_of(&derivation, budget)?;
    builder.finish(derivation.terms().clone(), root, &root_of(&derivation))
}

fn root_of<R: Calculus>(derivation: &Checked<R>) -> Vec<Sequent> {
    derivation.root().cloned().collect()
}

/// The position of one sequent of the root, or all positions.
fn chosen_sequents(derivation: &Checked, position: Option<usize>) -> Result<Range<usize>, Inapplicable> {
    let count = derivation.root().count();
    match position {
        Some(position) if position >= count => Err(Inapplicable::NoSuchSequent(count)),
        Some(position) => Ok(position..position + 1),
        None => Ok(0..count),
    }
}

/// Replays an outline that came from `original`, for a new root.
fn rebuild(
    original: &Checked,
    outlines: &mut Outlines<'_>,
    outline: DerivationOutline,
    root: &[Sequent],
) -> Result<Checked, Error> {
    replay(outlines, outline, root, original.uses(Rule::T))
}

/// Removes the M that generalised ID brought in, if `original` was free of M and CAN.
fn keep_free_of_m(original: &Checked, result: Checked, tracer: Tracer<'_>, budget: &Budget) -> Result<Checked, Error> {
    let was_free = ![Rule::M, Rule::Can, Rule::Cut].into_iter().any(|rule| original.uses(rule));
    if was_free && result.uses(Rule::M) { tracer.eliminate(&result, &[Rule::M], budget) } else { Ok(result) }
}
