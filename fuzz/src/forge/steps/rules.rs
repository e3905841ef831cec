//! Instances of the rules that stay within one state.

use arbitrary::Unstructured;
use riesz_core::number::Rational;
use riesz_kernel::term::form::{Atom, FormId, Literal};
use riesz_kernel::verdict::certificate::{Combination, Fact, Step, StepId};
use riesz_kernel::verdict::normal::Meaning;

use super::desk::Desk;
use crate::dice::Dice;
use crate::forge::comparison::Comparison;
use crate::stock::factor;

/// The one thing that is wrong with a sum. The last assumption is chosen after it, so that the sum still comes to 0.
#[derive(Clone, Copy, PartialEq)]
enum Slip {
    None,
    NothingStrict,
    NegativeMultiplier,
    /// On the only strict fact.
    ZeroMultiplier,
    /// One fact is counted with the other sign, or not at all.
    Miscounted,
    /// One fact is not available here.
    Foreign,
}

const SLIPS: [Slip; 5] =
    [Slip::NothingStrict, Slip::NegativeMultiplier, Slip::ZeroMultiplier, Slip::Miscounted, Slip::Foreign];

/// An atom, and the side that it is taken to equal.
type Case = Option<(Atom, FormId)>;

impl Desk<'_> {
    pub fn any_rule(&mut self, u: &mut Unstructured) {
        let has_rule = |&atom: &Atom| {
            !matches!(self.normal.meaning(atom), Some(Meaning::One | Meaning::Var(_) | Meaning::Dia(..)))
        };
        let atom = [(); 4].map(|()| self.any_atom(u)).into_iter().find(has_rule).unwrap_or(Atom(0));
        match self.normal.meaning(atom) {
            _ if self.now() > 0 && u.one_in(3) => self.chain(u),
            Some(Meaning::Max(a, b)) => self.cases(u, atom, [a, b]),
            Some(Meaning::If(guard, a, b)) => self.branch(u, atom, guard, [a, b]),
            Some(meaning @ (Meaning::Any(_) | Meaning::Choice(..))) => {
                let rows = if let Meaning::Any(options) = meaning { 1 + self.normal.options(options).len() } else { 4 };
                let step = self.definition(atom, u.below(rows) as u32).expect("the truth table has this row");
                self.submit(u, step);
            }
            _ => {
                for slip in [u.pick(&SLIPS), u.pick(&SLIPS)] {
                    let sum = self.contradiction(u, None, None, slip);
                    self.forged(Step::Sum(sum));
                }
                let sum = self.contradiction(u, None, None, Slip::None);
                self.submit(u, Step::Sum(sum));
            }
        }
    }

    pub fn submit(&mut self, u: &mut Unstructured, step: Step) -> StepId {
        self.forge_around(u, &step);
        self.honest(u, step)
    }

    fn cases(&mut self, u: &mut Unstructured, max: Atom, [a, b]: [FormId; 2]) {
        let [left, right] = [a, b].map(|side| self.contradiction(u, Some((max, side)), None, Slip::None));
        let (slip, is_left) = (u.pick(&SLIPS), u.one_in(2));
        let wrong = self.contradiction(u, Some((max, if is_left { a } else { b })), None, slip);
        self.forged(match is_left {
            true => Step::Cases { max, left: wrong, right: right.clone() },
            false => Step::Cases { max, left: left.clone(), right: wrong },
        });
        // A maximum is no `if`, and a case is no fact.
        let unless = self.assumption(u);
        self.forged(Step::Branch { atom: max, first: true, unless, sum: left.clone() });
        self.forged(Step::Sum(right.clone()));
        self.submit(u, Step::Cases { max, left, right });
    }

    fn branch(&mut self, u: &mut Unstructured, atom: Atom, guard: Literal, [a, b]: [FormId; 2]) {
        let (first, guard) = (u.one_in(2), self.stated(guard));
        let (unless, side) = if first { (Literal(guard.0 ^ 1), a) } else { (guard, b) };
        let slip = u.pick(&SLIPS);
        let [wrong, sum] = [slip, Slip::None].map(|slip| self.contradiction(u, Some((atom, side)), None, slip));
        self.forged(Step::Branch { atom, first, unless, sum: wrong });
        self.forged(Step::Branch { atom, first: !first, unless: Literal(unless.0 ^ 1), sum: sum.clone() });
        self.submit(u, Step::Branch { atom, first, unless, sum });
    }

    /// The kernel's own row of the truth table, which must then hold on the chain.
    pub fn definition(&mut self, atom: Atom, part: u32) -> Option<Step> {
        let (is_positive, others) = self.normal.definition(atom, part)?;
        let own = self.forms.literal(Comparison { form: vec![(atom, Rational::ONE)], is_strict: true });
        let own = Literal(own.0 ^ u32::from(!is_positive));
        let clause = [own].into_iter().chain(others.into_iter().map(|literal| self.stated(literal))).collect();
        Some(Step::Define { atom, part, clause })
    }

    /// Resolves an earlier clause with sums that are made to fit it.
    fn chain(&mut self, u: &mut Unstructured) {
        let mut hints = vec![u.below(self.clauses.len()) as StepId];
        let mut clause = self.clauses[hints[0] as usize].clone();
        for _ in 0..u.below(3) {
            let Some(&pivot) = clause.get(u.below(clause.len())) else { break };
            let sum = self.contradiction(u, None, Some(pivot), Slip::None);
            hints.insert(0, self.honest(u, Step::Sum(sum)));
            clause.retain(|&literal| literal != pivot);
            clause.extend(self.clauses[hints[0] as usize].iter().filter(|literal| literal.0 != pivot.0 ^ 1));
        }
        let step = Step::Chain { clause, hints };
        self.submit(u, step.clone());
        // What one step took to be false must not carry over to the next.
        self.forge_around(u, &step);
    }

    /// A literal that holds at state 0, so that assuming it keeps a forged clause false.
    fn assumption(&mut self, u: &mut Unstructured) -> Literal {
        let earlier = self.clauses.get(u.below(2 * self.clauses.len())).and_then(|clause| clause.first().copied());
        let literal = earlier.unwrap_or_else(|| {
            let form = vec![(self.any_atom(u), factor(u))];
            self.forms.literal(Comparison { form, is_strict: u.one_in(3) })
        });
        Literal(literal.0 ^ u32::from(!self.holds(literal, 0)))
    }

    /// A fact, and what it says.
    fn fact(&mut self, u: &mut Unstructured) -> (Fact, Comparison) {
        let (atom, normal) = (self.any_atom(u), self.normal);
        match (u.below(6), normal.meaning(atom)) {
            (0 | 1, Some(Meaning::Max(a, _))) => (Fact::Left(atom), Comparison::gap(normal, atom, a)),
            (2 | 3, Some(Meaning::Max(_, b))) => (Fact::Right(atom), Comparison::gap(normal, atom, b)),
            (0, _) => (Fact::One, Comparison { form: vec![(Atom(0), Rational::ONE)], is_strict: true }),
            (1 | 4, _) => {
                let literal = self.assumption(u);
                (Fact::If(literal), self.forms.comparison(literal))
            }
            _ => {
                let position = u.below(normal.givens().len());
                (Fact::Given(position as u32), Comparison::stated(normal, normal.givens()[position]))
            }
        }
    }

    /// What a careless checker would take some fact to say.
    fn foreign_fact(&mut self, u: &mut Unstructured) -> (Fact, Comparison) {
        let (atom, normal) = (self.any_atom(u), self.normal);
        match (u.below(3), normal.meaning(atom)) {
            (0, Some(Meaning::If(_, a, _) | Meaning::Dia(_, a))) => {
                (Fact::Left(atom), Comparison::gap(normal, atom, a))
            }
            (1, Some(Meaning::If(_, _, b) | Meaning::Dia(_, b))) => {
                (Fact::Right(atom), Comparison::gap(normal, atom, b))
            }
            (_, Some(Meaning::Max(a, b))) => (Fact::Case, !Comparison::gap(normal, atom, u.pick(&[a, b]))),
            _ => {
                let position = u.below(normal.goals().len());
                let goal = normal.goals().get(position).map(|&goal| Comparison::stated(normal, goal));
                (Fact::Given((normal.givens().len() + position) as u32), goal.unwrap_or_default())
            }
        }
    }

    fn contradiction(&mut self, u: &mut Unstructured, case: Case, assumed: Option<Literal>, slip: Slip) -> Combination {
        let mut facts = Vec::from_iter(assumed.map(|literal| (Fact::If(literal), self.forms.comparison(literal))));
        if let Some((atom, side)) = case {
            let gap = Comparison::gap(self.normal, atom, side);
            facts.push(if u.one_in(3) {
                (Fact::Excess, gap)
            } else {
                (Fact::Case, Comparison { is_strict: false, ..!gap })
            });
        }
        for _ in 0..u.pick(&[0, 0, 1, 0, 1, 2]) + usize::from(facts.is_empty()) {
            facts.push(self.fact(u));
        }
        facts.extend((slip == Slip::Foreign).then(|| self.foreign_fact(u)));
        let (mut sum, mut total, wrong) = (Combination::new(), Comparison::default(), u.below(facts.len()));
        for (position, (fact, said)) in facts.into_iter().enumerate() {
            let size = u.halves(&[2, 2, 4, 1]);
            let (multiplier, counted) = match slip {
                Slip::NegativeMultiplier if position == wrong => (-&size, -size),
                Slip::Miscounted if position == wrong => (size.clone(), size * u.halves(&[-2, 0])),
                _ => (size.clone(), size),
            };
            total = Comparison { is_strict: total.is_strict || said.is_strict, ..total.plus(&counted, &said.form) };
            sum.push((fact, multiplier));
        }
        sum.extend((slip == Slip::ZeroMultiplier).then_some((Fact::One, Rational::ZERO)));
        let mut last = !total;
        last.is_strict &= !matches!(slip, Slip::NothingStrict | Slip::ZeroMultiplier);
        let last = (Fact::If(self.forms.literal(last)), Rational::ONE);
        sum.insert(u.below(sum.len() + 1), last);
        sum
    }
}
