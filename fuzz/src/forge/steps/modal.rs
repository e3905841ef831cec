//! Instances of `next` and `support`. The claim is written to give what they need, or nearly that.

use arbitrary::{Result, Unstructured};
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Inequality, Proposition, Term};
use riesz_kernel::term::form::Literal;
use riesz_kernel::verdict::certificate::{Fact, Step, StepId};
use riesz_kernel::verdict::normal::{Meaning, Normal};

use super::desk::Desk;
use crate::dice::Dice;
use crate::harness::Trial;
use crate::reference::{Reference, least};
use crate::stock::{ACTIONS, Language, Stock, factor, written_with};

/// A sum `w`, and `<>w` with `<>` distributed over it.
struct Lift {
    inner: Term,
    outer: Term,
    /// As `outer`, but that one summand has another action or none, or that there is a summand more.
    askew: Term,
}

/// The least value of `w`, over the states that `counts`, is `lowest`.
fn lift(
    u: &mut Unstructured,
    (stock, reference): (&mut Stock, &mut Reference),
    action: Option<&str>,
    (lowest, counts): (Rational, &dyn Fn(usize) -> bool),
) -> Result<Lift> {
    let mut parts: Vec<_> = (0..1 + u.below(2)).map(|_| (factor(u), stock.number(u))).collect();
    let sum = |stock: &mut Stock, parts: &[(Rational, Term)]| {
        parts.iter().fold(Term::ZERO, |sum, (factor, term)| {
            let scaled = stock.terms.scale(factor.clone(), *term);
            stock.terms.add(scaled, sum)
        })
    };
    let bare = sum(stock, &parts);
    let values = reference.values(&stock.terms, bare)?;
    let counted: Vec<_> =
        reference.states().filter(|&state| counts(state)).map(|state| values[state].clone()).collect();
    parts.push((lowest - least(&counted), Term::ONE));
    let mut lifted: Vec<_> =
        parts.iter().map(|(c, term)| (c.clone(), stock.terms.expectation(action, *term))).collect();
    let (inner, outer, at) = (sum(stock, &parts), sum(stock, &lifted), u.below(parts.len()));
    match u.below(4) {
        0 => lifted[at].1 = parts[at].1,
        1 => lifted.push((factor(u), stock.number(u))),
        _ => lifted[at].1 = stock.terms.expectation(u.pick(&ACTIONS), parts[at].1),
    }
    Ok(Lift { inner, outer, askew: sum(stock, &lifted) })
}

fn scene(u: &mut Unstructured) -> (System, Stock) {
    let (language, states, size) =
        (Language { conditions: u.one_in(4), ..Language::PLAIN }, 1 + u.below(3), u.below(3));
    (language.system(u, states), Stock::new(u, language, size))
}

/// What can be said of `w`: that it is at least 0, or above 0, or if it is neither that it is at least its least value.
fn premise(stock: &mut Stock, w: Term, lowest: &Rational) -> Inequality {
    let w = if lowest.is_negative() { stock.shifted(w, -lowest) } else { w };
    Inequality::holds(stock.sign(w, lowest.is_positive()))
}

/// Each goal only brings in the form of a term.
fn claim(stock: Stock, premises: Vec<Inequality>, named: &[Term]) -> Claim {
    Claim::new(stock.terms, named.iter().map(|&term| Inequality::at_most(Term::ZERO, term))).assuming(premises)
}

impl Desk<'_> {
    /// The clause of a premise. A disjunction is opened.
    fn premise(&mut self, u: &mut Unstructured, position: u32) -> StepId {
        let given = self.normal.givens()[1 + position as usize];
        let denied = Literal(self.stated(given).0 ^ 1);
        let unit = self
            .honest(u, Step::Sum([Fact::If(denied), Fact::Given(1 + position)].map(|it| (it, Rational::ONE)).into()));
        match *self.forms.form(denied) {
            [(atom, _)] if matches!(self.normal.meaning(atom), Some(Meaning::Any(_))) => {
                let definition = self.definition(atom, 0).expect("a disjunction has a first row");
                let row = self.honest(u, definition);
                self.honest(u, Step::Chain { clause: self.clauses[row as usize][1..].into(), hints: vec![unit, row] })
            }
            _ => unit,
        }
    }

    /// Where `w >= 0` is false, a step that comes close to saying it: the premise, or a clause with a literal more.
    fn source(&mut self, u: &mut Unstructured, w: Literal, is_true: bool) -> StepId {
        if is_true || u.one_in(3) {
            return self.premise(u, 0);
        }
        let first = w.0 ^ u32::from(!u.one_in(3));
        self.honest(u, Step::Sum([first, first ^ 1].map(|it| (Fact::If(Literal(it)), Rational::ONE)).into()))
    }

    fn named<const N: usize>(&mut self) -> [Literal; N] {
        std::array::from_fn(|position| self.stated(self.normal.goals()[position]))
    }
}

