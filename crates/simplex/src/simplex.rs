//! An incremental sparse simplex over exact rationals, in the style of Dutertre and de Moura.
//!
//! Nonbasic unknowns always meet their bounds. A check pivots until the basic ones do too, or until a row shows that one
//! cannot. Retracting bounds keeps the basis, so the next check starts warm.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;

use crate::unknown::{Side, Unknown};
use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Field;
use riesz_kernel::work;
use riesz_tuning::Method;
use riesz_tuning::table::buffers::FIRST_UNKNOWNS;
use riesz_tuning::table::simplex::{FEW_ROWS, ROWS_PER_COLUMN, SHORTER_BY, WORK_PER_BROKEN_ROW};

use crate::definitions::estimate;
use crate::queue::Queue;
use crate::tableau::{Place, Tableau};

/// Rounding changes a sum of fewer than 2^32 estimated terms by less than this share of their sizes.
const ROUNDING_SHARE: f64 = 1e-6;

/// The multipliers of a refutation, or `None` if the bounds can all hold.
type Answer<N> = Option<Vec<(usize, N)>>;

/// Its methods are those of `riesz_core::oracle::LinearOracle`, and keep that contract.
#[derive(Debug, Default)]
pub struct Simplex<N> {
    tableau: Tableau<N>,
    unknowns: Vec<Tightest>,
    bounds: Vec<Bound<N>>,
    /// The first bound on the stack that contradicts an earlier one of the same unknown, and that one.
    clash: Option<(usize, usize)>,
    /// How many checks it has done.
    pub checks: u64,
    /// How many pivots they took.
    pub pivots: u64,
    /// How much of the tableau's work has been added to that of the thread.
    counted: u64,
    /// The basic unknowns that may break a bound.
    suspects: Vec<Unknown>,
    /// With implicit rows, they wait here.
    queue: Queue,
    /// Those that do, with the bound.
    broken: Vec<(Unknown, usize)>,
}

/// The tightest bounds of one unknown, as positions on the stack.
#[derive(Clone, Copy, Debug)]
struct Tightest {
    tightest: [Option<u32>; 2],
    /// Whether it is a column that has never had a bound.
    is_free: bool,
    is_suspect: bool,
}

#[derive(Debug)]
struct Bound<N> {
    unknown: Unknown,
    side: Side,
    value: N,
    /// What was tightest before.
    previous: Option<u32>,
}

impl<N: Field> Simplex<N> {
    #[inline]
    fn bound(&self, unknown: Unknown, side: Side) -> Option<(usize, &N)> {
        let position = self.unknowns[unknown.index()].tightest[side as usize]? as usize;
        Some((position, &self.bounds[position].value))
    }

    /// The position of the bound that an unknown breaks.
    #[inline]
    fn broken_bound(&self, unknown: Unknown) -> Option<usize> {
        let broken = |compare: &dyn Fn(&N) -> Ordering| {
            let on = |side| self.bound(unknown, side).filter(|(_, bound)| compare(bound) == side.beyond());
            on(Side::Lower).or_else(|| on(Side::Upper)).map(|(position, _)| position)
        };
        match self.tableau.places[unknown.index()] {
            Place::Basic(row) => broken(&|bound| self.tableau.rows[row as usize].compare(bound)),
            Place::Implicit if self.is_clearly_within(unknown) => None,
            Place::Implicit => {
                let value = self.tableau.known_value(unknown);
                broken(&|bound| value.cmp(bound))
            }
            Place::Nonbasic | Place::Aside(_) => None,
        }
    }

    /// Whether floats show that an implicit row meets its bounds, with room for all their rounding. Most rows do.
    #[inline]
    fn is_clearly_within(&self, row: Unknown) -> bool {
        let (value, size) = self.tableau.estimate(row);
        let meets = |side: Side, inwards: f64| {
            let bound = self.bound(row, side).map(|(_, bound)| estimate(bound));
            bound.is_none_or(|bound| inwards * (value - bound) >= ROUNDING_SHARE * (size + bound.abs()))
        };
        meets(Side::Lower, 1.0) && meets(Side::Upper, -1.0)
    }

