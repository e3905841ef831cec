//! What the kernel works out for itself, written down so that another checker need only confirm it.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::kernel::certificate::{Fact, Literal, Step, StepId};
use crate::kernel::normal::{Action, Equal, Meaning, Normal, ONE};
use crate::term::form::{Atom, Form, FormId, FormList};
use crate::term::{Node, Term};
use riesz_kernel::number::Field;

/// `W` is a number as it is written.
#[derive(Serialize)]
pub(super) struct Tables<W> {
    forms: Vec<Vec<(Atom, W)>>,
    pub atoms: Vec<Definition>,
    terms: Vec<Option<Atom>>,
    /// The position of each condition that may stand for 1 or -1, and the atom for that number.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    numbers: Vec<(usize, Atom)>,
    factors: Vec<W>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Definition {
    One,
    Var(String),
    Max(u32, u32),
    Next(Option<String>, u32),
    If(Literal, u32, u32),
    Any(Vec<Literal>),
    Choice(Literal, Literal, Literal),
}

/// The parts of a certificate, and the claim that it is for.
pub(super) struct Parts<'a, N> {
    pub normal: &'a Normal<N>,
    pub forms: &'a FormList<N>,
    pub steps: &'a [Step<N>],
    pub goals: &'a [StepId],
}

impl<N: Field> Parts<'_, N> {
    pub fn tables<W>(&self, equal: impl Fn(Term) -> Option<Equal>, mut written: impl FnMut(&N) -> W) -> Tables<W> {
        let (normal, terms) = (self.normal, self.normal.claim().terms());
        let (actions, order) = (normal.claim().actions(), terms.unsigned_subterms(normal.claim().sides()));
        let meanings = || (0..).map(Atom).map_while(|atom| Some((atom, normal.meaning(atom)?)));
        let define = |(_, meaning)| match meaning {
            Meaning::One => Definition::One,
            Meaning::Var(variable) => Definition::Var(terms.name(variable).into()),
            Meaning::Max(a, b) => Definition::Max(a.0, b.0),
            Meaning::Dia(Action(number), a) => {
                Definition::Next(number.checked_sub(1).map(|named| actions[named as usize].into()), a.0)
            }
            Meaning::If(guard, a, b) => Definition::If(guard, a.0, b.0),
            Meaning::Any(options) => Definition::Any(normal.options(options).to_vec()),
            Meaning::Choice(guard, a, b) => Definition::Choice(guard, a, b),
        };
        let is_constant = |id, value: N| *normal.form(id) == [(ONE, value)];
        let truths: FxHashMap<_, _> = (meanings().filter_map(|(atom, meaning)| match meaning {
            Meaning::If(guard, a, b) if is_constant(a, N::ONE) && is_constant(b, N::MINUS_ONE) => Some((guard, atom)),
            _ => None,
        }))
        .collect();
        let atom = |&term: &Term| match (equal(term)?, terms.node(term)) {
            (Equal::Atom(atom), _) => Some(atom),
            (Equal::Truth(literal), Node::Or(..) | Node::If(..)) => Some(normal.form(literal.form())[0].0),
            _ => None,
        };
        let number = |(position, &term): (usize, &Term)| match equal(term)? {
            Equal::Truth(literal) => Some((position, *truths.get(&literal)?)),
            _ => None,
        };
        let form = |id| normal.form(FormId(id)).iter().map(|(atom, it)| (*atom, written(it))).collect();
        Tables {
            forms: (0..normal.form_count() as u32).map(form).collect(),
            atoms: meanings().map(define).collect(),
            terms: order.iter().map(atom).collect(),
            numbers: order.iter().enumerate().filter_map(number).collect(),
            factors: self.factors().iter().map(written).collect(),
        }
    }

    /// Wherever one comparison must imply another, the ratio of their forms.
    fn factors(&self) -> Vec<N> {
        let (normal, mut factors) = (self.normal, Vec::new());
        // In a forgery, a form or a step that is not listed counts as the zero form.
        let own = |literal: Literal| {
            let is_listed = (literal.form().0 as usize) < self.forms.len();
            (if is_listed { &self.forms[literal.form()] } else { &[][..] }, literal.is_flipped())
        };
        let stated = |literal: Literal| (normal.form(literal.form()), literal.is_flipped());
        let clause = |step: StepId, position| {
            self.steps.get(step as usize).and_then(|it| literal_of(it, position)).map_or((&[][..], false), own)
        };
        let beneath = |source, outer: Literal| {
            ratio(source, |atom| {
                own(outer).0.iter().fold(N::ZERO, |mut sum, (next, weight)| {
                    if let Some(Meaning::Dia(_, argument)) = normal.meaning(*next) {
                        sum.add_product(weight, &coefficient((normal.form(argument), outer.is_flipped()), atom));
                    }
                    sum
                })
            })
        };
        for step in self.steps {
            match *step {
                Step::Next { from, literal } => factors.push(beneath(clause(from, 0), literal)),
                Step::Branch { atom, first, unless, .. } => {
                    if let Some(Meaning::If(guard, ..)) = normal.meaning(atom) {
                        factors.push(between(stated(if first { !guard } else { guard }), own(unless)));
                    }
                }
                Step::Define { atom, part, ref clause } => {
                    let (is_positive, others) = normal.definition(atom, part).unwrap_or_default();
                    let unit = [(atom, N::ONE)];
                    let defined = [(&unit[..], !is_positive)]
                        .into_iter()
                        .chain(others.into_iter().map(|it| stated(it) as Signed<N>));
                    factors.extend(defined.zip(clause).map(|(defined, &literal)| between(defined, own(literal))));
                }
                Step::Support { from, face, clause: [positive, rest] } => factors.extend(
                    [(from, 0, positive), (face, 0, positive), (face, 1, rest)]
                        .map(|(step, position, outer)| beneath(clause(step, position), outer)),
                ),
                _ => {}
            }
        }
        factors
            .extend(self.goals.iter().zip(normal.goals()).map(|(&step, &goal)| between(clause(step, 0), stated(goal))));
        factors
    }
}

