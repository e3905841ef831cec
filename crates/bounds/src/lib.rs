//! Splitting and bound propagation, for claims about many maxima of variables with ranges, such as neural networks.
//!
//! The kernel plays each move as it is found, and so gives the bounds. Floats choose the multipliers and the splits, and
//! look for a counterexample. Rounding costs a little, so a claim that is only just true is left to clause learning.
//!
//! `riesz_core::Prover` calls this crate, whose interface may change in any release.

#![forbid(unsafe_code)]

mod branch;
mod dual;
mod ends;
mod falsify;
mod floats;
mod narrow;
mod outline;
mod problem;
mod tree;
mod visit;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::verdict::normal::Normal;
use riesz_kernel::verdict::ranges::Long;
use riesz_kernel::verdict::{Flaw, Rejection};
use riesz_tuning::table::bounds::ENTRIES_PER_TURN;

use self::outline::Outline;
use self::tree::Tree;
pub use self::tree::{Outcome, Work, Workers};

/// Branch and bound on one claim.
pub struct RangeSearch<'n> {
    normal: &'n Normal,
    outline: Outline,
    stage: Stage<'n>,
    work: Work,
}

/// Machine words come first. If the claim outgrows them, search starts again in long numbers.
enum Stage<'n> {
    Words(Tree<'n, i64>),
    Outgrown,
    Long(Tree<'n, Long>),
}

impl<'n> RangeSearch<'n> {
    /// Whether [`new`](Self::new) would give a search.
    pub fn suits(normal: &Normal, budget: &Budget) -> Result<bool, Stop> {
        Ok(Outline::new(normal, budget)?.is_some())
    }

    /// `None` for a claim of another kind.
    pub fn new(normal: &'n Normal, budget: &Budget) -> Result<Option<Self>, Rejection> {
        let Some(outline) = Outline::new(normal, budget)? else { return Ok(None) };
        let stage = match unless_too_large(Tree::new(normal, &outline, budget))? {
            Some(tree) if tree.holds_all_numbers() || !outline.is_wide => Stage::Words(tree),
            _ => Stage::Outgrown,
        };
        Ok(Some(Self { normal, outline, stage, work: Work::default() }))
    }

    /// Visits cases until about this much work is done.
    pub fn run(&mut self, turn: u64, workers: &Workers, budget: &Budget) -> Result<Outcome, Rejection> {
        // Clause learning has the turn between two runs, and the larger the forms, the less it can do with it.
        let turn = turn.saturating_mul(1 + (self.outline.entries / ENTRIES_PER_TURN) as u64);
        loop {
            self.stage = match &mut self.stage {
                Stage::Words(tree) => match tree.run(turn, workers, &mut self.work, budget)? {
                    Some(outcome) => return Ok(outcome),
                    None => Stage::Outgrown,
                },
                Stage::Outgrown if !self.outline.is_wide => return Ok(Outcome::GivenUp),
                Stage::Outgrown => match unless_too_large(Tree::new(self.normal, &self.outline, budget))? {
                    Some(tree) => Stage::Long(tree),
                    None => return Ok(Outcome::GivenUp),
                },
                Stage::Long(tree) => {
                    return Ok(tree.run(turn, workers, &mut self.work, budget)?.unwrap_or(Outcome::GivenUp));
                }
            };
        }
    }

    /// The work since the last call.
    pub fn take_work(&mut self) -> Work {
        std::mem::take(&mut self.work)
    }
}

/// The kernel refuses an end that its numbers cannot hold.
fn unless_too_large<T>(tree: Result<T, Rejection>) -> Result<Option<T>, Rejection> {
    if let Err(Rejection::Step { flaw: Flaw::NotEnd, .. }) = tree { Ok(None) } else { tree.map(Some) }
}
