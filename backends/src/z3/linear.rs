//! Linear problems in z3. It gives no multipliers, so they come from the dual problem of its unsatisfiable core.

use std::collections::{BTreeMap, HashSet};

use riesz_core::limits::Stop;
use riesz_core::number::Rational;
use z3::ast::{Ast, Bool, Real};
use z3::{Context, Solver};

use super::numeral::{self, unreadable};
use super::solver::{is_satisfiable, settings};

/// A combination of numbered columns is at least `least`.
#[derive(PartialEq)]
pub(super) struct Inequality {
    pub terms: Vec<(u32, Rational)>,
    pub least: Rational,
}

pub(super) enum Answer {
    Point(Vec<Rational>),
    Multipliers(Vec<(usize, Rational)>),
}

/// A solver that keeps what one problem has in common with the next.
pub(super) struct Incremental<'z> {
    context: &'z Context,
    primal: Solver<'z>,
    dual: Solver<'z>,
    /// Each in a scope of its own, and each under an assumption by which a core names it.
    asserted: Vec<Inequality>,
    assumptions: Vec<Bool<'z>>,
}

impl<'z> Incremental<'z> {
    pub fn new(context: &'z Context) -> Self {
        let solver = || {
            let (solver, mut settings) = (Solver::new(context), settings(context));
            // The older simplex is the faster one on many small problems.
            settings.set_u32("arith.solver", 2);
            solver.set_params(&settings);
            solver
        };
        Self { context, primal: solver(), dual: solver(), asserted: Vec::new(), assumptions: Vec::new() }
    }

    pub fn check(&mut self, inequalities: Vec<Inequality>, unknowns: usize) -> Result<Answer, Stop> {
        let shared = self.asserted.iter().zip(&inequalities).take_while(|(old, new)| old == new).count();
        self.primal.pop((self.asserted.len() - shared) as u32);
        self.assumptions.truncate(shared);
        for (position, Inequality { terms, least }) in inequalities.iter().enumerate().skip(shared) {
            let assumption = Bool::new_const(self.context, format!("bound{position}"));
            self.primal.push();
            self.primal.assert(&assumption.implies(&self.sum(terms).ge(&numeral::write(self.context, least))));
            self.assumptions.push(assumption);
        }
        self.asserted = inequalities;
        if !is_satisfiable(&self.primal, self.primal.check_assumptions(&self.assumptions))? {
            return self.multipliers().map(Answer::Multipliers);
        }
        let mut used: Vec<_> = self.asserted.iter().flat_map(|row| &row.terms).map(|&(column, _)| column).collect();
        used.sort_unstable();
        used.dedup();
        let mut point = vec![Rational::ZERO; unknowns];
        for (column, value) in used.iter().zip(self.values(&self.primal, &used)?) {
            point[*column as usize] = value;
        }
        Ok(Answer::Point(point))
    }

    fn multipliers(&self) -> Result<Vec<(usize, Rational)>, Stop> {
        let core: HashSet<_> = self.primal.get_unsat_core().into_iter().collect();
        let core: Vec<u32> =
            (0..).zip(&self.assumptions).filter(|(_, it)| core.contains(it)).map(|(at, _)| at).collect();
        let (mut columns, mut constants) = (BTreeMap::<u32, Vec<_>>::new(), Vec::new());
        let zero = numeral::write(self.context, &Rational::ZERO);
        self.dual.push();
        for &position in &core {
            let Inequality { terms, least } = &self.asserted[position as usize];
            terms
                .iter()
                .for_each(|(column, weight)| columns.entry(*column).or_default().push((position, weight.clone())));
            constants.push((position, least.clone()));
            self.dual.assert(&Real::new_const(self.context, position).ge(&zero));
        }
        columns.values().for_each(|column| self.dual.assert(&self.sum(column)._eq(&zero)));
        self.dual.assert(&self.sum(&constants)._eq(&numeral::write(self.context, &Rational::ONE)));
        if !is_satisfiable(&self.dual, self.dual.check())? {
            return Err(Stop::Backend("z3 found neither a point nor multipliers".into()));
        }
        let values = self.values(&self.dual, &core)?;
        self.dual.pop(1);
        Ok(core.into_iter().map(|position| position as usize).zip(values).filter(|(_, y)| !y.is_zero()).collect())
    }

    fn sum(&self, terms: &[(u32, Rational)]) -> Real<'z> {
        let product = |(unknown, weight): &(u32, Rational)| {
            Real::mul(self.context, &[&numeral::write(self.context, weight), &Real::new_const(self.context, *unknown)])
        };
        numeral::sum(self.context, terms.iter().map(product).collect())
    }

    fn values(&self, solver: &Solver<'z>, unknowns: &[u32]) -> Result<Vec<Rational>, Stop> {
        let model = solver.get_model().ok_or_else(unreadable)?;
        let value = |&unknown: &u32| numeral::rational(&model.eval(&Real::new_const(self.context, unknown), true)?);
        unknowns.iter().map(value).collect::<Option<_>>().ok_or_else(unreadable)
    }
}