pub fn next(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let ((system, mut stock), lowest) = (scene(u), u.halves(&[0, 0, 1, -1]));
    let (mut reference, action) = (Reference::new(&system), stock.action(u));
    let w = lift(u, (&mut stock, &mut reference), action, (lowest.clone(), &|_| true))?;
    let premises = vec![premise(&mut stock, w.inner, &lowest)];
    let claim = claim(stock, premises, &[w.inner, w.outer, w.askew]);
    trial.show("rz", || written_with(&claim, &system));

    let normal = Normal::new(&claim, &Budget::unlimited()).expect("the claim is plain");
    let mut desk = Desk::new(&normal, &reference, trial)?;
    let [inner, literal, askew] = desk.named();
    let from = desk.source(u, inner, !lowest.is_negative());
    for literal in [literal, askew, Literal(literal.0 ^ 3), Literal(literal.0 ^ 2)] {
        desk.forged(Step::Next { from, literal });
    }
    if lowest.is_negative() {
        desk.forge_around(u, &Step::Next { from, literal });
    } else {
        desk.submit(u, Step::Next { from, literal });
    }
    desk.finish();
    Ok(())
}

pub fn support(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    #[derive(Clone, Copy, PartialEq)]
    enum Slip {
        None,
        /// `w` is negative somewhere.
        Source,
        /// The face has `w >= 0` for `w > 0`.
        WeakFace,
        /// The face is that of another sum.
        OtherFace,
        /// The face has a third literal.
        Triple,
        /// The two literals are about different actions.
        Actions,
    }
    use Slip::*;
    let ((system, mut stock), slip) = (scene(u), u.pick(&[None, None, Source, WeakFace, OtherFace, Triple, Actions]));
    let (mut reference, action) = (Reference::new(&system), stock.action(u));
    let lowest = if slip == Source { u.halves(&[-2, -4]) } else { Rational::ZERO };
    let w = lift(u, (&mut stock, &mut reference), action, (lowest.clone(), &|_| true))?;
    let off = if slip == OtherFace { stock.signed(u) } else { w.inner };
    let mut options = vec![stock.sign(off, slip != WeakFace)];
    options.extend((slip == Triple).then(|| stock.condition(u)));
    let truths = options.iter().map(|it| reference.values(&stock.terms, it.term())).collect::<Result<Vec<_>>>()?;
    let is_on_face = |state: usize| truths.iter().all(|truth| truth[state].is_negative());
    let (other, is_strict) = (if slip == Actions { stock.action(u) } else { action }, u.one_in(3));
    let on = lift(u, (&mut stock, &mut reference), other, (Rational::from(i32::from(is_strict)), &is_on_face))?;
    options.insert(1 + u.below(options.len()), stock.sign(on.inner, is_strict));
    let face = options.into_iter().reduce(|p: Proposition, q| stock.terms.or(p, q)).expect("there are options");
    let premises = vec![premise(&mut stock, w.inner, &lowest), Inequality::holds(face)];
    let claim = claim(stock, premises, &[w.inner, w.outer, w.askew, on.outer, on.askew]);
    trial.show("rz", || written_with(&claim, &system));

    let normal = Normal::new(&claim, &Budget::unlimited()).expect("the claim is plain");
    let mut desk = Desk::new(&normal, &reference, trial)?;
    let [inner, outer, outer_askew, rest, rest_askew] = desk.named();
    let (from, face) = (desk.source(u, inner, slip != Source), desk.premise(u, 1));
    let [positive, positive_askew, strict] = [outer, outer_askew, rest].map(|it| Literal(it.0 ^ 3));
    for clause in [[positive, rest], [positive_askew, rest], [positive, rest_askew], [positive, strict]] {
        desk.forged(Step::Support { from, face, clause });
    }
    if slip == None {
        desk.submit(u, Step::Support { from, face, clause: [positive, rest] });
    }
    desk.finish();
    Ok(())
}
