//! What follows from one comparison of the variables, such as a ball `|x - a| + |y - b| <= r` or a budget `x + y <= 1`:
//! narrower ranges, and the side that a maximum of the variables must take.
//!
//! The kernel needs no rule for this. The case is split, and the comparison refutes one part.

use riesz_kernel::limits::Budget;
use riesz_kernel::term::form::Atom;
use riesz_kernel::verdict::Pending;
use riesz_kernel::verdict::ranges::{Case, MULTIPLIER_BITS, Move, Refutation, Role, Scratch, Sheet, StepError, Word};
use riesz_tuning::table::bounds::{LEAST_NARROWING, NARROWING_MARGIN};

use super::floats::{Demand, Floats, GRAIN, Kink, Max, Row, View, value_of};

/// The part of a comparison that one variable accounts for: a multiple of it, less a multiple of at most one maximum.
#[derive(Clone, Default)]
struct Summand {
    /// The maximum's atom and coefficient.
    kink: Option<(usize, f64)>,
    /// Two lines above the summand, each as its height at 0 and its slope: with the maximum's right side, and with its left.
    lines: [[f64; 2]; 2],
}

impl Summand {
    /// The line for this part of the maximum's coefficient on its left side.
    fn line(&self, part: f64) -> [f64; 2] {
        [0, 1].map(|at| self.lines[0][at] + part * (self.lines[1][at] - self.lines[0][at]))
    }

    /// With a multiple of the variable added: the least bound that a line gives on the range, and the part for that line.
    fn top(&self, tilt: f64, [low, high]: [f64; 2]) -> (f64, f64) {
        let level = (self.lines[0][1] + tilt) / (self.lines[0][1] - self.lines[1][1]);
        let parts = [0.0, 1.0, level].into_iter().filter(|part| (0.0..=1.0).contains(part));
        let top = |[height, slope]: [f64; 2]| height + ((slope + tilt) * low).max((slope + tilt) * high);
        parts.map(|part| (top(self.line(part)), part)).min_by(|a, b| a.0.total_cmp(&b.0)).expect("0 is a part")
    }
}

/// A comparison that is a sum of concave functions of one variable each.
struct Separable {
    position: u32,
    constant: f64,
    /// In the order of [`Floats::variables`].
    summands: Vec<Summand>,
}

impl Separable {
    fn new(demand: &Demand, floats: &Floats) -> Option<Self> {
        let mut summands = vec![Summand::default(); floats.variables.len()];
        for (atom, weight) in demand.row.entries().map(|(atom, weight)| (atom, demand.sign * weight)) {
            let (variable, kink, lines) = match floats.maxima.binary_search_by_key(&atom, |max| max.atom) {
                Err(_) => (atom, None, [[0.0, weight]; 2]),
                Ok(position) => {
                    let Max { sides, kink, .. } = &floats.maxima[position];
                    let Kink { variable, slopes } = kink.filter(|_| weight < 0.0)?;
                    let line = |side: usize| [weight * sides[side].constant, weight * slopes[side]];
                    (variable, Some((atom, weight)), [line(1), line(0)])
                }
            };
            let summand = &mut summands[floats.variables.binary_search(&variable).ok()?];
            summand.kink = summand.kink.or(kink);
            summand.lines.as_flattened_mut().iter_mut().zip(lines.as_flattened()).for_each(|(sum, more)| *sum += more);
        }
        Some(Self { position: demand.position, constant: demand.sign * demand.row.constant, summands })
    }
}

/// A tightened case that is being narrowed.
pub(super) struct Narrowing<'a, 'n, W: Word> {
    floats: &'a Floats,
    sheet: &'a Sheet<W>,
    budget: &'a Budget,
    scratch: &'a mut Scratch<W>,
    /// `None` only while a move is played.
    case: Option<Pending<'n, W>>,
    has_changed: bool,
}

pub(super) struct Narrowed<'n, W: Word> {
    pub case: Pending<'n, W>,
    pub has_changed: bool,
    /// Whether the kernel agreed to all that floats found. It may refuse a side until a row speaks of the outputs.
    pub is_done: bool,
}

pub(super) fn narrow<'n, W: Word>(
    case: Pending<'n, W>,
    (floats, sheet): (&Floats, &Sheet<W>),
    scratch: &mut Scratch<W>,
    budget: &Budget,
) -> Result<Narrowed<'n, W>, StepError> {
    Narrowing { floats, sheet, budget, scratch, case: Some(case), has_changed: false }.run()
}

