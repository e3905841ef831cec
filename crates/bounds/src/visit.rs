//! The work on one case: bound it, and then refute it, find a counterexample in it, or split it.

use std::cmp::Ordering;
use std::sync::Arc;

use riesz_kernel::limits::{Budget, Stop, work};
use riesz_kernel::term::form::Atom;
use riesz_kernel::verdict::ranges::{Case, Move, Refutation, Scratch, StepError};
use riesz_kernel::verdict::{self as kernel, Invalid, Rejection};
use riesz_tuning::table::bounds::{
    DUAL_STEPS, FIRST_CLIMB, LAST_DUAL_STEPS, MAXIMA_TO_FALSIFY_FIRST, PRECISIONS, TIGHT,
};
use web_time::{Duration, Instant};

use super::branch::{self, Split};
use super::dual::{Choices, Dual};
use super::falsify::{Falsifier, Placing, exact_ends, exact_point};
use super::floats::View;
use super::narrow::Narrowing;
use super::{Problem, is_bounded};

/// A case that is yet to be visited.
pub(super) struct Open {
    pub node: usize,
    /// Its part of all the work, if each split shared that evenly.
    pub share: f64,
    case: Case,
    /// One set, or while a disjunction is left whole, one for each option.
    choices: Vec<Choices>,
    /// Whether its ranges have changed since it was tightened, or a split is expected to change its other bounds much.
    is_stale: bool,
    /// Whether it has comparisons that may narrow its ranges.
    has_new_rows: bool,
    /// What [`branch::plan`] has found out since it was tightened.
    influences: Option<Arc<[f32]>>,
    /// A split that comes before it is looked at.
    planned: Option<Split>,
    /// The best slack found in its parent; infinite if no point was tried yet.
    promise: f64,
}

impl Open {
    pub fn root(node: usize, case: Case, share: f64) -> Self {
        let (choices, promise) = (Vec::new(), f64::INFINITY);
        Self {
            node,
            share,
            case,
            choices,
            is_stale: true,
            has_new_rows: true,
            influences: None,
            planned: None,
            promise,
        }
    }

    pub fn at(self, node: usize) -> Self {
        Self { node, ..self }
    }
}

impl Ord for Open {
    fn cmp(&self, other: &Self) -> Ordering {
        self.promise.total_cmp(&other.promise).then(self.node.cmp(&other.node))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Open {}

/// Moves, the cases that they leave, and the moves that follow once those are closed.
#[derive(Default)]
pub(super) struct Progress {
    pub before: Vec<Move>,
    pub cases: Vec<Open>,
    pub after: Vec<Move>,
}

pub(super) enum Finding {
    Progress(Progress),
    Counterexample(Box<Invalid>),
    /// This method cannot settle the case.
    Stuck,
}

/// What became of the options of a case.
enum Attempt {
    /// One move for each.
    Refuted(Vec<Move>),
    Found(Finding),
    /// With the one whose bound is highest, and whether another resists too.
    Open {
        view: View,
        dual: Box<Dual>,
        are_several: bool,
    },
}

pub(super) struct Visitor<'a> {
    problem: &'a Problem<'a>,
    budget: &'a Budget,
    progress: Progress,
    scratch: Scratch,
    falsifier: Falsifier,
    pub checking: Duration,
}

impl<'a> Visitor<'a> {
    pub fn new(problem: &'a Problem<'a>, budget: &'a Budget) -> Self {
        let (progress, scratch, falsifier, checking) = Default::default();
        Self { problem, budget, progress, scratch, falsifier, checking }
    }

    pub fn visit(&mut self, open: Open) -> Result<Finding, Stop> {
        self.budget.poll()?;
        let (start, finding) = (work::done(), self.settle(open));
        // Each tick stood for one pass over the coefficients.
        work::add((work::done() - start) / work::TICK * self.problem.entries as u64);
        finding.or_else(|error| match error {
            StepError::Stopped(stop) => Err(stop),
            StepError::Flaw(_) => Ok(Finding::Stuck),
        })
    }