/// A form, and whether it is negated.
type Signed<'a, N> = (&'a Form<N>, bool);

pub(super) fn between<N: Field>(source: Signed<N>, target: Signed<N>) -> N {
    ratio(source, |atom| coefficient(target, atom))
}

/// The zero form is any multiple of itself.
fn ratio<N: Field>((form, is_flipped): Signed<N>, target: impl Fn(Atom) -> N) -> N {
    let leading = form.iter().find(|(_, coefficient)| !coefficient.is_zero());
    leading.map_or(N::ONE, |(atom, own)| target(*atom).over(&own.negated_if(is_flipped)))
}

fn coefficient<N: Field>((form, is_flipped): Signed<N>, atom: Atom) -> N {
    form.iter().find(|(own, _)| *own == atom).map_or(N::ZERO, |(_, it)| it.negated_if(is_flipped))
}

/// The literal at a position of a step's clause.
pub(super) fn literal_of<N>(step: &Step<N>, position: usize) -> Option<Literal> {
    let (listed, sums): (&[Literal], [&[_]; 2]) = match step {
        Step::Sum(sum) => (&[], [sum, &[]]),
        Step::Cases { left, right, .. } => (&[], [left, right]),
        Step::Chain { clause, .. } | Step::Define { clause, .. } => (clause, [&[]; 2]),
        Step::Next { literal, .. } => (std::slice::from_ref(literal), [&[]; 2]),
        Step::Branch { unless, sum, .. } => (std::slice::from_ref(unless), [sum, &[]]),
        Step::Support { clause, .. } => (clause, [&[]; 2]),
        Step::Ranges(proof) => (std::slice::from_ref(&proof.literal), [&[]; 2]),
    };
    let denied = |(fact, _): &(Fact, N)| if let Fact::If(literal) = fact { Some(!*literal) } else { None };
    let mut clause = listed.iter().copied().chain(sums.into_iter().flatten().filter_map(denied));
    clause.nth(position)
}
