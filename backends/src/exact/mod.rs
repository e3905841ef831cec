//! An incremental sparse simplex over exact rationals, in the style of Dutertre and de Moura.
//!
//! Nonbasic unknowns always meet their bounds. A check pivots until the basic ones do too, or until a row shows that one
//! cannot. Retracting bounds keeps the basis, so the next check starts warm.

mod combine;
mod holders;
mod row;
mod tableau;

use std::cmp::{Ordering, Reverse};

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};

use tableau::{Place, Tableau};

const SHORTER_BY: usize = 8;

/// The exact simplex. It needs no other library, and is the fastest backend.
#[derive(Debug, Default)]
pub struct Exact {
    tableau: Tableau,
    unknowns: Vec<Limits>,
    bounds: Vec<Bound>,
    /// The first bound on the stack that contradicts an earlier one of the same unknown, and that one.
    clash: Option<(usize, usize)>,
    statistics: OracleStatistics,
    /// Rows, with the bounds that they break.
    broken: Vec<(u32, usize)>,
}

/// The tightest bounds of one unknown, as positions on the stack.
#[derive(Clone, Copy, Debug)]
struct Limits {
    tightest: [Option<u32>; 2],
    /// Whether it is a column that has never had a bound.
    is_free: bool,
}

#[derive(Debug)]
struct Bound {
    unknown: Unknown,
    side: Side,
    value: Rational,
    /// What was tightest before.
    previous: Option<u32>,
}

fn opposite(side: Side) -> Side {
    if side == Side::Lower { Side::Upper } else { Side::Lower }
}

/// How a value compares with a bound on this side when it breaks it.
fn beyond(side: Side) -> Ordering {
    if side == Side::Lower { Ordering::Less } else { Ordering::Greater }
}

impl Exact {
    /// An empty problem.
    pub fn new() -> Self {
        Self::default()
    }

    #[inline]
    fn bound(&self, unknown: Unknown, side: Side) -> Option<(usize, &Rational)> {
        let position = self.unknowns[unknown.index()].tightest[side as usize]? as usize;
        Some((position, &self.bounds[position].value))
    }

    /// The position of the bound that a row's basic unknown breaks.
    #[inline]
    fn broken_bound(&self, row: u32) -> Option<usize> {
        let basic = self.tableau.basics[row as usize];
        if self.tableau.places[basic.index()] != Place::Basic(row) {
            return None;
        }
        let row = &self.tableau.rows[row as usize];
        let broken = |side| self.bound(basic, side).filter(|(_, value)| row.compare(value) == beyond(side));
        broken(Side::Lower).or_else(|| broken(Side::Upper)).map(|(position, _)| position)
    }

    /// A row to repair and the bound that it breaks: the farthest from it, or under Bland's rule that of the least unknown.
    fn choose_row(&mut self, bland: bool) -> Option<(u32, usize)> {
        let mut changed = std::mem::take(&mut self.tableau.changed);
        self.broken.clear();
        changed.retain(|&row| {
            let broken = self.broken_bound(row);
            self.broken.extend(broken.map(|bound| (row, bound)));
            self.tableau.is_changed[row as usize] = broken.is_some();
            broken.is_some()
        });
        self.tableau.changed = changed;
        if self.broken.len() <= 1 {
            return self.broken.first().copied();
        }
        // Floats that are not negative order as their bits do. They steer the search, and decide nothing.
        let distance = |row: u32, bound: usize| {
            self.tableau.rows[row as usize].squared_distance(&self.bounds[bound].value).to_bits()
        };
        self.broken.iter().copied().min_by_key(|&(row, bound)| {
            (Reverse(if bland { 0 } else { distance(row, bound) }), self.tableau.basics[row as usize])
        })
    }

    /// An unknown that can move so as to repair a row's bound on `side`: one in few rows, or under Bland's rule the least.
    fn choose_entering(&self, row: u32, side: Side, bland: bool) -> Option<Unknown> {
        let mut best = None;
        self.tableau.rows[row as usize].for_each_sign(|unknown, positive| {
            let blocking = self.bound(unknown, if positive { opposite(side) } else { side });
            if blocking.is_none_or(|(_, bound)| bound != self.tableau.nonbasic_value(unknown)) {
                let limits = &self.unknowns[unknown.index()];
                let cost = if bland {
                    (false, 0)
                } else {
                    (limits.tightest != [None; 2], self.tableau.column_length(unknown))
                };
                best = Some(best.map_or((cost, unknown), |best| (cost, unknown).min(best)));
            }
        });
        best.map(|(_, unknown)| unknown)
    }

    /// A row that holds a free column, is far shorter than `length`, and is just at a bound; and that bound.
    ///
    /// Taking the column in there moves nothing, happens once for each column, and keeps a long row from spreading.
    fn short_tight_row(&self, column: Unknown, length: usize) -> Option<(u32, &Rational)> {
        let is_short = |&row: &u32| SHORTER_BY * self.tableau.rows[row as usize].len() < length;
        self.tableau.holders(column).filter(is_short).find_map(|position| {
            let (row, basic) = (&self.tableau.rows[position as usize], self.tableau.basics[position as usize]);
            row.coefficient(column)?;
            let mut bounds = [Side::Lower, Side::Upper].into_iter().filter_map(|side| self.bound(basic, side));
            bounds.find(|(_, bound)| row.compare(bound).is_eq()).map(|(_, bound)| (position, bound))
        })
    }

