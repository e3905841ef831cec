//! Floats find a basis, and one exact solve turns it into a point or into multipliers.
//!
//! A basis that turns out wrong is repaired. Floats go on from it, on the problem magnified around its exact point. Where
//! they see no pivot, one is made exactly, and in the end Bland's rule makes them all, so every check has an answer.

mod basis;
mod engine;
mod magnitude;
mod program;
mod vertex;

use std::cmp::Ordering;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;

use crate::unknown::{Side, Unknown};
use basis::{Basis, Standing};
pub use engine::FloatProgram;
use engine::{Ending, Engine};
use program::{Bound, Equations, Program};
use vertex::{Dependence, Point, Vertex};

/// How often floats get to go on from an exact point.
const FLOAT_ROUNDS: usize = 24;
/// For each entry of the problem. An exact solve costs one more for each bit of its denominator.
const WORK_PER_RUN: u64 = 80;
const WORK_PER_PIVOT: u64 = 8;
const WORK_PER_SOLVE: u64 = 100;

/// The positions of bounds, each with a positive multiplier.
type Multipliers = Vec<(usize, Rational)>;

/// What a [`FloatFirst`] has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Calls of `refute`.
    pub checks: u64,
    /// Those answered from a basis that floats alone found.
    pub confirmed: u64,
    /// Those that took exact pivots too.
    pub repaired: u64,
    /// Pivots in floats.
    pub float_pivots: u64,
    /// Pivots in exact arithmetic.
    pub exact_pivots: u64,
    /// Times that the problem was magnified around an exact point.
    pub refinements: u64,
    /// An estimate of the time taken, in the unit of [`Simplex::work`](crate::Simplex::work).
    pub work: u64,
}

/// Its methods are those of `riesz_core::oracle::LinearOracle`, and keep that contract.
#[derive(Debug, Default)]
pub struct FloatFirst {
    program: Program,
    /// `None` from when an unknown is added until the next check.
    derived: Option<Box<(Equations, Engine)>>,
    basis: Basis,
    /// The last point, while it meets all bounds.
    point: Option<Point>,
    /// What it has done.
    pub tally: Tally,
}

#[allow(missing_docs, reason = "`LinearOracle` describes them")]
impl FloatFirst {
    pub fn clear(&mut self) {
        self.program.clear();
        self.basis.clear();
        (self.derived, self.point, self.tally) = Default::default();
    }

    #[inline]
    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        (self.derived, self.point) = (None, None);
        self.program.add(false, rows)
    }

    pub fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        (self.derived, self.point) = (None, None);
        self.program.add(true, columns)
    }

    #[inline]
    pub fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        self.point.take_if(|point| point.compare(unknown.index(), &value) == side.beyond());
        self.program.bounds.push(Bound { unknown, side, value });
    }

    #[inline]
    pub fn bound_count(&self) -> usize {
        self.program.bounds.len()
    }

    #[inline]
    pub fn retract_to(&mut self, count: usize) {
        self.program.bounds.truncate(count);
    }

    /// The multipliers that show that the bounds cannot all hold, or `None` if they can.
    pub fn refute(&mut self, budget: &Budget) -> Result<Option<Multipliers>, Stop> {
        self.refute_from(|_| None, budget)
    }

    /// As [`refute`](Self::refute). While there is no basis yet, `guess` may give a value for each column to start from.
    pub fn refute_from(
        &mut self,
        guess: impl FnOnce(&FloatProgram) -> Option<Vec<f64>>,
        budget: &Budget,
    ) -> Result<Option<Multipliers>, Stop> {
        self.tally.checks += 1;
        if self.point.is_some() {
            return Ok(None);
        }
        let limits = match self.program.limits() {
            Ok(limits) => limits,
            Err(clash) => return Ok(Some(clash.map(|position| (position, Rational::ONE)).into())),
        };
        budget.poll()?;
        let (equations, engine) = derive(&mut self.derived, &self.program, &mut self.basis);
        self.basis.settle(&limits);
        engine.load(&limits, &self.basis, None);
        if !engine.is_cold() && engine.is_astray(budget)? {
            self.basis.clear();
            self.basis.grow_to(equations);
            self.basis.settle(&limits);
            engine.load(&limits, &self.basis, None);
        }
        if let Some(point) = engine.is_cold().then(|| guess(&engine.program)).flatten() {
            engine.start_near(&point, budget)?;
        }
        let exact_pivots = self.tally.exact_pivots;
        let vertex = Vertex { equations, basis: &mut self.basis, limits: &limits, budget };
        let answer = Check { engine, vertex, tally: &mut self.tally }.run()?;
        *(if self.tally.exact_pivots == exact_pivots {
            &mut self.tally.confirmed
        } else {
            &mut self.tally.repaired
        }) += 1;
        Ok(answer.map(|point| self.point = Some(point)).err())
    }

    pub fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
        let Ok(limits) = self.program.limits() else { return Ok(()) };
        let (_, engine) = derive(&mut self.derived, &self.program, &mut self.basis);
        self.basis.settle(&limits);
        engine.load(&limits, &self.basis, None);
        if engine.optimise(unknown.index(), towards, budget)? {
            engine.store(&limits, &mut self.basis);
            self.point = None;
        }
        self.tally.float_pivots += std::mem::take(&mut engine.pivots);
        Ok(())
    }

    pub fn value(&self, unknown: Unknown) -> Rational {
        self.point.as_ref().map_or(Rational::ZERO, |point| point.value(unknown.index()))
    }

    pub fn compare(&self, unknown: Unknown, number: &Rational) -> Ordering {
        self.point.as_ref().map_or_else(|| number.sign().reverse(), |point| point.compare(unknown.index(), number))
    }

    pub fn bytes(&self) -> usize {
        let derived = self.derived.as_ref().map_or(0, |derived| self.program.bytes() + derived.1.bytes());
        let point = self.point.as_ref().map_or(0, |Point(point)| point.values.len() * point.scale.bytes());
        self.program.bytes() + derived + point
    }
}