impl<'n, W: Word> Narrowing<'_, 'n, W> {
    fn case(&self) -> &Pending<'n, W> {
        self.case.as_ref().expect("each move leaves a case")
    }

    fn run(mut self) -> Result<Narrowed<'n, W>, StepError> {
        let (view, mut is_done) = (View::new(self.case(), self.sheet), true);
        let ranges: Vec<_> = self.floats.variables.iter().map(|&variable| view.spans[variable]).collect();
        for row in view.demands.iter().filter_map(|demand| Separable::new(demand, self.floats)) {
            self.cut_ranges(&row, &ranges)?;
            for max in self.floats.maxima.iter().filter(|max| view.is_open(max)) {
                is_done &= self.choose_side(max, &row, &ranges)?;
            }
        }
        Ok(Narrowed { case: self.case.expect("each move leaves a case"), has_changed: self.has_changed, is_done })
    }

    fn cut_ranges(&mut self, row: &Separable, ranges: &[[f64; 2]]) -> Result<(), StepError> {
        let tops: Vec<_> = row.summands.iter().zip(ranges).map(|(summand, &range)| summand.top(0.0, range)).collect();
        let total = row.constant + tops.iter().map(|(top, _)| top).sum::<f64>();
        for (at, part) in (0..tops.len()).flat_map(|at| [(at, 0.0), (at, 1.0)]) {
            let (variable, [height, slope]) = (self.floats.variables[at], row.summands[at].line(part));
            let [low, high] = self.case().spans()[variable].each_ref().map(|end| end.as_ref().map_or(0.0, value_of));
            let end = -(total - tops[at].0 + height + NARROWING_MARGIN) / slope;
            let lost = if slope > 0.0 { end - low } else { high - end };
            if (LEAST_NARROWING * (high - low)..high - low).contains(&lost) {
                let parts = (0..tops.len()).map(|other| if other == at { part } else { tops[other].1 });
                let cut = Move::Cut(Atom(variable as u32), (end / GRAIN) as i64);
                self.drop_case(cut, usize::from(slope < 0.0), row, parts, None)?;
            }
        }
        Ok(())
    }

    /// A side is ruled out if the row, plus some multiple of that side's lead over the other, is negative throughout.
    fn choose_side(&mut self, max: &Max, row: &Separable, ranges: &[[f64; 2]]) -> Result<bool, StepError> {
        let is_variable = |(atom, _): (usize, f64)| self.sheet.roles[atom] == Role::Variable;
        if max.kink.is_some() || !max.sides.iter().flat_map(Row::entries).all(is_variable) {
            return Ok(true);
        }
        self.floats.count_pass(self.budget)?;
        let mut lead = vec![0.0; max.atom];
        let constant = max.sides[0].add_to(&mut lead, 1.0) + max.sides[1].add_to(&mut lead, -1.0);
        let tilts: Vec<_> = self.floats.variables.iter().map(|&it| lead.get(it).copied().unwrap_or(0.0)).collect();
        let tops = |pressure: f64| {
            let each = row.summands.iter().zip(&tilts).zip(ranges);
            each.map(move |((summand, tilt), &range)| summand.top(pressure * tilt, range))
        };
        let bound = |pressure: f64| row.constant + pressure * constant + tops(pressure).map(|it| it.0).sum::<f64>();
        // The bound is convex in the pressure, whose sign tells the side.
        let (mut low, mut high) = (-16f64, 16f64);
        for _ in 0..20 {
            let middle = low.midpoint(high);
            if bound((middle - 1e-6).sinh()) < bound((middle + 1e-6).sinh()) { high = middle } else { low = middle }
        }
        let pressure = low.sinh();
        if bound(pressure) < -NARROWING_MARGIN {
            let (split, parts) = (Move::Sides(Atom(max.atom as u32)), tops(pressure).map(|(_, part)| part));
            return self.drop_case(split, usize::from(pressure < 0.0), row, parts, Some((max.atom, pressure)));
        }
        Ok(true)
    }

    /// Splits, and goes on with the other case, if the kernel agrees that the row refutes this one.
    fn drop_case(
        &mut self,
        split: Move,
        dropped: usize,
        row: &Separable,
        parts: impl Iterator<Item = f64>,
        pressure: Option<(usize, f64)>,
    ) -> Result<bool, StepError> {
        self.budget.poll()?;
        let kinks =
            row.summands.iter().zip(parts).filter_map(|(it, part)| it.kink.map(|(atom, all)| (atom, part * all)));
        let whole =
            |(atom, share): (usize, f64)| (Atom(atom as u32), (share * (1u64 << MULTIPLIER_BITS) as f64) as i64);
        let mut shares: Vec<_> = kinks.chain(pressure).map(whole).collect();
        shares.sort_unstable_by(|a, b| b.cmp(a));
        // The kernel reads no share beyond the last atom of the sum, so a pressure needs a trace of the other rows.
        let multiplier =
            |position| if position == row.position { 1 << MULTIPLIER_BITS } else { pressure.is_some().into() };
        let rows = (0..self.case().rows().len() as u32).map(|position| (position, multiplier(position)));
        let refutation = Refutation { rows: rows.filter(|&(_, multiplier)| multiplier > 0).collect(), shares };
        let trial = Case::clone(self.case()).split(&split, self.sheet, self.budget)?;
        let is_refuted = trial[dropped].is_refuted_by(&refutation, self.sheet, self.scratch);
        if let Some(whole) = self.case.take_if(|_| is_refuted) {
            let mut cases = whole.play(split, self.scratch, self.budget)?;
            cases.swap_remove(dropped).play(Move::Refute(refutation), self.scratch, self.budget)?;
            (self.case, self.has_changed) = (cases.pop(), true);
        }
        Ok(is_refuted)
    }
}
