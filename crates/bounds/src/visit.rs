//! The work on one case: bound it, and then refute it, find a counterexample in it, or split it.

use std::cmp::Ordering;
use std::sync::Arc;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::term::form::Atom;
use riesz_kernel::verdict::ranges::{Case, Move, Refutation, Scratch, StepError, Word};
use riesz_kernel::verdict::{self as kernel, Flaw, Invalid, Pending, Rejection};
use riesz_tuning::table::bounds::{
    CASES_PER_WIDE_LOOK, DUAL_STEPS, FIRST_CLIMB, FIRST_SAMPLES, LAST_DUAL_STEPS, MAXIMA_TO_FALSIFY_FIRST, PRECISIONS,
    TIGHT,
};
use web_time::{Duration, Instant};

use super::branch::{self, Split};
use super::dual::{Choices, Dual};
use super::falsify::{Falsifier, Placing, exact_ends, exact_point};
use super::floats::View;
use super::narrow::{Narrowed, narrow};
use super::problem::Problem;

/// The split by the first disjunction.
const BY_OPTIONS: Move = Move::Options(0);

/// A case that is yet to be visited.
pub(super) struct Open<'n, W: Word> {
    case: Pending<'n, W>,
    pub notes: Notes,
}

/// What search has learnt of a case, and hands on to its parts.
#[derive(Clone)]
pub(super) struct Notes {
    /// Of two cases with the same promise, the newer comes first.
    pub number: usize,
    /// Its part of all the work, if each split shared that evenly.
    pub share: f64,
    /// One set, or while a disjunction is left whole, one for each option.
    choices: Vec<Choices>,
    /// Whether its ranges have changed since it was tightened, or a split is expected to change its other bounds much.
    is_stale: bool,
    /// Whether it has comparisons that may narrow its ranges.
    has_new_rows: bool,
    /// What [`branch::plan`] has found out since it was tightened.
    influences: Option<Arc<[f32]>>,
    /// The spans of the first case above it whose ranges were the same but for cuts.
    origin: Option<Arc<[[f64; 2]]>>,
    /// A split that comes before it is looked at.
    planned: Option<Split>,
    /// The best slack found in its parent; infinite if no point was tried yet.
    promise: f64,
}

impl<'n, W: Word> Open<'n, W> {
    pub fn root(case: Pending<'n, W>, share: f64) -> Self {
        let (number, choices, influences, origin, planned) = Default::default();
        let (is_stale, has_new_rows, promise) = (true, true, f64::INFINITY);
        Self {
            case,
            notes: Notes { number, share, choices, is_stale, has_new_rows, influences, origin, planned, promise },
        }
    }
}

impl<W: Word> Ord for Open<'_, W> {
    fn cmp(&self, Self { notes, .. }: &Self) -> Ordering {
        self.notes.promise.total_cmp(&notes.promise).then(self.notes.number.cmp(&notes.number))
    }
}

impl<W: Word> PartialOrd for Open<'_, W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Word> PartialEq for Open<'_, W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Word> Eq for Open<'_, W> {}

pub(super) enum Finding<'n, W: Word> {
    /// What is left of the case; nothing if it is closed.
    Cases(Vec<Open<'n, W>>),
    Counterexample(Box<Invalid>),
    /// This method cannot settle the case.
    Stuck,
    /// A bound has outgrown the numbers.
    Overflow,
}

/// What became of the options of a case.
enum Attempt<'n, W: Word> {
    /// One move for each.
    Refuted(Vec<Move>),
    Found(Finding<'n, W>),
    /// With the one whose bound is highest, and whether another resists too.
    Open {
        view: View,
        dual: Box<Dual>,
        are_several: bool,
    },
}

pub(super) struct Visitor<'a, 'n, W: Word> {
    problem: &'a Problem<'n, W>,
    budget: &'a Budget,
    scratch: Scratch<W>,
    falsifier: Falsifier,
    /// The time spent in the kernel.
    pub checking: Duration,
}

impl<'a, 'n, W: Word> Visitor<'a, 'n, W> {
    pub fn new(problem: &'a Problem<'n, W>, budget: &'a Budget) -> Self {
        let (scratch, falsifier, checking) = Default::default();
        Self { problem, budget, scratch, falsifier, checking }
    }

