//! Proofs by splitting, against one point at which the goal fails by a hair. No case that holds the point may close.

use std::num::NonZeroUsize;

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::{Certificate, check_certificate};
use riesz_core::limits::{Budget, Limits};
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Inequality, Range, Term, Terms};
use riesz_kernel::term::form::{Atom, Literal};
use riesz_kernel::verdict::Draft;
use riesz_kernel::verdict::certificate::{Fact, Step};
use riesz_kernel::verdict::normal::{Meaning, Normal};
use riesz_kernel::verdict::ranges::{
    Arithmetic, Case, Long, Move, Proof, Refutation, Scratch, Sheet, Span, Start, Word,
};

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
        // A maximum with the side 0 may be pruned.
        let others = [stock.shifted(b, offset.clone()), b, Term::ZERO];
        let (a, b) = (stock.shifted(a, offset), u.pick(&others));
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
    // Long numbers round far more finely.
    let hair = hair.pow(u.pick(&[1, 3]));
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

struct Walker<'a, W: Word> {
    normal: &'a Normal,
    atoms: Atoms,
    sheet: Sheet<W>,
    scratch: Scratch<W>,
    budget: Budget,
}

impl<W: Word> Walker<'_, W> {
    /// Whether all that the case says is true at the point.
    fn holds_point(&self, case: &Case<W>) -> bool {
        let one = W::of(VALUE).to_rational();
        let bound = |end: &Option<W>| end.as_ref().map(|end| end.to_rational() / &one);
        let is_within = |(atom, [first, second]): (u32, &Span<W>)| {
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

    fn any_move(&self, u: &mut Unstructured, case: &Case<W>) -> Move {
        let atom = Atom((self.atoms.0.len() - 1 - u.below(self.atoms.0.len())) as u32);
        let here = (&self.atoms.0[atom.0 as usize][0] * Rational::from(VALUE)).floor().to_i64().unwrap_or(0);
        let cut = Move::Cut(atom, here.saturating_add(u.pick(&[0, 1, -1, VALUE / 2, -VALUE / 2])));
        match (u.below(8), self.normal.meaning(atom)) {
            (0, _) => Move::Tighten,
            (1, _) => u.pick(&[cut, Move::Halve(atom), Move::Sides(atom), Move::Options(case.choices().len() as u32)]),
            (2..=4, _) if !case.choices().is_empty() => Move::Options(u.below(case.choices().len()) as u32),
            (_, Some(Meaning::Max(..))) => Move::Sides(atom),
            (_, Some(Meaning::Var(_))) => u.pick(&[cut.clone(), cut, Move::Halve(atom)]),
            _ => Move::Tighten,
        }
    }

    fn any_refutation(&self, u: &mut Unstructured, case: &Case<W>) -> Refutation {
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
    fn closing(&mut self, case: &Case<W>) -> Option<Refutation> {
        let single = |row| Refutation { rows: vec![(row, MULTIPLIER)], shares: Vec::new() };
        (0..=case.rows().len() as u32).map(single).find(|it| case.is_refuted_by(it, &self.sheet, &mut self.scratch))
    }

    /// Closes every case that it can. The others get a wrong refutation, or no move at all.
    fn walk(&mut self, u: &mut Unstructured, first: Case<W>, is_true: bool) -> Vec<Move> {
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
                Move::Halve(atom) => {
                    matches!(self.normal.meaning(atom), Some(Meaning::Var(_)))
                        && !case.spans()[atom.index()].contains(&None)
                }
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

/// A step whose clause is a given, to be cited as an end. Only some givens are ends.
fn restated(normal: &Normal, position: u32, forms: &mut Forms) -> (Literal, Step) {
    let literal = forms.literal(Comparison::stated(normal, normal.givens()[position as usize]));
    (literal, Step::Sum(vec![(Fact::Given(position), Rational::ONE), (Fact::If(!literal), Rational::ONE)]))
}

/// Plays the moves of a false proof as search would.
fn must_stay_open<W: Word>(normal: &Normal, certificate: Certificate, proof: &Proof, budget: &Budget) {
    let Ok((draft, mut open)) = Draft::<W>::new(normal, certificate, !proof.arithmetic.is_plain(), budget) else {
        return;
    };
    for step in &proof.moves {
        let cases = open.pop().map(|case| case.play(step.clone(), &mut Scratch::default(), budget));
        open.extend(cases.into_iter().flatten().flatten().rev());
    }
    if draft.finish().is_some() {
        unsound!("a finished draft of a false `ranges`", "{proof:?}");
    }
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    match u.pick(&[Arithmetic::Plain, Arithmetic::Pruned, Arithmetic::Pruned, Arithmetic::Long]) {
        Arithmetic::Long => run_in::<Long>(u, Arithmetic::Long, trial),
        words => run_in::<i64>(u, words, trial),
    }
}

fn run_in<W: Word>(u: &mut Unstructured, arithmetic: Arithmetic, trial: &mut Trial) -> Result<()> {
    let (claim, system, is_true) = problem(u)?;
    // Threads deal the moves out among them, which must leave no case behind.
    let threads = NonZeroUsize::MIN.saturating_add(u.one_in(8).into());
    let budget = Limits::default().time(None).memory(None).threads(threads).start();
    trial.show("rz", || written_with(&claim, &system));
    let normal = Normal::new(&claim, &budget).expect("the claim is plain");
    let sheet = Sheet::<W>::with_pruning(&normal, !arithmetic.is_plain(), &budget).expect("nothing limits it");
    let (goal, mut forms) = (normal.goals()[0], Forms::default());
    // Some ranges come from earlier steps. For a false claim, so does a given that may be no end.
    let is_range = |position: u32| position as usize > claim.premises().len();
    let is_cited = |&position: &u32| if is_range(position) { u.one_in(4) } else { !is_true && u.one_in(32) };
    let (cited, givens): (Vec<_>, Vec<_>) = (0..normal.givens().len() as u32).partition(is_cited);
    let (ends, lemmas): (Vec<_>, Vec<_>) = cited.iter().map(|&it| restated(&normal, it, &mut forms)).unzip();
    let literals = givens.iter().map(|&it| normal.givens()[it as usize]).chain([Literal(goal.0 ^ 1)]).collect();
    let start = Start { literals, ends: ends.iter().map(|&it| (it, &forms.0[it.form()])).collect() };
    let Ok(first) = start.case(&normal, &sheet, &budget) else {
        assert!(!is_true, "each end of a range is one");
        return Ok(());
    };
    let atoms = Atoms::new(&normal, &Reference::new(&system))?;
    let mut walker = Walker { normal: &normal, atoms, sheet, scratch: Scratch::default(), budget };
    if !is_true && !walker.holds_point(&first) {
        unsound!("a first case that lacks a state", "{first:?}");
    }
    let (moves, literal) = (walker.walk(u, first, is_true), forms.literal(Comparison::stated(&normal, goal)));
    let mut proof = Proof { goal: 0, literal, givens, ends: (0..ends.len() as u32).collect(), arithmetic, moves };
    let certificate = |forms: &Forms, proofs: &[Proof]| Certificate {
        forms: forms.0.clone(),
        steps: lemmas.iter().cloned().chain(proofs.iter().map(|proof| Step::Ranges(proof.clone().into()))).collect(),
        goals: (lemmas.len() as u32..).take(proofs.len()).collect(),
        argument: None,
        cases: Vec::new(),
    };
    if !is_true {
        match u.below(8) {
            0 => proof.moves.truncate(u.below(3)),
            1 => proof.givens.push(normal.givens().len() as u32),
            2 => proof.goal = 1,
            3 => proof.ends.push(lemmas.len() as u32),
            _ => {}
        }
        must_stay_open::<W>(&normal, certificate(&forms, &[proof.clone()]), &proof, &walker.budget);
        if threads.get() > 1 && check_certificate(&claim, certificate(&forms, &[proof.clone()]), &walker.budget).is_ok()
        {
            unsound!("a false `ranges` on several threads", "{proof:?}");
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
