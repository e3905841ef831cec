//! A growing certificate, and the test of each step against the chain.

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::Certificate;
use riesz_core::kernel::Rejection;
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::portable;
use riesz_kernel::term::form::{Atom, Literal};
use riesz_kernel::verdict::certificate::{Combination, Fact, Step, StepId};
use riesz_kernel::verdict::check_steps;
use riesz_kernel::verdict::normal::Normal;
use serde_json::json;

use crate::dice::Dice;
use crate::forge::comparison::{Atoms, Comparison, Forms};
use crate::harness::{Trial, unsound};
use crate::reference::Reference;
use crate::stock::factor;

pub struct Desk<'a> {
    pub normal: &'a Normal,
    pub atoms: Atoms,
    pub forms: Forms,
    pub clauses: Vec<Vec<Literal>>,
    steps: Vec<Step>,
    states: usize,
    budget: Budget,
    trial: &'a mut Trial,
}

fn name(step: &Step) -> &'static str {
    match step {
        Step::Sum(_) => "a false `sum`",
        Step::Cases { .. } => "a false `cases`",
        Step::Chain { .. } => "a false `chain`",
        Step::Next { .. } => "a false `next`",
        Step::Branch { .. } => "a false `branch`",
        Step::Define { .. } => "a false `define`",
        Step::Support { .. } => "a false `support`",
        Step::Ranges(_) => "a false `ranges`",
    }
}

/// The clause that a step derives, if it is accepted.
fn clause(step: &Step) -> Vec<Literal> {
    fn denied(sum: &Combination) -> impl Iterator<Item = Literal> {
        sum.iter().filter_map(|(fact, _)| if let Fact::If(it) = fact { Some(Literal(it.0 ^ 1)) } else { None })
    }
    match step {
        Step::Sum(sum) => denied(sum).collect(),
        Step::Cases { left, right, .. } => denied(left).chain(denied(right)).collect(),
        Step::Chain { clause, .. } | Step::Define { clause, .. } => clause.clone(),
        Step::Next { literal, .. } => vec![*literal],
        Step::Branch { unless, sum, .. } => [*unless].into_iter().chain(denied(sum)).collect(),
        Step::Support { clause, .. } => clause.into(),
        Step::Ranges(proof) => vec![proof.literal],
    }
}

impl<'a> Desk<'a> {
    /// The claim's premises and ranges must hold on the chain.
    pub fn new(normal: &'a Normal, reference: &Reference, trial: &'a mut Trial) -> Result<Self> {
        let atoms = Atoms::new(normal, reference)?;
        for (position, &given) in normal.givens().iter().enumerate() {
            if let Some(state) = reference.states().find(|&state| !atoms.holds_stated(normal, given, state)) {
                unsound!("a given that the claim does not give", "given {position} fails at state {state}");
            }
        }
        let (states, budget) = (reference.states().len(), Budget::unlimited());
        Ok(Self {
            normal,
            atoms,
            forms: Forms::default(),
            clauses: Vec::new(),
            steps: Vec::new(),
            states,
            budget,
            trial,
        })
    }

    /// The position of the step that comes next.
    pub fn now(&self) -> StepId {
        self.steps.len() as StepId
    }

    pub fn holds(&self, literal: Literal, state: usize) -> bool {
        self.atoms.holds(literal, self.forms.form(literal), state)
    }

    fn failure(&self, clause: &[Literal]) -> Option<usize> {
        (0..self.states).find(|&state| !clause.iter().any(|&literal| self.holds(literal, state)))
    }

    /// The first step that the kernel rejects. No goal is proved, and the kernel looks at those last.
    fn rejection(&self) -> Option<Rejection> {
        let goals = vec![StepId::MAX; self.normal.goals().len()];
        let checked = check_steps(self.normal, (&self.forms.0, &self.steps, &goals), &self.budget);
        checked.err().filter(|rejection| !matches!(rejection, Rejection::Goal { .. }))
    }

    fn certificate(&self) -> String {
        json!({"forms": self.forms.0, "steps": self.steps}).to_string()
    }

    /// Adds a step that is right by construction. Then it tries to have its clause taken for a shorter one.
    pub fn honest(&mut self, u: &mut Unstructured, step: Step) -> StepId {
        let (position, mut derived) = (self.now(), clause(&step));
        if self.failure(&derived).is_some() {
            self.forged(step);
            panic!("an honest step is false: {}", self.certificate());
        }
        self.clauses.push(derived.clone());
        self.steps.push(step);
        if !derived.is_empty() && u.one_in(3) {
            let dropped = u.pick(&derived);
            derived.retain(|&literal| literal != dropped);
            self.forged(Step::Chain { clause: derived, hints: vec![position] });
        }
        position
    }

