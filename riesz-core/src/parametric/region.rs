//! Newton's method for a claim with conditions and without `<>`, with each countermodel made the worst of its linear region.
//!
//! Strict comparisons leave a region without a worst point. Its closure has one, and the line from there to the
//! countermodel lies in the region, so that point is a limit of chains. There are finitely many regions.

use std::sync::Arc;

use riesz_tuning::table::parameters::STEPS_IN_REGION;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Doubt;
use super::answer::{Approach, Germ};
use super::bounds::{Bounds, Obstacle};
use super::germ::lift;
use super::inquiry::Inquiry;
use super::pencil::Pencil;
use super::rows::{Row, Rows};
use crate::Verdict;
use crate::kernel::{self, Rejection};
use crate::limits::Budget;
use crate::model::{Chain, Evaluator, State};
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Inequality, Node, Proposition, Term, Terms};

impl<O: LinearOracle> Inquiry<'_, O> {
    /// Moves an end past all that the region of the chain at that end rules out. Says whether it has got that far.
    pub(super) fn leave_region(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        end: usize,
        budget: &Budget,
    ) -> Result<bool, Doubt> {
        let (Some(Obstacle::Chain(inner)), Some(start)) = (bounds.obstacles[end].clone(), &bounds.span[end]) else {
            return Ok(false);
        };
        let Some(region) = closed_region(&pencil.rows, &inner, start, budget)? else { return Ok(false) };
        for _ in 0..STEPS_IN_REGION {
            let Some(value) = bounds.span[end].as_ref().filter(|_| !self.is_over(bounds)) else { return Ok(true) };
            let mut claim = region.setting.clone();
            claim.goals =
                vec![Inequality::at_most(Term::ZERO, region.rows[0].at(Arc::make_mut(&mut claim.terms), value))];
            let worst = match self.optimising(true, |this| this.decide_plain(&claim, budget)) {
                Verdict::Valid(_) => return Ok(true),
                Verdict::Invalid(invalid) => moved(&inner, invalid.countermodel()),
                Verdict::Unknown(reason) => return Err(reason.into()),
            };
            let (cuts, obstacle) = match kernel::check_countermodel(&pencil.rows.absurdity(), worst.clone(), budget) {
                Ok(_) if is_alike(&pencil.rows, &region, &worst, budget)? => {
                    (pencil.rows.cuts(&worst, budget)?, Obstacle::Chain(worst))
                }
                Err(Rejection::Stopped(stop)) => return Err(stop.into()),
                _ => {
                    let near = lift(&pencil.rows, Approach::Near, budget)?.ok_or(Doubt::Conditions)?;
                    let chain = line(&worst, &inner);
                    kernel::check_countermodel(&near.absurdity(), chain.clone(), budget)?;
                    (near.cuts(&chain, budget)?, Obstacle::Limit(Germ { approach: Approach::Near, chain }))
                }
            };
            self.apply(pencil, bounds, &cuts, &obstacle, budget)?;
        }
        Ok(false)
    }
}

/// Whether the region's row comes to the same as the claim's at a point of its closure, where a guard may have flipped.
fn is_alike(rows: &Rows, region: &Rows, chain: &Chain, budget: &Budget) -> Result<bool, Rejection> {
    let (own, all) = (region.cuts(chain, budget)?, rows.cuts(chain, budget)?);
    Ok(own.iter().all(|own| all.iter().any(|cut| cut.constant == own.constant && cut.slope == own.slope)))
}

/// The chain with the values that `other` has. Both have one state.
fn moved(chain: &Chain, other: &Chain) -> Chain {
    let known: FxHashMap<_, _> = other.variables.iter().zip(&other.states[0].values).collect();
    let pairs = chain.variables.iter().zip(&chain.states[0].values);
    let values = pairs.map(|(name, value)| known.get(name).copied().unwrap_or(value).clone()).collect();
    Chain { variables: chain.variables.clone(), states: vec![State { values, next: Vec::new() }] }
}

/// The two parts of each value, on the line from one state towards another with the same variables.
fn line(from: &Chain, towards: &Chain) -> Chain {
    let variables = from.variables.iter().flat_map(|name| [0, 1].map(|part| format!("{part} {name}"))).collect();
    let pairs = from.states[0].values.iter().zip(&towards.states[0].values);
    let values = pairs.flat_map(|(from, towards)| [from.clone(), towards - from]).collect();
    Chain { variables, states: vec![State { values, next: Vec::new() }] }
}

