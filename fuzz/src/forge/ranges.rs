//! Proofs by splitting, against one point at which the goal fails by a hair. No case that holds the point may close.

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::{Certificate, check_certificate};
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Inequality, Range, Term, Terms};
use riesz_kernel::term::form::{Atom, Literal};
use riesz_kernel::verdict::certificate::Step;
use riesz_kernel::verdict::normal::{Meaning, Normal};
use riesz_kernel::verdict::ranges::{Case, Move, Proof, Refutation, Scratch, Sheet};

use super::comparison::{Atoms, Comparison, Forms};
use super::goals::must_reject;
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::Reference;
use crate::stock::{Language, Stock, VARIABLES, written_with};

/// The format's 1, in a value and in a multiplier.
const VALUE: i64 = 1 << 36;
const MULTIPLIER: i64 = 1 << 40;

/// Thirds and sevenths are rounded, and large numbers magnify what rounding loses.
fn number(u: &mut Unstructured, is_wild: bool) -> Rational {
    let size = if is_wild { u.pick(&[1, 1, 1 << 10, 1 << 20]) } else { 1 };
    Rational::new(u.pick(&[1, -1, 2, -2, 0, 5, -4]) * size, u.pick(&[1, 1, 2, 3, 7]))
}

/// The claim, and whether the goal is to hold by so wide a margin that bounds must show it.
fn problem(u: &mut Unstructured) -> Result<(Claim, System, bool)> {
    let (is_true, is_wild) = u.pick(&[(false, false), (false, true), (false, false), (false, true), (true, false)]);
    let is_far = is_wild && u.one_in(2);
    let language = Language { actions: usize::from(!is_true && u.one_in(6)), ..Language::default() };
    let (mut system, mut stock) = (language.system(u, 1), Stock::new(u, language, 0));
    system.chain.states[0].values = VARIABLES.map(|_| number(u, is_far)).into();
    for _ in 0..u.below(4) {
        let [a, b] = [(); 2].map(|()| stock.terms.scale(number(u, false), stock.number(u)));
        let offset = number(u, is_wild);
        let (a, b) = (stock.shifted(a, offset.clone()), if u.one_in(2) { stock.shifted(b, offset) } else { b });
        let operators = [Terms::join, Terms::add, Terms::meet];
        let combine = u.pick(&operators);
        stock.numbers.push(combine(&mut stock.terms, a, b));
    }
    if language.actions > 0 {
        // An expectation has no bounds, however small its coefficient is.
        let next = stock.terms.dia(stock.number(u));
        let (small, other) =
            (stock.terms.scale(Rational::new(u.pick(&[1, -1]), u.pick(&[1, 1 << 50])), next), stock.number(u));
        stock.numbers.extend([stock.terms.add(small, other); 4]);
    }
    let mut reference = Reference::new(&system);
    // A term that is `value` at the point.
    let mut term = |u: &mut Unstructured, stock: &mut Stock, value: Rational| {
        let term = stock.terms.scale(number(u, false), stock.number(u));
        let now = reference.values(&stock.terms, term)?[0].clone();
        Ok(stock.shifted(term, value - now))
    };
    let hair = Rational::new(-1, u.pick(&[1 << 62, 1 << 62, 1 << 36, 4]));
    let mut premises = Vec::new();
    for _ in 0..u.below(3) {
        let (holds, other) =
            (term(u, &mut stock, Rational::ZERO)?, if u.one_in(2) { hair.clone() } else { (-9).into() });
        let other = term(u, &mut stock, other)?;
        let [p, q] = [holds, other].map(|it| stock.sign(it, false));
        premises.push(Inequality::holds(match u.below(5) {
            0 => stock.terms.or(p, q),
            1 => stock.terms.or(q, p),
            2 => stock.terms.and(p, !q),
            _ => p,
        }));
    }
    let goal = term(u, &mut stock, if is_true { 30_000.into() } else { hair })?;
    let mut claim = Claim::new(stock.terms, [Inequality::at_most(Term::ZERO, goal)]).assuming(premises);
    for (name, value) in VARIABLES.iter().zip(&system.chain.states[0].values) {
        let [below, above] = [(); 2].map(|()| u.halves(&[0, 0, 2, 6]));
        let (variable, range) = (claim.terms().find_variable(name), Range::new(value - below, value + above));
        if is_true || !u.one_in(16) {
            claim = claim.with_range(variable.expect("the stock has it"), range.expect("the ends are in order"));
        }
    }
    Ok((claim, system, is_true))
}

