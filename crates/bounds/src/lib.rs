//! Splitting and bound propagation, for claims about many maxima of variables with ranges, such as neural networks.
//!
//! The kernel's own cases give the bounds, so a case that closes here closes there. Floats choose the multipliers and
//! the splits, and look for a counterexample. Rounding costs a little, so a claim that is only just true is left to
//! clause learning.
//!
//! `riesz_core::Prover` calls this crate, whose interface may change in any release.

#![forbid(unsafe_code)]

mod branch;
mod dual;
mod falsify;
mod floats;
mod narrow;
mod visit;

use std::collections::BinaryHeap;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use riesz_tuning::Method;
use riesz_tuning::table::bounds::{
    CASES_IF_NARROW, ENTRIES_PER_TURN, FEWEST_MAXIMA, LARGEST_BATCH, MOST_COMBINATIONS, MOST_DEPTHS_IF_NARROW,
    VISITS_PER_BATCHED_CASE, WIDE,
};
use rustc_hash::FxHashSet;

use self::floats::Floats;
use self::visit::{Finding, Open, Progress, Visitor};
use riesz_kernel::limits::{Budget, Stop, work};
use riesz_kernel::term::form::{Atom, FormList};
use riesz_kernel::verdict::certificate::{Literal, Step};
use riesz_kernel::verdict::normal::{Meaning, Normal, ONE};
use riesz_kernel::verdict::ranges::{Case, Move, Role, Sheet};
use riesz_kernel::verdict::{self as kernel, Certificate, Invalid};

/// What a progress counter reaches when every case is closed.
const WHOLE: u64 = 1000;

/// How the cases of one claim are spread over threads, and who hears of them.
#[derive(Clone, Debug, Default)]
pub struct Workers {
    /// `None` for one thread.
    pub threads: Option<NonZeroUsize>,
    /// Receives the share of the claim that is proved, in thousandths.
    pub progress: Option<Arc<AtomicU64>>,
}

/// How a run ended.
pub enum Outcome {
    /// Every case is closed. The kernel has yet to check this.
    Proved(Certificate),
    /// The kernel has checked this counterexample.
    Refuted(Box<Invalid>),
    /// The turn is over. Another run goes on from here.
    Paused,
    /// This method cannot settle the claim.
    GivenUp,
}

/// What a search has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// Cases that were split.
    pub splits: u64,
    /// Cases that were closed.
    pub closed: u64,
    /// The time that the kernel took to check counterexamples.
    pub checking: Duration,
}

/// What all visits to the cases of one claim read.
struct Problem<'a> {
    normal: &'a Normal,
    sheet: Sheet,
    floats: Floats,
    /// The number of coefficients in the sides of all maxima.
    entries: usize,
}

/// Branch and bound on one claim.
pub struct RangeSearch<'a> {
    problem: Problem<'a>,
    is_wide: bool,
    tree: Tree,
}

/// The proof so far. Its first nodes are the roots, one for each goal.
#[derive(Default)]
struct Tree {
    nodes: Vec<Node>,
    /// Those nearest to a counterexample come first.
    open: BinaryHeap<Open>,
    closed_share: f64,
    work: Work,
}

/// The moves on one case: those that lead to its cases, and those that come after the moves on them.
#[derive(Default)]
struct Node {
    before: Vec<Move>,
    cases: std::ops::Range<usize>,
    after: Vec<Move>,
}

impl<'a> RangeSearch<'a> {
    /// `None` for a claim of another kind.
    pub fn new(normal: &'a Normal, budget: &Budget) -> Result<Option<Self>, Stop> {
        let (mut maxima, mut entries, mut variables) = (0, 0, 0);
        for atom in (2..normal.atom_count() as u32).map(Atom) {
            match normal.meaning(atom) {
                Some(Meaning::Max(a, b)) => {
                    maxima += 1;
                    entries += normal.form(a).len() + normal.form(b).len();
                }
                Some(Meaning::Var(_)) => variables += 1,
                Some(Meaning::Any(_)) => {}
                _ => return Ok(None),
            }
        }
        let may_be_bounded = normal.claim().has_propositions() || normal.givens().len() > 2 * variables;
        if maxima < FEWEST_MAXIMA || !may_be_bounded || normal.claim().modal_depth() > 0 || !Method::Bounds.is_on() {
            return Ok(None);
        }
        let is_wide = entries >= WIDE * maxima;
        if !is_wide && summed_depths(normal) > MOST_DEPTHS_IF_NARROW {
            return Ok(None);
        }
        if !normal.goals().iter().all(|&goal| is_promising(normal, goal)) {
            return Ok(None);
        }
        let (sheet, mut tree) = (Sheet::new(normal, budget)?, Tree::default());
        for (node, &goal) in normal.goals().iter().enumerate() {
            budget.charge(sheet.case_bytes());
            let case = Case::new(&sheet, normal.givens().iter().copied().chain([!goal]), budget)?;
            if case.choices().is_empty() && !is_bounded(&case, &sheet) {
                return Ok(None);
            }
            tree.nodes.push(Default::default());
            tree.open.push(Open::root(node, case, 1.0 / normal.goals().len() as f64));
        }
        let problem = Problem { floats: Floats::new(normal, &sheet), normal, sheet, entries };
        Ok(Some(Self { problem, is_wide, tree }))
    }