    fn settle(&mut self, mut open: Open) -> Result<Finding, StepError> {
        let Problem { sheet, floats, .. } = self.problem;
        if open.case.is_empty() {
            return Ok(self.finish([Move::Refute(Refutation::default())]));
        } else if !open.case.choices().is_empty() && !is_bounded(&open.case, sheet) {
            return self.split(open, Move::Options(0));
        }
        if let Some(split) = open.planned.take() {
            return self.branch(open, split);
        }
        if open.is_stale {
            if open.promise == f64::INFINITY
                && floats.maxima.len() >= MAXIMA_TO_FALSIFY_FIRST
                && let Some(invalid) = self.falsify_first(&open.case)?
            {
                return Ok(Finding::Counterexample(invalid.into()));
            }
            self.tighten(&mut open)?;
        }
        if std::mem::take(&mut open.has_new_rows) {
            let Progress { before, after, .. } = &mut self.progress;
            let (count, budget, scratch, case) = (before.len(), self.budget, &mut self.scratch, &mut open.case);
            let is_done = Narrowing { floats, sheet, budget, scratch, case, before, after }.run()?;
            after.reverse();
            if before.len() > count {
                self.tighten(&mut open)?;
            }
            if !is_done && !open.case.choices().is_empty() {
                return self.split(open, Move::Options(0));
            }
        }
        // Tightening costs far more than refuting. So the options of a last disjunction share the splits that need it.
        let (whole, has_options) = (Move::Options(0), !open.case.choices().is_empty());
        let options =
            if has_options { open.case.clone().split(&whole, sheet, self.budget)? } else { vec![open.case.clone()] };
        if options.iter().any(|option| !option.choices().is_empty() || option.spans() != open.case.spans()) {
            return self.split(open, whole);
        }
        for steps in [DUAL_STEPS, LAST_DUAL_STEPS] {
            let (view, dual, are_several) = match self.attempt(&mut open, &options, steps)? {
                Attempt::Refuted(moves) => {
                    return Ok(self.finish(has_options.then_some(whole).into_iter().chain(moves)));
                }
                Attempt::Found(finding) => return Ok(finding),
                Attempt::Open { view, dual, are_several } => (view, dual, are_several),
            };
            let mut plan = branch::plan(floats, &view, &dual, open.promise, &mut open.influences).into_iter();
            match plan.next() {
                Some(split) if !has_options || are_several && split.needs_tightening() => {
                    return self.branch(Open { planned: plan.next(), ..open }, split);
                }
                _ if has_options => return self.split(Open { influences: None, ..open }, whole),
                _ => {}
            }
        }
        Ok(Finding::Stuck)
    }

    /// Tries to refute each option, and to find a counterexample in those that resist.
    fn attempt(&mut self, open: &mut Open, options: &[Case], steps: usize) -> Result<Attempt, Stop> {
        let (Problem { sheet, floats, .. }, inherited) = (self.problem, open.promise);
        let (mut refutations, mut worst, mut are_several) = (vec![None; options.len()], None::<(View, Dual)>, false);
        open.choices.resize_with(options.len(), Choices::default);
        // Two options that resist are reason enough to split, so those that were hardest come first.
        let mut order = Vec::from_iter(options.iter().zip(&mut open.choices).zip(&mut refutations));
        order.sort_by(|((_, a), _), ((_, b), _)| b.lowest.total_cmp(&a.lowest));
        for ((option, choices), refuted) in order {
            let (view, mut dual) = (View::new(option, sheet), Dual::default());
            let is_negative = dual.descend(choices, floats, &view, steps, self.budget)? < 0.0;
            let refutation = is_negative.then(|| dual.refutation(choices, floats, &view));
            *refuted = refutation.filter(|it| option.is_refuted_by(it, sheet, &mut self.scratch)).map(Move::Refute);
            if refuted.is_some() {
                continue;
            } else if let Some(finding) = self.falsify(&view, &dual, inherited)? {
                return Ok(Attempt::Found(finding));
            }
            are_several = worst.is_some();
            open.promise = if are_several { open.promise.max(self.falsifier.slack) } else { self.falsifier.slack };
            worst = worst.filter(|(_, worst)| worst.lowest >= dual.lowest).or(Some((view, dual)));
            if are_several && inherited < f64::INFINITY {
                break;
            }
        }
        Ok(match worst {
            Some((view, dual)) => Attempt::Open { view, dual: dual.into(), are_several },
            None => Attempt::Refuted(refutations.into_iter().flatten().collect()),
        })
    }

    fn branch(&mut self, mut open: Open, split: Split) -> Result<Finding, StepError> {
        open.is_stale |= split.needs_tightening();
        let split = match split {
            Split::Variable(atom) => {
                let [low, high] = open.case.spans()[atom].map(Option::unwrap_or_default);
                Move::Cut(Atom(atom as u32), low.midpoint(high))
            }
            Split::Max { position, .. } => {
                open.choices.iter_mut().for_each(|choices| choices.note_split(position));
                Move::Sides(Atom(self.problem.floats.maxima[position].atom as u32))
            }
        };
        self.split(open, split)
    }

    fn tighten(&mut self, open: &mut Open) -> Result<(), StepError> {
        (open.is_stale, open.influences) = (false, None);
        self.progress.before.push(Move::Tighten);
        open.case.tighten(&self.problem.sheet, &mut self.scratch, self.budget)
    }

