//! A claim's forms in floats, laid out for vector instructions.

use riesz_kernel::limits::{Budget, Stop, work};
use riesz_kernel::term::form::FormId;
use riesz_kernel::verdict::certificate::Literal;
use riesz_kernel::verdict::ranges::{Case, Role, Rounded, Sheet, VALUE_BITS, WEIGHT_BITS, Word};
use riesz_tuning::table::bounds::{LONGEST_FILL, SHORTEST_RUN, WORK_PER_MAXIMUM};

/// The size of the last bit of a value in a move.
pub(super) const GRAIN: f64 = 1.0 / (1u64 << VALUE_BITS) as f64;

/// The size of the last bit of the kernel's numbers of one kind.
fn grain<W: Word>(bits: u32) -> f64 {
    0.5f64.powi((bits + W::EXTRA_BITS) as i32)
}

/// One of the kernel's values.
pub(super) fn value_of<W: Word>(number: &W) -> f64 {
    number.to_f64() * grain::<W>(VALUE_BITS)
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub constant: f64,
    /// The first atom of each run of consecutive ones, and their coefficients.
    runs: Vec<(usize, Vec<f64>)>,
    /// The atoms that are in no run, as most of a convolution's are.
    singles: Vec<(usize, f64)>,
}

impl Row {
    fn new<W: Word>(form: &Rounded<W>) -> Self {
        let grain = grain::<W>(WEIGHT_BITS);
        let mut row = Self { constant: value_of(&form.constant), ..Self::default() };
        for near in form.weights.chunk_by(|(a, _), (b, _)| b.index() <= a.index() + 1 + LONGEST_FILL) {
            let entries = near.iter().map(|(atom, weight)| (atom.index(), weight.to_f64() * grain));
            let (start, end) = (near[0].0.index(), near[near.len() - 1].0.index() + 1);
            if near.len() < SHORTEST_RUN || end - start > 3 * near.len() {
                row.singles.extend(entries);
            } else {
                let mut run = vec![0.0; end - start];
                entries.for_each(|(atom, weight)| run[atom - start] = weight);
                row.runs.push((start, run));
            }
        }
        row
    }

    pub fn is_constant(&self) -> bool {
        self.runs.is_empty() && self.singles.is_empty()
    }

    /// The atoms and their coefficients, in no order.
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        let in_runs = self.runs.iter().flat_map(|(start, run)| (*start..).zip(run.iter().copied()));
        in_runs.filter(|&(_, weight)| weight != 0.0).chain(self.singles.iter().copied())
    }

    /// The value without the constant.
    #[inline]
    pub fn dot(&self, values: &[f64]) -> f64 {
        let mut sum = self.singles.iter().fold(0.0, |sum, &(atom, weight)| sum + weight * values[atom]);
        for (start, run) in &self.runs {
            // Separate sums let the compiler use vectors, which it may not do by reordering one.
            let ((weights, last_weights), mut lanes) = (run.as_chunks::<8>(), [0.0; 8]);
            let (values, last_values) = values[*start..start + run.len()].as_chunks::<8>();
            for (weights, values) in weights.iter().zip(values) {
                (0..8).for_each(|lane| lanes[lane] += weights[lane] * values[lane]);
            }
            sum += (0..4).map(|lane| lanes[lane] + lanes[lane + 4]).sum::<f64>();
            sum += last_weights.iter().zip(last_values).map(|(weight, value)| weight * value).sum::<f64>();
        }
        sum
    }

    #[inline]
    pub fn value(&self, values: &[f64]) -> f64 {
        self.constant + self.dot(values)
    }

    /// Adds a multiple of this form to `sum`, and gives that multiple of its constant.
    #[inline]
    pub fn add_to(&self, sum: &mut [f64], factor: f64) -> f64 {
        if factor != 0.0 {
            self.singles.iter().for_each(|&(atom, weight)| sum[atom] += factor * weight);
            for (start, run) in &self.runs {
                sum[*start..].iter_mut().zip(run).for_each(|(sum, weight)| *sum += factor * weight);
            }
        }
        factor * self.constant
    }
}

