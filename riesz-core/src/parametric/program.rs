//! The optimum of a linear program, from one problem for the oracle: its point attains the bound, and its multipliers prove it.
//!
//! Newton's method would solve the program three times over, and have the kernel check each.

use riesz_tuning::table::optimising::{FIRST_GROWTH, MOST_STRIDES};
use rustc_hash::FxHashMap;

use super::Doubt;
use super::answer::Proof;
use super::inquiry::Inquiry;
use super::pencil::{HIGH, LOW, Pencil};
use crate::kernel::Certificate;
use crate::kernel::certificate::{Fact, Literal, Step};
use crate::kernel::normal::{Action, Meaning, Normal, ONE};
use crate::limits::{Budget, Stop};
use crate::model::{Chain, State};
use crate::number::{Field, Rational};
use crate::solver::{Feasibility, LinearOracle, Side, Unknown};
use crate::term::Claim;
use crate::term::form::{Atom, Form, FormBuf, FormId, FormList, FormTable, append_scaled, tidy};

impl<O: LinearOracle> Inquiry<'_, O> {
    /// The interval, checked whole, if the claim bounds the objective of a linear program that has an optimum.
    pub(super) fn solve_program(&mut self, pencil: &Pencil, budget: &Budget) -> Result<Option<Proof>, Doubt> {
        let (claim, rising) = (self.claim, &pencil.rows.setting);
        if claim.goals().len() != 1
            || claim.has_propositions()
            || !self.domain.allowed.is_empty()
            || !pencil.is_linear_program()
        {
            return Ok(None);
        }
        let slopes = Normal::new(&Claim::new(rising.terms.clone(), rising.goals().iter().copied()), budget)?;
        let [(ONE, slope)] = slopes.form(slopes.goals()[0].form()) else { return Ok(None) };
        let normal = Normal::new(&pencil.at(&Rational::ZERO, budget)?, budget)?;
        let (constant, objective) = parts(normal.form(normal.goals()[0].form()));
        let mut program = Program::new(&normal, self.fresh_oracle());
        let least = program.minimise(objective, budget);
        self.statistics().oracle += program.oracle.statistics();
        let Some((point, (least, multipliers))) = least? else { return Ok(None) };

        let mut ends = [
            (Some(-(constant + &least) / slope), program.certificate(objective, least, multipliers)),
            (None, positive(slope.abs())),
        ];
        if slope.is_negative() {
            ends.swap(LOW, HIGH);
        }
        let [(low, below), (high, above)] = ends;
        let (interval, certificates, countermodels) = (Some([low, high]), vec![below, above], vec![point]);
        let proof = Proof { interval, certificates, countermodels, is_settled: true, ..Proof::default() };
        crate::search::in_kernel(self.statistics(), || proof.check_whole(claim, budget))?;
        Ok(Some(proof))
    }
}

/// The constant of a form, and the rest.
fn parts(form: &Form) -> (Rational, &Form) {
    match form {
        [(ONE, constant), rest @ ..] => (constant.clone(), rest),
        _ => (Rational::ZERO, form),
    }
}

fn certificate(forms: FormList, steps: Vec<Step>) -> Certificate {
    Certificate { forms, goals: vec![steps.len() as u32 - 1], steps, argument: None, cases: Vec::new() }
}

/// The proof that a positive constant is at least 0.
fn positive(constant: Rational) -> Certificate {
    let mut forms = FormList::default();
    let goal = Literal::new(forms.push(&[(ONE, constant.clone())]), false, false);
    certificate(forms, vec![Step::Sum(vec![(Fact::If(!goal), Rational::ONE), (Fact::One, constant)])])
}

/// Why a form is at least 0.
#[derive(Clone, Copy)]
enum Ground {
    Given(u32),
    /// An atom that names a long sum is at least that sum, and at most that sum.
    Above(Atom),
    Below(Atom, FormId),
}