    fn finish(&mut self, moves: impl IntoIterator<Item = Move>) -> Finding {
        self.progress.before.extend(moves);
        Finding::Progress(std::mem::take(&mut self.progress))
    }

    fn split(&mut self, open: Open, split: Move) -> Result<Finding, StepError> {
        let Open { node, share, case, choices, is_stale, has_new_rows, influences, planned, promise } = open;
        let ranges = |case: &Case| self.problem.floats.variables.iter().map(|&it| case.spans()[it]).collect::<Vec<_>>();
        let (before, is_by_options) = (ranges(&case), matches!(split, Move::Options(_)));
        let cases = case.split(&split, &self.problem.sheet, self.budget)?;
        let (share, has_new_rows) = (share / cases.len() as f64, has_new_rows || is_by_options);
        let child = |(position, case): (usize, Case)| {
            let is_stale = is_stale || ranges(&case) != before;
            let choices = if is_by_options { Vec::from_iter(choices.get(position).cloned()) } else { choices.clone() };
            Open {
                node,
                share,
                case,
                choices,
                is_stale,
                has_new_rows,
                influences: influences.clone(),
                planned,
                promise,
            }
        };
        self.progress.cases = cases.into_iter().enumerate().map(child).collect();
        Ok(self.finish([split]))
    }

    /// Bounding a large network costs as much as many runs of it, and a counterexample needs no bounds.
    fn falsify_first(&mut self, case: &Case) -> Result<Option<Invalid>, StepError> {
        let Problem { sheet, floats, .. } = self.problem;
        let options = match case.choices() {
            [] => vec![case.clone()],
            _ => case.clone().split(&Move::Options(0), sheet, self.budget)?,
        };
        let mut best: Option<(f64, View)> = None;
        for option in options.iter().filter(|it| it.choices().is_empty() && !it.is_empty() && is_bounded(it, sheet)) {
            self.budget.tick()?;
            let view = View::new(option, sheet);
            self.falsifier.start(floats, &view);
            best = best.filter(|(slack, _)| *slack >= self.falsifier.slack).or(Some((self.falsifier.slack, view)));
        }
        let Some((_, view)) = best else { return Ok(None) };
        self.falsifier.start(floats, &view);
        self.falsifier.climb(floats, &view, FIRST_CLIMB, self.budget)?;
        if self.falsifier.slack > TIGHT { Ok(self.confirm(&view)?) } else { Ok(None) }
    }

    /// Most effort goes to a first look, and to a case that does better than its parent.
    fn falsify(&mut self, view: &View, dual: &Dual, promise: f64) -> Result<Option<Finding>, Stop> {
        let (floats, falsifier, is_first) = (&self.problem.floats, &mut self.falsifier, promise == f64::INFINITY);
        falsifier.start(floats, view);
        falsifier.try_point(floats, view, |variable| dual.mean[variable]);
        falsifier.sample(floats, view, if is_first { 64 } else { 2 }, self.budget)?;
        if is_first || falsifier.slack > promise.min(-TIGHT) {
            falsifier.climb(floats, view, if is_first { FIRST_CLIMB } else { 10 }, self.budget)?;
        }
        if falsifier.slack <= -TIGHT {
            return Ok(None);
        }
        Ok(Some(self.confirm(view)?.map_or(Finding::Stuck, |it| Finding::Counterexample(it.into()))))
    }

    /// Has the kernel check the best point, with as few digits as will do. Binary fractions that keep half of the slack come
    /// first, since they still hold when they are run in floats.
    fn confirm(&mut self, view: &View) -> Result<Option<Invalid>, Stop> {
        let (problem, point, slack) = (self.problem, self.falsifier.best.clone(), self.falsifier.slack);
        let binary = PRECISIONS.into_iter().filter(|_| slack > TIGHT).map(|bits| (bits, Placing::Binary, slack / 2.0));
        let any = PRECISIONS.into_iter().flat_map(|bits| [Placing::Any, Placing::Inside].map(|it| (bits, it, -TIGHT)));
        let ends = exact_ends(problem, view);
        for (bits, placing, least_slack) in binary.chain(any) {
            let Some(chain) = exact_point(problem, &ends, &point, bits, placing) else { continue };
            let mut values = chain.states[0].values.iter().map(|value| value.to_f64());
            if self.falsifier.try_point(&problem.floats, view, |_| values.next().unwrap_or(0.0)) <= least_slack {
                continue;
            }
            let check = || kernel::check_countermodel(problem.normal.claim(), chain, self.budget);
            let start = Instant::now();
            let checked = check();
            self.checking += start.elapsed();
            match checked {
                Ok(invalid) => return Ok(Some(invalid)),
                Err(Rejection::Stopped(stop)) => return Err(stop),
                Err(_) => {}
            }
        }
        Ok(None)
    }
}