    /// An unknown to repair and the bound that it breaks: the farthest from it, or else the least unknown.
    ///
    /// Bland's rule needs the least, and an implicit row has no equation to measure by.
    fn choose_leaving(&mut self, bland: bool) -> Option<(Unknown, usize)> {
        let Tableau { moved, definitions, .. } = &mut self.tableau;
        for unknown in moved.drain(..) {
            for &affected in definitions.users.get(unknown.index()).into_iter().flatten().chain([&unknown]) {
                let limits = &mut self.unknowns[affected.index()];
                if limits.tightest != [None; 2] && !std::mem::replace(&mut limits.is_suspect, true) {
                    self.suspects.push(affected);
                }
            }
        }
        if self.tableau.has_implicit_rows {
            return self.least_broken();
        }
        let mut suspects = std::mem::take(&mut self.suspects);
        self.broken.clear();
        suspects.retain(|&unknown| {
            let broken = self.broken_bound(unknown);
            self.broken.extend(broken.map(|bound| (unknown, bound)));
            self.unknowns[unknown.index()].is_suspect = broken.is_some();
            broken.is_some()
        });
        self.suspects = suspects;
        if bland || self.broken.len() <= 1 {
            return self.broken.iter().copied().min();
        }
        // Floats that are not negative order as their bits do. They steer the search, and decide nothing.
        let distance = |unknown: Unknown, bound: usize| match self.tableau.places[unknown.index()] {
            Place::Basic(row) => self.tableau.rows[row as usize].squared_distance(&self.bounds[bound].value).to_bits(),
            _ => 0,
        };
        self.broken.iter().copied().min_by_key(|&(unknown, bound)| (Reverse(distance(unknown, bound)), unknown))
    }

    /// Working out an implicit row is dear, and the next pivot may move it again, so the later suspects are left to wait.
    fn least_broken(&mut self) -> Option<(Unknown, usize)> {
        self.suspects.drain(..).for_each(|unknown| self.queue.insert(unknown));
        loop {
            let unknown = self.queue.pop()?;
            self.tableau.work += WORK_PER_BROKEN_ROW;
            if let Some(bound) = self.broken_bound(unknown) {
                self.queue.insert(unknown);
                return Some((unknown, bound));
            }
            self.unknowns[unknown.index()].is_suspect = false;
        }
    }

    /// An unknown that can move so as to repair a row's bound on `side`: one in few rows, or under Bland's rule the least.
    fn choose_entering(&self, row: u32, side: Side, bland: bool) -> Option<Unknown> {
        let mut best = None;
        self.tableau.rows[row as usize].for_each_sign(|unknown, positive| {
            let blocking = self.bound(unknown, if positive { side.opposite() } else { side });
            if blocking.is_none_or(|(_, bound)| bound.cmp(self.tableau.nonbasic_value(unknown)).is_ne()) {
                let equations = self.tableau.column_length(unknown);
                let cost = match self.tableau.definitions.users.get(unknown.index()) {
                    _ if bland => (false, 0),
                    Some(implicit_rows) => (blocking.is_some(), equations + implicit_rows.len()),
                    None => (self.unknowns[unknown.index()].tightest != [None; 2], equations),
                };
                best = Some(best.map_or((cost, unknown), |best| (cost, unknown).min(best)));
            }
        });
        best.map(|(_, unknown)| unknown)
    }

    /// A row that holds a free column, is far shorter than `length`, and is just at a bound; and that bound.
    ///
    /// Taking the column in there moves nothing, happens once for each column, and keeps a long row from spreading.
    fn short_tight_row(&self, column: Unknown, length: usize) -> Option<(u32, &N)> {
        self.tableau.holders(column).find_map(|(position, basic)| {
            let row = Some(&self.tableau.rows[position as usize]).filter(|row| SHORTER_BY * row.len() < length)?;
            let mut bounds = Side::BOTH.into_iter().filter_map(|side| self.bound(basic, side));
            bounds.find(|(_, bound)| row.compare(bound).is_eq()).map(|(_, bound)| (position, bound))
        })
    }