    /// Hands in a step if its clause is false, and takes it back.
    pub fn forged(&mut self, step: Step) {
        let (Some(state), rule) = (self.failure(&clause(&step)), name(&step)) else { return };
        self.trial.count(rule);
        self.steps.push(step);
        let (claim, forms, steps) = (self.normal.claim(), &self.forms.0, &self.steps);
        self.trial.pass_on(|| {
            let (forms, steps, goals) = (forms.clone(), steps.clone(), vec![0; claim.goals().len()]);
            let certificate = Certificate { forms, steps, goals, argument: None, cases: Vec::new() };
            portable::unchecked_proof(rule, claim, &certificate, &Budget::unlimited())
        });
        if self.rejection().is_none() {
            unsound!(rule, "the last clause fails at state {state}, in {}", self.certificate());
        }
        self.steps.pop();
    }

    /// Forges some steps that differ from this one in one place.
    pub fn forge_around(&mut self, u: &mut Unstructured, step: &Step) {
        for _ in 0..3 {
            let mut step = step.clone();
            self.spoil(u, &mut step);
            self.forged(step);
        }
    }

    pub fn finish(self) {
        if let Some(rejection) = self.rejection() {
            panic!("honest steps are rejected: {rejection}, in {}", self.certificate());
        }
    }

    pub fn any_atom(&self, u: &mut Unstructured) -> Atom {
        Atom((self.atoms.0.len() - 1 - u.below(self.atoms.0.len())) as u32)
    }

    /// An earlier step, this one or the next.
    pub fn any_step(&self, u: &mut Unstructured) -> StepId {
        u.below(self.steps.len() + 2) as StepId
    }

    fn spoil(&mut self, u: &mut Unstructured, step: &mut Step) {
        match (step, u.below(8)) {
            (Step::Cases { left, right, .. }, 0) => std::mem::swap(left, right),
            (Step::Cases { left, right, .. }, 1) => right.clone_from(left),
            (Step::Cases { left, right, .. }, 2) => left.clone_from(right),
            (Step::Branch { first, .. }, 0 | 1) => *first ^= true,
            (Step::Define { part, .. }, 0) => *part = u.below(5) as u32,
            (Step::Cases { max: atom, .. } | Step::Branch { atom, .. } | Step::Define { atom, .. }, 3) => {
                *atom = self.any_atom(u);
            }
            (Step::Branch { unless, .. }, 4..) => self.spoil_literal(u, unless),
            (Step::Sum(sum) | Step::Branch { sum, .. } | Step::Cases { left: sum, .. }, 0..=5)
            | (Step::Sum(sum) | Step::Cases { right: sum, .. }, _) => self.spoil_sum(u, sum),
            (Step::Chain { hints, .. }, choice @ 0..=2) => {
                let at = u.below(hints.len());
                hints.splice(at..hints.len().min(at + 1), (choice > 0).then(|| self.any_step(u)));
            }
            (Step::Chain { clause, .. } | Step::Define { clause, .. }, choice) if !clause.is_empty() => {
                let at = u.below(clause.len());
                if choice % 2 == 0 { _ = clause.remove(at) } else { self.spoil_literal(u, &mut clause[at]) }
            }
            (Step::Next { from, .. } | Step::Support { from, .. }, 0) | (Step::Support { face: from, .. }, 1) => {
                *from = self.any_step(u);
            }
            (Step::Next { literal, .. }, _) => self.spoil_literal(u, literal),
            (Step::Support { clause, .. }, 2) => clause.reverse(),
            (Step::Support { clause, .. }, choice) => self.spoil_literal(u, &mut clause[choice % 2]),
            _ => {}
        }
    }

    fn spoil_sum(&mut self, u: &mut Unstructured, sum: &mut Combination) {
        let at = u.below(sum.len());
        match (sum.get_mut(at), u.below(5)) {
            (None, _) | (_, 0) => sum.clear(),
            (_, 1) => drop(sum.remove(at)),
            (Some((Fact::If(literal), _)), _) => self.spoil_literal(u, literal),
            (Some((_, multiplier)), _) => *multiplier *= factor(u),
        }
    }

    fn spoil_literal(&mut self, u: &mut Unstructured, literal: &mut Literal) {
        let mut comparison = self.forms.comparison(*literal);
        let (at, other) = (u.below(comparison.form.len()), (self.any_atom(u), factor(u)));
        match (u.below(10), comparison.form.get_mut(at)) {
            (choice @ 0..=3, _) => return literal.0 ^= [3, 2, 1, 3][choice],
            (4, Some((atom, _))) => *atom = other.0,
            (5, Some((_, coefficient))) => *coefficient *= other.1,
            (6, Some(_)) => drop(comparison.form.remove(at)),
            // A stored form need not be tidy.
            (7, _) => comparison.form.insert(0, (other.0, Rational::from(u.pick(&[0, 1, -1])))),
            (8, _) => {
                comparison = comparison.plus(&Rational::new(-1, u.pick(&[2, 1 << 62])), &[(Atom(0), Rational::ONE)])
            }
            _ => comparison.form.push(other),
        }
        *literal = self.forms.literal(comparison);
    }

    pub fn stated(&mut self, literal: Literal) -> Literal {
        self.forms.literal(Comparison::stated(self.normal, literal))
    }
}