    /// The multipliers for a row whose every unknown is blocked.
    fn explain(&self, row: u32, broken: usize) -> Vec<(usize, Rational)> {
        let (row, side) = (&self.tableau.rows[row as usize], self.bounds[broken].side);
        let mut multipliers = Vec::with_capacity(row.len() + 1);
        multipliers.push((broken, row.denominator.clone()));
        row.for_each(|unknown, coefficient| {
            let blocking = self.bound(unknown, if coefficient.is_positive() { opposite(side) } else { side });
            multipliers.extend(blocking.map(|(position, _)| (position, coefficient.abs())));
        });
        multipliers
    }
}

impl LinearOracle for Exact {
    fn fresh(&self) -> Self {
        Self::new()
    }

    fn clear(&mut self) {
        self.tableau.clear();
        self.unknowns.clear();
        self.bounds.clear();
        (self.clash, self.statistics) = Default::default();
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        self.unknowns.push(Limits { tightest: [None; 2], is_free: true });
        self.tableau.add_column(rows)
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        self.unknowns.push(Limits { tightest: [None; 2], is_free: false });
        self.tableau.add_row(columns)
    }

    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        let position = self.bounds.len();
        let previous = self.unknowns[unknown.index()].tightest[side as usize];
        let is_tighter = self.bound(unknown, side).is_none_or(|(_, known)| known.cmp(&value) == beyond(side));
        if let (None, Some((other, limit))) = (self.clash, self.bound(unknown, opposite(side)))
            && limit.cmp(&value) == beyond(side)
        {
            self.clash = Some((position, other));
        }
        // Bounds from a clash onwards are only recorded: they are retracted before they could matter.
        if is_tighter && self.clash.is_none() {
            let limits = &mut self.unknowns[unknown.index()];
            (limits.tightest[side as usize], limits.is_free) = (Some(position as u32), false);
            if matches!(self.tableau.places[unknown.index()], Place::Aside(_)) {
                self.tableau.restore(unknown);
            }
            if let Place::Basic(row) = self.tableau.places[unknown.index()] {
                self.tableau.mark_changed(row);
            } else if self.tableau.nonbasic_value(unknown).cmp(&value) == beyond(side) {
                self.tableau.move_to(unknown, value.clone());
            }
        }
        self.bounds.push(Bound { unknown, side, value, previous });
    }

    fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    fn retract_to(&mut self, count: usize) {
        for bound in self.bounds.drain(count.min(self.bounds.len())..).rev() {
            self.unknowns[bound.unknown.index()].tightest[bound.side as usize] = bound.previous;
        }
        self.clash = self.clash.filter(|&(position, _)| position < count);
    }

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        self.statistics.checks += 1;
        if let Some((later, earlier)) = self.clash {
            return Ok(Feasibility::Infeasible(vec![(later, Rational::ONE), (earlier, Rational::ONE)]));
        }
        // The heuristic choices can cycle; Bland's rule cannot.
        let (mut heuristic_pivots, known_bytes) = (2 * self.unknowns.len() + 50, self.tableau.entry_bytes);
        loop {
            let bland = heuristic_pivots == 0;
            let Some((row, broken)) = self.choose_row(bland) else { return Ok(Feasibility::Feasible) };
            let Bound { side, value, .. } = &self.bounds[broken];
            let Some(entering) = self.choose_entering(row, *side, bland) else {
                return Ok(Feasibility::Infeasible(self.explain(row, broken)));
            };
            // One pivot of a large tableau can be slow, so then the clock is read every time.
            if self.tableau.entry_bytes < 1 << 16 { budget.tick() } else { budget.poll() }?;
            if self.tableau.entry_bytes.saturating_sub(known_bytes) > budget.memory_left() {
                return Err(Stop::Memory);
            }
            let is_free = self.unknowns[entering.index()].is_free;
            let shortcut =
                is_free.then(|| self.short_tight_row(entering, self.tableau.rows[row as usize].len())).flatten();
            let (row, target) = shortcut.unwrap_or((row, value));
            self.tableau.pivot(row, target.clone(), entering, is_free);
            self.statistics.pivots += 1;
            heuristic_pivots = heuristic_pivots.saturating_sub(1);
        }
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        self.tableau.value(unknown)
    }

    #[inline]
    fn sign(&mut self, unknown: Unknown) -> Ordering {
        match self.tableau.places[unknown.index()] {
            Place::Basic(row) => self.tableau.rows[row as usize].numerator.sign(),
            _ => self.tableau.value(unknown).sign(),
        }
    }

    #[inline]
    fn compare(&mut self, unknown: Unknown, number: &Rational) -> Ordering {
        match self.tableau.places[unknown.index()] {
            Place::Basic(row) => self.tableau.rows[row as usize].compare(number),
            _ => self.tableau.value(unknown).cmp(number),
        }
    }

    fn bytes(&self) -> usize {
        self.tableau.entry_bytes + 200 * self.unknowns.len() + size_of::<Bound>() * self.bounds.len()
    }

    fn statistics(&self) -> OracleStatistics {
        self.statistics
    }
}