pub(super) struct Max {
    pub atom: usize,
    pub sides: [Row; 2],
    pub kink: Option<Kink>,
}

/// A maximum of two lines in one variable, such as `|x - a|`, where that variable has no other.
#[derive(Clone, Copy)]
pub(super) struct Kink {
    pub variable: usize,
    pub slopes: [f64; 2],
}

impl Kink {
    fn new(sides: &[Row; 2], roles: &[Role]) -> Option<Self> {
        let mut atoms = sides.iter().flat_map(Row::entries).map(|(atom, _)| atom);
        let variable = atoms.next().filter(|&first| roles[first] == Role::Variable && atoms.all(|it| it == first))?;
        let slopes = sides.each_ref().map(|side| side.entries().map(|(_, slope)| slope).sum());
        (slopes[0] != slopes[1]).then_some(Self { variable, slopes })
    }
}

pub(super) struct Floats {
    pub atom_count: usize,
    pub variables: Vec<usize>,
    pub maxima: Vec<Max>,
    /// The work of one pass over all maxima.
    pub pass: u64,
}

impl Floats {
    /// The sides of all maxima have so many `entries`.
    pub fn new<W: Word>(sheet: &Sheet<W>, entries: usize) -> Self {
        let (atom_count, pass) = (sheet.roles.len(), entries as u64 + WORK_PER_MAXIMUM * sheet.roles.len() as u64);
        let mut floats = Self { atom_count, variables: Vec::new(), maxima: Vec::new(), pass };
        for (atom, role) in sheet.roles.iter().enumerate() {
            match *role {
                Role::Variable => floats.variables.push(atom),
                Role::Max(a, b) => {
                    let sides = [row(sheet, a), row(sheet, b)];
                    floats.maxima.push(Max { atom, kink: Kink::new(&sides, &sheet.roles), sides });
                }
                Role::Other => {}
            }
        }
        let mut counts = vec![0; floats.atom_count];
        floats.maxima.iter().filter_map(|max| max.kink).for_each(|kink| counts[kink.variable] += 1);
        floats.maxima.iter_mut().for_each(|max| max.kink = max.kink.filter(|kink| counts[kink.variable] == 1));
        floats
    }

    pub fn count_pass(&self, budget: &Budget) -> Result<(), Stop> {
        work::add(self.pass);
        budget.tick()
    }
}

/// The kernel cannot bound a case that needs a form without rounded numbers, so no float is read from that.
fn row<W: Word>(sheet: &Sheet<W>, form: FormId) -> Row {
    sheet.rounded(form).map(Row::new).unwrap_or_default()
}

/// A comparison of a case: `sign * row >= 0`.
#[derive(Clone)]
pub(super) struct Demand {
    pub position: u32,
    pub sign: f64,
    pub row: Row,
}

/// A case in floats. Until it is tightened, only the spans of its variables mean anything.
pub(super) struct View {
    pub spans: Vec<[f64; 2]>,
    pub demands: Vec<Demand>,
}

impl View {
    pub fn new<W: Word>(case: &Case<W>, sheet: &Sheet<W>) -> Self {
        let demand = |(position, literal): (u32, &Literal)| {
            let (sign, row) = (if literal.is_flipped() { -1.0 } else { 1.0 }, row(sheet, literal.form()));
            let always_holds = row.is_constant() && sign * row.constant >= 0.0;
            (!always_holds).then_some(Demand { position, sign, row })
        };
        // A pruned maximum has no bound on its other gap. Any positive one tells its side.
        let end = |end: &Option<W>| end.as_ref().map_or(1.0, value_of);
        Self {
            spans: case.spans().iter().map(|span| span.each_ref().map(end)).collect(),
            demands: (0..).zip(case.rows()).filter_map(demand).collect(),
        }
    }

    /// Whether a maximum may equal either side.
    pub fn is_open(&self, max: &Max) -> bool {
        self.spans[max.atom].iter().all(|&gap| gap > 0.0)
    }

    pub fn width(&self, variable: usize) -> f64 {
        self.spans[variable][1] - self.spans[variable][0]
    }
}