    /// Takes the free columns of a long row into [short rows](Self::short_tight_row), if many can go there. The long rows
    /// that hold them are set aside meanwhile, so that each is rewritten once, and not once for each column.
    fn take_in_together(&mut self, long: u32, budget: &Budget) -> Result<bool, Stop> {
        let (row, mut columns) = (&self.tableau.rows[long as usize], Vec::new());
        let length = row.len();
        let can_go =
            |column: Unknown| self.unknowns[column.index()].is_free && self.short_tight_row(column, length).is_some();
        row.for_each_sign(|column, _| columns.extend(can_go(column).then_some(column)));
        if SHORTER_BY * columns.len() < length {
            return Ok(false);
        }
        let is_long = |&(position, _): &(u32, _)| SHORTER_BY * self.tableau.rows[position as usize].len() >= length;
        let long_rows: BTreeSet<_> = columns.iter().flat_map(|&it| self.tableau.holders(it)).filter(is_long).collect();
        long_rows.iter().for_each(|&(position, _)| self.tableau.set_aside(position));
        let outcome = columns.into_iter().try_for_each(|column| {
            if let Some((short, bound)) = self.short_tight_row(column, length) {
                self.tableau.pivot(short, bound.clone(), column, true);
                self.pivots += 1;
            }
            budget.tick()
        });
        long_rows.into_iter().for_each(|(_, owner)| _ = self.tableau.equation(owner));
        outcome.map(|()| true)
    }

    /// The multipliers for a row whose every unknown is blocked.
    fn explain(&self, row: u32, broken: usize) -> Vec<(usize, N)> {
        let (row, side) = (&self.tableau.rows[row as usize], self.bounds[broken].side);
        let mut multipliers = Vec::with_capacity(row.len() + 1);
        multipliers.push((broken, row.denominator.clone()));
        row.for_each(|unknown, coefficient| {
            let blocking = self.bound(unknown, if coefficient.is_positive() { side.opposite() } else { side });
            multipliers.extend(blocking.map(|(position, _)| (position, coefficient.abs())));
        });
        multipliers
    }
}

#[allow(missing_docs, reason = "`LinearOracle` describes them")]
impl<N: Field> Simplex<N> {
    pub fn clear(&mut self) {
        self.tableau.clear();
        self.unknowns.clear();
        self.bounds.clear();
        self.suspects.clear();
        self.queue.clear();
        self.broken.clear();
        (self.clash, self.checks, self.pivots, self.counted) = Default::default();
        self.unknowns.reserve(FIRST_UNKNOWNS);
        self.bounds.reserve(FIRST_UNKNOWNS);
    }

    pub fn add_column(&mut self, rows: &[(Unknown, N)]) -> Unknown {
        self.unknowns.push(Tightest { tightest: [None; 2], is_free: true, is_suspect: false });
        self.tableau.add_column(rows)
    }

    pub fn add_row(&mut self, columns: &[(Unknown, N)]) -> Unknown {
        self.unknowns.push(Tightest { tightest: [None; 2], is_free: false, is_suspect: false });
        // A chain of definitions that grows from check to check then keeps its short rows.
        let is_free = |column: Unknown| self.unknowns[column.index()].is_free;
        match (self.checks > 0).then(|| self.tableau.absorber(columns, is_free)).flatten() {
            Some(at) => self.tableau.add_row_for(at, columns),
            None => self.tableau.add_row(columns),
        }
    }

    pub fn assert_bound(&mut self, unknown: Unknown, side: Side, value: N) {
        let position = self.bounds.len();
        let previous = self.unknowns[unknown.index()].tightest[side as usize];
        let is_tighter = self.bound(unknown, side).is_none_or(|(_, known)| known.cmp(&value) == side.beyond());
        if let (None, Some((other, limit))) = (self.clash, self.bound(unknown, side.opposite()))
            && limit.cmp(&value) == side.beyond()
        {
            self.clash = Some((position, other));
        }
        // Bounds from a clash onwards are only recorded: they are retracted before they could matter.
        if is_tighter && self.clash.is_none() {
            let limits = &mut self.unknowns[unknown.index()];
            (limits.tightest[side as usize], limits.is_free) = (Some(position as u32), false);
            if matches!(self.tableau.places[unknown.index()], Place::Aside(_)) {
                self.tableau.equation(unknown);
            }
            if self.tableau.places[unknown.index()] != Place::Nonbasic {
                self.suspects.extend((!std::mem::replace(&mut limits.is_suspect, true)).then_some(unknown));
            } else if self.tableau.nonbasic_value(unknown).cmp(&value) == side.beyond() {
                self.tableau.move_to(unknown, value.clone());
            }
        }
        self.bounds.push(Bound { unknown, side, value, previous });
    }