    /// Visits cases until about this much work is done. Threads share them in batches, so that no result hangs on a race.
    pub fn run(&mut self, turn: u64, workers: &Workers, budget: &Budget) -> Result<Outcome, Stop> {
        let Self { problem, tree, is_wide } = self;
        let (start, threads) = (work::done(), workers.threads.map_or(1, NonZeroUsize::get));
        // Clause learning has the turn between two runs, and the larger the forms, the less it can do with it.
        let turn = turn.saturating_mul(1 + (problem.entries / ENTRIES_PER_TURN) as u64);
        let most_cases = if *is_wide { usize::MAX } else { CASES_IF_NARROW * problem.normal.goals().len() };
        while !tree.open.is_empty() {
            if work::done() - start >= turn {
                return Ok(Outcome::Paused);
            }
            let visited = tree.nodes.len() - tree.open.len();
            let size = workers.threads.map_or(1, |_| (visited / VISITS_PER_BATCHED_CASE).clamp(1, LARGEST_BATCH));
            let batch: Vec<_> = std::iter::from_fn(|| tree.open.pop()).take(size).collect();
            let places: Vec<_> = batch.iter().map(|open| (open.node, open.share)).collect();
            let visit = |open| {
                let mut visitor = Visitor::new(problem, budget);
                (visitor.visit(open), visitor.checking)
            };
            let mut is_stuck = false;
            for (place, (finding, checking)) in places.into_iter().zip(work::spread(batch, threads, visit)) {
                tree.work.checking += checking;
                match finding? {
                    Finding::Progress(progress) => tree.record(place, progress, problem.sheet.case_bytes(), budget),
                    Finding::Counterexample(invalid) => return Ok(Outcome::Refuted(invalid)),
                    Finding::Stuck => is_stuck = true,
                }
            }
            if is_stuck || tree.nodes.len() > most_cases {
                return Ok(Outcome::GivenUp);
            }
            workers
                .progress
                .iter()
                .for_each(|it| it.store((tree.closed_share * WHOLE as f64) as u64, Ordering::Relaxed));
        }
        Ok(Outcome::Proved(self.certificate()))
    }

    /// The work since the last call.
    pub fn take_work(&mut self) -> Work {
        std::mem::take(&mut self.tree.work)
    }

    fn certificate(&mut self) -> Certificate {
        let (normal, mut nodes) = (self.problem.normal, std::mem::take(&mut self.tree.nodes));
        let (mut forms, mut steps) = (FormList::default(), Vec::new());
        for (root, goal) in normal.goals().iter().enumerate() {
            let (mut moves, mut pending) = (Vec::new(), vec![root]);
            while let Some(node) = pending.pop() {
                let Node { before, cases, after } = std::mem::take(&mut nodes[node]);
                moves.extend(before);
                if !after.is_empty() {
                    nodes[node].before = after;
                    pending.push(node);
                }
                pending.extend(cases.rev());
            }
            let literal = Literal::new(forms.push(normal.form(goal.form())), goal.is_flipped(), goal.is_strict());
            let givens = (0..normal.givens().len() as u32).collect();
            steps.push(Step::Ranges(Box::new(kernel::ranges::Proof { goal: root as u32, literal, givens, moves })));
        }
        Certificate { forms, goals: (0..steps.len() as u32).collect(), steps, argument: None, cases: Vec::new() }
    }
}

impl Tree {
    fn record(&mut self, (node, share): (usize, f64), progress: Progress, bytes: usize, budget: &Budget) {
        let (first, Progress { before, cases, after }) = (self.nodes.len(), progress);
        budget.charge(cases.len() * bytes + 2 * before.iter().chain(&after).map(Move::bytes).sum::<usize>());
        budget.release(bytes);
        self.nodes[node] = Node { before, cases: first..first + cases.len(), after };
        self.nodes.resize_with(first + cases.len(), Default::default);
        if cases.is_empty() {
            self.closed_share += share;
            self.work.closed += 1;
        } else {
            self.work.splits += 1;
        }
        self.open.extend(cases.into_iter().zip(first..).map(|(open, node)| open.at(node)));
    }
}

/// How deep each maximum is nested, summed over all. Bounding one goes back through those beneath it.
fn summed_depths(normal: &Normal) -> usize {
    let mut depths = Vec::with_capacity(normal.atom_count());
    for atom in (0..normal.atom_count() as u32).map(Atom) {
        let beneath = |side| normal.form(side).iter().map(|(atom, _)| depths[atom.index()]).max().unwrap_or(0);
        depths.push(if let Some(Meaning::Max(a, b)) = normal.meaning(atom) {
            1 + beneath(a).max(beneath(b))
        } else {
            0
        });
    }
    depths.into_iter().fold(0, usize::saturating_add)
}

/// Whether the variables have ranges, or may get them from few disjunctions.
fn is_promising(normal: &Normal, goal: Literal) -> bool {
    let mut pending: Vec<_> = normal.givens().iter().copied().chain([!goal]).collect();
    let (mut opened, mut limited, mut combinations) = (FxHashSet::default(), FxHashSet::default(), 1usize);
    while let Some(literal) = pending.pop() {
        let ([(atom, _)] | [(ONE, _), (atom, _)]) = *normal.form(literal.form()) else { continue };
        match normal.meaning(atom) {
            Some(Meaning::Any(_)) if !opened.insert(literal) => {}
            Some(Meaning::Any(all)) if literal.is_flipped() => {
                pending.extend(normal.options(all).iter().map(|&it| !it))
            }
            Some(Meaning::Any(options)) => combinations = combinations.saturating_mul(normal.options(options).len()),
            _ => _ = limited.insert(atom),
        }
        if combinations > MOST_COMBINATIONS {
            return false;
        }
    }
    combinations > 1 || normal.variables().all(|(variable, _)| limited.contains(&variable))
}

fn is_bounded(case: &Case, sheet: &Sheet) -> bool {
    sheet.roles.iter().zip(case.spans()).all(|(role, span)| *role != Role::Variable || !span.contains(&None))
}