struct Walker<'a> {
    normal: &'a Normal,
    atoms: Atoms,
    sheet: Sheet,
    scratch: Scratch,
    budget: Budget,
}

impl Walker<'_> {
    /// Whether all that the case says is true at the point.
    fn holds_point(&self, case: &Case) -> bool {
        let bound = |end: Option<i64>| end.map(|end| Rational::new(end, VALUE));
        let is_within = |(atom, &[first, second]): (u32, &[Option<i64>; 2])| {
            let value = &self.atoms.0[atom as usize][0];
            let gap = |side| value - self.atoms.value(self.normal.form(side), 0);
            match self.normal.meaning(Atom(atom)) {
                Some(Meaning::Max(a, b)) => [(first, a), (second, b)]
                    .into_iter()
                    .all(|(end, side)| bound(end).is_none_or(|end| gap(side) <= end)),
                _ => bound(first).is_none_or(|low| low <= *value) && bound(second).is_none_or(|high| *value <= high),
            }
        };
        let holds = |literal: &Literal| self.atoms.holds_stated(self.normal, *literal, 0);
        !case.is_empty()
            && (0..).zip(case.spans()).all(is_within)
            && case.rows().iter().chain(case.choices()).all(holds)
    }

    fn any_move(&self, u: &mut Unstructured, case: &Case) -> Move {
        let atom = Atom((self.atoms.0.len() - 1 - u.below(self.atoms.0.len())) as u32);
        let here = (&self.atoms.0[atom.0 as usize][0] * Rational::from(VALUE)).floor().to_i64().unwrap_or(0);
        let cut = Move::Cut(atom, here.saturating_add(u.pick(&[0, 1, -1, VALUE / 2, -VALUE / 2])));
        match (u.below(8), self.normal.meaning(atom)) {
            (0, _) => Move::Tighten,
            (1, _) => u.pick(&[cut, Move::Sides(atom), Move::Options(case.choices().len() as u32)]),
            (2..=4, _) if !case.choices().is_empty() => Move::Options(u.below(case.choices().len()) as u32),
            (_, Some(Meaning::Max(..))) => Move::Sides(atom),
            (_, Some(Meaning::Var(_))) => cut,
            _ => Move::Tighten,
        }
    }

    fn any_refutation(&self, u: &mut Unstructured, case: &Case) -> Refutation {
        let multiplier = |u: &mut Unstructured| {
            u.pick(&[
                MULTIPLIER,
                MULTIPLIER,
                1000 * MULTIPLIER,
                MULTIPLIER / 3,
                1,
                77,
                -MULTIPLIER,
                0,
                i64::MAX >> 4,
                i64::MAX,
            ])
        };
        let count = case.rows().len() + usize::from(u.one_in(16));
        let mut rows: Vec<_> = (0..count as u32).map(|row| (row, multiplier(u))).collect();
        rows.retain(|_| !u.one_in(4));
        let mut atoms: Vec<_> = (0..self.atoms.0.len() as u32).rev().map(Atom).collect();
        atoms.retain(|_| u.one_in(6));
        Refutation { rows, shares: atoms.into_iter().map(|atom| (atom, multiplier(u) / u.pick(&[1, 2, -2]))).collect() }
    }

    /// A refutation by one row that the kernel accepts.
    fn closing(&mut self, case: &Case) -> Option<Refutation> {
        let single = |row| Refutation { rows: vec![(row, MULTIPLIER)], shares: Vec::new() };
        (0..=case.rows().len() as u32).map(single).find(|it| case.is_refuted_by(it, &self.sheet, &mut self.scratch))
    }

    /// Closes every case that it can. The others get a wrong refutation, or no move at all.
    fn walk(&mut self, u: &mut Unstructured, first: Case, is_true: bool) -> Vec<Move> {
        let (mut open, mut moves, mut splits) =
            (vec![first], Vec::new(), if is_true { u.below(2) } else { u.below(5) });
        while let Some(mut case) = open.pop() {
            let has_point = self.holds_point(&case);
            let step = if splits > 0 && (has_point || is_true) { self.any_move(u, &case) } else { Move::Tighten };
            let is_last = splits == 0 || !(has_point || is_true);
            splits -= usize::from(!is_last);
            let next = match step {
                Move::Tighten => {
                    case.tighten(&self.sheet, &mut self.scratch, &self.budget).map(|()| vec![case.clone()])
                }
                _ => case.clone().split(&step, &self.sheet, &self.budget),
            };
            if has_point && next.as_ref().is_ok_and(|cases| !cases.iter().any(|case| self.holds_point(case))) {
                unsound!("a move that loses a state", "after {moves:?}, {step:?} gives {next:?}");
            }
            let applies = match step {
                Move::Cut(atom, _) => matches!(self.normal.meaning(atom), Some(Meaning::Var(_))),
                Move::Sides(atom) => matches!(self.normal.meaning(atom), Some(Meaning::Max(..))),
                Move::Options(position) => (position as usize) < case.choices().len(),
                _ => next.is_ok(),
            };
            assert_eq!(next.is_ok(), applies, "{step:?}");
            moves.extend(next.is_ok().then_some(step));
            if !is_last {
                open.extend(next.unwrap_or(vec![case]).into_iter().rev());
                continue;
            }
            let mut refutation = self.closing(&case);
            for _ in 0..if has_point { 4 } else { 0 } {
                let tried = self.any_refutation(u, &case);
                refutation = refutation.or(case.is_refuted_by(&tried, &self.sheet, &mut self.scratch).then_some(tried));
            }
            match refutation {
                Some(it) if has_point => unsound!("a refuted case that has a state", "after {moves:?}, by {it:?}"),
                Some(it) => moves.push(Move::Refute(it)),
                None if u.one_in(2) => moves.push(Move::Refute(self.any_refutation(u, &case))),
                None => drop(moves.pop_if(|last| *last == Move::Tighten)),
            }
        }
        moves
    }
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let ((claim, system, is_true), budget) = (problem(u)?, Budget::unlimited());
    trial.show("rz", || written_with(&claim, &system));
    let normal = Normal::new(&claim, &budget).expect("the claim is plain");
    let (sheet, goal) = (Sheet::new(&normal, &budget).expect("nothing limits it"), normal.goals()[0]);
    let literals = normal.givens().iter().copied().chain([Literal(goal.0 ^ 1)]);
    let first = Case::new(&sheet, literals, &budget).expect("nothing limits it");
    let atoms = Atoms::new(&normal, &Reference::new(&system))?;
    let mut walker = Walker { normal: &normal, atoms, sheet, scratch: Scratch::default(), budget };
    if !is_true && !walker.holds_point(&first) {
        unsound!("a first case that lacks a state", "{first:?}");
    }
    let (moves, mut forms) = (walker.walk(u, first, is_true), Forms::default());
    let (literal, givens) =
        (forms.literal(Comparison::stated(&normal, goal)), (0..normal.givens().len() as u32).collect());
    let mut proof = Proof { goal: 0, literal, givens, moves };
    let certificate = |forms: &Forms, proofs: &[Proof]| Certificate {
        forms: forms.0.clone(),
        steps: proofs.iter().map(|proof| Step::Ranges(proof.clone().into())).collect(),
        goals: (0..proofs.len() as u32).collect(),
        argument: None,
        cases: Vec::new(),
    };
    if !is_true {
        match u.below(8) {
            0 => proof.moves.truncate(u.below(3)),
            1 => proof.givens.push(normal.givens().len() as u32),
            2 => proof.goal = 1,
            _ => {}
        }
        must_reject("a false `ranges`", (&claim, &system), certificate(&forms, &[proof]), trial);
        return Ok(());
    }
    let valid = check_certificate(&claim, certificate(&forms, &[proof.clone()]), &walker.budget);
    riesz_core::portable::proof("", &valid.expect("the margin is wide"), &walker.budget).expect("exact sums keep it");
    // The same moves, for the opposite goal as well.
    let mut both = claim.clone();
    both.goals.push(Inequality::at_most(claim.goals()[0].upper, Term::ZERO));
    let second = Proof { goal: u.below(2) as u32, literal: Literal(literal.0 ^ 2), ..proof.clone() };
    must_reject("a false `ranges`", (&both, &system), certificate(&forms, &[proof, second]), trial);
    Ok(())
}