/// The linear program around a chain, with the one row that is tight there at `value`. `None` if there is no such row.
fn closed_region(rows: &Rows, chain: &Chain, value: &Rational, budget: &Budget) -> Result<Option<Rows>, Rejection> {
    let terms = rows.setting.terms();
    let evaluator = Evaluator::new(chain, terms, budget)?;
    let (pending, seen, comparisons, choices) = Default::default();
    let mut walk = Walk { terms, evaluator, pending, seen, comparisons, choices };
    let mut tight = None;
    for row in &rows.rows {
        let (constant, slope) = (walk.evaluator.value(row.constant, 0)?, walk.evaluator.value(row.slope, 0)?);
        if row.guard.map_or(Ok(true), |guard| walk.holds(guard))? && !slope.is_zero() && constant == -(slope * value) {
            tight = Some(*row);
        }
    }
    let Some(row) = tight else { return Ok(None) };
    walk.pending.extend([row.constant, row.slope].map(Task::Value).into_iter().chain(row.guard.map(Task::Truth)));
    for premise in rows.setting.premises() {
        match premise.as_condition(terms) {
            Some(condition) => walk.pending.push(Task::Truth(condition)),
            None => walk.compare(premise.lower, premise.upper),
        }
    }
    while let Some(task) = walk.pending.pop() {
        budget.tick()?;
        if walk.seen.insert(task) && !walk.take(task)? {
            return Ok(None);
        }
    }

    let (mut setting, mut images) = (rows.setting.clone(), FxHashMap::default());
    let linear = Arc::make_mut(&mut setting.terms);
    let image = |images: &FxHashMap<Term, Term>, linear: &Terms, term: Term| {
        linear.neg_if(term.is_negated(), images.get(&term.unsigned()).copied().unwrap_or(term.unsigned()))
    };
    for term in terms.unsigned_subterms(rows.absurdity().sides()) {
        let own = match (walk.choices.get(&term), terms.node(term)) {
            (Some(&choice), _) => Some(image(&images, linear, choice)),
            (None, node @ (Node::Add(..) | Node::Scale(..))) => {
                linear.rebuild(node, |it, part| image(&images, it, part))
            }
            _ => None,
        };
        images.extend(own.map(|own| (term, own)));
    }
    let image = |term| image(&images, linear, term);
    let row = Row { guard: None, constant: image(row.constant), slope: image(row.slope), is_strict: false };
    setting.premises = walk.comparisons.iter().map(|comparison| comparison.map(image)).collect();
    Ok(Some(Rows { setting, rows: vec![row] }))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    /// A condition that holds at the chain, and must go on doing so.
    Truth(Proposition),
    /// A term that must keep its linear form.
    Value(Term),
}

/// Finds comparisons that hold at a chain, and are enough for what is asked.
struct Walk<'a> {
    terms: &'a Terms,
    evaluator: Evaluator<'a>,
    pending: Vec<Task>,
    seen: FxHashSet<Task>,
    comparisons: Vec<Inequality>,
    /// What each unsigned maximum and `if` comes to.
    choices: FxHashMap<Term, Term>,
}

impl Walk<'_> {
    fn holds(&mut self, condition: Proposition) -> Result<bool, Rejection> {
        Ok(self.evaluator.value(condition.term(), 0)?.is_positive())
    }

    fn compare(&mut self, lower: Term, upper: Term) {
        self.comparisons.push(Inequality::at_most(lower, upper));
        self.pending.extend([lower, upper].map(Task::Value));
    }

    /// Keeps a guard as it is, and gives its branch.
    fn branch(&mut self, guard: Proposition, [a, b]: [Term; 2]) -> Result<Term, Rejection> {
        let holds = self.holds(guard)?;
        self.pending.push(Task::Truth(if holds { guard } else { !guard }));
        Ok(if holds { a } else { b })
    }

    /// `false` for a term of another kind.
    fn take(&mut self, task: Task) -> Result<bool, Rejection> {
        let terms = self.terms;
        match task {
            Task::Truth(condition) => match terms.node(condition.term()) {
                Node::Less(lower, upper) | Node::AtLeast(upper, lower) => self.compare(lower, upper),
                Node::And(p, q) => self.pending.extend([p, q].map(Task::Truth)),
                Node::Or(p, q) => {
                    let reason = if self.holds(p)? { p } else { q };
                    self.pending.push(Task::Truth(reason));
                }
                Node::If(guard, p, q) => {
                    let Some(branch) = terms.proposition(self.branch(guard, [p, q])?) else { return Ok(false) };
                    self.pending.push(Task::Truth(branch));
                }
                _ => return Ok(false),
            },
            Task::Value(term) => match terms.node(term.unsigned()) {
                _ if terms.is_proposition(term) => return Ok(false),
                Node::Join(a, b) => {
                    let is_first = self.evaluator.value(a, 0)? >= self.evaluator.value(b, 0)?;
                    let (larger, smaller) = if is_first { (a, b) } else { (b, a) };
                    self.choices.insert(term.unsigned(), larger);
                    self.compare(smaller, larger);
                }
                Node::If(guard, a, b) => {
                    let branch = self.branch(guard, [a, b])?;
                    self.choices.insert(term.unsigned(), branch);
                    self.pending.push(Task::Value(branch));
                }
                node @ (Node::Zero | Node::One | Node::Var(_) | Node::Add(..) | Node::Scale(..)) => {
                    self.pending.extend(node.operands().map(Task::Value));
                }
                _ => return Ok(false),
            },
        }
        Ok(true)
    }
}