/// A bound of the oracle: the form of its ground is `scale * (unknown - value)`.
struct Bound {
    ground: Ground,
    scale: Rational,
    value: Rational,
}

/// The positions of bounds with their multipliers, and the multiplier of the objective.
type Multipliers = (Vec<(usize, Rational)>, Rational);

/// A value that the objective cannot pass, and why.
type Limit = (Rational, Multipliers);

struct Program<'a, O> {
    normal: &'a Normal,
    oracle: O,
    columns: FxHashMap<Atom, Unknown>,
    /// The forms of the rows, each with a positive first coefficient.
    forms: FormTable,
    rows: FxHashMap<FormId, Unknown>,
    bounds: Vec<Bound>,
}

impl<'a, O: LinearOracle> Program<'a, O> {
    fn new(normal: &'a Normal, oracle: O) -> Self {
        let (columns, forms, rows, bounds) = Default::default();
        Self { normal, oracle, columns, forms, rows, bounds }
    }

    /// An unknown, and the factor that makes it this form, which has no constant.
    fn unknown(&mut self, form: &Form) -> (Unknown, Rational) {
        let Self { columns, oracle, forms, rows, .. } = self;
        let mut column = |atom| *columns.entry(atom).or_insert_with(|| oracle.add_column(&[]));
        if let [(atom, coefficient)] = form {
            return (column(*atom), coefficient.clone());
        }
        let is_negated = form.first().is_some_and(|(_, first)| first.is_negative());
        let row: FormBuf = form.iter().map(|(atom, it)| (*atom, it.clone().negated_if(is_negated))).collect();
        let entries: Vec<_> = row.iter().map(|(atom, it)| (column(*atom), it.clone())).collect();
        (
            *rows.entry(forms.intern(&row)).or_insert_with(|| oracle.add_row(&entries)),
            Rational::ONE.negated_if(is_negated),
        )
    }

    fn require(&mut self, ground: Ground, form: &Form, is_negated: bool) {
        let (constant, rest) = parts(form);
        let (unknown, scale) = self.unknown(rest);
        let (value, scale) = (-constant / &scale, scale.negated_if(is_negated));
        self.oracle.assert_bound(unknown, if scale.is_positive() { Side::Lower } else { Side::Upper }, value.clone());
        self.bounds.push(Bound { ground, scale, value });
    }

    /// An atom less the sum that it names.
    fn excess(&self, atom: Atom, sum: FormId) -> FormBuf {
        let mut form = vec![(atom, Rational::ONE)];
        append_scaled(&mut form, &Rational::MINUS_ONE, self.normal.form(sum));
        tidy(&mut form);
        form
    }

    fn load(&mut self, budget: &Budget) -> Result<(), Stop> {
        let normal = self.normal;
        // The first given is about `<>1`.
        for (position, given) in (0..).zip(normal.givens()).skip(1) {
            budget.tick()?;
            self.require(Ground::Given(position), normal.form(given.form()), given.is_flipped());
        }
        for atom in (Action::default().mass().0 + 1..normal.atom_count() as u32).map(Atom) {
            budget.tick()?;
            if let Some(Meaning::Max(sum, _)) = normal.meaning(atom) {
                let excess = self.excess(atom, sum);
                self.require(Ground::Above(atom), &excess, false);
                self.require(Ground::Below(atom, sum), &excess, true);
            }
        }
        Ok(())
    }