fn derive<'a>(
    derived: &'a mut Option<Box<(Equations, Engine)>>,
    program: &Program,
    basis: &mut Basis,
) -> &'a mut (Equations, Engine) {
    derived.get_or_insert_with(|| {
        let equations = program.equations();
        basis.grow_to(&equations);
        let engine = Engine::new(&equations);
        Box::new((equations, engine))
    })
}

/// One check, from a basis that the engine has loaded.
struct Check<'a> {
    engine: &'a mut Engine,
    vertex: Vertex<'a>,
    tally: &'a mut Tally,
}

impl Check<'_> {
    fn run(&mut self) -> Result<Result<Point, Multipliers>, Stop> {
        let limits = self.vertex.limits;
        for _ in 0..FLOAT_ROUNDS {
            let mut blocked = None;
            if let Ending::Blocked(basic, side) = self.run_floats()?
                && let Some(dependence) = self.dependence(basic)?
            {
                if let Some(multipliers) = dependence.refutation(basic, side, limits) {
                    return Ok(Err(multipliers));
                }
                blocked = Some((basic, side, dependence));
            }
            let point = self.point()?;
            if self.first_breach(&point)?.is_none() {
                return Ok(Ok(point));
            }
            if let Some((basic, side, dependence)) = blocked.filter(|it| point.breach(it.0, limits) == Some(it.1)) {
                let weight = |&(unknown, coefficient): &(usize, _)| self.engine.program.weight(unknown, coefficient);
                let entering = self.movable(&dependence, side).max_by_key(weight).map(|(unknown, _)| unknown);
                self.pivot(basic, side, entering);
            }
            self.tally.refinements += 1;
            self.engine.load(limits, self.vertex.basis, Some(&point));
        }
        self.follow_bland()
    }

    fn run_floats(&mut self) -> Result<Ending, Stop> {
        let ending = self.engine.seek_point(self.vertex.budget)?;
        self.engine.store(self.vertex.limits, self.vertex.basis);
        let pivots = std::mem::take(&mut self.engine.pivots);
        self.tally.float_pivots += pivots;
        self.tally.work += (WORK_PER_RUN + WORK_PER_PIVOT * pivots) * self.size();
        Ok(ending)
    }

    fn size(&self) -> u64 {
        (self.vertex.equations.terms.entry_count() + self.vertex.basis.rests.len()) as u64
    }

    fn point(&mut self) -> Result<Point, Stop> {
        let point = self.vertex.point()?;
        self.tally.work += (WORK_PER_SOLVE + point.0.scale.bits()) * self.size();
        Ok(point)
    }

    fn dependence(&mut self, basic: usize) -> Result<Option<Dependence>, Stop> {
        let dependence = self.vertex.dependence(basic)?;
        self.tally.work += (WORK_PER_SOLVE + dependence.as_ref().map_or(0, |it| it.0.scale.bits())) * self.size();
        Ok(dependence)
    }

    fn first_breach(&self, point: &Point) -> Result<Option<(usize, Side)>, Stop> {
        for unknown in (0..point.0.values.len()).filter(|&unknown| self.vertex.basis.is_basic(unknown)) {
            self.vertex.budget.tick()?;
            if let Some(side) = point.breach(unknown, self.vertex.limits) {
                return Ok(Some((unknown, side)));
            }
        }
        Ok(None)
    }

    /// The unknowns that have room to repair a bound on `side`, in increasing order.
    fn movable<'b>(&'b self, dependence: &'b Dependence, side: Side) -> impl Iterator<Item = (usize, &'b Rational)> {
        let has_room =
            |unknown, towards| self.vertex.limits.value(unknown, towards) != Some(&self.vertex.basis.rests[unknown]);
        dependence.levers(side).filter(move |it| has_room(it.0, it.1)).map(|(unknown, _, it)| (unknown, it))
    }

    fn pivot(&mut self, leaving: usize, side: Side, entering: Option<usize>) {
        let Some(entering) = entering else { return };
        let basis = &mut *self.vertex.basis;
        (basis.standings[leaving], basis.standings[entering]) = (Standing::At(side), Standing::Basic);
        basis.settle(self.vertex.limits);
        self.tally.exact_pivots += 1;
    }

    /// The least unknown that breaks a bound leaves, and the least that can repair it enters. That cannot cycle.
    fn follow_bland(&mut self) -> Result<Result<Point, Multipliers>, Stop> {
        loop {
            self.vertex.budget.poll()?;
            let point = self.point()?;
            let Some((basic, side)) = self.first_breach(&point)? else { return Ok(Ok(point)) };
            let Some(dependence) = self.dependence(basic)? else { continue };
            if let Some(multipliers) = dependence.refutation(basic, side, self.vertex.limits) {
                return Ok(Err(multipliers));
            }
            let entering = self.movable(&dependence, side).next().map(|(unknown, _)| unknown);
            self.pivot(basic, side, entering);
        }
    }
}