    pub fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    /// The bounds on the stack, oldest first.
    pub fn bounds(&self) -> impl Iterator<Item = (Unknown, Side, &N)> {
        self.bounds.iter().map(|bound| (bound.unknown, bound.side, &bound.value))
    }

    pub fn retract_to(&mut self, count: usize) {
        for bound in self.bounds.drain(count.min(self.bounds.len())..).rev() {
            self.unknowns[bound.unknown.index()].tightest[bound.side as usize] = bound.previous;
        }
        self.clash = self.clash.filter(|&(position, _)| position < count);
    }

    /// The multipliers that show that the bounds cannot all hold, or `None` if they can.
    pub fn refute(&mut self, budget: &Budget) -> Result<Answer<N>, Stop> {
        self.refute_until(u64::MAX, budget)?.ok_or(Stop::Timeout)
    }

    /// About how many nanoseconds its pivots have taken, counted from their operands so that every run agrees.
    #[inline]
    pub fn work(&self) -> u64 {
        self.tableau.work
    }

    /// As [`refute`](Self::refute), but it breaks off with `None` once its [work](Self::work) is past `limit`.
    pub fn refute_until(&mut self, limit: u64, budget: &Budget) -> Result<Option<Answer<N>>, Stop> {
        let rows = self.tableau.rows.len();
        if self.checks == 0
            && rows > FEW_ROWS
            && rows > ROWS_PER_COLUMN * (self.unknowns.len() - rows)
            && Method::ImplicitRows.is_on()
        {
            self.tableau.drop_equations();
        }
        self.checks += 1;
        if let Some((later, earlier)) = self.clash {
            return Ok(Some(Some(vec![(later, N::ONE), (earlier, N::ONE)])));
        }
        // The heuristic choices can cycle; Bland's rule cannot.
        let (mut heuristic_pivots, known_bytes) = (2 * self.unknowns.len() + 50, self.tableau.entry_bytes);
        loop {
            work::add(self.tableau.work - std::mem::replace(&mut self.counted, self.tableau.work));
            let bland = heuristic_pivots == 0;
            let Some((leaving, broken)) = self.choose_leaving(bland) else { return Ok(Some(None)) };
            if self.tableau.work > limit {
                return Ok(None);
            }
            self.tableau.work += WORK_PER_BROKEN_ROW * self.broken.len() as u64;
            budget.tick()?;
            if self.tableau.entry_bytes.saturating_sub(known_bytes) > budget.memory_left() {
                return Err(Stop::Memory);
            }
            let (row, Bound { side, value, .. }) = (self.tableau.equation(leaving), &self.bounds[broken]);
            let Some(entering) = self.choose_entering(row, *side, bland) else {
                let multipliers = self.explain(row, broken);
                self.tableau.release(row);
                return Ok(Some(Some(multipliers)));
            };
            let is_free = self.unknowns[entering.index()].is_free;
            let shortcut = (is_free && !self.tableau.has_implicit_rows && Method::ShortRows.is_on())
                .then(|| self.short_tight_row(entering, self.tableau.rows[row as usize].len()))
                .flatten();
            let (pivot_row, target) = shortcut.unwrap_or((row, value));
            let target = target.clone();
            if pivot_row != row && self.take_in_together(row, budget)? {
                continue;
            }
            self.tableau.pivot(pivot_row, target, entering, is_free);
            self.pivots += 1;
            heuristic_pivots = heuristic_pivots.saturating_sub(1);
        }
    }

    pub fn value(&mut self, unknown: Unknown) -> N {
        self.tableau.value(unknown)
    }

    #[inline]
    pub fn compare(&mut self, unknown: Unknown, number: &N) -> Ordering {
        match self.tableau.places[unknown.index()] {
            Place::Basic(row) => self.tableau.rows[row as usize].compare(number),
            _ => self.tableau.value(unknown).cmp(number),
        }
    }

    pub fn bytes(&self) -> usize {
        self.tableau.entry_bytes
            + self.tableau.definitions.bytes
            + 200 * self.unknowns.len()
            + size_of::<Bound<N>>() * self.bounds.len()
    }
}