    pub fn visit(&mut self, open: Open<'n, W>) -> Result<Finding<'n, W>, Stop> {
        self.budget.poll()?;
        self.settle(open).or_else(|error| match error {
            StepError::Stopped(stop) => Err(stop),
            StepError::Flaw(Flaw::Unbounded) => Ok(Finding::Overflow),
            StepError::Flaw(_) => Ok(Finding::Stuck),
        })
    }

    fn settle(&mut self, mut open: Open<'n, W>) -> Result<Finding<'n, W>, StepError> {
        let (floats, sheet) = (&self.problem.floats, self.problem.sheet());
        if open.case.is_empty() {
            return self.split(open, Move::Refute(Refutation::default()));
        } else if !self.is_bounded(&open.case) {
            return if open.case.choices().is_empty() { Ok(Finding::Stuck) } else { self.split(open, BY_OPTIONS) };
        }
        if let Some(split) = open.notes.planned.take() {
            return self.branch(open, split);
        }
        if open.notes.is_stale {
            if open.notes.promise == f64::INFINITY
                && floats.maxima.len() >= MAXIMA_TO_FALSIFY_FIRST
                && let Some(invalid) = self.falsify_first(&open.case)?
            {
                return Ok(Finding::Counterexample(invalid.into()));
            }
            open = self.tighten(open)?;
        }
        if std::mem::take(&mut open.notes.has_new_rows) {
            let Narrowed { case, has_changed, is_done } =
                narrow(open.case, (floats, sheet), &mut self.scratch, self.budget)?;
            open.case = case;
            if has_changed {
                open = self.tighten(open)?;
            }
            if !is_done && !open.case.choices().is_empty() {
                return self.split(open, BY_OPTIONS);
            }
        }
        // Tightening costs far more than refuting. So the options of a last disjunction share the splits that need it.
        let (options, has_options) = (self.options(&open.case)?, !open.case.choices().is_empty());
        if options.iter().any(|option| !option.choices().is_empty() || option.spans() != open.case.spans()) {
            return self.split(open, BY_OPTIONS);
        }
        for steps in [DUAL_STEPS, LAST_DUAL_STEPS] {
            let (view, dual, are_several) = match self.attempt(&mut open.notes, &options, steps)? {
                Attempt::Refuted(moves) => {
                    let cases = if has_options { self.play(open.case, BY_OPTIONS)? } else { vec![open.case] };
                    cases.into_iter().zip(moves).try_for_each(|(case, step)| self.play(case, step).map(drop))?;
                    return Ok(Finding::Cases(Vec::new()));
                }
                Attempt::Found(finding) => return Ok(finding),
                Attempt::Open { view, dual, are_several } => (view, dual, are_several),
            };
            let mut plan =
                branch::plan(floats, &view, &dual, open.notes.promise, &mut open.notes.influences).into_iter();
            match plan.next() {
                Some(split) if !has_options || are_several && split.needs_tightening() => {
                    open.notes.planned = plan.next();
                    return self.branch(open, split);
                }
                _ if has_options => {
                    open.notes.influences = None;
                    return self.split(open, BY_OPTIONS);
                }
                _ => {}
            }
        }
        Ok(Finding::Stuck)
    }

    fn is_bounded(&self, case: &Case<W>) -> bool {
        self.problem.floats.variables.iter().all(|&variable| !case.spans()[variable].contains(&None))
    }

    /// The cases of the first disjunction, or else the case itself. They are copies, on which moves can be tried.
    fn options(&self, case: &Case<W>) -> Result<Vec<Case<W>>, StepError> {
        match case.choices() {
            [] => Ok(vec![case.clone()]),
            _ => case.clone().split(&BY_OPTIONS, self.problem.sheet(), self.budget),
        }
    }

    /// Tries to refute each option, and to find a counterexample in those that resist.
    fn attempt(&mut self, open: &mut Notes, options: &[Case<W>], steps: usize) -> Result<Attempt<'n, W>, Stop> {
        let (floats, sheet, inherited) = (&self.problem.floats, self.problem.sheet(), open.promise);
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
            } else if let Some(finding) = self.falsify(&view, &dual, inherited, (open.number, &mut open.origin))? {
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

    fn branch(&mut self, mut open: Open<'n, W>, split: Split) -> Result<Finding<'n, W>, StepError> {
        open.notes.is_stale |= split.needs_tightening();
        let split = match split {
            Split::Variable(atom) => {
                let variable = Atom(atom as u32);
                let middle = open.case.middle(variable).ok_or(Flaw::Unbounded)?;
                // Only evidence of a later version can hold the shorter move.
                match middle.to_rational().to_i64().filter(|_| self.problem.sheet().arithmetic().is_plain()) {
                    Some(value) => Move::Cut(variable, value),
                    None => Move::Halve(variable),
                }
            }
            Split::Max { position, .. } => {
                open.notes.choices.iter_mut().for_each(|choices| choices.note_split(position));
                Move::Sides(Atom(self.problem.floats.maxima[position].atom as u32))
            }
        };
        self.split(open, split)
    }

    fn tighten(&mut self, Open { case, notes }: Open<'n, W>) -> Result<Open<'n, W>, StepError> {
        let case = self.play(case, Move::Tighten)?.remove(0);
        Ok(Open { case, notes: Notes { is_stale: false, influences: None, ..notes } })
    }

    fn play(&mut self, case: Pending<'n, W>, step: Move) -> Result<Vec<Pending<'n, W>>, StepError> {
        let (start, cases) = (Instant::now(), case.play(step, &mut self.scratch, self.budget));
        self.checking += start.elapsed();
        cases
    }

    fn split(&mut self, Open { case, mut notes }: Open<'n, W>, split: Move) -> Result<Finding<'n, W>, StepError> {
        let variables = &self.problem.floats.variables;
        let ranges = |case: &Case<W>| variables.iter().map(|&it| case.spans()[it].clone()).collect::<Vec<_>>();
        let (before, is_by_options, choices) = (ranges(&case), split == BY_OPTIONS, std::mem::take(&mut notes.choices));
        let cases = self.play(case, split)?;
        notes.share /= cases.len() as f64;
        notes.has_new_rows |= is_by_options;
        let child = |(position, case): (usize, Pending<'n, W>)| {
            let has_moved = ranges(&case) != before;
            let (is_stale, origin) =
                (notes.is_stale || has_moved, notes.origin.clone().filter(|_| !(is_by_options && has_moved)));
            let choices = if is_by_options { Vec::from_iter(choices.get(position).cloned()) } else { choices.clone() };
            Open { case, notes: Notes { is_stale, choices, origin, ..notes.clone() } }
        };
        Ok(Finding::Cases(cases.into_iter().enumerate().map(child).collect()))
    }

    /// Bounding a large network costs as much as many runs of it, and a counterexample needs no bounds.
    fn falsify_first(&mut self, case: &Case<W>) -> Result<Option<Invalid>, StepError> {
        let (floats, sheet, options) = (&self.problem.floats, self.problem.sheet(), self.options(case)?);
        let mut best: Option<(f64, View)> = None;
        for option in options.iter().filter(|it| it.choices().is_empty() && !it.is_empty()) {
            floats.count_pass(self.budget)?;
            let view = View::new(option, sheet);
            self.falsifier.start(floats, &view);
            best = best.filter(|(slack, _)| *slack >= self.falsifier.slack).or(Some((self.falsifier.slack, view)));
        }
        best.map_or(Ok(None), |(_, view)| Ok(self.look(&view, 0, 0)?))
    }

    /// Climbs from the best of the middle and some samples.
    fn look(&mut self, view: &View, samples: usize, seed: u64) -> Result<Option<Invalid>, Stop> {
        let floats = &self.problem.floats;
        self.falsifier.start(floats, view);
        self.falsifier.sample(floats, view, samples, seed, self.budget)?;
        self.falsifier.climb(floats, view, FIRST_CLIMB, self.budget)?;
        if self.falsifier.slack > TIGHT { self.confirm(view) } else { Ok(None) }
    }

    /// Most effort goes to a first look, and to a case that does better than its parent.
    fn falsify(
        &mut self,
        view: &View,
        dual: &Dual,
        promise: f64,
        (number, origin): (usize, &mut Option<Arc<[[f64; 2]]>>),
    ) -> Result<Option<Finding<'n, W>>, Stop> {
        let (seed, origin) = (number as u64, origin.get_or_insert_with(|| view.spans.clone().into()));
        // The best points so far may all lie on a plateau, far from a counterexample in some corner.
        if number % CASES_PER_WIDE_LOOK == CASES_PER_WIDE_LOOK - 1 {
            let whole = View { spans: origin.to_vec(), demands: view.demands.clone() };
            if let Some(invalid) = self.look(&whole, FIRST_SAMPLES, seed)? {
                return Ok(Some(Finding::Counterexample(invalid.into())));
            }
        }
        let (floats, falsifier, is_first) = (&self.problem.floats, &mut self.falsifier, promise == f64::INFINITY);
        falsifier.start(floats, view);
        falsifier.try_point(floats, view, |variable| dual.mean[variable]);
        falsifier.sample(floats, view, if is_first { FIRST_SAMPLES } else { 2 }, !seed, self.budget)?;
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
        let ends = exact_ends(problem.normal, problem.sheet(), view);
        for (bits, placing, least_slack) in binary.chain(any) {
            let Some(chain) = exact_point(problem.normal, &ends, &point, bits, placing) else { continue };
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