    /// A point at which a form without a constant is least, and that value. `None` if it finds none.
    fn minimise(&mut self, objective: &Form, budget: &Budget) -> Result<Option<(Chain, Limit)>, Stop> {
        self.load(budget)?;
        let entries: Vec<_> =
            objective.iter().map(|(atom, it)| (self.unknown(&[(*atom, Rational::ONE)]).0, it.clone())).collect();
        let unknown = self.oracle.add_row(&entries);
        budget.charge(self.oracle.bytes());
        self.oracle.improve(unknown, Side::Lower, budget)?;
        if self.oracle.check(budget)? != Feasibility::Feasible {
            return Ok(None);
        }
        // A target that cannot be reached shows a limit that cannot be passed. The first limit that is reached is the optimum.
        let (start, point) = (self.oracle.value(unknown), self.point());
        let (mut stride, mut growth) = (start.abs().floor() + Rational::ONE, Rational::from(FIRST_GROWTH));
        for _ in 0..MOST_STRIDES {
            if let Some(mut limit) = self.probe(unknown, start.floor() - &stride, budget)? {
                if limit.0 == start {
                    return Ok(Some((point, limit)));
                }
                while let Some(nearer) = self.probe(unknown, limit.0.clone(), budget)? {
                    limit = nearer;
                }
                return Ok(Some((self.point(), limit)));
            }
            stride *= &growth;
            growth = &growth * &growth;
        }
        Ok(None)
    }

    /// Leaves the point at or below `target`, or else gives a higher value that the unknown cannot pass.
    fn probe(&mut self, unknown: Unknown, target: Rational, budget: &Budget) -> Result<Option<Limit>, Stop> {
        budget.poll()?;
        self.oracle.improve(unknown, Side::Lower, budget)?;
        self.oracle.assert_bound(unknown, Side::Upper, target);
        let answer = self.oracle.check(budget)?;
        self.oracle.retract_to(self.bounds.len());
        let Feasibility::Infeasible(mut multipliers) = answer else { return Ok(None) };
        let own = multipliers.iter().position(|(position, it)| *position >= self.bounds.len() && it.is_positive());
        let own = own.ok_or_else(|| Stop::Backend("it refutes bounds that it has met".into()))?;
        let (own, mut limit) = (multipliers.swap_remove(own).1, Rational::ZERO);
        multipliers.retain(|(position, _)| *position < self.bounds.len());
        for (position, multiplier) in &multipliers {
            let Bound { scale, value, .. } = &self.bounds[*position];
            limit.add_product(multiplier, &value.clone().negated_if(scale.is_negative()));
        }
        Ok(Some((limit / &own, (multipliers, own))))
    }

    fn point(&mut self) -> Chain {
        let value = |atom| self.columns.get(&atom).map_or(Rational::ZERO, |&column| self.oracle.value(column));
        let (atoms, variables): (Vec<_>, _) =
            self.normal.variables().map(|(atom, name)| (atom, name.to_owned())).unzip();
        Chain { variables, states: vec![State { values: atoms.into_iter().map(value).collect(), next: Vec::new() }] }
    }

    /// The proof that the objective is at least `least`.
    fn certificate(&self, objective: &Form, least: Rational, (multipliers, own): Multipliers) -> Certificate {
        let (mut forms, mut steps) = (FormList::default(), Vec::new());
        let constant = Some((ONE, -least)).filter(|(_, constant)| !constant.is_zero());
        let goal = forms.push(&constant.into_iter().chain(objective.iter().cloned()).collect::<Vec<_>>());
        let goal = Literal::new(goal, false, false);
        let mut sum = vec![(Fact::If(!goal), own)];
        for (position, multiplier) in multipliers {
            let Bound { ground, scale, .. } = &self.bounds[position];
            let fact = match *ground {
                Ground::Given(position) => Fact::Given(position),
                Ground::Above(atom) => Fact::Left(atom),
                Ground::Below(max, named) => {
                    let below = Literal::new(forms.push(&self.excess(max, named)), true, false);
                    let case = vec![(Fact::If(!below), Rational::ONE), (Fact::Case, Rational::ONE)];
                    steps.push(Step::Cases { max, left: case.clone(), right: case });
                    Fact::If(below)
                }
            };
            sum.push((fact, multiplier / scale.abs()));
        }
        steps.push(Step::Sum(sum));
        if steps.len() > 1 {
            steps.push(Step::Chain { clause: vec![goal], hints: (0..steps.len() as u32).collect() });
        }
        certificate(forms, steps)
    }
}
