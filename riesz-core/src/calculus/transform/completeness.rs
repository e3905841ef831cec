//! Completeness: from an equational proof of `A = B`, derivations of `⊢ r.B, r.(-A)` and `⊢ r.A, r.(-B)` for any `r`.

use rustc_hash::FxHashMap;

use super::Tracer;
use super::identity::Identities;
use super::substitution::substitute_steps;
use crate::calculus::Error;
use crate::calculus::builder::{Ascent, Builder};
use crate::calculus::images::{Scalars, images};
use crate::calculus::memo::{Memo, Pause};
use crate::calculus::outline::replay::Replayer;
use crate::calculus::outline::{DerivationOutline, Outlines, SequentForm};
use crate::kernel::SAME_RELEASE;
use crate::kernel::derivation::{Checked, Rule, Sequent, premises_of};
use crate::kernel::equational::{Axiom, CheckedEquations, Reason, bindings, paired_operands};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// Translates a proof of `A = B` to derivations of `A <= B` and of `B <= A`. They use CAN for transitivity, and no T.
pub fn from_equations(proof: &CheckedEquations, budget: &Budget) -> Result<[Checked; 2], Error> {
    let translate = |is_reversed| {
        let mut translator = Translator { proof, terms: proof.terms.clone(), builder: Builder::new(budget) };
        let goal = translator.goal(proof.equations.len() - 1, is_reversed, &Rational::ONE);
        let root = [translator.sequent(&goal)];
        let step = Memo::default().solve(goal, budget, |done, goal| translator.derive(done, goal));
        let step = step.map_err(|error| error.at_size(translator.builder.step_count()))?;
        translator.builder.finish(translator.terms, step, &root)
    };
    Ok([translate(false)?, translate(true)?])
}

/// `⊢ weight.upper, weight.(-lower)`, where the two terms are the sides of an equation, or parts of them in a context.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Goal {
    equation: usize,
    /// Whether `lower` comes from the right side.
    is_reversed: bool,
    lower: Term,
    upper: Term,
    weight: Rational,
}

type Done = Memo<Goal, usize>;
type Attempt = Result<usize, Pause<Goal, Error>>;

struct Translator<'a> {
    proof: &'a CheckedEquations,
    terms: Terms,
    builder: Builder<'a>,
}

impl Translator<'_> {
    fn goal(&self, equation: usize, is_reversed: bool, weight: &Rational) -> Goal {
        let [lower, upper] = ordered(self.proof.equations[equation].sides, is_reversed);
        Goal { equation, is_reversed, lower, upper, weight: weight.clone() }
    }

    fn entry(&self, goal: &Goal, term: Term) -> Sequent {
        Sequent::from_iter([(goal.weight.clone(), term)])
    }

    fn sequent(&self, goal: &Goal) -> Sequent {
        self.entry(goal, goal.upper).plus(&self.entry(goal, self.terms.neg(goal.lower)))
    }

    fn derive(&mut self, done: &Done, goal: &Goal) -> Attempt {
        let premise = |equation| done.get(self.goal(equation, goal.is_reversed, &goal.weight));
        match self.proof.equations[goal.equation].reason {
            Reason::Refl => self.identity(goal),
            Reason::Sym(other) => done.get(self.goal(other, !goal.is_reversed, &goal.weight)),
            Reason::Trans(first, second) => {
                let mixed = [premise(first)?, premise(second)?];
                let mixed = self.mix(mixed);
                Ok(self.builder.conclude(Rule::Can, &[mixed], self.sequent(goal)))
            }
            Reason::Context(other) => self.context(done, goal, other),
            Reason::Subst(other) => {
                let step = premise(other)?;
                let proof = self.proof;
                self.instantiate(goal, step, &proof.terms, proof.equations[other].sides).map_err(Pause::Fails)
            }
            Reason::Axiom(axiom) => self.axiom(goal, axiom).map_err(Pause::Fails),
            _ => unreachable!("{SAME_RELEASE}"),
        }
    }

    fn identity(&mut self, goal: &Goal) -> Attempt {
        let pair = self.sequent(goal);
        Identities::new(&self.terms, Tracer::default(), self.builder.budget)
            .derive(&mut self.builder, goal.lower, &pair)
            .map_err(Pause::Fails)
    }

    fn mix(&mut self, steps: [usize; 2]) -> usize {
        let [first, second] = steps.map(|step| self.builder.sequent(self.builder.step(step).conclusion[0]));
        self.builder.conclude(Rule::M, &steps, first.plus(second))
    }

    /// Turns `step`, which derives one direction of `pattern`, into a derivation of the goal.
    fn instantiate(&mut self, goal: &Goal, step: usize, table: &Terms, pattern: [Term; 2]) -> Result<usize, Error> {
        let bound =
            bindings(table, pattern, &self.terms, self.proof.equations[goal.equation].sides).unwrap_or_default();
        let bound: FxHashMap<_, _> =
            bound.into_iter().map(|(variable, term)| (table.name(variable).to_owned(), term)).collect();
        Ok(substitute_steps(&mut self.builder, &mut self.terms, step, &bound, Tracer::default())?.0)
    }

    fn axiom(&mut self, goal: &Goal, axiom: Axiom) -> Result<usize, Error> {
        let (table, schema) = axiom.schema(&self.terms, self.proof.equations[goal.equation].sides);
        let images = images((&table, &mut self.terms), schema, Scalars::Rational, Terms::var)?;
        let [lower, upper] = ordered(schema.map(|side| images.of(&self.terms, side)), goal.is_reversed);
        let sequent = self.sequent(&Goal { lower, upper, ..goal.clone() });
        let mut outlines = Outlines::new(&self.terms, self.builder.budget);
        let form = outlines.forms.of_sequent(&sequent)?;
        let outline = outline_of_axiom(&mut outlines, &form)?.ok_or_else(|| Error::Internal(axiom.name().into()))?;
        let step = Replayer::new(&mut outlines, &mut self.builder, false).replay_sequents(outline, &[sequent])?;
        self.instantiate(goal, step, &table, schema)
    }

    /// By induction on the context.
    fn context(&mut self, done: &Done, goal: &Goal, hole: usize) -> Attempt {
        let (pair, filling) = ([goal.lower, goal.upper], self.goal(hole, goal.is_reversed, &goal.weight));
        if goal.lower == goal.upper {
            return self.identity(goal);
        } else if pair == [filling.lower, filling.upper] {
            return done.get(filling);
        } else if pair == [filling.lower, filling.upper].map(|side| self.terms.neg(side)) {
            return done.get(self.goal(hole, !goal.is_reversed, &goal.weight));
        }
        let node = self.terms.node(goal.upper);
        let weight = if let Node::Scale(factor, _) = node { factor * &goal.weight } else { goal.weight.clone() };
        let operands = paired_operands(self.terms.node(goal.lower), node).into_iter().flatten();
        let inner =
            operands.map(|[lower, upper]| done.get(Goal { lower, upper, weight: weight.clone(), ..goal.clone() }));
        let inner = inner.collect::<Result<Vec<_>, _>>()?;

        let (sequent, terms) = (self.sequent(goal), [goal.upper, self.terms.neg(goal.lower)]);
        Ok(match Rule::for_symbol(node) {
            Some(Rule::Plus) => {
                let mixed = self.mix([inner[0], inner[1]]);
                self.unfold(goal, Rule::Plus, terms, mixed)?
            }
            Some(Rule::Times) => self.unfold(goal, Rule::Times, terms, inner[0])?,
            Some(Rule::Join) => self.lattice(goal, terms, &inner)?,
            Some(_) => self.lattice(goal, [terms[1], terms[0]], &inner)?,
            None => self.builder.conclude(Rule::Dia, &inner, sequent),
        })
    }

    /// The active sequents above a logical rule on one of the goal's terms.
    fn above(&mut self, goal: &Goal, below: usize, term: Term) -> Vec<usize> {
        let above = premises_of(&self.terms, self.builder.sequent(below), &self.entry(goal, term));
        above.into_iter().flatten().map(|sequent| self.builder.intern(sequent)).collect()
    }

    fn unfold(&mut self, goal: &Goal, rule: Rule, terms: [Term; 2], top: usize) -> Result<usize, Stop> {
        let mut ascent = Ascent::new(vec![self.builder.intern(self.sequent(goal))]);
        for term in terms {
            let below = ascent.goal[0];
            ascent.apply(rule, &[below], &self.above(goal, below, term), self.builder.budget)?;
        }
        Ok(self.builder.descend(ascent, top))
    }

    /// `meet` first, and in each premise `join` keeps the matching operand.
    fn lattice(&mut self, goal: &Goal, [maximum, minimum]: [Term; 2], inner: &[usize]) -> Result<usize, Stop> {
        let whole = self.builder.intern(self.sequent(goal));
        let mut premises = Vec::new();
        for (side, below) in self.above(goal, whole, minimum).into_iter().enumerate() {
            let above = self.above(goal, below, maximum);
            let weakened = self.builder.weaken(inner[side], &[above[1 - side]])?;
            premises.push(self.builder.push(Rule::Join, &[weakened], vec![below]));
        }
        Ok(self.builder.push(Rule::Meet, &premises, vec![whole]))
    }
}

fn ordered([left, right]: [Term; 2], is_reversed: bool) -> [Term; 2] {
    if is_reversed { [right, left] } else { [left, right] }
}

/// No axiom needs S: take minima apart, keep one operand of each maximum, and pass `<>`.
///
/// This recurses, but only on the axioms themselves, none of which has more than six lattice symbols.
fn outline_of_axiom(outlines: &mut Outlines<'_>, form: &SequentForm) -> Result<Option<DerivationOutline>, Stop> {
    if form.is_axiom() {
        return Ok(Some(outlines.axiom(form)));
    }
    let terms = outlines.forms.terms;
    let with_rule =
        |rule| form.atoms().iter().filter(move |(atom, _)| Rule::for_symbol(terms.node(*atom)) == Some(rule));
    if let Some((atom, weight)) = with_rule(Rule::Meet).next_back() {
        let [first, second] = outlines.forms.branches(form, *atom, weight)?;
        let premises = outline_of_axiom(outlines, &first)?.zip(outline_of_axiom(outlines, &second)?);
        return premises.map(|premises| outlines.meet(form, *atom, weight, premises.into())).transpose();
    }
    for (atom, weight) in with_rule(Rule::Join) {
        for branch in outlines.forms.branches(form, *atom, weight)? {
            if let Some(premise) = outline_of_axiom(outlines, &branch)? {
                return outlines.join(form, *atom, weight, premise).map(Some);
            }
        }
    }
    if !form.is_boxed(terms) {
        return Ok(None);
    }
    let above = outlines.forms.unboxed(form)?;
    Ok(outline_of_axiom(outlines, &above)?.map(|premise| outlines.dia(form, premise)))
}
